;;; Evaluates one expression to a line, by recursive descent.
;;;
;;;   sum     = product { ("+" | "-") product }
;;;   product = factor { ("*" | "/" | "%") factor }
;;;   factor  = digits | "-" factor | "(" sum ")"

(define (digit-value c) (- (char->integer c) (char->integer #\0)))
(define (digit? c) (<= 0 (digit-value c) 9))

;; The next character that is not a space, left unread.
(define (next)
  (cond ((char=? (peek-char) #\space) (read-char) (next))
        (else (peek-char))))

(define (accept? c)
  (and (char=? (next) c)
       (begin (read-char) #t)))

(define (sum)
  (let more ((value (product)))
    (cond ((accept? #\+) (more (+ value (product))))
          ((accept? #\-) (more (- value (product))))
          (else value))))

(define (product)
  (let more ((value (factor)))
    (cond ((accept? #\*) (more (* value (factor))))
          ((accept? #\/) (more (quotient value (factor))))
          ((accept? #\%) (more (remainder value (factor))))
          (else value))))

(define (factor)
  (cond ((accept? #\-) (- (factor)))
        ((accept? #\()
         (let ((value (sum)))
           (if (accept? #\)) value (err 1 "calculator: expected )"))))
        ((digit? (next))
         (do ((value 0 (+ (* value 10) (digit-value (read-char)))))
             ((not (digit? (peek-char))) value)))
        (else (err 1 "calculator: expected a number"))))

(define (end-of-line?) (or (accept? #\newline) (eof-object? (next))))

(do ()
    ((eof-object? (next)) 0)
  (unless (end-of-line?)
    (let ((value (sum)))
      (unless (end-of-line?) (err 1 "calculator: expected an operator"))
      (write-int value)
      (newline))))
