;;; Ordinary Scheme, for procedural macros. Its only numbers are the integers.

(define eqv? eq?)

(define (equal? a b)
  (cond ((pair? a) (and (pair? b) (equal? (car a) (car b)) (equal? (cdr a) (cdr b))))
        ((string? a) (and (string? b) (equal? (string->list a) (string->list b))))
        ((vector? a) (and (vector? b) (equal? (vector->list a) (vector->list b))))
        (else (eq? a b))))

;;; Lists

(define-syntax define-compositions
  (syntax-rules ()
    ((_ (inner after-car after-cdr) ...)
     (begin (define (after-car x) (car (inner x))) ...
            (define (after-cdr x) (cdr (inner x))) ...))))

(define-compositions
  (car caar cdar) (cdr cadr cddr)
  (caar caaar cdaar) (cadr caadr cdadr) (cdar cadar cddar) (cddr caddr cdddr)
  (caaar caaaar cdaaar) (caadr caaadr cdaadr) (cadar caadar cdadar) (caddr caaddr cdaddr)
  (cdaar cadaar cddaar) (cdadr cadadr cddadr) (cddar caddar cdddar) (cdddr cadddr cddddr))

(define (list . items) items)
(define (list? x) (or (null? x) (and (pair? x) (list? (cdr x)))))
(define (list-tail items k) (if (= k 0) items (list-tail (cdr items) (- k 1))))
(define (list-ref items k) (car (list-tail items k)))
(define (last items) (car (reverse items)))

(define (fold combine sum items)
  (if (null? items) sum (fold combine (combine (car items) sum) (cdr items))))
