; For the second back end: a loop and a variable.
(define *steps* 0)
(define (gcd a b)
  (set! *steps* (+ *steps* 1))
  (if (= b 0)
      (begin (write-int a) (newline) *steps*)
      (gcd b (remainder a b))))
(gcd 1071 462)
