; Merging two shifts is wrong when their directions differ.
(define *x* 5)
(define (show n) (write-int n) (newline))
(show (ashl (ashl *x* -1) 1))
(show (ashl (ashl *x* 30) -30))
(show (ashl (ashl *x* 2) 3))
(show (ashr (- *x*) 1))
