; Operands for which the definitions of version 2 give another result.

(define-structure wide (export main)
  (open prescheme bitwise (subset scheme (modulo)))
  (begin
    (define (show n)
      (write-integer n (current-output-port))
      (newline (current-output-port)))

    (define (main argc argv)
      (show (modulo (+ 1999999999 argc) 2100000000))
      (show (modulo (- -1999999999 argc) -2100000000))
      (show (modulo (- argc 8) 5))
      (show (modulo (+ argc 6) -5))
      (show (arithmetic-shift 5 (* argc -64)))
      (show (arithmetic-shift -5 (- -2147483647 argc)))
      (show (arithmetic-shift 5 (* argc 64))))))
