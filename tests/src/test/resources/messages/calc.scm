;;; A calculator: reads expressions with + - * / and parentheses, one to a line.

(define-record-type token
  (make-token kind value)
  token?
  (kind token-kind)
  (value token-value))

(define current #f)
(define line-number 1)
(define failed #f)

(define (complain message)
  (unless failed
    (write-string "line " (current-error-port))
    (write-int line-number (current-error-port))
    (write-string ": " (current-error-port))
    (write-string message (current-error-port))
    (newline (current-error-port)))
  (set! failed #t)
  0)

(define (digit-value c)
  (- (char->integer c) (char->integer #\0)))

(define (skip-blanks)
  (let ((c (peek-char)))
    (when (and (not (eof-object? c))
               (memv c '(#\space #\tab)))
      (read-char)
      (skip-blanks))))

(define (read-number)
  (let loop ((n 0))
    (let ((c (peek-char)))
      (if (and (not (eof-object? c)) (char-numeric? c))
          (begin (read-char)
                 (loop (+ (* n 10) (digit-value c))))
          n))))

(define (next-token)
  (skip-blanks)
  (let ((c (peek-char)))
    (cond ((eof-object? c) (make-token 'eof 0))
          ((char-numeric? c) (make-token 'number (read-number)))
          ((char-alphabetic? c) (make-token 'variable (read-char)))
          (else
           (read-char)
           (case c
             ((#\newline) (make-token 'end 0))
             ((#\+ #\- #\* #\/ #\^ #\=) (make-token 'operator c))
             ((#\() (make-token 'open 0))
             ((#\)) (make-token 'close 0))
             (else (error "stray character" c)))))))

(define (advance!)
  (let ((old current))
    (set! current (next-token))
    old))

(define (looking-at? kind)
  (eq? (token-kind current) kind))

(define (operator? c)
  (and (looking-at? 'operator)
       (char=? (token-value current) c)))

(define variables (make-vector 26 0))

(define (slot c)
  (- (char-downcase c) (char->integer #\a)))

(define (primary)
  (case (token-kind current)
    ((number) (token-value (advance!)))
    ((variable)
     (let ((name (token-value (advance!))))
       (when (operator? #\=)
         (advance!)
         (vector-set! variables (slot name) (expression)))
       (vector-ref variables (slot name))))
    ((open)
     (advance!)
     (let ((value (expression)))
       (if (looking-at? 'close)
           (advance!)
           (complain "missing )"))
       value))
    (else (complain "operand expected"))))

(define (power)
  (let ((base (primary)))
    (cond ((operator? #\^) (advance!) (expt base (unary)))
          (else base))))

(define (unary)
  (cond ((operator? #\-) (advance!) (- (unary)))
        (else (power))))

(define (divide a b)
  (if (zero? b)
      (complain "division by zero")
      (quotient a b)))

(define (term)
  (let loop ([value (unary)])
    (cond [(operator? #\*) (advance!) (loop (* value (unary)))]
          [(operator? #\/) (advance!) (loop (divide value (unary)))]
          [else value])))

(define (expression)
  (let loop ((value (term)))
    (cond ((operator? #\+) (advance!) (loop (+ value (term))))
          ((operator? #\-) (advance!) (loop (- value (term))))
          (else value))))

(define (skip-line)
  (unless (or (looking-at? 'end) (looking-at? 'eof))
    (advance!)
    (skip-line)))

(define (statement)
  (set! failed #f)
  (let ((value (expression)))
    (unless (or (looking-at? 'end) (looking-at? 'eof))
      (complain "end of line expected"))
    (skip-line)
    (unless failed
      (write-string (number->string value))
      (newline))
    (not failed)))

(define (repl)
  (let loop ((errors 0))
    (advance!)
    (cond ((looking-at? 'eof) errors)
          ((looking-at? 'end)
           (set! line-number (1+ line-number))
           (loop errors))
          (else
           (let ((ok (statement)))
             (set! line-number (1+ line-number))
             (loop (if ok errors (+ errors 1))))))))

(zero? (repl))
