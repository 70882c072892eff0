
;;; Buffered ports over a system's files. The system's layer gives %buffer-bytes, %error-descriptor
;;; and the calls %system-open, -read, -write, -close and -leave. Each call gives a result that is
;;; not negative, or minus Linux's number for the error. An overflow may come after any store or
;;; call, so a port is ready before it is linked, and marked as closed before the system closes it.

;; A port is the address of seven words and a buffer. All zeros make a port that reads descriptor 0.
(define-standard %cursor 0)
(define-standard %limit 1)
(define-standard %descriptor 2)
(define-standard %state 3)
(define-standard %error 4)
(define-standard %next-port 5)
(define-standard %filled 6)
(define-standard (%buffer port) (+ port 32))
(define-standard %port-bytes (+ 32 %buffer-bytes))

(define-standard %open-state 0)
(define-standard %at-end 1)
(define-standard %failed-unnoticed 2)
(define-standard %closed 3)

(define-standard %stdout (+ (%heap) 32))
(define-standard %stdin (+ %stdout %port-bytes))
(define-standard %stderr (+ %stdin %port-bytes))
(define-standard %reserved-bytes (+ 32 (* 3 %port-bytes)))

;; The heap's word 3 counts the failed writes, and the failed reads that nobody has asked about.
;; Its word 4, which is where a port keeps its error, says why the last open failed.
(define-standard %losses 3)
(define-standard (%count-losses! n) (%put! (%heap) %losses (+ n (%get (%heap) %losses))))

;; The ports form a list: standard output, the error port once it is needed, and then the files.
(define (%error-port)
  (when (= 0 (%get %stdout %next-port))
    (%put! %stderr %descriptor %error-descriptor)
    (%put! %stderr %filled (%buffer %stderr))
    (%put! %stdout %next-port %stderr))
  %stderr)

(define (%fail! port result)
  (%put! port %error (- result))
  (%count-losses! 1))

(define (%port-status port)
  (cond ((= 0 port) (%get (%heap) %error))
        (else
         (when (= %failed-unnoticed (%get port %state))
           (%put! port %state %at-end)
           (%count-losses! -1))
         (%get port %error))))

(define (%open name for-output?)
  (let* ((port (%closed-port (%get (%error-port) %next-port)))
         (descriptor (%system-open name for-output?)))
    (cond ((< descriptor 0) (%put! (%heap) %error (- descriptor)) 0)
          (else
           (%put! port %descriptor descriptor)
           (%put! port %state %open-state)
           (%put! port %error 0)
           (%put! port %limit 0)
           port))))

(define (%closed-port port)
  (cond ((= 0 port)
         (let ((new (%address (%make-vector (%quotient %port-bytes 4)))))
           (%put! new %cursor (%buffer new))
           (%put! new %filled (%buffer new))
           (%put! new %state %closed)
           (%put! new %next-port (%get %stderr %next-port))
           (%put! %stderr %next-port new)
           new))
        ((= %closed (%get port %state)) port)
        (else (%closed-port (%get port %next-port)))))

(define-standard (%file? port) (> port %stderr))

(define (%close port)
  (cond ((= %closed (%get port %state)) -1)
        (else
         (%force-output port)
         (%put! port %state %closed)
         (let ((result (%system-close port)))
           (when (< result 0) (%fail! port result))
           (%outcome port)))))

(define-standard (%outcome port) (if (= 0 (%get port %error)) 0 -1))

;;; Input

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
  (and (= %open-state (%get port %state))
       (let ((count (%system-read (%get port %descriptor) (%buffer port))))
         (%put! port %cursor (%buffer port))
         (%put! port %limit (+ (%buffer port) count))
         (cond ((> count 0) #t)
               ((= count 0) (%put! port %state %at-end) #f)
               (else (%put! port %state %failed-unnoticed) (%fail! port count) #f)))))

;;; Output. A buffer is never left full.

(define (%write-byte byte port)
  (let ((at (%get port %filled)))
    (%set-byte! at byte)
    (%put! port %filled (+ at 1))
    (if (or (= (+ at 1) (+ port %port-bytes)) (and (= port %stderr) (= byte 10)))
        (%force-output port)
        0)))

(define (%force-output port)
  (let ((end (%get port %filled)))
    (%put! port %filled (%buffer port))
    (let loop ((at (%buffer port)))
      (when (< at end)
        (let ((count (if (= %closed (%get port %state))
                         -9
                         (%system-write (%get port %descriptor) at (- end at)))))
          (if (> count 0) (loop (+ at count)) (%fail! port count)))))
    (%outcome port)))

;;; Stopping

(define (%finish status)
  (let loop ((port %stdout))
    (%force-output port)
    (%system-leave port)
    (unless (= 0 (%get port %next-port)) (loop (%get port %next-port))))
  (cond ((or (= 0 (%get (%heap) %losses)) (not (= 0 (%status-byte status)))) status)
        (else
         (let ((text (%text "input or output was lost\n")))
           ;; The Atari's console takes the newline by itself.
           (when (= 24 (%system-write %error-descriptor text 25))
             (%system-write %error-descriptor (+ text 24) 1))
           70))))

(define (%complain status s)
  (%force-output %stdout)
  (%write-string (%text s) (%error-port))
  (%write-byte 10 %stderr)
  (%finish status))

(define-standard (%attach-output descriptor)
  (begin (%put! %stdout %descriptor descriptor) (%put! %stdout %filled (%buffer %stdout))))
