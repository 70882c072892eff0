package precert.tests.trust;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** Faults of the reader and the expander: some text is taken to mean what other text does. */
final class ExpansionBugs {
  static final List<Bug> ALL =
      List.of(
          misread(
              "let captures a variable, as let* would",
              "(define (f x y) (let ((x y) (y x)) (- x y))) (f (next) 3)",
              "(let ",
              "(let* "),
          misread(
              "a template's temporary captures an operand",
              "(let ((m (next))) (max 3 m))",
              "(max 3 m)",
              "(let* ((m 3) (n m)) (if (< m n) n m))"),
          misread(
              "abs evaluates its operand twice",
              "(abs (next))",
              "(abs (next))",
              "(if (< (next) 0) (- (next)) (next))"),
          misread("unless is when", "(unless (odd? (next)) (write \"even\")) 0", "unless", "when"),
          misread(
              "do steps its variables in turn",
              "(do ((i 0 (+ i 1)) (s 0 (+ s i))) ((= i 4) s))",
              "(+ s i)",
              "(+ s i 1)"),
          misread(
              "a body loses a form", "(let () (write-char #\\a) (next))", "(write-char #\\a)", ""),
          misread("#x is ignored", "(+ (next) #x10)", "#x", ""),
          misread("a comment ends at the first |#", "(+ 1 #| #| |# 2 ; |#\n)", "#| #| |#", "#| |#"),
          misread(
              "a chain of comparisons stops early",
              "(if (< 0 (next) 4) 1 2)",
              "(next) 4",
              "(next)"),
          Bug.once(
              "the escape \\t is not translated",
              "executable",
              "string",
              () -> twin("(write \"a\\tb\")", "\\t", "t")),
          misread(
              "a procedure does not see a later definition of its body",
              "(define k 9) (let () (define (f) k) (define k (next)) (f))",
              "(define k (next))",
              "(define j (next))"),
          misread(
              "a maker fills its fields in their order, and not in its own",
              "(define-record-type r :r (make b a) (a integer r-a) (b integer r-b)) (r-a (make 1 2))",
              "(make b a)",
              "(make a b)"),
          misread(
              "several results are received in reverse",
              "(receive (a b) (values (next) 2) (- a b))",
              "(a b)",
              "(b a)"),
          Bug.once(
                  "an assigned variable is not declared mutable",
                  "expansion",
                  "the mutable variables",
                  () ->
                      Build.of("(define n 0) (set! n 1) n")
                          .editList("mutable", numbers -> numbers.remove(numbers.size() - 1)))
              .invisible(),
          Bug.once(
                  "a field is declared with another type",
                  "expansion",
                  "field 0",
                  () ->
                      Build.of("(define-record-type r :r (make) (a char r-a)) 0")
                          .set("fields/0", "(r Int)"))
              .invisible(),
          Bug.once(
              "a wrong expansion is recorded as the right one",
              "storage layout",
              "expected 10, found 16",
              () -> new Compilation("(exit #x10)").impersonatedBy("(exit 10)")));

  private ExpansionBugs() {}

  private static Bug misread(String name, String program, String text, String takenFor) {
    return Bug.once(name, "expansion", "term", () -> twin(program, text, takenFor));
  }

  private static Build twin(String program, String text, String takenFor) {
    assertThat(program).contains(text);
    return Build.of(Originals.NEXT + program.replace(text, takenFor))
        .withSource(Originals.NEXT + program);
  }
}
