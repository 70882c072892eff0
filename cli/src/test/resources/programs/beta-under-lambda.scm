; x holds the old value of *g*; substituting *g* under the lambda is wrong.
(define *g* 1)
(define-integrable (snapshot) (let ((x *g*)) (lambda () x)))
(let ((f (snapshot)))
  (set! *g* 2)
  (write-int (f))
  (newline))
