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
          Bug.once(
                  "set! of an immutable variable is allowed",
                  "expansion",
                  "n is not a mutable variable",
                  () -> twin("(define n 0) (set! n (next)) n ", " n ", " *n* "))
              .invisible(),
          Bug.once(
              "a wrong expansion is recorded as the right one",
              "storage layout",
              "expected 16, found 10",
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
