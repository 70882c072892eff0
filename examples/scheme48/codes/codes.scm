; Spells a message in Morse code and in ROT13. Both are set up while the program is compiled.

; (define-alphabet TABLE (LETTER DOTS) ...), where a macro turns the symbol a into the character #\a.
(define-syntax letter-code
  (lambda (form rename compare)
    `(,(rename 'char->ascii) ,(string-ref (symbol->string (cadr form)) 0))))

(define-syntax define-alphabet
  (syntax-rules ()
    ((_ table (letter dots) ...)
     (begin (define table (make-vector 128 "/"))
            (vector-set! table (letter-code letter) dots) ...))))

(define-alphabet morse
  (a ".-") (b "-...") (c "-.-.") (d "-..") (e ".") (f "..-.") (g "--.") (h "....") (i "..")
  (j ".---") (k "-.-") (l ".-..") (m "--") (n "-.") (o "---") (p ".--.") (q "--.-") (r ".-.")
  (s "...") (t "-") (u "..-") (v "...-") (w ".--") (x "-..-") (y "-.--") (z "--.."))

(define (write-morse code out)
  (write-string (vector-ref morse code) out)
  (write-char #\space out))

(define (rotation distance)
  (lambda (code out)
    (let ((index (- code (letter-code a))))
      (write-char (ascii->char (if (< index 0) code (+ (letter-code a) (remainder (+ index distance) 26))))
                  out))))

; These closures exist only at load time. What survives is two plain procedures.
(define (speller write-code)
  (lambda (text out)
    (do ((i 0 (+ i 1)))
        ((= i (string-length text)) (newline out))
      (write-code (char->ascii (string-ref text i)) out))))

(define spell-morse (speller write-morse))
(define spell-rot13 (speller (rotation 13)))

(define (main)
  (spell-morse "what hath god wrought" (current-output-port))
  (spell-rot13 "what hath god wrought" (current-output-port))
  0)
