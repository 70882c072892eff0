; A vector that cannot be had stops the program with status 70, after its output.
(define (try words) (write-int words) (newline) (make-vector words))
(try 0)
(try 1000)
(try 1073741825)
(write "not reached")
