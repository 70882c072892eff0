package precert.checker.prescheme.expand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.Supplier;
import precert.certificates.Prelude;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Program;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.prescheme.term.Variable.Kind;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;
import precert.checker.text.Position;
import precert.checker.text.SourceText;

/** The first term of a program: the prelude's forms, and then those of the sources. */
public final class Expansion {
  private static final List<Datum> PRELUDE =
      DatumReader.readAll(SourceText.decode(Prelude.bytes()), 0);
  private static final Position START = new Position(0, 1);
  private static final long NODES = 1_500_000;
  private static final long NODES_PER_CHARACTER = 4;

  /** A top-level form, which can be expanded once every definition is known. */
  private record Pending(Position position, boolean isExpression, Supplier<Term> term) {}

  private final List<Variable> defined = new ArrayList<>();
  private final List<Pending> forms = new ArrayList<>();
  public final Standard standard = new Standard();
  public final Program program;

  /** Reads and expands the text of each source. */
  public Expansion(List<String> sources) {
    collect(PRELUDE, standard.prelude);
    Scope scope = new Scope(new HashMap<>());
    long limit = NODES;
    for (int i = 0; i < sources.size(); i++) {
      collect(DatumReader.readAll(sources.get(i), i + 1), scope);
      limit += NODES_PER_CHARACTER * sources.get(i).length();
    }
    program = new Program(defined, root(), new Budget(limit, "nodes"));
  }

  /** Requires the certificate's first term to be this one. */
  public void compare(List<String> claimed) {
    List<Term> children = program.root().children();
    Rejection.requireEqual("the number of forms in the term", children.size(), claimed.size());
    for (int i = 0; i < children.size(); i++) {
      String expected = children.get(i).toString();
      int differs = Arrays.mismatch(expected.toCharArray(), claimed.get(i).toCharArray());
      if (differs >= 0) {
        String found = excerpt(claimed.get(i), differs);
        String place = children.get(i).position().toString();
        throw new Rejection("the term", excerpt(expected, differs), found).at(place);
      }
    }
  }

  private static String excerpt(String text, int middle) {
    return String.format("`%.60s`", text.substring(Math.max(0, middle - 30)));
  }

  private void collect(List<Datum> data, Scope scope) {
    for (Datum datum : data) {
      // Only the definitions so far are in scope, so only they hide a keyword.
      String keyword = scope.keyword(datum);
      Position at = datum.position();
      Expander expander = new Expander(standard, scope, at);
      try {
        if (keyword.equals("begin")) {
          collect(datum.from(1).items(), scope);
        } else if (keyword.equals("define")) {
          Definition definition = Definition.of(datum);
          Head set = new Head.Assignment(declare(definition, scope));
          forms.add(new Pending(at, false, () -> new Term(set, at, expander.value(definition))));
        } else if (scope == standard.prelude && datum.word().equals("define-standard")) {
          standard.define(Definition.of(datum));
        } else {
          forms.add(new Pending(at, true, () -> expander.expand(datum)));
        }
      } catch (Rejection rejection) {
        throw rejection.at(at.toString());
      }
    }
  }

  private Variable declare(Definition definition, Scope scope) {
    String name = definition.name();
    boolean starred = name.length() >= 3 && name.startsWith("*") && name.endsWith("*");
    boolean plain = !definition.isProcedure() && definition.form().word().equals("define");
    Variable variable = new Variable(name, starred && plain ? Kind.MUTABLE : Kind.IMMUTABLE);
    Rejection.require(scope.definitions.put(name, variable) == null, name + " is defined twice");
    defined.add(variable);
    return variable;
  }

  private Term root() {
    Term root = new Term(Head.Form.BEGIN, START);
    forms.forEach(form -> root.add(form.term().get()));
    Pending last = forms.get(forms.size() - 1);
    boolean answers = last.isExpression() && last.position().file() > 0;
    Term status = answers ? root.last() : new Term(Constant.integer(0), START);
    return root.add(standard.call("exit", List.of(status), answers ? last.position() : START));
  }
}
