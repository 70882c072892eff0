; A body whose definitions are not all procedures.

(define-structure values-in-body (export main)
  (open prescheme)
  (files print)
  (begin
    (define *n* 4)

    (define (main)
      (define (twice) (* 2 base))
      (define base (+ *n* 1))
      (define (thrice) (+ (twice) base))
      (set! *n* (thrice))
      (show "body" base *n*)
      0)))
