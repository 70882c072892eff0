(define squares '#(0 1 4 9))
(write-int (vector-ref squares 3)) (newline)
