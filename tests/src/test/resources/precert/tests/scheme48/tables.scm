; Tables that are computed at load time, with integers larger than a word on the way.

(define-structure tables (export main)
  (open prescheme)
  (files print)
  (begin
    (define (tabulate n f)
      (let ((table (make-vector n (f 0))))
        (do ((i 0 (+ i 1))) ((= i n) table)
          (vector-set! table i (f i)))))

    (define crc-table
      (tabulate 256
                (lambda (n)
                  (do ((k 0 (+ k 1))
                       (c n (bitwise-xor (arithmetic-shift-right c 1) (* #xA001 (bitwise-and c 1)))))
                      ((= k 8) c)))))

    (define composite (make-vector 3000 #f))
    (do ((i 2 (+ i 1))) ((= i 60))
      (do ((j (* i i) (+ j i))) ((>= j 3000))
        (vector-set! composite j #t)))

    (define cubes (tabulate 1200 (lambda (i) (- (* i i i) 1000))))
    (define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
    (define (choose n k) (quotient (factorial n) (* (factorial k) (factorial (- n k)))))
    (define row (tabulate 31 (lambda (k) (choose 30 k))))
    (define triangle (tabulate 5 (lambda (n) (tabulate (+ n 1) (lambda (k) (choose n k))))))
    (define names '#("zero" "one" "two"))
    (define name-count (vector-length names))

    (define alphabet (make-string 26))
    (do ((i 0 (+ i 1))) ((= i 26))
      (string-set! alphabet i (ascii->char (- 122 i))))

    (define (crc text)
      (do ((i 0 (+ i 1))
           (c 0 (bitwise-xor (arithmetic-shift-right c 8)
                             (vector-ref crc-table
                                         (bitwise-and 255 (bitwise-xor c (char->ascii (string-ref text i))))))))
          ((= i (string-length text)) c)))

    (define (main)
      (show "crc" (crc "123456789"))
      (do ((i 2 (+ i 1)) (n 0 (if (vector-ref composite i) n (+ n 1))))
          ((= i 3000) (show "primes" n)))
      (do ((i 0 (+ i 1)) (sum 0 (bitwise-xor sum (vector-ref cubes i))))
          ((= i 1200) (show "cubes" sum (vector-ref cubes 0))))
      (show "row" (vector-ref row 15))
      (do ((n 0 (+ n 1))) ((= n 5))
        (let ((line (vector-ref triangle n)))
          (do ((k 0 (+ k 1))) ((> k n)) (put (vector-ref line k)))))
      (do ((i 0 (+ i 1))) ((= i name-count)) (say " ") (say (vector-ref names i)))
      (end-line)
      (say alphabet)
      (end-line)
      0)))
