; Ackermann's function: deep recursion with next to no work.
(define (ackermann m n)
  (cond ((zero? m) (+ n 1))
        ((zero? n) (ackermann (- m 1) 1))
        (else (ackermann (- m 1) (ackermann m (- n 1))))))
(define (bench n) (ackermann (quotient n 2) n))

(define (read-int n)
  (let ((digit (- (char->integer (read-char)) 48)))
    (if (<= 0 digit 9) (read-int (+ (* n 10) digit)) n)))
(write-int (bench (read-int 0)))
(newline)
