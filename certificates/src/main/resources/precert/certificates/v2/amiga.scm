
;;; The Amiga. The runtime gives the command line's length and address. The operands of %syscall
;;; are an offset in dos.library, and d1 to d3.

(define-standard %heap-zeroed? #f)
(define-standard %buffer-bytes 1024)
(define-standard %error-descriptor -1)

(define-standard (%dos-open name mode) (%syscall -30 name mode 0))
(define-standard (%dos-close file) (%syscall -36 file 0 0))
(define-standard %dos-input (%syscall -54 0 0 0))
(define-standard %dos-output (%syscall -60 0 0 0))
(define-standard %old-file 1005)
(define-standard %new-file 1006)

;; IoErr
(define (%dos-error)
  (case (%syscall -132 0 0 0)
    ((204 205 218) -2)
    ((202 222 223 224) -13)
    ((212) -21)
    ((221) -28)
    ((214) -30)
    (else -5)))

(define (%system-open name for-output?)
  (let ((file (%dos-open name (if for-output? %new-file %old-file))))
    (if (= 0 file) (%dos-error) file)))

;; The standard files are the shell's to close. Close has a result only from version 36 on.
(define (%system-close port)
  (when (%file? port) (%dos-close (%get port %descriptor)))
  0)

;; Nobody else closes what a program leaves open.
(define (%system-leave port)
  (cond ((or (not (%file? port)) (= %closed (%get port %state))) 0)
        (else (%put! port %state %closed) (%system-close port))))

;; Read or Write
(define (%transfer offset file at count)
  (if (= 0 file)
      -9
      (let ((done (%syscall offset file at count)))
        (if (< done 0) (%dos-error) done))))

(define-standard (%system-read file at) (%transfer -42 file at %buffer-bytes))

;; There is no standard file for errors. They go to the console, or without one to standard output.
(define (%system-write file at count)
  (let* ((console (if (= file %error-descriptor) (%dos-open (%text "*") %old-file) 0))
         (to (cond ((not (= 0 console)) console)
                   ((= file %error-descriptor) %dos-output)
                   (else file)))
         (written (%transfer -48 to at count)))
    (unless (= 0 console) (%dos-close console))
    (if (= 0 written) -28 written)))

(define (%read-arguments) (%split-arguments (%given 1) (%given 0)))

;; After an overflow the runtime starts the program again, with the heap as it was. The error port's
;; buffer may then be full.
(unless (= 0 %fault)
  (%force-output (%error-port))
  (%exit (%complain %fault "stack overflow")))
(%attach-output %dos-output)
(%put! %stdin %descriptor %dos-input)
