
;;; A board. Its file, which stands before the library, defines board-start, board-read-byte,
;;; board-write-byte and board-stop. The standard ports are its console, and nothing is buffered.

(define-standard %heap-zeroed? #f)
(define-standard %reserved-bytes 32)
(define-standard %stdin (%heap))
(define-standard %stdout (+ (%heap) 4))
(define-standard (%error-port) (+ (%heap) 8))

;; Words of the heap: 2 more than a byte that was peeked at, or 0; and the faults reported so far.
(define-standard %peeked 3)
(define-standard %reports 4)

(define (%open name for-output?) 0)
(define (%close port) 0)
(define (%force-output port) 0)
(define (%port-status port) (if (= 0 port) 2 0))

(define (%peek-byte port)
  (when (= 0 (%get (%heap) %peeked)) (%put! (%heap) %peeked (+ 2 (board-read-byte))))
  (- (%get (%heap) %peeked) 2))

(define (%read-byte port)
  (let ((byte (%peek-byte port)))
    (unless (< byte 0) (%put! (%heap) %peeked 0))
    byte))

(define (%write-byte byte port)
  (board-write-byte (bitwise-and byte 255))
  0)

(define (%read-arguments)
  (%expect-arguments 1)
  (%new-argument 0))

(define (%finish status)
  (board-stop (%status-byte status))
  status)

(define (%complain status s)
  (%write-string (%text s) (%error-port))
  (%write-byte 10 (%error-port))
  (%finish status))

;; After an overflow or an exception the runtime starts the program again, with the heap as it was.
;; The console itself may be at fault, so a second fault only stops, and a third only halts.
(unless (= 0 %fault)
  (%put! (%heap) %reports (+ 1 (%get (%heap) %reports)))
  (%exit (case (%get (%heap) %reports)
           ((1) (%complain %fault (if (= 139 %fault) "stack overflow" "unexpected exception")))
           ((2) (%finish %fault))
           (else %fault))))
(board-start)
