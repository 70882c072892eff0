;;; A plain single-board computer: 512 KiB each of ROM and RAM, and a 6850 serial port on the odd
;;; bytes of the bus. To describe your own board, change a copy of this file.

(define board-rom-start #x000000)
(define board-rom-size #x80000)
(define board-ram-start #x080000)
(define board-ram-size #x80000)
(define board-6850-control #xF00001)
(define board-6850-data #xF00003)

(define (serial-status? bit) (not (= 0 (bitwise-and bit (device-byte-ref board-6850-control)))))
(define serial-received 1)
(define serial-can-send 2)
(define serial-no-carrier 4)

;; Reset; then the clock divided by 16, eight bits, no parity, one stop bit and no interrupts.
(define (board-start)
  (device-byte-set! board-6850-control #x03)
  (device-byte-set! board-6850-control #x15))

;; The input ends when the carrier goes.
(define (board-read-byte)
  (cond ((serial-status? serial-received) (device-byte-ref board-6850-data))
        ((serial-status? serial-no-carrier) -1)
        (else (board-read-byte))))

(define (board-write-byte byte)
  (if (serial-status? serial-can-send)
      (device-byte-set! board-6850-data byte)
      (board-write-byte byte)))

;; The processor halts when this returns, with the status in d1.
(define (board-stop status) 0)
