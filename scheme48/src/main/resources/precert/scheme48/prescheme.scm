;;; What the structure prescheme has that is not simply a standard procedure.

(define-syntax goto
  (syntax-rules ()
    ((_ procedure . operands) (procedure . operands))))

(define ascii->char integer->char)
(define char->ascii char->integer)

;;; Storage. When memory runs out, the result is the null pointer.

(define-integrable (make-vector size fill)
  (if loading? (core-make-vector size fill) (new-vector size fill)))

(define (new-vector size fill)
  (let ((vector (addr->vector (allocate-memory (if (< -1 size #x20000000) (* 4 size) -1)))))
    (if (not (null-pointer? vector))
        (do ((i 0 (+ i 1))) ((= i size)) (vector-set! vector i fill)))
    vector))

(define-integrable (make-string size)
  (if loading? (core-make-string size) (new-string size)))

(define (new-string size)
  (addr->string (new-vector (if (< size 0) -1 (+ (arithmetic-shift-right size 2) 1)) 0)))

;; What make-vector becomes where its result is also used as a string.
(define (new-characters size fill)
  (let ((text (new-string size)))
    (if (not (null-pointer? text))
        (do ((i 0 (+ i 1))) ((= i size)) (string-set! text i fill)))
    text))

;;; Input and output, with statuses

(define-syntax with-status
  (syntax-rules ()
    ((_ port action) (begin action (port-status port)))))

(define-integrable (write-char c port)
  (let ((c c) (port port)) (with-status port (core-write-char c port))))
(define-integrable (write-string text port)
  (let ((text text) (port port)) (with-status port (core-write-string text port))))
(define-integrable (write-integer n port)
  (let ((n n) (port port)) (with-status port (core-write-integer n port))))
(define-integrable (newline port)
  (write-char #\newline port))
(define-integrable (force-output port)
  (let ((port port)) (with-status port (core-force-output port))))

(define-integrable (close-input-port port)
  (let ((port port)) (if (= 0 (core-close-input-port port)) 0 (port-status port))))
(define-integrable (close-output-port port)
  (let ((port port)) (if (= 0 (core-close-output-port port)) 0 (port-status port))))

(define-integrable (open-input-file name) (opened (core-open-input-file name)))
(define-integrable (open-output-file name) (opened (core-open-output-file name)))
(define-integrable (opened port)
  (let ((port port)) (values port (if (null-port? port) (port-status port) 0))))

(define-integrable (read-char port) (let ((port port)) (character-read (core-read-char port) port)))
(define-integrable (peek-char port) (let ((port port)) (character-read (core-peek-char port) port)))
(define-integrable (character-read c port)
  (let ((c c) (port port))
    (if (< (char->integer c) 0) (nothing-read #\nul port) (values c #f 0))))
(define-integrable (nothing-read value port)
  (let ((value value) (status (port-status port))) (values value (= status 0) status)))

;; As in Scheme 48's C, a character that cannot begin a number is taken, and the status is EINVAL.
(define (read-integer port)
  (define (digit? c) (< 47 (char->integer c) 58))
  (define (value-of c) (- (char->integer c) 48))
  (define (from c sign)
    (cond ((digit? c)
           (do ((n (value-of c) (+ (* 10 n) (value-of (core-read-char port)))))
               ((not (digit? (core-peek-char port))) (values (* sign n) #f 0))))
          ((< (char->integer c) 0) (nothing-read 0 port))
          (else (values 0 #f 22))))
  (let skip ((c (core-read-char port)))
    (case c
      ((#\space #\tab #\newline) (skip (core-read-char port)))
      ((#\-) (from (core-read-char port) -1))
      (else (from c 1)))))

;;; Errors

(define (error-string status)
  (case status
    ((0) "Success")
    ((1) "Operation not permitted")
    ((2) "No such file or directory")
    ((5) "Input/output error")
    ((9) "Bad file descriptor")
    ((12) "Cannot allocate memory")
    ((13) "Permission denied")
    ((17) "File exists")
    ((20) "Not a directory")
    ((21) "Is a directory")
    ((22) "Invalid argument")
    ((24) "Too many open files")
    ((28) "No space left on device")
    ((30) "Read-only file system")
    ((32) "Broken pipe")
    ((33) "Numerical argument out of domain")
    ((36) "File name too long")
    (else "Unknown error")))

(define-syntax error
  (syntax-rules ()
    ((_ message . numbers)
     (if loading? (core-error message . numbers) (let ((text message)) (fail text numbers))))))

;; Every operand is evaluated before anything is written.
(define-syntax fail
  (syntax-rules ()
    ((_ text (first . rest) n ...) (let ((value first)) (fail text rest n ... value)))
    ((_ text () n ...)
     (begin (core-write-string text (current-error-port))
            (write-irritant n) ...
            (core-write-char #\newline (current-error-port))
            (exit 255)))))

(define (write-irritant n)
  (core-write-char #\space (current-error-port))
  (core-write-integer n (current-error-port)))
