; Several results, with every kind of producer and consumer.

(define-structure results (export main)
  (open prescheme ps-receive ps-record-types)
  (files print)
  (begin
    (define-record-type point :point
      (make-point x y)
      (x integer point-x)
      (y integer point-y))

    (define (four) (values 1 2 3 4))
    (define (mix a b c d) (+ a (- b (* c d))))
    (define (divide n d) (values (quotient n d) (remainder n d)))

    (define (euclid a b)
      (if (= b 0)
          (values a 1 0)
          (receive (g x y) (euclid b (remainder a b))
            (values g y (- x (* (quotient a b) y))))))

    (define (classify n)
      (cond ((< n 0) (values "negative" #\- #t))
            ((> n 1000) (error "too large" n) (values "" #\? #f))
            (else (values "natural" #\+ #f))))

    (define (many n)
      (if (> n 50)
          (many (- n 7))
          (values n (+ n 1) (+ n 2) (+ n 3) (+ n 4) (+ n 5) (+ n 6) (+ n 7) (+ n 8) (+ n 9))))

    (define (sum-and-difference a b) (values (+ a b) (- a b)))
    (define *operation* divide)

    (define (main)
      (show "named" (call-with-values four mix))
      (let ((join (lambda (q r) (+ (* q 100) r))))
        (show "local" (call-with-values (lambda () (divide 47 5)) join)))
      (show "maker" (point-y (call-with-values (lambda () (divide 47 5)) make-point)))
      (receive (g x y) (euclid 240 46) (show "euclid" g x y))
      (receive (n) (+ 1 2) (show "one" n))
      (receive (name sign flag) (classify -4)
        (say name) (put-char sign) (put-truth flag) (end-line))
      (receive (a b c d e f g h i j) (many 100) (show "many" a b c d e f g h i j))
      (receive (a b) (*operation* 9 2) (show "stored" a b))
      (set! *operation* sum-and-difference)
      (receive (a b) (*operation* 9 2) (show "stored" a b))
      (divide 1 1)
      0)))
