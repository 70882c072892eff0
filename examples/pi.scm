;;; Prints 200 digits of pi with Rabinowitz and Wagon's spigot, four digits at a time.
;;;
;;; pi = 2 + 1/3 (2 + 2/5 (2 + 3/7 (2 + ...))), so in the mixed radix 1/3, 2/5, 3/7, ...
;;; every place of pi is 2. Multiplying by 10,000 and carrying brings out the next digits.

(define digits 200)
(define base 10000)
(define places-per-group 14)            ; each place is worth a little more than a bit
(define length (* places-per-group (quotient digits 4)))
(define places (make-vector length))

;; Multiplies the first COUNT places by the base, and returns what is carried out of them.
(define (multiply! count)
  (let loop ((i (- count 1)) (carry 0))
    (let ((total (+ carry (* base (vector-ref places i)))))
      (cond ((zero? i)
             (vector-set! places 0 0)
             total)
            (else
             (let ((denominator (+ i i 1)))
               (vector-set! places i (remainder total denominator))
               (loop (- i 1) (* i (quotient total denominator)))))))))

(define (write-group n)
  (do ((unit (quotient base 10) (quotient unit 10)))
      ((zero? unit))
    (write-int (remainder (quotient n unit) 10))))

(do ((i 0 (+ i 1)))
    ((= i length))
  (vector-set! places i (quotient (* 2 base) 10)))

;; The low digits of each result are held back, because the next one may carry into them.
(let loop ((count length) (held 0) (groups 1))
  (when (positive? count)
    (let ((carried (multiply! count)))
      (write-group (+ held (quotient carried base)))
      (write-char (if (zero? (remainder groups 10)) #\newline #\space))
      (loop (- count places-per-group) (remainder carried base) (+ groups 1)))))
