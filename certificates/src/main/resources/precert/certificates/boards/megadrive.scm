;;; The Sega Mega Drive, or Genesis. Its console is the one that debugging emulators have: a real
;;; machine ignores those writes to the video processor.

(define board-rom-start #x000000)
(define board-rom-size #x400000)
(define board-ram-start #xFF0000)
(define board-ram-size #x10000)
(define board-devices-start #xA00000)
(define board-devices-size #x400000)
(define board-vdp-control #xC00004)

;; The machine's name, a copyright, two titles, a serial number, the pad, and at the end the regions.
(define board-header "SEGA MEGA DRIVE (C)             PRESCHEME PROGRAM                               PRESCHEME PROGRAM                               GM 00000000-00  J                                                                                               JUE             ")

;; Every version of the hardware but the first locks up unless it is told "SEGA".
(define (board-start)
  (unless (= 0 (bitwise-and 15 (device-byte-ref #xA10001)))
    (device-word-set! #xA14000 #x53454741)))

(define (board-read-byte) -1)

;; Register 30 takes a character, and 0 ends a line.
(define (board-write-byte byte)
  (device-half-set! board-vdp-control (+ #x9E00 (if (= byte 10) 0 byte))))

(define (board-stop status)
  (device-half-set! board-vdp-control (+ #x9D00 status)))
