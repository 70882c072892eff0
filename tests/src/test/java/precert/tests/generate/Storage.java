package precert.tests.generate;

import java.util.List;

/** The vectors and the hash that every program has, and the code that fills and prints them. */
final class Storage {
  /** The words that may be reached from each of {@link #VECTORS}. */
  static final int LENGTH = 48;

  /** The words that may be reached from any address. */
  static final int WINDOW = 16;

  /** v3 overlaps v0, and v2 lies across the 32 KiB mark of {@code far}. */
  static final List<String> VECTORS = List.of("v0", "v1", "v2", "v3");

  static final String DEFINITIONS =
      """
      (define *hash* 1)
      (define v0 (make-vector 56))
      (define v1 (make-vector 48))
      (define far (make-vector 8232))
      (define v2 (addr+ far 8184))
      (define v3 (addr+ v0 8))
      (define text (make-vector 3))
      (vector-set! text 0 #x74657874)
      """;

  private Storage() {}

  /** Fills the vectors from the input with large, small and edge values, then runs {@code next}. */
  static String fill(String next) {
    return """
        (do ((i 0 (+ i 1))
             (seed 1 (+ (* seed 1103515245) (char->integer (read-char)) 12345)))
            ((= i 48) %s)
          (vector-set! v3 i (* seed 69069))
          (vector-set! v0 i seed)
          (vector-set! v1 i (remainder (ashr seed 9) 20))
          (vector-set! v2 i (- (shift-left 1 (low-bits (ashr seed 8) 5)) (low-bits (ashr seed 16) 1))))
        """
        .formatted(next);
  }

  /** Prints a hash of the vectors, then runs {@code next}. */
  static String print(String next) {
    return """
        (do ((i 0 (+ i 1))
             (sum 0 (+ (* sum 33) (vector-ref v0 i) (* 3 (vector-ref v1 i))
                       (* 5 (vector-ref v2 i)) (* 7 (vector-ref v3 i)))))
            ((= i 48) (write-int sum) (write (addr->string text)) (write-int *hash*) (newline) %s))
        """
        .formatted(next);
  }

  /** Mixes an Int into the hash. */
  static String note(String value) {
    return "(set! *hash* (+ " + value + " (* *hash* 31)))";
  }
}
