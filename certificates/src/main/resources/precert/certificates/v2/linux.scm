
;;; Linux. The runtime gives the address of argc, which argv follows.

(define-standard %heap-zeroed? #t)
(define-standard %buffer-bytes 4096)
(define-standard %error-descriptor 2)

(define-standard (%system-read descriptor at) (%syscall 3 descriptor at %buffer-bytes))
(define-standard (%system-write descriptor at count) (%syscall 4 descriptor at count))
(define-standard (%system-close port) (%syscall 6 (%get port %descriptor) 0 0))
(define-standard (%system-leave port) port)

;; The flags are O_LARGEFILE, and for output O_WRONLY, O_CREAT and O_TRUNC. A file that gets the
;; descriptor of a closed standard port moves up, by fcntl's F_DUPFD.
(define (%system-open name for-output?)
  (let ((descriptor (%syscall 5 name (if for-output? #x20241 #x20000) #o666)))
    (if (<= 0 descriptor 2)
        (let ((higher (%syscall 55 descriptor 0 3)))
          (%syscall 6 descriptor 0 0)
          higher)
        descriptor)))

(define (%read-arguments)
  (let ((count (%get (%given 0) 0)))
    (%expect-arguments count)
    (do ((i 1 (+ i 1))) ((> i count)) (%copy-argument (%get (%given 0) i)))))

(%attach-output 1)
