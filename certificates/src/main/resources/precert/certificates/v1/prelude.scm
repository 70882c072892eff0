;;; The prelude: the standard procedures that are not primitives.
;;; Its text, line numbers included, is part of version 1 of the certificate format.
;;;
;;; A template uses each parameter exactly once and in order, because operands are put in place
;;; unevaluated. Programs see only the templates whose names do not begin with %.

;;; Arithmetic

(define-standard bytes-per-word 4)
(define-standard useful-bits-per-word 32)
(define-standard (not b) (if b #f #t))
(define-standard (+) 0)
(define-standard (+ n) (+ 0 n))
(define-standard (*) 1)
(define-standard (* n) (* 1 n))
(define-standard (- n) (- 0 n))
(define-standard (zero? n) (= 0 n))
(define-standard (positive? n) (< 0 n))
(define-standard (negative? n) (> 0 n))
(define-standard (even? n) (= 0 (bitwise-and 1 n)))
(define-standard (odd? n) (= 1 (bitwise-and 1 n)))
(define-standard (abs n) (let ((n n)) (if (< n 0) (- n) n)))
(define-standard (min n) (+ n))
(define-standard (max n) (+ n))
(define-standard (min m n) (let ((m m) (n n)) (if (< n m) n m)))
(define-standard (max m n) (let ((m m) (n n)) (if (< m n) n m)))
(define-standard (bitwise-not n) (- -1 n))
(define-standard (low-bits n k) (bitwise-and n (bitwise-not (shift-left -1 k))))
(define-standard (ashr n k) (ashl n (- k)))
(define-standard (quotient n d)
  (let ((n n) (d d)) (if (= 0 d) (%exit (%division-by-zero)) (%quotient n d))))
(define-standard (remainder n d)
  (let ((n n) (d d)) (if (= 0 d) (%exit (%division-by-zero)) (%remainder n d))))
(define-standard (modulo n d)
  (let ((n n) (d d)) (if (= 0 d) (%exit (%division-by-zero)) (%modulo n d))))

;;; What the rules lower and divide-by-power put in a primitive's place

(define-standard (%lower-ashl n k)
  (let ((n n) (k k))
    (cond ((>= k 0) (if (< k 32) (shift-left n k) 0))
          ((> k -32) (%quotient-by-power n (- k)))
          (else 0))))
(define-standard (%lower-modulo n d)
  (let* ((n n) (d d) (r (%remainder n d)))
    (cond ((< d 0) (if (> r 0) (+ r d) r))
          ((< r 0) (+ r d))
          (else r))))
(define-standard (%quotient-by-power n k)
  (let ((n n) (k k))
    (arithmetic-shift-right (if (< n 0) (+ n (- (shift-left 1 k) 1)) n) k)))
(define-standard (%remainder-by-power n k)
  (let ((n n) (k k))
    (if (< n 0) (- (low-bits (- n) k)) (low-bits n k))))
(define-standard (%modulo-by-power n k) (low-bits n k))

;;; Characters, strings and addresses

(define-standard (char->ascii c) (char->integer c))
(define-standard (ascii->char n) (integer->char n))
(define-standard (char=? a b) (= (char->integer a) (char->integer b)))
(define-standard (char<? a b) (< (char->integer a) (char->integer b)))
(define-standard (char>? a b) (> (char->integer a) (char->integer b)))
(define-standard (char<=? a b) (<= (char->integer a) (char->integer b)))
(define-standard (char>=? a b) (>= (char->integer a) (char->integer b)))
(define-standard (char= a b) (char=? a b))
(define-standard (char< a b) (char<? a b))
(define-standard (char> a b) (char>? a b))
(define-standard (char<= a b) (char<=? a b))
(define-standard (char>= a b) (char>=? a b))
(define-standard (eof-object? c) (= -1 (char->integer c)))
(define-standard (string-ref s i) (integer->char (vector-byte-ref (string->addr s) i)))
(define-standard (string-length s) (%string-length s))
(define-standard (addr= a b) (= (addr->integer a) (addr->integer b)))
(define-standard (addr> a b) (let ((a a) (b b)) (addr< b a)))
(define-standard (addr<= a b) (not (addr> a b)))
(define-standard (addr>= a b) (not (addr< a b)))
(define-standard (addr- a b) (arithmetic-shift-right (- (addr->integer a) (addr->integer b)) 2))
(define-standard (%byte at) (vector-byte-ref (integer->addr at) 0))
(define-standard (%set-byte! at n) (vector-byte-set! (integer->addr at) 0 n))

(define (%string-length s)
  (do ((n 0 (+ n 1))) ((= 0 (vector-byte-ref (string->addr s) n)) n)))

;;; The heap: 64 MiB, zero-filled. It begins with three ports and the digits of a number.

(define-standard %port-bytes 4116)
(define-standard %stdin (%heap))
(define-standard %stdout (+ (%heap) 4116))
(define-standard %stderr (+ (%heap) 8232))
(define-standard %digits-end (+ (%heap) 12359))
(define-standard (make-vector n) (%make-vector n))

(define *free* (+ (%heap) 12360))

(define (%make-vector n)
  (let ((at *free*))
    (when (or (< n 0) (> n (logical-shift-right (- (+ (%heap) 67108864) at) 2)))
      (%exit (%complain 70 "out of memory")))
    (set! *free* (+ at (* 4 n)))
    (integer->addr at)))

;;; A port is the address of five words and a buffer. An output buffer is never left full.

(define-standard %cursor 0)
(define-standard %limit 1)
(define-standard %descriptor 2)
(define-standard %state 3)
(define-standard %next-file 4)
(define-standard (%buffer port) (+ port 20))
(define-standard (%get port field) (vector-ref (integer->addr port) field))
(define-standard (%put! port field n) (vector-set! (integer->addr port) field n))
(define-standard %reading 0)
(define-standard %at-end 1)
(define-standard %writing 2)
(define-standard %closed 3)

(define-standard (current-input-port) (integer->port %stdin))
(define-standard (current-output-port) (integer->port %stdout))
(define-standard (current-error-port) (integer->port %stderr))
(define-standard (null-port? p) (= 0 (port->integer p)))
(define-standard (open-input-file name) (integer->port (%open name 0 %reading)))
(define-standard (open-output-file name) (integer->port (%open name 577 %writing)))
(define-standard (close-input-port p) (%close (port->integer p)))
(define-standard (close-output-port p) (%close (port->integer p)))

(define *files* 0)

(define (%attach port descriptor state)
  (%put! port %cursor (%buffer port))
  (%put! port %limit 0)
  (%put! port %descriptor descriptor)
  (%put! port %state state)
  port)

(define (%open name flags state)
  (let ((descriptor (%syscall 5 (addr->integer (string->addr name)) flags 438)))
    (if (< descriptor 0) 0 (%attach (%closed-port *files*) descriptor state))))

(define (%closed-port port)
  (cond ((= 0 port)
         (let ((new (addr->integer (%make-vector (%quotient %port-bytes 4)))))
           (%put! new %next-file *files*)
           (set! *files* new)
           new))
        ((= %closed (%get port %state)) port)
        (else (%closed-port (%get port %next-file)))))

(define (%close port)
  (let* ((drained (%force-output port))
         (closed (%syscall 6 (%get port %descriptor) 0 0)))
    (%put! port %state %closed)
    (if (< closed 0) -1 drained)))

;;; Input

(define-standard (read-char) (read-char (current-input-port)))
(define-standard (read-char p) (integer->char (%read-byte (port->integer p))))
(define-standard (peek-char) (peek-char (current-input-port)))
(define-standard (peek-char p) (integer->char (%peek-byte (port->integer p))))
(define-standard (read-image v n p) (%read-image v n (port->integer p)))

(define (%read-byte port)
  (let ((at (%get port %cursor)))
    (cond ((< at (%get port %limit)) (%put! port %cursor (+ at 1)) (%byte at))
          ((%refill? port) (%read-byte port))
          (else -1))))

(define (%peek-byte port)
  (let ((at (%get port %cursor)))
    (cond ((< at (%get port %limit)) (%byte at))
          ((%refill? port) (%peek-byte port))
          (else -1))))

;; A prompt must show before the program waits for its answer.
(define (%refill? port)
  (when (= port %stdin) (%force-output %stdout))
  (and (= %reading (%get port %state))
       (let ((count (%syscall 3 (%get port %descriptor) (%buffer port) 4096)))
         (%put! port %cursor (%buffer port))
         (%put! port %limit (+ (%buffer port) count))
         (when (<= count 0) (%put! port %state %at-end))
         (> count 0))))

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
(define-standard (write s p) (%write-string s (port->integer p)))
(define-standard (write-string s) (write s))
(define-standard (write-string s p) (write s p))
(define-standard (newline) (write-char #\newline))
(define-standard (newline p) (write-char #\newline p))
(define-standard (force-output) (force-output (current-output-port)))
(define-standard (force-output p) (%force-output (port->integer p)))
(define-standard (write-image v n p) (%write-image v n (port->integer p)))

(define (%write-byte byte port)
  (let ((at (%get port %cursor)))
    (%put! port %cursor (+ at 1))
    (%set-byte! at byte)
    (if (= (+ at 1) (+ port %port-bytes)) (%force-output port) 0)))

(define (%force-output port)
  (if (= %writing (%get port %state))
      (let ((end (%get port %cursor)))
        (%put! port %cursor (%buffer port))
        (let loop ((at (%buffer port)))
          (if (= at end)
              0
              (let ((count (%syscall 4 (%get port %descriptor) at (- end at))))
                (if (> count 0) (loop (+ at count)) -1)))))
      0))

(define (%write-string s port)
  (let loop ((at (addr->integer (string->addr s))))
    (let ((byte (%byte at)))
      (cond ((= 0 byte) 0)
            ((= 0 (%write-byte byte port)) (loop (+ at 1)))
            (else -1)))))

;; The first digit is taken off before the sign, because -2147483648 has no opposite.
(define (%write-int n port)
  (let loop ((rest n) (at (- %digits-end 1)))
    (let ((more (%quotient rest 10)) (digit (%remainder rest 10)))
      (%set-byte! at (+ 48 (abs digit)))
      (if (= 0 more)
          (let ((start (if (< n 0) (begin (%set-byte! (- at 1) 45) (- at 1)) at)))
            (%write-string (addr->string (integer->addr start)) port))
          (loop (abs more) (- at 1))))))

(define (%write-image v n port)
  (let loop ((i 0))
    (let ((words (logical-shift-right i 2)))
      (cond ((>= words n) n)
            ((= 0 (%write-byte (vector-byte-ref v i) port)) (loop (+ i 1)))
            (else (%exit (%complain 70 "write-image could not write")))))))

;;; Stopping

(define-standard (exit status) (%exit (%finish status)))
(define-standard (err status s) (%exit (%complain status s)))

(define (%finish status)
  (%force-output %stdout)
  (do ((port *files* (%get port %next-file))) ((= 0 port)) (%force-output port))
  (%force-output %stderr)
  status)

(define (%complain status s)
  (%write-string s %stderr)
  (%write-byte 10 %stderr)
  (%finish status))

(define (%division-by-zero) (%complain 70 "division by zero"))

(%attach %stdout 1 %writing)
(%attach %stderr 2 %writing)
