; Recursive procedures that take procedures.

(define-structure recursion (export main)
  (open prescheme ps-record-types)
  (files print)
  (begin
    (define-record-type cell :cell
      (cons head tail)
      (head integer car)
      (tail cell cdr set-cdr!))

    (define (null? list) (null-pointer? list))
    (define nil (lambda () (null-pointer)))

    (define (iota from to) (if (> from to) (nil) (cons from (iota (+ from 1) to))))
    (define (map f list) (if (null? list) list (let ((x (f (car list)))) (cons x (map f (cdr list))))))
    (define (fold f sum list) (if (null? list) sum (fold f (f (car list) sum) (cdr list))))

    (define (for-each f list)
      (if (not (null? list))
          (begin (f (car list)) (for-each f (cdr list)))))

    (define (square x) (* x x))

    (define (main)
      (let ((list (iota 1 6)))
        (for-each put (map square list))
        (for-each put (map (lambda (x) (- 0 x)) list))
        (show "" (fold + 0 list) (fold (lambda (x product) (* x product)) 1 list))
        0))))
