package precert.tests.generate;

import java.util.List;

/**
 * Patterns for records, typed vectors, several results, bodies and freed memory. Each defines
 * {@code (@main x y)}, which gives an Int. A name that starts with {@code @} is made unique, and a
 * hole of {@link Expressions#fill} stands only where the Ints {@code x} and {@code y} are in scope.
 */
final class Structures {
  static final List<String> PATTERNS =
      List.of(
          """
          (define-record-type @cell :cell (@cons value next) (value integer @value @set-value!)
            (mark boolean @mark? @mark!) (next @cell @next @set-next!))
          (define (@reverse cell done)
            (if (null-pointer? cell) done
                (let ((rest (@next cell))) (@set-next! cell done) (@reverse rest cell))))
          (define (@main x y)
            (define (build n cells)
              (if (= n 0) cells (let ((new (@cons (+ n $i) cells))) (@mark! new $b) (build (- n 1) new))))
            (let walk ((cell (@reverse (build (low-bits $i 2) (null-pointer)) (null-pointer))) (sum $i))
              (cond ((null-pointer? cell) sum)
                    (else (when (@mark? cell) (@set-value! cell ($o (@value cell) $i)))
                          (let ((rest (@next cell)) (value (@value cell)))
                            (deallocate cell)
                            (walk rest (+ (* 3 sum) value)))))))
          """,
          """
          (define-record-type @box :box (@box name step letter words) (letter char @letter)
            (words (^ integer) @words) (name string @name) (step (=> (integer) integer) @step @set-step!))
          (define (@main x y)
            (let* ((a (@box $s abs $c $a)) (b (if $b a (@box $s (lambda (n) (* n $k)) $c $a))))
              (when $b (@set-step! b bitwise-not))
              (+ ((@step a) $i) (char->integer (@letter b)) (string-length (@name b))
                 (vector-ref (@words a) $x) (if (eq? a b) 1 2))))
          """,
          """
          (define (@split x y) (if $b (values $i $b $c) (begin $e (values y (odd? x) #\\x41))))
          (define (@pass x y) (if $b (@split y x) (@split $i $i)))
          (define (@main x y)
            (receive (n flag letter) (@pass $i $i)
              $e
              (call-with-values (lambda () (@split n x))
                (lambda (m other last) (+ (if flag m n) (char->integer (if other letter last)))))))
          """,
          """
          (define (@pair n x y)
            (if (= n 0) (values $i y) (receive (a b) (@pair (- n 1) y x) (values ($o a b) (+ a $i)))))
          (define (@wide x y) (values $i x $i y $k $i x y $i))
          (define (@main x y)
            (receive (a b) (let loop ((n (low-bits $i 2)) (x x))
                             (if (= n 0) (@pair (low-bits y 2) x y) (loop (- n 1) $i)))
              (receive (c d e f g h i j k) (if $b (@wide a b) (values a b a b a b a b $i))
                (receive (p r) (values $i b)
                  (receive () (values) (+ c (* 3 d) (- e f) (* 5 g) h (- i j) (* 7 k) p (* 9 r)))))))
          """,
          """
          (define (@last v n so-far) (if (= n 0) so-far (@last (addr+ v 1) (- n 1) (vector-ref v 0))))
          (define (@main x y)
            (let ((flags (make-vector 4 $b)) (names (make-vector 4 $s)) (rows (make-vector 4 $a))
                  (steps (make-vector 4 abs)))
              (vector-set! flags (low-bits $i 2) $b)
              (vector-set! names (low-bits $i 2) $s)
              (vector-set! rows (low-bits $i 2) (make-vector 16 $i))
              (vector-set! steps (low-bits $i 2) (lambda (n) (+ n $k)))
              (+ (if (@last flags (low-bits x 2) $b) 1 2) (string-length (@last names (low-bits y 2) $s))
                 (vector-ref (@last rows 3 $a) $x) ((vector-ref steps (low-bits $i 2)) $i))))
          """,
          """
          (define @count 0)
          (define (@change n) (+ n 1))
          (define (@main x y)
            (define (up n) (if (= n 0) base (+ scale (down (- n 1)))))
            (define base $i)
            (set! @count (+ @count base))
            (define scale ($o base $i))
            (define (down n) (if (= n 0) late (- (up (- n 1)) @count)))
            (when $b (set! @change bitwise-not))
            (define late (@change $i))
            (+ (up (low-bits $i 2)) (@change @count)))
          """,
          """
          (define (@main x y)
            (let ((word (make-string 3)) (c $c))
              (do ((i 0 (+ i 1))) ((= i 3)) (string-set! word i (integer->char (+ 48 (modulo $i 75)))))
              (let ((sum (+ (if (string=? word $s) 1 0) (if (string<? word "a\\x41;") 2 0)
                            (if (char-alphabetic? c) 4 0) (if (char-numeric? (string-ref word 1)) 8 0)
                            (if (char-whitespace? c) 16 0) (if (char-upper-case? (char-upcase c)) 32 0)
                            (if (char-lower-case? c) 64 0) (if (char<=? #\\x30 c $c) 128 0)
                            (if (eqv? (char-downcase c) $c) 256 0) (if (eq? $b $b) 512 0)
                            (expt $i (low-bits $i 3)) (bitwise-xor $i #x811C9DC5))))
                (write word)
                (deallocate word)
                sum)))
          """,
          """
          (define (@main x y)
            (let ((a (allocate-memory (+ 8 (low-bits $i 7)))) (b (make-vector (+ 2 (low-bits $i 5)))))
              (vector-set! a 1 $i)
              (vector-half-set! a (+ 2 (low-bits $i 1)) $i)
              (vector-half-set! b (low-bits $i 2) (vector-half-ref a 3))
              (let ((kept (+ (vector-ref a 1) (vector-half-ref $a (low-bits $i 5)))))
                (deallocate a)
                (let ((c (addr->vector (make-vector (+ 1 (low-bits $i 5))))))
                  (let ((sum (+ kept (vector-ref b 0) (vector-ref b 1) (vector-ref c 0))))
                    (deallocate (if $b b c))
                    sum)))))
          """);

  private Structures() {}
}
