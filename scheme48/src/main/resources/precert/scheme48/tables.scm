;;; Fills a large table that was built at load time. The text holds two numbers for each element:
;;; its distance from the one before, and its word. A number is written in base 32, with 64 added to
;;; each digit but the last, and 32 to that.

(define-integrable (unpack! table text convert)
  (let ((table table) (text text) (convert convert))
    (let loop ((at 0) (index 0) (number 0) (word? #f))
      (let* ((code (char->integer (string-ref text at)))
             (number (+ (shift-left number 5) (bitwise-and code 31))))
        (cond ((= code 0) 0)
              ((>= code 64) (loop (+ at 1) index number word?))
              (word? (vector-set! table index (convert number)) (loop (+ at 1) index 0 #f))
              (else (loop (+ at 1) (+ index number) 0 #t)))))))

(define (unpack-integers! table text) (unpack! table text (lambda (word) word)))
(define (unpack-characters! table text) (unpack! table text integer->char))
(define (unpack-booleans! table text) (unpack! table text (lambda (word) (= word 1))))
