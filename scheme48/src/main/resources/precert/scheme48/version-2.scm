;;; The definitions that certificates of version 2 have in place of those in scheme.scm.
;;; At run time, modulo's sum can overflow, and a shift's count is taken modulo 64.

(define (modulo n d) (remainder (+ (remainder n d) d) d))
(define (arithmetic-shift n k) (if (< k 0) (arithmetic-shift-right n (- k)) (shift-left n k)))
(define (every test items) (not (any (lambda (item) (not (test item))) items)))
