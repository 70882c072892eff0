;;; Prints the CRC-32 of standard input, as gzip and PNG compute it.

(define polynomial #x-12477CE0)         ; #xEDB88320 as a signed word
(define table (make-vector 256))

(define (divide-bits word count)
  (if (zero? count)
      word
      (let ((rest (logical-shift-right word 1)))
        (divide-bits (if (odd? word) (bitwise-xor rest polynomial) rest) (- count 1)))))

(define (checksum port)
  (let loop ((crc -1))
    (let ((c (read-char port)))
      (if (eof-object? c)
          (bitwise-not crc)
          (loop (bitwise-xor (logical-shift-right crc 8)
                             (vector-ref table (low-bits (bitwise-xor crc (char->integer c)) 8))))))))

(define (write-hex word)
  (do ((shift 28 (- shift 4)))
      ((negative? shift))
    (write-char (string-ref "0123456789abcdef" (low-bits (logical-shift-right word shift) 4)))))

(do ((byte 0 (+ byte 1)))
    ((= byte 256))
  (vector-set! table byte (divide-bits byte 8)))

(write-hex (checksum (current-input-port)))
(newline)
