; Calls, at run time, the procedures of Scheme that version 3 defines in another way.

(define-structure digits (export main)
  (open prescheme bitwise (subset scheme (modulo)))
  (begin
    (define (main argc argv)
      (do ((out (current-output-port))
           (n (- argc 100) (arithmetic-shift n -1)))
          ((= n -1) (newline out))
        (write-integer (modulo n 10) out)))))
