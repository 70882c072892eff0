;;; Copies a text file, and gives it the line ends of Linux and the Amiga (lf) or of the Atari (crlf).
;;;
;;;   line-ends lf|crlf FROM TO

(define (complain what name)
  (let ((port (current-error-port)))
    (write what port)
    (write name port)
    (newline port)
    (exit 1)))

;; Gives the number of lines. A line may end with LF, CR or both.
(define (copy from to crlf?)
  (let loop ((lines 0))
    (let ((c (read-char from)))
      (cond ((eof-object? c) lines)
            ((and (char=? c #\return) (char=? (peek-char from) #\newline)) (loop lines))
            ((or (char=? c #\return) (char=? c #\newline))
             (when crlf? (write-char #\return to))
             (write-char #\newline to)
             (loop (+ lines 1)))
            (else (write-char c to) (loop lines))))))

(define (convert source target crlf?)
  (let ((from (open-input-file source)))
    (when (null-port? from) (complain "cannot open " source))
    (when (string=? source target) (complain "will not overwrite " source))
    (let ((to (open-output-file target)))
      (when (null-port? to) (complain "cannot create " target))
      (let ((lines (copy from to crlf?)))
        (unless (= 0 (port-status from)) (complain "cannot read " source))
        (unless (= 0 (close-output-port to)) (complain "cannot write " target))
        (write-int lines)
        (write " lines\n")
        0))))

;; The Atari's desktop passes arguments in capitals.
(define (is? word small capital) (or (string=? word small) (string=? word capital)))

(define (argument n) (vector-ref (arguments) n))

(cond ((not (= 4 (argument-count))) (err 2 "usage: line-ends lf|crlf FROM TO"))
      ((is? (argument 1) "lf" "LF") (convert (argument 2) (argument 3) #f))
      ((is? (argument 1) "crlf" "CRLF") (convert (argument 2) (argument 3) #t))
      (else (err 2 "the first argument must be lf or crlf")))
