; A jump table, procedure values, variables kept in registers, operands beyond the registers, and the
; runtime's multiplication and division.
(define *total* 1)
(define *steps* 0)

(define (wide depth a b c d e f g h i j k l m n o p q)
  (if (= depth 0)
      (+ a (* 2 b) c d e f g h i j k l m n o p (* 3 q))
      (+ 1 (wide (- depth 1) b c d e f g h i j k l m n o p q a))))

(define (choose n) (if (< n 0) negate (if (< n 100) square halve)))

(define (interpret)
  (let ((c (read-char)))
    (set! *steps* (+ *steps* 1))
    (case (- (char->integer c) 48)
      ((0) (set! *total* (+ *total* 100003)) (interpret))
      ((1) (set! *total* (* *total* *total*)) (interpret))
      ((2) (set! *total* (quotient *total* *steps*)) (interpret))
      ((3) (set! *total* (remainder *total* (+ *steps* 70000))) (interpret))
      ((4) (set! *total* ((choose *total*) *total*)) (interpret))
      ((5) (set! *total* (wide *steps* *total* 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17)) (interpret))
      ((6) (set! *total* (bitwise-xor *total* -1)) (interpret))
      ((7) (show *total*) (interpret))
      ((8) (spin *steps*) (interpret))
      (else *steps*))))

(define (spin n)
  (do ((i 0 (+ i 1))) ((= i n))
    (set! *total* (+ *total* (bitwise-and *total* i)))))

(interpret)
