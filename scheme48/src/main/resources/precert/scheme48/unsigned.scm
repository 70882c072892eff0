;;; An unsigned integer is an Int with the same bits. At load time it lies from 0 to 2^32 - 1.

(define-integrable (integer->unsigned n) (if loading? (bitwise-and n #xFFFFFFFF) n))
(define-integrable (unsigned->integer n) n)

(define-integrable (un= m n) (= m n))
(define-integrable (un< m n) (addr< (integer->addr m) (integer->addr n)))
(define-integrable (un> m n) (let ((m m) (n n)) (un< n m)))
(define-integrable (un<= m n) (not (un> m n)))
(define-integrable (un>= m n) (not (un< m n)))

;; Half of n can be divided as a signed number, and twice that quotient is short by at most one.
(define (unquotient n d)
  (cond ((< d 0) (if (un< n d) 0 1))
        ((>= n 0) (quotient n d))
        (else (let ((q (* 2 (quotient (logical-shift-right n 1) d))))
                (if (un< (- n (* q d)) d) q (+ q 1))))))

(define (unremainder n d)
  (cond ((< d 0) (if (un< n d) n (- n d)))
        ((>= n 0) (remainder n d))
        (else (let ((r (+ (* 2 (remainder (logical-shift-right n 1) d)) (bitwise-and n 1))))
                (if (un< r d) r (- r d))))))
