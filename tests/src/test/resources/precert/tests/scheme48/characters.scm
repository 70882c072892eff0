; A string and a vector of characters are one type.

(define-structure characters (export main)
  (open prescheme ps-record-types)
  (files print)
  (begin
    (define-record-type buffer :buffer
      (make-buffer text used)
      (text (^ char) buffer-text set-buffer-text!)
      (used integer buffer-used set-buffer-used!))

    (define (add! buffer c)
      (vector-set! (buffer-text buffer) (buffer-used buffer) c)
      (set-buffer-used! buffer (+ (buffer-used buffer) 1)))

    (define hex "0123456789abcdef")
    (define marks '#(#\x #\o #\.))

    (define (main)
      (let ((buffer (make-buffer (make-vector 20 #\space) 0))
            (grid (make-vector 9 #\.))
            (word (make-string 3)))
        (do ((n 48879 (quotient n 16))) ((= n 0))
          (add! buffer (vector-ref hex (remainder n 16))))
        (add! buffer (ascii->char 0))
        (say (buffer-text buffer))
        (show "" (string-length (buffer-text buffer)))
        (do ((i 0 (+ i 1))) ((= i 9))
          (vector-set! grid i (vector-ref marks (remainder (* i i) 3))))
        (do ((i 0 (+ i 1))) ((= i 3))
          (vector-set! word i (vector-ref grid (* i 4))))
        (say word)
        (string-set! word 1 (ascii->char (+ 228 (buffer-used buffer))))
        (show "" (char->ascii (string-ref word 1)))
        (deallocate (buffer-text buffer))
        (set-buffer-text! buffer "done")
        (say (buffer-text buffer))
        (end-line)
        0))))
