; Input and output with their statuses, and error.

(define-structure statuses (export main)
  (open prescheme ps-receive)
  (files print)
  (begin
    (define (report status) (say (error-string status)) (show "" status))

    (define (main)
      (receive (port status) (open-input-file "no/such/file")
        (put-truth (= status (enum errors file-not-found)))
        (report status))
      (receive (port status) (open-output-file "no/such/file")
        (report status))
      (report (write-string "" (current-output-port)))
      (let loop ((sum 0))
        (receive (n eof? status) (read-integer (current-input-port))
          (cond (eof?
                 (show "sum" sum)
                 (receive (c eof? status) (peek-char (current-input-port)) (put-truth eof?))
                 (end-line)
                 (error "that is all" sum 2)
                 0)
                ((= status (enum errors no-errors)) (put n) (loop (+ sum n)))
                (else (report status) (loop sum))))))))
