; What Kelsey's compiler gets wrong or refuses. These results are worked out from the definitions.

(define-structure corrected (export main)
  (open prescheme ps-unsigned-integers)
  (files print)
  (begin
    (define-enumeration colour (red green blue))
    (define third (enumerand->name 2 colour))
    (define code (name->enumerand third colour))
    (define *n* 3)

    (define-syntax last-of
      (syntax-rules () ((_ x ... y) y)))
    (define-syntax flatten-sum
      (syntax-rules () ((_ (x ...) ...) (+ x ... ...))))
    (define-syntax vector-sum
      (syntax-rules () ((_ #(x ...)) (+ x ...))))

    (define (ping n) (if (= n 0) 1 (goto pong (- n 1))))
    (define (pong n) (if (= n 0) 2 (goto ping (- n 1))))

    (define (main argc argv)
      (set! *n* (* argc *n*))
      (let ((v (make-vector *n* 7))
            (rows (make-vector 2 (make-vector 2 5))))
        (show "corrected" (expt 2 *n*) (vector-ref v 2) (vector-ref (vector-ref rows 1) 1) code
              (unsigned->integer (unremainder (integer->unsigned -1) (integer->unsigned (+ *n* 4))))
              (last-of 1 2 3) (flatten-sum (1 2) () (3 4)) (vector-sum #(1 2)) (ping 100001))
        (force-output (current-output-port))))))
