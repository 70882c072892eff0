; The first source of machine.scm.
(define (show n) (write-int n) (newline))
(define (negate n) (- n))
(define (square n) (* n n))
(define (halve n) (ashr n 1))
