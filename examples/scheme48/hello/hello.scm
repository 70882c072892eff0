; Greets each of its arguments.

(define (greet name out)
  (write-string "Hello, " out)
  (write-string name out)
  (newline out))

(define (main argc argv)
  (do ((i 1 (+ i 1)))
      ((= i argc) 0)
    (greet (vector-ref argv i) (current-output-port))))
