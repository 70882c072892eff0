; Procedures that are used at several types, or that take lambdas with free variables.

(define-structure polymorphism (export main)
  (open prescheme ps-record-types)
  (files print)
  (begin
    (define-record-type item :item
      (make-item name weight)
      (name (^ char) item-name)
      (weight integer item-weight))

    (define (for-each-index n proc)
      (do ((i 0 (+ i 1))) ((= i n)) (proc i)))

    (define (vector-unfold n f)
      (let ((v (make-vector n (f 0))))
        (for-each-index n (lambda (i) (vector-set! v i (f i))))
        v))

    (define (vector-fold f start v n)
      (let loop ((i 0) (sum start))
        (if (= i n) sum (loop (+ i 1) (f sum (vector-ref v i))))))

    (define (sort! v n less?)
      (for-each-index n
        (lambda (i)
          (let ((x (vector-ref v i)))
            (let loop ((j i))
              (if (and (> j 0) (less? x (vector-ref v (- j 1))))
                  (begin (vector-set! v j (vector-ref v (- j 1))) (loop (- j 1)))
                  (vector-set! v j x)))))))

    (define (checked pointer)
      (if (null-pointer? pointer) (error "out of memory"))
      pointer)

    (define names '#("tin" "lead" "gold" "iron"))

    (define (main argc argv)
      (let* ((n (+ argc 3))
             (numbers (checked (vector-unfold n (lambda (i) (remainder (* (+ i n) 7) 11)))))
             (items (checked (vector-unfold n (lambda (i) (make-item (checked (vector-ref names i))
                                                                     (vector-ref numbers i))))))
             (flags (vector-unfold n (lambda (i) (> (vector-ref numbers i) n)))))
        (sort! numbers n (lambda (a b) (< (abs (- a n)) (abs (- b n)))))
        (sort! items n (lambda (a b) (> (item-weight a) (item-weight b))))
        (for-each-index n (lambda (i)
                            (say (item-name (vector-ref items i)))
                            (put-truth (vector-ref flags i))
                            (show "" (vector-ref numbers i))))
        (put-truth (vector-fold (lambda (all flag) (and all flag)) #t flags n))
        (show "" (vector-fold (lambda (sum item) (+ sum (item-weight item))) 0 items n))
        (if (= 0 (string-length (vector-ref argv 0))) 1 0)))))
