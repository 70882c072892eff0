
;;; The Atari ST. The runtime gives the basepage. The operands of %syscall are the 16 bytes that
;;; GEMDOS finds on the stack, so a pointer that follows one 16-bit word is split between two.

(define-standard %heap-zeroed? #t)
(define-standard %buffer-bytes 1024)
(define-standard %console -1)
(define-standard %basepage (%given 0))

;; The basepage says from byte 48 on where each standard handle leads. Handle 2 is the serial port,
;; unless a shell has made it the place for errors.
(define-standard (%leads-to handle) (%byte (+ %basepage 48 handle)))
(define-standard %error-descriptor (if (= 254 (%leads-to 2)) %console 2))

(define-standard (%halves high low) (bitwise-ior (shift-left high 16) (bitwise-and low #xFFFF)))
(define-standard (%fread handle count at) (%gemdos (%halves #x3F handle) count at))
(define-standard (%fwrite handle count at) (%gemdos (%halves #x40 handle) count at))

(define (%gemdos first second third)
  (let ((result (%syscall first second third 0)))
    (if (>= result 0)
        result
        (case result
          ((-33 -34 -46) -2)
          ((-36) -13)
          ((-37) -9)
          ((-35) -24)
          ((-13) -30)
          (else -5)))))

;; Fcreate or Fopen. A device such as CON: opens as a negative 16-bit handle.
(define (%system-open name for-output?)
  (%gemdos (%halves (if for-output? #x3C #x3D) (logical-shift-right name 16)) (%halves name 0) 0))

;; Fclose. Pterm closes what is left open.
(define (%system-close port)
  (if (%file? port) (%gemdos (%halves #x3E (%get port %descriptor)) 0 0) 0))
(define-standard (%system-leave port) port)

(define (%console? handle)
  (or (= #xFFFF (bitwise-and handle #xFFFF))
      (and (< handle 3) (= 255 (%leads-to handle)))))

;; The console gives a line without its end, and echoes only the CR. Control-Z ends the input.
(define (%system-read handle at)
  (if (%console? handle)
      (let ((count (%fread handle 254 at)))
        (%fwrite %console 1 (%text "\n"))
        (cond ((< count 0) count)
              ((and (> count 0) (= 26 (%byte at))) 0)
              (else (%set-byte! (+ at count) 10) (+ count 1))))
      (%fread handle %buffer-bytes at)))

;; The console needs CR LF, so it gets a line at a time. A full disk takes 0 bytes.
(define (%system-write handle at count)
  (let ((written
         (cond ((not (%console? handle)) (%fwrite handle count at))
               ((= 10 (%byte at)) (min 1 (%fwrite handle 2 (%text "\r\n"))))
               (else
                (do ((n 1 (+ n 1)))
                    ((or (= n count) (= 10 (%byte (+ at n)))) (%fwrite handle n at)))))))
    (if (= 0 written) -28 written)))

;; A length of 127 says that the arguments follow the variable ARGV in the environment.
(define (%read-arguments)
  (let* ((length (%byte (+ %basepage 128)))
         (value (if (= length 127) (%argv-value (%get %basepage 11)) 0)))
    (if (= 0 value)
        (%split-arguments (+ %basepage 129) (min length 126))
        (let ((first (%next-string value)))
          (%expect-arguments (do ((at first (%next-string at)) (n 0 (+ n 1))) ((= 0 (%byte at)) n)))
          (do ((at first (%copy-argument at))) ((= 0 (%byte at)) 0))
          (when (%begins? value "NULL:") (%empty-arguments (+ value 5) 0))
          0))))

;; An empty argument is passed as a space, and ARGV's value lists their numbers, as in NULL:3,5.
(define (%empty-arguments at n)
  (let ((digit (- (%byte at) 48)))
    (cond ((<= 0 digit 9) (%empty-arguments (+ at 1) (+ (* 10 n) digit)))
          (else
           (when (< -1 n *argument-count*) (%set-byte! (%get *arguments* n) 0))
           (if (= 44 (%byte at)) (%empty-arguments (+ at 1) 0) 0)))))

(define (%next-string at) (+ at (%string-length (%pointer at)) 1))

(define (%argv-value at)
  (cond ((= 0 (%byte at)) 0)
        ((%begins? at "ARGV=") (+ at 5))
        (else (%argv-value (%next-string at)))))

(define (%begins? at prefix)
  (let loop ((i 0))
    (let ((byte (%byte (+ (%text prefix) i))))
      (or (= 0 byte) (and (= byte (%byte (+ at i))) (loop (+ i 1)))))))

;; After an overflow the runtime starts the program again, with the heap as it was. The error port's
;; buffer may then be full.
(unless (= 0 %fault)
  (%force-output (%error-port))
  (%exit (%complain %fault "stack overflow")))
(%attach-output 1)
