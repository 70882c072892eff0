(define longest-word 40)

; Filled while the program is compiled: each letter's lower case, and otherwise 0.
(define letters (make-vector 256 0))

(do ((i 0 (+ i 1)))
    ((= i 26))
  (vector-set! letters (+ i (char->ascii #\a)) (+ i (char->ascii #\a)))
  (vector-set! letters (+ i (char->ascii #\A)) (+ i (char->ascii #\a))))

; Returns a new string, and whether a word was found for it. A long word is cut short.
(define (read-word in)
  (let ((word (make-string longest-word)))
    (let loop ((size 0))
      (receive (c eof? status) (read-char in)
        (let ((done? (or eof? (not (= status (enum errors no-errors)))))
              (letter (vector-ref letters (char->ascii c))))
          (cond ((or done? (and (= letter 0) (> size 0)))
                 (values word (> size 0)))
                ((or (= letter 0) (= size longest-word))
                 (loop size))
                (else
                 (string-set! word size (ascii->char letter))
                 (loop (+ size 1)))))))))

(define (same-word? a b)
  (let loop ((i 0))
    (and (char=? (string-ref a i) (string-ref b i))
         (or (= 0 (char->ascii (string-ref a i)))
             (loop (+ i 1))))))
