package precert.tests.trust;

import java.util.List;
import precert.compiler.certificate.JsonValues;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.TermPrinter;

/**
 * Faults of type inference. None shows in a run: an ill-typed act is erroneous, and types do not
 * change the code.
 */
final class TypeBugs {
  static final List<Bug> ALL =
      List.of(
          confusion("an Int may be a test", "(if *v* 1 2)", "0", "Int", "#f"),
          confusion(
              "case takes a Chr for its code", "(case *v* ((97) 1) (else 2))", "#\\a", "Chr", "97"),
          confusion("a Bool may be added", "(+ *v* 1)", "#t", "Bool", "1"),
          wrongType("a variable gets the wrong type", "^Int$", "Chr"),
          wrongType("a record is taken for a vector", "\\(Record link\\)", "Addr"),
          wrongType("one of several results is lost", "\\(Values Int Int\\)", "Int"),
          wrongType("a vector's elements lose their type", "^\\(Vector .*", "Addr"),
          wrongType("a procedure's type loses a parameter", "^\\(-> Int Int ", "(-> Int "),
          wrongType("a procedure's type has the wrong result", "Int\\)$", "Bool)"));

  private TypeBugs() {}

  /** Compiles a use of a variable as if its value were another with the same word. */
  private static Bug confusion(String name, String use, String value, String type, String word) {
    return Bug.once(
            name,
            "types",
            "expected",
            () -> {
              String source = "(define *v* " + value + ") " + use;
              Program first = Expander.expand(Build.sources(source));
              return Build.of("(define *v* " + word + ") " + use)
                  .withSource(source)
                  .set("term", JsonValues.texts(TermPrinter.forms(first)))
                  .set("types/" + (first.defined().size() - 1), type);
            })
        .invisible();
  }

  private static Bug wrongType(String name, String pattern, String replacement) {
    return Bug.everywhere(
            name,
            "types",
            "expected",
            right -> List.copyOf(right.front.types().keySet()),
            (right, variable) -> {
              String type = right.front.types().get(variable);
              String wrong = type.replaceFirst(pattern, replacement);
              return wrong.equals(type) ? null : right.build.set("types/" + variable, wrong);
            })
        .invisible();
  }
}
