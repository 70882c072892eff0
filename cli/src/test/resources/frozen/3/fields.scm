; A loop that keeps a record's fields in registers, and rotates by what it reads.
(define-record-type buffer :buffer
  (make-buffer size words)
  (size integer size)
  (words (^ integer) words))
(define (rotate x count)
  (let ((k (bitwise-and count 31)))
    (bitwise-ior (shift-left x k) (logical-shift-right x (- 32 k)))))
(define (digest buffer sum)
  (do ((i 0 (+ i 1)) (sum sum (rotate sum (vector-ref (words buffer) i))))
      ((>= i (size buffer)) sum)))
(define table (make-buffer 40 (make-vector 40 (char->integer (read-char)))))
(do ((round 0 (+ round 1)) (sum 1 (+ round (digest table sum)))) ((= round 50) (write-int sum)))
0
