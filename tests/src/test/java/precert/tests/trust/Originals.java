package precert.tests.trust;

import java.util.List;

/**
 * The programs that forgeries and bugs start from. They are small, so that a check is cheap, and
 * all depend on input.
 */
final class Originals {
  /** Inputs that between them take each program down most of its paths. */
  static final List<String> INPUTS =
      List.of("", "\0", "\1\2\3\4\5\6\7\b", "\5az", "the 4 quick\n", "\u00ff\u0080\177 ", "\3\3");

  static final String NEXT = "(define (next) (char->integer (read-char)))\n";

  private static final List<String> TEXTS =
      List.of(
          """
          ; Recursion, with values kept across calls.
          (define (walk n a b)
            (if (< n 2) (- a b) (+ (walk (- n 1) b n) (walk (- n 2) a (* b a)) n)))
          (let ((n (next))) (+ n (walk (bitwise-and n 7) (next) 3)))
          """,
          """
          ; A jump table in a loop, and a variable kept in a register.
          (define *sum* 0)
          (do ((k (next) (next))) ((< k 0) *sum*)
            (set! *sum*
              (case k
                ((0) 11) ((1) (+ *sum* 23)) ((2) (* *sum* 3)) ((3 7) (- 41 *sum*))
                ((4) (+ *sum* 59)) ((5) (bitwise-xor *sum* 61)) ((6) (+ *sum* *sum*)) (else (+ *sum* k)))))
          """,
          """
          ; Procedures as values, called in and out of tail position.
          (define (up a b) (+ a b 1))
          (define (down a b) (- a b))
          (define *step* up)
          (define (fold f n sum) (if (<= n 0) (*step* sum 5) (fold f (- n 1) (f sum n))))
          (when (odd? (next)) (set! *step* down))
          (fold (if (> (next) 2) up down) 4 (next))
          """,
          """
          ; Words and bytes of one vector.
          (define v (make-vector 6))
          (do ((i 0 (+ i 1))) ((= i 6)) (vector-set! v i (* 259 (next))))
          (vector-byte-set! v 7 (vector-ref (addr+ v 2) 1))
          (let sum ((i 0) (s 0)) (if (< i 24) (sum (+ i 1) (+ s s (vector-byte-ref v i))) (modulo s 251)))
          """,
          """
          ; Division, shifts and masks.
          (define (mix a b)
            (+ (quotient (* a 1000) b) (remainder a 8) (ashr (* a -77) 3)
               (logical-shift-right a 27) (low-bits (shift-left b 9) 12) (abs (min a b))))
          (let* ((a (next)) (b (next))) (modulo (mix (- a 4) b) 253))
          """,
          """
          ; Strings and output.
          (define (greet n) (write (if (even? n) "even" "odd one")) (write-int (* n -37)) (newline))
          (greet (next))
          (char->integer (string-ref "abcd" (bitwise-and (next) 3)))
          """,
          """
          ; Mutual tail calls, and a stop on the way.
          (define *seen* 0)
          (define (ping n) (set! *seen* (+ *seen* 1)) (if (zero? n) *seen* (pong (- n 1) (next))))
          (define (pong n c) (cond ((= c 122) (exit 9)) ((and (> c 1) (<= c 5)) (ping n)) (else (+ c (ping n)))))
          (ping (bitwise-and (next) 15))
          """,
          """
          ; More arguments than there are registers for.
          (define (turn n a b c d e f g h i j k l m o p)
            (if (<= n 0)
                (+ a (- b c) (* 3 d) e (- f g) h (- i j) k (- l m) (* 5 o) p)
                (- (turn (- n 1) b c d e f g h i j k l m o p (+ a n)) c)))
          (turn (bitwise-and (next) 3) (next) 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
          """,
          """
          ; Local procedures with free variables, and every kind of conditional.
          (define-integrable (twice f x) (f (f x)))
          (let ((k (next)) (limit (next)))
            (define (bump x) (if (or (negative? x) (>= x limit)) (- x k) (+ x k)))
            (let loop ((i 0) (x 1)) (unless (< i 5) (exit x)) (loop (+ i 1) (twice bump x))))
          """,
          """
          ; A load behind a guard, and an unsigned comparison.
          (define *list* (integer->addr 0))
          (define (total p n)
            (if (= 0 (addr->integer p)) n (- (vector-ref p 0) (total (integer->addr (vector-ref p 1)) n))))
          (when (odd? (next)) (set! *list* (make-vector 2)) (vector-set! *list* 0 7))
          (total *list* (if (addr< (integer->addr (next)) (integer->addr 4)) 10 20))
          """,
          """
          ; A variable that a loop keeps in a register, and a procedure then reads.
          (define *sum* 0)
          (define (spread n) (if (<= n 0) *sum* (- (* 2 (spread (- n 1))) n)))
          (do ((i (next) (- i 1))) ((<= i 0)) (set! *sum* (+ *sum* i)))
          (if (< (spread (bitwise-and (next) 3)) 200) (+ 1 *sum*) (quotient *sum* 200))
          """,
          """
          ; Records, and a variable that is mutable without stars.
          (define-record-type link :link (make-link rest weight)
            (weight integer link-weight set-link-weight!) (mark char link-mark set-link-mark!) (rest link link-rest))
          (define chain (null-pointer))
          (define (weigh p) (if (null-pointer? p) 0 (- (link-weight p) (weigh (link-rest p)))))
          (do ((i (bitwise-and (next) 3) (- i 1))) ((< i 0)) (set! chain (make-link chain (next))))
          (set-link-mark! chain #\\x41)
          (+ (weigh chain) (char->integer (link-mark chain)))
          """,
          """
          ; Several results, and a body whose procedure needs a later definition.
          (define (split n depth)
            (define (scale x) (* x factor))
            (define factor (+ depth 2))
            (if (<= depth 0)
                (values n (scale n))
                (receive (low high) (split (+ n 1) (- depth 1)) (values high (- low (scale high))))))
          (call-with-values (lambda () (split (next) (bitwise-and (next) 3))) (lambda (a b) (- a b)))
          """,
          """
          ; A vector of procedures, and 16-bit elements.
          (define steps (make-vector 2 abs))
          (define halves (make-vector 2))
          (vector-set! steps 1 (lambda (n) (- 700 n)))
          (vector-half-set! halves 3 (* 300 (next)))
          (let ((n (next)))
            (if (eq? n 3) 1 (modulo ((vector-ref steps (bitwise-and n 1)) (vector-half-ref halves 3)) 251)))
          """);

  static final List<Compilation> ALL =
      TEXTS.stream().map(text -> new Compilation(NEXT + text)).toList();

  private Originals() {}
}
