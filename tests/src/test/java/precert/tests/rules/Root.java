package precert.tests.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import precert.compiler.language.World;
import precert.compiler.prescheme.interpret.Ending;
import precert.compiler.prescheme.interpret.TermInterpreter;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Title;
import precert.compiler.prescheme.term.Variable;

/** A root that the checker printed, read back for the source interpreter. */
final class Root {
  /** All that a run shows. */
  record Behaviour(Ending.Kind ending, int status, String output, String message) {}

  private static final Position AT = new Position(1, 1, 1, "");
  private static final Map<String, Primitive> PRIMITIVES =
      Stream.of(Primitive.values()).collect(Collectors.toMap(Primitive::spelling, it -> it));

  private final Map<String, Variable> free = new LinkedHashMap<>();
  private final Map<String, Variable> scope = new HashMap<>();
  private final Set<String> bound = new HashSet<>();
  private final Program program;

  Root(String printed) {
    Term root = term(Printed.read(printed));
    program = new Program(List.of(), List.copyOf(free.values()), root);
  }

  /** These count as defined variables, so to read one that nothing assigns is erroneous. */
  Set<String> freeVariables() {
    return free.keySet();
  }

  Behaviour run(long maxCalls) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    World world = new World(InputStream.nullInputStream(), output, output, Path.of(""));
    Ending ending = TermInterpreter.runTerm(program, world, maxCalls);
    return new Behaviour(
        ending.kind(), ending.status(), output.toString(ISO_8859_1), ending.message());
  }

  private Term term(Printed term) {
    if (term.isWord()) {
      return atom(term.word());
    }
    return switch (term.head()) {
      case "lambda" -> lambda(term);
      case "begin" -> new Term.Begin(AT, terms(term.from(1)));
      case "if" -> new Term.If(AT, term(term.get(1)), term(term.get(2)), term(term.get(3)));
      case "set!" -> new Term.Assignment(AT, variable(term.get(1).word()), term(term.get(2)));
      case "case" -> selection(term);
      case "letrec" -> letrec(term);
      default ->
          PRIMITIVES.containsKey(term.head())
              ? new Term.Application(AT, PRIMITIVES.get(term.head()), terms(term.from(1)))
              : new Term.Combination(AT, term(term.get(0)), terms(term.from(1)));
    };
  }

  private List<Term> terms(List<Printed> printed) {
    List<Term> terms = new ArrayList<>();
    printed.forEach(term -> terms.add(term(term)));
    return terms;
  }

  private Term atom(String word) {
    if (word.indexOf('.') > 0) {
      return new Term.Reference(AT, variable(word));
    } else if (!word.startsWith("#")) {
      return new Term.Constant(AT, Sort.INT, Integer.parseInt(word));
    }
    return switch (word.charAt(1)) {
      case '\\' -> new Term.Constant(AT, Sort.CHR, Integer.parseInt(word.substring(2)));
      case 's' -> Term.Constant.string(AT, word);
      case 'u' -> Term.Constant.unspecified(AT);
      default -> Term.Constant.bool(AT, word.equals("#t"));
    };
  }

  private Term.Lambda lambda(Printed lambda) {
    List<String> names = lambda.get(1).items().stream().map(Printed::word).toList();
    List<Variable> parameters = bind(names, Variable.Kind.PARAMETER);
    Term body = term(lambda.get(2));
    names.forEach(scope::remove);
    return new Term.Lambda(AT, Title.LET, parameters, body);
  }

  private Term letrec(Printed letrec) {
    List<String> names = letrec.get(1).items().stream().map(Printed::head).toList();
    bind(names, Variable.Kind.PROCEDURE);
    List<Term.Lambda> lambdas = new ArrayList<>();
    for (Printed binding : letrec.get(1).items()) {
      lambdas.add(lambda(binding.get(1)).bind(scope.get(binding.head())));
    }
    Term body = term(letrec.get(2));
    names.forEach(scope::remove);
    return new Term.Letrec(AT, lambdas, body);
  }

  private Term selection(Printed selection) {
    Sort sort = Sort.ANY;
    List<List<Integer>> data = new ArrayList<>();
    List<Term> children = new ArrayList<>(List.of(term(selection.get(1))));
    for (Printed arm : selection.from(2)) {
      List<Integer> values = new ArrayList<>();
      for (Printed datum : arm.get(0).items()) {
        Term.Constant constant = (Term.Constant) atom(datum.word());
        sort = constant.sort();
        values.add(constant.value());
      }
      if (!arm.head().equals("else")) {
        data.add(values);
      }
      children.add(term(arm.get(1)));
    }
    return new Term.Case(AT, sort, data, children);
  }

  private List<Variable> bind(List<String> names, Variable.Kind kind) {
    for (String name : names) {
      if (!bound.add(name)) {
        throw new AssertionError(name + " is bound twice");
      }
      scope.put(name, new Variable(name, kind, AT));
    }
    return names.stream().map(scope::get).toList();
  }

  private Variable variable(String name) {
    return scope.containsKey(name)
        ? scope.get(name)
        : free.computeIfAbsent(name, label -> new Variable(label, Variable.Kind.MUTABLE, AT));
  }
}
