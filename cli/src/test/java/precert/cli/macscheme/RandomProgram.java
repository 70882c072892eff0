package precert.cli.macscheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A program on integers that always ends, in which assignments, closures and output make the order
 * of evaluation show. A few go wrong on purpose.
 */
final class RandomProgram {
  private static final List<String> NAMES = List.of("a", "b", "c", "v", "g", "succ", "max");

  private final Random random;
  private int procedures;

  private RandomProgram(long seed) {
    random = new Random(seed);
  }

  static String of(long seed) {
    RandomProgram maker = new RandomProgram(seed);
    StringBuilder text = new StringBuilder("(define g 1)\n");
    if (seed % 4 == 0) {
      text.append("(define (not x) (set! g (+ g 1)) x)\n");
    }
    while (maker.procedures < 3) {
      String body = maker.integer(List.of("g", "a", "b"), 4);
      text.append("(define (f" + maker.procedures++ + " a b)\n " + body + ")\n");
    }
    return text + "(list (f2 3 4) " + maker.integer(List.of("g"), 5) + " g)\n";
  }

  private String integer(List<String> scope, int depth) {
    if (depth == 0) {
      return random.nextInt(3) == 0 ? Integer.toString(random.nextInt(20) - 5) : pick(scope);
    }
    String template =
        switch (random.nextInt(20)) {
          case 0 -> "(+ E E)";
          case 1 -> "(- E E E)";
          case 2 -> "(remainder (* E E) 1000)";
          case 3, 4 -> "(if T E E)";
          case 5 -> "(set! V E)";
          case 6 -> "(begin (display E) E)";
          case 7 -> "((lambda () E))";
          case 8 -> "((lambda (X) I) E)";
          case 9 -> "(let ((X E) (unused E)) I)";
          case 10 -> "(let* ((X E) (X I)) I)";
          case 11 -> "(let ((k (let ((X E)) (lambda () (set! X (+ X I)))))) (- (k) (k)))";
          case 12 -> "(cond (T E) ((and T E)) (else E))";
          case 13 -> "(let loop ((n 2) (X E)) (if (zero? n) X (loop (pred n) I)))";
          case 14 -> "((if T + min) E E)";
          case 15 -> "(let () (define X 1) (define (h) I) (when T (h)) (unless T 0) (h))";
          case 16 -> "(letrec ((h (lambda (X) I))) (car (cons (h E) '(1 . \"a;b\"))))";
          case 17 -> procedures == 0 ? "E" : "(f" + random.nextInt(procedures) + " E E)";
          case 18 -> random.nextInt(8) == 0 ? "(if T E (set! car E))" : "(pred E)";
          default -> "V";
        };
    return fill(template, scope, depth - 1);
  }

  private String test(List<String> scope, int depth) {
    List<String> templates =
        List.of("(not T)", "(not T)", "(and T T)", "(or T T)", "((lambda () T))", "(< E E)");
    return depth == 0 ? fill("(odd? V)", scope, 0) : fill(pick(templates), scope, depth - 1);
  }

  /** E is an integer, T a test, V a variable, X a new one, and I an integer in its scope. */
  private String fill(String template, List<String> scope, int depth) {
    String fresh = pick(NAMES);
    List<String> inner = new ArrayList<>(scope);
    inner.add(fresh);
    StringBuilder text = new StringBuilder();
    for (char c : template.toCharArray()) {
      text.append(
          switch (c) {
            case 'E' -> integer(scope, depth);
            case 'T' -> test(scope, depth);
            case 'I' -> integer(inner, depth);
            case 'V' -> pick(scope);
            case 'X' -> fresh;
            default -> String.valueOf(c);
          });
    }
    return text.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
