; Internal definitions, letrec, and the derived forms.

(define-structure bodies (export main)
  (open prescheme)
  (files print)
  (begin
    (define nothing (let ((x 0)) (set! x 0)))
    (define (min a b) (if (< a b) (- a 100) b))

    (define (collatz start)
      (define (even? n) (= 0 (bitwise-and n 1)))
      (define (step n) (if (even? n) (quotient n 2) (+ (* 3 n) 1)))
      (define (count n steps) (if (= n 1) steps (count (step n) (+ steps 1))))
      (count start 0))

    (define (parity n)
      (letrec ((even (lambda (n) (if (= n 0) "even" (odd (- n 1)))))
               (odd (lambda (n) (if (= n 0) "odd" (even (- n 1))))))
        (even n)))

    (define (kind c)
      (case c
        ((#\a #\e #\i #\o #\u) 1)
        ((#\space #\newline) 2)
        (() 0)
        (else 3)))

    (define (flip b) (case b ((#t) 0) (else 1)))
    (define (nothing-much n) (if (> n 0) (put n) nothing))
    (define *level*)
    (define (level) *level*)

    (define (main)
      (set! *level* 3)
      (show "collatz" (collatz (* 9 (level))))
      (say (parity (level)))
      (show "" (kind #\e) (kind #\space) (kind #\z) (flip (> (level) 2)) (min 1 2) (max 1 (level)))
      (nothing-much (level))
      (case (level) ((1 2) (say " low")) ((3) (say " three")))
      (cond ((= (level) 0) (say " zero")) ((> (level) 5)  (say " big")))
      (let* ((x (level)) (x (* x x)) (define (+ x 1)) (lambda (+ define 1)))
        (show "" x define lambda (- x) (abs (- 2 x)) (quotient -7 (level)) (remainder -7 (level))))
      (show "bits" (shift-left (level) 29) (logical-shift-right (- (level)) 28)
            (arithmetic-shift-right (- (level)) 1) (bitwise-not (level)))
      (level))))
