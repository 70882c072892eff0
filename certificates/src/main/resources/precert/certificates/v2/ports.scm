
;;; Ports, arguments and stopping, as programs see them on every target.
;;;
;;; The heap begins with eight words. The runtime sets the first three; the rest start as 0.

(define-standard (%get at field) (vector-ref (integer->addr at) field))
(define-standard (%put! at field n) (vector-set! (integer->addr at) field n))
(define-standard %fault (%get (%heap) 0))
(define-standard (%given k) (%get (%heap) (+ 1 k)))
(define-standard %digits-end (+ (%heap) 31))

(define-standard (current-input-port) (integer->port %stdin))
(define-standard (current-output-port) (integer->port %stdout))
(define-standard (current-error-port) (integer->port (%error-port)))
(define-standard (null-port? p) (= 0 (port->integer p)))
(define-standard (port-status p) (%port-status (port->integer p)))
(define-standard (open-input-file name) (integer->port (%open (%text name) #f)))
(define-standard (open-output-file name) (integer->port (%open (%text name) #t)))
(define-standard (close-input-port p) (%close (port->integer p)))
(define-standard (close-output-port p) (%close (port->integer p)))

;;; Input

(define-standard (read-char) (read-char (current-input-port)))
(define-standard (read-char p) (integer->char (%read-byte (port->integer p))))
(define-standard (peek-char) (peek-char (current-input-port)))
(define-standard (peek-char p) (integer->char (%peek-byte (port->integer p))))
(define-standard (read-image v n p) (%read-image v n (port->integer p)))

(define (%read-image v n port)
  (let loop ((i 0))
    (let* ((words (logical-shift-right i 2))
           (byte (if (< words n) (%read-byte port) -1)))
      (cond ((< byte 0) words)
            (else (vector-byte-set! v i byte) (loop (+ i 1)))))))

;;; Output

(define-standard (write-char c) (write-char c (current-output-port)))
(define-standard (write-char c p) (%write-byte (char->integer c) (port->integer p)))
(define-standard (write-int n) (write-int n (current-output-port)))
(define-standard (write-int n p) (%write-int n (port->integer p)))
(define-standard (write-integer n) (write-int n))
(define-standard (write-integer n p) (write-int n p))
(define-standard (write s) (write s (current-output-port)))
(define-standard (write s p) (%write-string (%text s) (port->integer p)))
(define-standard (write-string s) (write s))
(define-standard (write-string s p) (write s p))
(define-standard (newline) (write-char #\newline))
(define-standard (newline p) (write-char #\newline p))
(define-standard (force-output) (force-output (current-output-port)))
(define-standard (force-output p) (%force-output (port->integer p)))
(define-standard (write-image v n p) (%write-image v n (port->integer p)))
(define-standard (%text s) (addr->integer (string->addr s)))

(define (%write-string text port)
  (let loop ((at text))
    (let ((byte (%byte at)))
      (cond ((= 0 byte) 0)
            ((= 0 (%write-byte byte port)) (loop (+ at 1)))
            (else -1)))))

;; The magnitude is unsigned, because -2147483648 has no opposite.
(define (%write-int n port)
  (let loop ((rest (abs n)) (at (- %digits-end 1)))
    (let* ((estimate (%about-a-tenth rest))
           (excess (- rest (* 10 estimate)))
           (more (if (< excess 10) estimate (+ estimate 1))))
      (%set-byte! at (+ 48 (if (< excess 10) excess (- excess 10))))
      (if (= 0 more)
          (%write-string (if (< n 0) (begin (%set-byte! (- at 1) 45) (- at 1)) at) port)
          (loop more (- at 1))))))

;; An unsigned tenth, or one less: 0.8 is 0.110011... in binary. It spares a program the divide routine.
(define-standard (%about-a-tenth n)
  (let* ((n n)
         (q (+ (logical-shift-right n 1) (logical-shift-right n 2)))
         (q (+ q (logical-shift-right q 4)))
         (q (+ q (logical-shift-right q 8))))
    (logical-shift-right (+ q (logical-shift-right q 16)) 3)))

(define (%write-image v n port)
  (let loop ((i 0))
    (let ((words (logical-shift-right i 2)))
      (cond ((>= words n) n)
            ((= 0 (%write-byte (vector-byte-ref v i) port)) (loop (+ i 1)))
            (else (%exit (%complain 70 "write-image could not write")))))))

;;; Arguments. They are copied into the heap when a program first asks.

(define-standard (argument-count) (%argument-count))
(define-standard (arguments) (%arguments))

(define *argument-count* 0)
(define *arguments* 0)

(define (%argument-count)
  (when (= 0 *arguments*) (%read-arguments))
  *argument-count*)

(define (%arguments)
  (%argument-count)
  (let ((strings (%vector *arguments*)))
    ;; The null string at the end gives the vector its type.
    (vector-set! strings *argument-count* (addr->string (integer->addr 0)))
    strings))

(define (%expect-arguments most) (set! *arguments* (%address (%make-vector (+ most 1)))))

;; The address of the new argument's bytes, which are zeros.
(define (%new-argument length)
  (let ((argument (%make-string length)))
    (vector-set! (%vector *arguments*) *argument-count* argument)
    (set! *argument-count* (+ *argument-count* 1))
    (%text argument)))

;; Gives the address beyond the text's NUL.
(define (%copy-argument text)
  (let* ((length (%string-length (%pointer text)))
         (copy (%new-argument length)))
    (do ((i 0 (+ i 1))) ((= i length) (+ text length 1))
      (%set-byte! (+ copy i) (%byte (+ text i))))))

;;; Stopping

;; A status may be unspecified. Arithmetic on that is erroneous, but in memory its bytes are zeros.
(define-standard (%status-byte status) (begin (%put! (%heap) 5 status) (%byte (+ (%heap) 23))))

(define-standard (exit status) (%exit (%finish status)))
(define-standard (err status s) (%exit (%complain status s)))