(define (fold-right combine sum items) (fold combine sum (reverse items)))
(define (reverse items) (fold cons '() items))
(define (length items) (fold (lambda (item count) (+ count 1)) 0 items))

(define (append . lists)
  (let ((backwards (reverse lists)))
    (if (null? lists)
        '()
        (fold (lambda (items rest) (fold-right cons rest items)) (car backwards) (cdr backwards)))))

(define (apply procedure . operands)
  (let ((backwards (reverse operands)))
    (core-apply procedure (fold cons (car backwards) (cdr backwards)))))

(define (map-one procedure items)
  (if (null? items) '() (cons (procedure (car items)) (map-one procedure (cdr items)))))

(define (map procedure . lists)
  (if (null? (cdr lists))
      (map-one procedure (car lists))
      (let loop ((lists lists))
        (if (any null? lists)
            '()
            (cons (core-apply procedure (map-one car lists)) (loop (map-one cdr lists)))))))

(define (for-each procedure . lists) (apply map procedure lists) (unspecific))
(define (append-map procedure . lists) (core-apply append (apply map procedure lists)))
(define (any test items) (and (pair? items) (or (test (car items)) (any test (cdr items)))))
(define (every test items) (fold (lambda (item so-far) (and so-far (test item))) #t items))
(define (filter test items)
  (fold-right (lambda (item rest) (if (test item) (cons item rest) rest)) '() items))

(define (iota count . options)
  (let ((start (if (pair? options) (car options) 0))
        (step (if (> (length options) 1) (cadr options) 1)))
    (do ((i (- count 1) (- i 1)) (items '() (cons (+ start (* i step)) items))) ((< i 0) items))))

(define (member-by same? x items)
  (and (pair? items) (if (same? x (car items)) items (member-by same? x (cdr items)))))
(define (memq x items) (member-by eq? x items))
(define (member x items) (member-by equal? x items))
(define (assq x entries) (any (lambda (entry) (and (eq? x (car entry)) entry)) entries))
(define (assoc x entries) (any (lambda (entry) (and (equal? x (car entry)) entry)) entries))
(define memv memq)
(define assv assq)

(define-syntax destructure
  (syntax-rules ()
    ((_ () . body) (let () . body))
    ((_ ((() value) . rest) . body) (destructure rest . body))
    ((_ ((#f value) . rest) . body) (destructure rest . body))
    ((_ ((#(part ...) value) . rest) . body)
     (destructure (((part ...) (vector->list value)) . rest) . body))
    ((_ (((first . others) value) . rest) . body)
     (let ((pair value)) (destructure ((first (car pair)) (others (cdr pair)) . rest) . body)))
    ((_ ((name value) . rest) . body) (let ((name value)) (destructure rest . body)))))

;;; Numbers

(define number? integer?)
(define (zero? n) (= n 0))
(define (positive? n) (> n 0))
(define (negative? n) (< n 0))
(define (even? n) (= 0 (bitwise-and n 1)))
(define (odd? n) (not (even? n)))
(define (modulo n d)
  (let ((r (remainder n d)))
    (if (if (< d 0) (> r 0) (< r 0)) (+ r d) r)))
(define (/ n d)
  (if (= 0 (remainder n d)) (quotient n d) (error "/ would make a fraction of" n d)))
;; At run time the machine would take a count modulo 64.
(define (arithmetic-shift n k)
  (if (< k 0)
      (arithmetic-shift-right n (- (if loading? k (max k -32))))
      (shift-left n (if loading? k (min k 32)))))

(define (euclid m n) (if (= n 0) (abs m) (euclid n (remainder m n))))
(define (gcd . numbers) (fold euclid 0 numbers))
(define (lcm . numbers)
  (fold (lambda (m n) (if (= 0 (* m n)) 0 (quotient (abs (* m n)) (euclid m n)))) 1 numbers))

(define digits "0123456789abcdef")
(define (radix-in options) (if (pair? options) (car options) 10))

(define (number->string n . options)
  (let loop ((rest (abs n)) (text '()))
    (let ((text (cons (string-ref digits (remainder rest (radix-in options))) text))
          (rest (quotient rest (radix-in options))))
      (if (> rest 0) (loop rest text) (list->string (if (< n 0) (cons #\- text) text))))))

(define (string->number text . options)
  (define (add-digit c n)
    (let ((tail (memq (char-downcase c) (string->list (substring digits 0 (radix-in options))))))
      (and n tail (+ (* n (radix-in options)) (- (radix-in options) (length tail))))))
  (let* ((all (string->list text))
         (sign (and (pair? all) (memq (car all) '(#\+ #\-)) (car all)))
         (rest (if sign (cdr all) all))
         (n (and (pair? rest) (fold add-digit 0 rest))))
    (and n (if (eq? sign #\-) (- n) n))))

;;; Characters, strings and vectors

(define char->ascii char->integer)
(define ascii->char integer->char)
(define (char>? a b) (char<? b a))
(define (char<=? a b) (not (char<? b a)))
(define (char>=? a b) (not (char<? a b)))
(define (char-upper-case? c) (<= 65 (char->integer c) 90))
(define (char-lower-case? c) (<= 97 (char->integer c) 122))
(define (char-numeric? c) (<= 48 (char->integer c) 57))
(define (char-alphabetic? c) (or (char-upper-case? c) (char-lower-case? c)))
(define (char-whitespace? c) (or (char=? c #\space) (<= 9 (char->integer c) 13)))
(define (char-upcase c) (if (char-lower-case? c) (integer->char (- (char->integer c) 32)) c))
(define (char-downcase c) (if (char-upper-case? c) (integer->char (+ (char->integer c) 32)) c))

(define (elements ref sequence start end)
  (do ((i (- end 1) (- i 1)) (items '() (cons (ref sequence i) items))) ((< i start) items)))

(define (filled store! sequence items)
  (fold (lambda (item i) (store! sequence i item) (+ i 1)) 0 items)
  sequence)

(define (string->list text) (elements string-ref text 0 (string-length text)))
(define (list->string items) (filled string-set! (core-make-string (length items)) items))
(define (string . items) (list->string items))
(define (make-string size . fill)
  (list->string (vector->list (make-vector size (if (pair? fill) (car fill) #\space)))))
(define (substring text start end) (list->string (elements string-ref text start end)))
(define (string-append . texts) (list->string (append-map string->list texts)))
(define (string-copy text) (string-append text))

(define (concatenate-symbol . parts)
  (define (text part)
    (cond ((string? part) part)
          ((symbol? part) (symbol->string part))
          (else (number->string part))))
  (string->symbol (apply string-append (map text parts))))

(define (string<? a b)
  (let loop ((a (string->list a)) (b (string->list b)))
    (and (pair? b)
         (or (null? a)
             (char<? (car a) (car b))
             (and (char=? (car a) (car b)) (loop (cdr a) (cdr b)))))))
(define (string>? a b) (string<? b a))
(define (string<=? a b) (not (string<? b a)))
(define (string>=? a b) (not (string<? a b)))
(define string=? equal?)

(define (string-fill! text c)
  (do ((i (- (string-length text) 1) (- i 1))) ((< i 0)) (string-set! text i c)))

(define-syntax define-caseless
  (syntax-rules ()
    ((_ fold-case (name compare) ...)
     (begin (define (name a b) (compare (fold-case a) (fold-case b))) ...))))

(define (string-downcase text) (list->string (map char-downcase (string->list text))))
(define-caseless char-downcase
  (char-ci=? char=?) (char-ci<? char<?) (char-ci>? char>?) (char-ci<=? char<=?) (char-ci>=? char>=?))
(define-caseless string-downcase
  (string-ci=? string=?) (string-ci<? string<?) (string-ci>? string>?)
  (string-ci<=? string<=?) (string-ci>=? string>=?))

(define (vector->list items) (elements vector-ref items 0 (vector-length items)))
(define (list->vector items) (filled vector-set! (make-vector (length items)) items))
(define (vector . items) (list->vector items))
(define (vector-fill! items fill)
  (do ((i 0 (+ i 1))) ((= i (vector-length items))) (vector-set! items i fill)))

;;; Output, which is for finding mistakes in macros

(define (display value . port)
  (write-string (if (string? value) value (describe value)) (current-output-port)))
(define (write value . port) (display (describe value)))
(define (write-char c . port) (display (string c)))
(define (newline . port) (write-char #\newline))
