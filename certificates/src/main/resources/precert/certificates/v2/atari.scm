
;;; The Atari ST. The runtime gives the basepage. The operands of %syscall are the 16 bytes that
;;; GEMDOS finds on the stack, so a pointer that follows one 16-bit word is split between two.

(define-standard %heap-zeroed? #t)
(define-standard %buffer-bytes 1024)
(define-standard %console -1)
(define-standard %error-descriptor %console)
(define-standard %basepage (%given 0))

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

;; The basepage says from byte 48 on where each standard handle leads.
(define (%console? handle)
  (or (= #xFFFF (bitwise-and handle #xFFFF))
      (and (< handle 2) (= 255 (%byte (+ %basepage 48 handle))))))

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
         (first (if (= length 127) (%after-argv (%get %basepage 11)) 0)))
    (cond ((= 0 first) (%split-arguments (+ %basepage 129) (min length 126)))
          (else
           (%expect-arguments (do ((at first (%next-string at)) (n 0 (+ n 1))) ((= 0 (%byte at)) n)))
           (do ((at first (%copy-argument at))) ((= 0 (%byte at)) 0))))))

(define (%next-string at) (+ at (%string-length (%pointer at)) 1))

(define (%after-argv at)
  (if (= 0 (%byte at))
      0
      (let loop ((i 0))
        (cond ((= i 5) (%next-string at))
              ((= (%byte (+ at i)) (%byte (+ (%text "ARGV=") i))) (loop (+ i 1)))
              (else (%after-argv (%next-string at)))))))

;; After an overflow the runtime starts the program again, with the heap as it was.
(unless (= 0 %fault) (%exit (%complain %fault "stack overflow")))
(%attach-output 1)
