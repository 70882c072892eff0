; Output, for the programs beside this file.

(define (say text) (write-string text (current-output-port)) (unspecific))
(define (put n) (say " ") (write-integer n (current-output-port)) (unspecific))
(define (put-char c) (write-char c (current-output-port)) (unspecific))
(define (put-truth b) (say (if b " yes" " no")))
(define (end-line) (put-char #\newline))

(define-syntax show
  (syntax-rules ()
    ((_ label n ...) (begin (say label) (put n) ... (end-line)))))
