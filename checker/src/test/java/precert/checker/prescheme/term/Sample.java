package precert.checker.prescheme.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import precert.certificates.Certificate;
import precert.certificates.Prelude;
import precert.certificates.Proof;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.rewrite.Replay;
import precert.checker.text.Position;

/**
 * A program for tests to rewrite a step at a time. Nodes and variables are named by how they print
 * without numbers; the second variable with a label prints with a prime, the third with two.
 */
public final class Sample {
  private static final Pattern VARIABLE = Pattern.compile("([^ ()]+)\\.(\\d+)");
  private static final Pattern STRING = Pattern.compile("#s\\d+");

  public final Expansion expansion;
  public final Program program;
  public final Replay replay;

  /** The first term of a source, prelude and all. */
  public Sample(String source) {
    this(Prelude.version1(), source);
  }

  public Sample(String prelude, String source) {
    expansion = new Expansion(Certificate.VERSION, prelude, List.of(source));
    program = expansion.program;
    replay = new Replay(expansion, 0);
  }

  /**
   * A program whose root is just the source's last form. The source may use the prelude's own
   * primitives, with {@code primitive-} for their {@code %}.
   */
  public static Sample of(String source) {
    return of(Prelude.version1(), source);
  }

  public static Sample of(String prelude, String source) {
    StringBuilder declarations = new StringBuilder();
    Map<String, Primitive> hidden = new HashMap<>();
    for (Primitive primitive : Primitive.values()) {
      String alias = primitive.toString().replace("%", "primitive-");
      if (!alias.equals(primitive.toString()) && source.contains(alias)) {
        hidden.put(alias, primitive);
        declarations.append("(define ").append(alias).append(" 0)");
      }
    }
    Sample sample = new Sample(prelude, declarations + source + " 0");
    List<Term> forms = sample.program.root().children();
    sample.program.replace(sample.program.root(), forms.get(forms.size() - 2));
    for (Term node : sample.nodes()) {
      if (node.isOperator() && node.head() instanceof Variable v && hidden.containsKey(v.label)) {
        Term call = node.parent();
        Term application = new Term(hidden.get(v.label), call.position()).add(call.allButFirst());
        sample.program.replace(call, application);
      }
    }
    return sample;
  }

  /** Replays one step. Each argument is a number, a variable's label or {@code @} and a node. */
  public Sample step(String rule, String at, List<String> arguments, List<String> conditions) {
    Term node = node(at);
    List<Integer> numbers = arguments.stream().map(this::argument).toList();
    replay.apply(step(rule, node, numbers, conditions));
    return this;
  }

  public static Proof.Step step(
      String rule, Term at, List<Integer> arguments, List<String> conditions) {
    return new Proof.Step(
        rule, at.number(), arguments, conditions, at.position().file(), at.position().line());
  }

  private int argument(String text) {
    if (text.startsWith("@")) {
      return node(text.substring(1)).number();
    }
    return text.matches("\\d+") ? Integer.parseInt(text) : variable(text).number();
  }

  /** The first node in preorder that prints so, or that starts so if the text ends in dots. */
  public Term node(String text) {
    String start = text.endsWith("...") ? text.substring(0, text.length() - 3) : null;
    return nodes().stream()
        .filter(node -> start == null ? show(node).equals(text) : show(node).startsWith(start))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + text + " in " + this));
  }

  /** Gives the lambda that the root binds to a variable a position in the prelude. */
  public Sample inPrelude(String label) {
    Term lambda = variable(label).lambda();
    Term moved = new Term(lambda.head(), new Position(0, 1), lambda.first()).named(lambda.name());
    List<Term> children = program.root().children();
    children.set(children.indexOf(lambda), moved);
    program.replace(program.root(), new Term(Head.Form.LETREC, moved.position()).add(children));
    return this;
  }

  /** The first variable in the term with that label. */
  public Variable variable(String label) {
    return variables().stream()
        .filter(variable -> variable.label.equals(label))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + label + " in " + this));
  }

  /** A certificate's types, from pairs such as {@code x: Int} with commas between them. */
  public SortedMap<Integer, String> types(String pairs) {
    SortedMap<Integer, String> types = new TreeMap<>();
    for (String pair : pairs == null ? new String[0] : pairs.split(", ")) {
      String[] parts = pair.split(": ", 2);
      types.put(argument(parts[0]), parts[1]);
    }
    return types;
  }

  public List<Term> nodes() {
    List<Term> nodes = new ArrayList<>();
    collect(program.root(), nodes);
    return nodes;
  }

  private List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    for (Term node : nodes()) {
      variables.addAll(node.bound());
      if (node.head() instanceof Variable variable) {
        variables.add(variable);
      } else if (node.head() instanceof Head.Assignment assignment) {
        variables.add(assignment.variable());
      }
    }
    return variables;
  }

  private static void collect(Term node, List<Term> nodes) {
    nodes.add(node);
    node.children().forEach(child -> collect(child, nodes));
  }

  public static String show(Term node) {
    Map<String, List<String>> numbers = new HashMap<>();
    String text = STRING.matcher(node.toString()).replaceAll("#s");
    return VARIABLE
        .matcher(text)
        .replaceAll(
            match -> {
              List<String> seen = numbers.computeIfAbsent(match.group(1), k -> new ArrayList<>());
              if (!seen.contains(match.group(2))) {
                seen.add(match.group(2));
              }
              String primes = "'".repeat(seen.indexOf(match.group(2)));
              return Matcher.quoteReplacement(match.group(1) + primes);
            });
  }

  @Override
  public String toString() {
    return show(program.root());
  }
}
