;;; Draws the Mandelbrot set in fixed-point arithmetic.
;;; The integrable procedures cost nothing at run time, even the one that takes a lambda.

(define fraction-bits 12)
(define shades " .,:;-=+*%#@")

(define-integrable (ratio n d) (quotient (shift-left n fraction-bits) d))
(define-integrable (times a b) (arithmetic-shift-right (* a b) fraction-bits))

(define-integrable (for-range from to step body)
  (do ((n from (+ n step)))
      ((> n to))
    (body n)))

;; How many rounds of z := z * z + c, up to LIMIT, keep z within 2 of the origin.
(define (rounds c-real c-imaginary limit)
  (let loop ((real 0) (imaginary 0) (count 0))
    (let ((real-squared (times real real))
          (imaginary-squared (times imaginary imaginary)))
      (if (or (= count limit) (> (+ real-squared imaginary-squared) (ratio 4 1)))
          count
          (loop (+ (- real-squared imaginary-squared) c-real)
                (+ (* 2 (times real imaginary)) c-imaginary)
                (+ count 1))))))

(define deepest (* 2 (- (string-length shades) 1)))

(for-range (* -12 (ratio 1 11)) (* 12 (ratio 1 11)) (ratio 1 11)
  (lambda (y)
    (for-range (ratio -21 10) (ratio 7 10) (ratio 1 26)
      (lambda (x)
        (write-char (string-ref shades (quotient (rounds x y deepest) 2)))))
    (newline)))
