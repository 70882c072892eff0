package precert.tests.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random programs whose time goes in one small loop over bytes, halves and words. */
final class Kernels {
  private static final List<Integer> MASKS =
      List.of(1, 3, 7, 15, 31, 63, 127, 128, 255, 0xF0, 0x3FF, 0x8000, 0xFF00, 0xFFFF, 0x5A, -4);
  private static final List<Integer> CONSTANTS =
      List.of(
          1, 2, 3, 5, 8, 10, 31, 48, 97, 128, 255, 256, 1000, 32767, 65535, -1, -7, 40503, 4257,
          69069);

  private static final List<Integer> COEFFICIENTS =
      List.of(2, 3, 5, 77, 128, 150, 799, 1567, 3784, 4096, 19898, 32767, -1, -3, -43, -2276);

  private final Random random;

  /** Whether it works on samples in fixed point, as filters and transforms do. */
  private final boolean isSignal;

  private final List<String> names = new ArrayList<>(List.of("i", "a", "b", "round"));

  private Kernels(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    isSignal = seed % 3 == 2;
  }

  /** It reads one character, which gives the loop its limits. */
  static String generate(long seed) {
    return new Kernels(seed).program();
  }

  private String program() {
    return """
        (define n (bitwise-and (char->integer (read-char)) %s))
        (define (short x) (arithmetic-shift-right (shift-left x 16) 16))
        (define (signed-byte x) (arithmetic-shift-right (shift-left x 24) 24))
        (define (kernel v w round a b) %s)
        (let ((v (make-vector 400)) (w (make-vector 400)))
          (do ((i 0 (+ i 1)) (r n (+ (* r 69069) 12345))) ((= i 400))
            (vector-set! v i r) (vector-set! w i (bitwise-xor r (* r r))))
          (vector-set! v 399 n)
          (do ((round 0 (+ round 1)) (sum 0 (+ sum (kernel v w round (bitwise-and sum %s) 0))))
              ((= round 5) (write-int sum)))
          (do ((i 0 (+ i 1)) (sum 0 (+ sum sum (vector-ref w i)))) ((= i 400) (write-int sum))))
        0
        """
        .formatted(pick(List.of(-1, 63)), loop(), pick(List.of(-1, 255, 65535)));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String loop() {
    String limit =
        pick(List.of("n", "(vector-ref v 399)", "(+ n round)", "4", "8", "12", "30", "64"));
    String start = pick(List.of("0", "0", "1", "round"));
    String[] form =
        pick(
            List.of(
                new String[] {start, "(< i " + limit + ")", "1"},
                new String[] {start, "(<= i " + limit + ")", "1"},
                new String[] {start, "(< i " + limit + ")", pick(List.of("2", "3"))},
                new String[] {"0", "(not (= i " + limit + "))", "1"},
                new String[] {limit, "(> i " + start + ")", "-1"},
                new String[] {limit, "(>= i 0)", "-1"}));
    String guard = random.nextInt(4) == 0 ? "(and " + form[1] + " " + test(1) + ")" : form[1];
    StringBuilder bindings = new StringBuilder();
    for (int count = random.nextInt(3); count > 0; count--) {
      bindings.append("(t").append(count).append(' ').append(expression(2)).append(')');
      names.add("t" + count);
    }
    return "(let loop ((i %s) (a a) (b b)) (if %s (let* (%s) %s (loop (+ i %s) %s %s)) (+ a b %s)))"
        .formatted(
            form[0],
            guard,
            bindings,
            random.nextBoolean() ? store() : "",
            form[2],
            expression(random.nextInt(4)),
            random.nextBoolean() ? "b" : expression(2),
            pick(List.of("i", "0")));
  }

  private String element() {
    return pick(List.of("vector-byte", "vector-byte", "vector-half", "vector"));
  }

  private String index(int depth) {
    return random.nextInt(3) > 0 || depth <= 0
        ? pick(List.of("i", "i", "(+ i 1)", "(+ i round)", "(* 2 i)", "3"))
        : "(bitwise-and " + expression(depth - 1) + " " + pick(List.of(15, 63, 255)) + ")";
  }

  private String store() {
    return "(%s-set! w %s %s)".formatted(element(), index(1), expression(random.nextInt(4)));
  }

  private String test(int depth) {
    String left = expression(depth);
    return random.nextInt(4) == 0
        ? "(zero? (bitwise-and %s %s))".formatted(left, pick(MASKS))
        : "(%s %s %s)"
            .formatted(
                pick(List.of("<", "<=", "=", ">")),
                left,
                random.nextBoolean() ? pick(CONSTANTS) : expression(0));
  }

  /** Something that has 16 bits or fewer, with a sign or without. */
  private String sample(int depth) {
    if (depth > 0 && random.nextBoolean()) {
      String narrow =
          pick(List.of("(short %s)", "(short %s)", "(signed-byte %s)", "(low-bits %s 16)"));
      return narrow.formatted(signal(depth - 1));
    }
    return pick(List.of(
            "(short (vector-half-ref %s %s))",
            "(short (vector-half-ref %s %s))",
            "(signed-byte (vector-byte-ref %s %s))",
            "(- (vector-byte-ref %s %s) 128)",
            "(vector-byte-ref %s %s)",
            "(vector-half-ref %s %s)"))
        .formatted(pick(List.of("v", "w")), index(0));
  }

  /** A sum of samples and their products, which may be rounded, scaled and clamped. */
  private String signal(int depth) {
    String sum = summand(depth);
    for (int count = random.nextInt(4); count > 0; count--) {
      sum = "(%s %s %s)".formatted(pick(List.of("+", "-")), sum, summand(depth));
    }
    int count = pick(List.of(1, 2, 4, 7, 8, 12, 13, 14, 15, 16));
    return switch (random.nextInt(8)) {
      case 0, 1 -> "(arithmetic-shift-right %s %s)".formatted(sum, count);
      case 2, 3 -> "(arithmetic-shift-right (+ %s %s) %s)".formatted(sum, 1 << (count - 1), count);
      case 4 ->
          "(max %s (min %s (arithmetic-shift-right %s %s)))"
              .formatted(
                  pick(List.of(0, -128, -32768)), pick(List.of(127, 255, 32767)), sum, count);
      case 5 ->
          pick(List.of("(abs %s)", "(logical-shift-right %s 8)", "(quotient %s 4)")).formatted(sum);
      default -> sum;
    };
  }

  private String summand(int depth) {
    return switch (random.nextInt(6)) {
      case 0, 1 -> "(* %s %s)".formatted(sample(depth), pick(COEFFICIENTS));
      case 2 -> "(* %s %s)".formatted(sample(depth), sample(0));
      case 3 -> pick(names);
      default -> sample(depth);
    };
  }

  private String expression(int depth) {
    if (isSignal && depth > 0) {
      return signal(depth / 2);
    } else if (depth == 0) {
      return random.nextBoolean()
          ? pick(names)
          : "(%s-ref %s %s)".formatted(element(), pick(List.of("v", "w")), index(0));
    }
    String x = expression(depth - 1);
    int count = 1 + random.nextInt(random.nextBoolean() ? 8 : 31);
    List<String> counts = pick(List.of(List.of("k", "(- 32 k)"), List.of("(- 32 k)", "k")));
    String combiner = pick(List.of("+", "+", "-", "bitwise-xor", "bitwise-ior", "bitwise-and"));
    return switch (random.nextInt(15)) {
      case 0, 1, 2 -> "(%s %s %s)".formatted(combiner, x, expression(random.nextInt(depth)));
      case 3 -> "(%s %s %s)".formatted(combiner, x, pick(CONSTANTS));
      case 4, 5 -> "(bitwise-and %s %s)".formatted(x, pick(MASKS));
      case 6 -> "(shift-left %s %s)".formatted(x, count);
      case 7 ->
          "(%s-shift-right %s %s)".formatted(pick(List.of("logical", "arithmetic")), x, count);
      case 8 -> "(* %s %s)".formatted(x, random.nextBoolean() ? pick(CONSTANTS) : expression(0));
      case 9 -> "(%s %s %s)".formatted(pick(List.of("quotient", "remainder")), x, pick(CONSTANTS));
      case 10 -> "(short " + x + ")";
      case 11 ->
          "(let ((x %s)) (bitwise-ior (shift-left x %s) (logical-shift-right x %s)))"
              .formatted(x, count, 32 - count);
      case 12 -> "(%s-ref v %s)".formatted(element(), index(depth));
      case 13 ->
          "(let ((x %s) (k (bitwise-and %s %s))) (bitwise-ior (shift-left x %s) (logical-shift-right x %s)))"
              .formatted(
                  x,
                  expression(depth - 1),
                  pick(List.of(31, 31, 7, 63)),
                  counts.get(0),
                  counts.get(1));
      default -> "(if %s %s %s)".formatted(test(depth - 1), x, expression(0));
    };
  }
}
