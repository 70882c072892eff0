; Two procedures that call each other only in tail position: a machine with two states.
(define (even n) (if (= n 0) (answer "even") (odd (- n 1))))
(define (odd n) (if (= n 0) (answer "odd") (even (- n 1))))
(define (answer text) (write text) (newline) 0)
(even 75)
