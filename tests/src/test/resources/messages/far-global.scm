(define *error* #f)
(define (fail message) (set! *error* message) 0)
(fail "stray character")
(write *error*) (newline)
