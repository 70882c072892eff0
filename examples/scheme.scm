;;; A small Scheme, in the spirit of the VLISP virtual machine.
;;;
;;; It reads forms from standard input, evaluates them and prints their values. It has proper
;;; tail calls, closures, continuations, macros, 30-bit integers, characters, symbols, strings
;;; and vectors, in a heap that a copying collector tidies and grows. The first error is
;;; reported with its line, and the exit status is then 1.

;;;; Values
;;;
;;; A value is a word, and its two low bits say what kind: the address of an object in the heap,
;;; an integer, or an immediate. The fourth tag marks the header that begins every object.

(define tag/object 0)
(define tag/integer 1)
(define tag/immediate 2)
(define tag/header 3)

(define-integrable (tag word) (low-bits word 2))
(define-integrable (object? x) (= (tag x) tag/object))

(define-integrable (integer? x) (= (tag x) tag/integer))
(define-integrable (enter-integer n) (+ (shift-left n 2) tag/integer))
(define-integrable (extract-integer x) (arithmetic-shift-right x 2))
(define greatest-integer 536870911)
(define least-integer -536870912)

;; Immediates and headers have a kind in the rest of the low byte, and a number above it.
(define-integrable (pack tag kind number) (+ (shift-left number 8) (shift-left kind 2) tag))
(define-integrable (packed? word tag kind) (= (low-bits word 8) (pack tag kind 0)))
(define-integrable (unpack word) (logical-shift-right word 8))

(define kind/constant 0)
(define kind/character 1)
(define kind/keyword 2)

(define-integrable (immediate kind number) (pack tag/immediate kind number))
(define-integrable (character? x) (packed? x tag/immediate kind/character))
(define-integrable (keyword? x) (packed? x tag/immediate kind/keyword))
(define-integrable (enter-character c) (immediate kind/character (char->integer c)))
(define-integrable (extract-character x) (integer->char (unpack x)))

(define false (immediate kind/constant 0))
(define true (immediate kind/constant 1))
(define null (immediate kind/constant 2))
(define unspecified (immediate kind/constant 3))
(define unbound (immediate kind/constant 4))

(define-integrable (enter-boolean b) (if b true false))
(define-integrable (null? x) (= x null))

;;;; Objects
;;;
;;; A header holds the object's type and size. The size of a string counts bytes, and a NUL
;;; follows them. That of anything else counts fields, each of which is a value.

(define type/pair 0)                    ; car, cdr
(define type/symbol 1)                  ; name, global value, next symbol in the bucket
(define type/string 2)
(define type/vector 3)
(define type/closure 4)                 ; parameters, body, environment
(define type/primitive 5)               ; name, code, least and most arguments
(define type/continuation 6)            ; a copy of the stack
(define type/macro 7)                   ; transformer
(define type/binding 8)                 ; name, value, rest of the environment

(define-integrable (header x) (vector-ref (integer->addr x) 0))
(define-integrable (size x) (unpack (header x)))
(define-integrable (contents x) (addr+ (integer->addr x) 1))
(define-integrable (field x i) (vector-ref (contents x) i))
(define-integrable (set-field! x i value) (vector-set! (contents x) i value))
(define-integrable (has-type? x type) (and (object? x) (packed? (header x) tag/header type)))

(define-integrable (pair? x) (has-type? x type/pair))
(define-integrable (symbol? x) (has-type? x type/symbol))
(define-integrable (string? x) (has-type? x type/string))
(define-integrable (car x) (field x 0))
(define-integrable (cdr x) (field x 1))

(define (procedure? x)
  (or (has-type? x type/closure) (has-type? x type/primitive) (has-type? x type/continuation)))

(define-integrable (string-words bytes) (+ (logical-shift-right bytes 2) 2))

(define-integrable (object-words header)
  (if (packed? header tag/header type/string)
      (string-words (unpack header))
      (+ (unpack header) 1)))

(define (copy-words! from to count)
  (do ((i 0 (+ i 1)))
      ((= i count))
    (vector-set! to i (vector-ref from i))))

(define (copy-bytes! from start to at count)
  (do ((i 0 (+ i 1)))
      ((= i count))
    (vector-byte-set! to (+ at i) (vector-byte-ref from (+ start i)))))

;;;; Roots: the stack, the environment and the symbol table

(define stack-words 400000)
(define stack (make-vector stack-words))
(define *depth* 0)
(define *environment* null)
(define buckets 256)
(define symbols (make-vector buckets))

(define (push! x)
  (when (= *depth* stack-words) (fail "the recursion is too deep"))
  (vector-set! stack *depth* x)
  (set! *depth* (+ *depth* 1)))

(define-integrable (drop! count) (set! *depth* (- *depth* count)))
(define-integrable (pop!) (drop! 1) (vector-ref stack *depth*))

;;;; The heap
;;;
;;; Allocation never collects. Code first reserves all the words that it will need, and only that
;;; can move objects: a value that is held across it must be in a root.

(define most-space-words 1048576)
(define *space-words* 16384)
(define *space* (make-vector *space-words*))
(define *spare* (make-vector *space-words*))
(define *free* *space*)
(define *limit* (addr+ *space* *space-words*))
(define *collections* 0)

(define-integrable (room? words) (<= words (addr- *limit* *free*)))
(define-integrable (reserve! words) (unless (room? words) (make-room! words)))

;; Reserves words, and returns X wherever it then is.
(define (reserve-keeping! words x)
  (cond ((room? words) x)
        (else (push! x) (make-room! words) (pop!))))

(define-integrable (allocate! type size words)
  (let ((object *free*))
    (vector-set! object 0 (pack tag/header type size))
    (set! *free* (addr+ object words))
    (addr->integer object)))

(define-integrable (make-object type size) (allocate! type size (+ size 1)))

(define pair-words 3)
(define triple-words 4)

(define (cons a d)
  (let ((pair (make-object type/pair 2)))
    (set-field! pair 0 a)
    (set-field! pair 1 d)
    pair))

(define (make-triple type a b c)
  (let ((object (make-object type 3)))
    (set-field! object 0 a)
    (set-field! object 1 b)
    (set-field! object 2 c)
    object))

;; Pops COUNT values, and puts them in front of TAIL.
(define (pop-list! count tail)
  (if (zero? count)
      tail
      (pop-list! (- count 1) (cons (pop!) tail))))

;;;; The collector (Cheney's)

;; Collects, and doubles the heap until half of it is free.
(define (make-room! words)
  (collect!)
  (let ((wanted (+ words (addr- *free* *space*))))
    (when (> (* 2 wanted) *space-words*)
      (cond ((< *space-words* most-space-words)
             (set! *space-words* (* 2 *space-words*))
             (set! *spare* (make-vector *space-words*))
             (collect!)
             (set! *spare* (make-vector *space-words*))
             (make-room! words))
            ((> (+ wanted (quotient wanted 8)) *space-words*)
             (fail "out of memory"))))))

(define (collect!)
  (let ((to *spare*))
    (set! *spare* *space*)
    (set! *space* to)
    (set! *free* to)
    (set! *limit* (addr+ to *space-words*))
    (set! *collections* (+ *collections* 1))
    (set! *environment* (forward *environment*))
    (forward-all! stack *depth*)
    (forward-all! symbols buckets)
    (scan! to)))

(define (forward-all! roots count)
  (do ((i 0 (+ i 1)))
      ((= i count))
    (vector-set! roots i (forward (vector-ref roots i)))))

;; Forwards what the copied objects refer to, until it catches up with the copying.
(define (scan! at)
  (when (addr< at *free*)
    (let ((word (vector-ref at 0)))
      (cond ((object? word)
             (vector-set! at 0 (forward word))
             (scan! (addr+ at 1)))
            ((packed? word tag/header type/string)
             (scan! (addr+ at (object-words word))))
            (else (scan! (addr+ at 1)))))))

;; An object that has been copied has its new address in place of its header.
(define (forward x)
  (cond ((not (object? x)) x)
        ((object? (header x)) (header x))
        (else
         (let ((old (integer->addr x))
               (new *free*)
               (words (object-words (header x))))
           (copy-words! old new words)
           (set! *free* (addr+ new words))
           (vector-set! old 0 (addr->integer new))
           (addr->integer new)))))

;;;; Strings and symbols

(define (make-string length)
  (reserve! (string-words length))
  (let ((string (allocate! type/string length (string-words length))))
    (vector-byte-set! (contents string) length 0)
    string))

;; BYTES must lie outside the heap.
(define (enter-string bytes length)
  (let ((string (make-string length)))
    (copy-bytes! bytes 0 (contents string) 0 length)
    string))

(define (spells? string bytes length)
  (and (= (size string) length)
       (let loop ((i 0))
         (or (= i length)
             (and (= (vector-byte-ref (contents string) i) (vector-byte-ref bytes i))
                  (loop (+ i 1)))))))

(define-integrable (symbol-name symbol) (field symbol 0))
(define-integrable (next-symbol symbol) (field symbol 2))

(define (hash bytes length)
  (do ((i 0 (+ i 1))
       (sum 0 (+ (* sum 5) (vector-byte-ref bytes i))))
      ((= i length) (modulo sum buckets))))

(define (intern bytes length)
  (let ((bucket (hash bytes length)))
    (let search ((symbol (vector-ref symbols bucket)))
      (cond ((null? symbol)
             (let* ((name (reserve-keeping! triple-words (enter-string bytes length)))
                    (new (make-triple type/symbol name unbound (vector-ref symbols bucket))))
               (vector-set! symbols bucket new)
               new))
            ((spells? (symbol-name symbol) bytes length) symbol)
            (else (search (next-symbol symbol)))))))

(define (symbol-named name) (intern (string->addr name) (string-length name)))

;;;; The printer

(define (write-bytes string port)
  (do ((i 0 (+ i 1)))
      ((= i (size string)) 0)
    (write-char (integer->char (vector-byte-ref (contents string) i)) port)))

(define (write-quoted string port)
  (write-char #\" port)
  (do ((i 0 (+ i 1)))
      ((= i (size string)) (write-char #\" port))
    (let ((c (integer->char (vector-byte-ref (contents string) i))))
      (case c
        ((#\" #\\) (write-char #\\ port) (write-char c port))
        ((#\newline) (write "\\n" port))
        (else (write-char c port))))))

(define (write-character c port)
  (write "#\\" port)
  (case c
    ((#\space) (write "space" port))
    ((#\newline) (write "newline" port))
    (else (write-char c port))))

;; With QUOTE?, strings and characters are printed so that they can be read again.
(define (print x quote? port)
  (cond ((integer? x) (write-int (extract-integer x) port))
        ((character? x)
         (if quote?
             (write-character (extract-character x) port)
             (write-char (extract-character x) port)))
        ((string? x) (if quote? (write-quoted x port) (write-bytes x port)))
        ((symbol? x) (write-bytes (symbol-name x) port))
        ((pair? x) (write "(" port) (print-items x quote? port) (write ")" port))
        ((has-type? x type/vector)
         (write "#(" port)
         (do ((i 0 (+ i 1)))
             ((= i (size x)) (write ")" port))
           (when (positive? i) (write " " port))
           (print (field x i) quote? port)))
        ((procedure? x) (write "#<procedure>" port))
        ((null? x) (write "()" port))
        ((= x true) (write "#t" port))
        ((= x false) (write "#f" port))
        (else (write "#<unspecified>" port))))

(define (print-items pair quote? port)
  (print (car pair) quote? port)
  (let ((rest (cdr pair)))
    (cond ((null? rest) 0)
          ((pair? rest) (write " " port) (print-items rest quote? port))
          (else (write " . " port) (print rest quote? port)))))

;;;; Errors

(define *line* 1)                       ; where the reader is
(define *form-line* 1)                  ; where the current top-level form began

(define (begin-error)
  (force-output)
  (write "scheme: line " (current-error-port))
  (write-int *form-line* (current-error-port))
  (write ": " (current-error-port)))

(define (fail message)
  (begin-error)
  (err 1 message))

(define (finish-error message culprit)
  (write message (current-error-port))
  (write ": " (current-error-port))
  (print culprit #t (current-error-port))
  (err 1 ""))

(define (fail-on message culprit)
  (begin-error)
  (finish-error message culprit))

;;;; The reader
;;;
;;; It takes its characters from the library, at the end of this file, and then from the input.

(define *library-read* 0)

(define-integrable (in-library?) (< *library-read* library-length))

(define (peek)
  (if (in-library?) (string-ref library *library-read*) (peek-char)))

(define (advance!)
  (let ((c (peek)))
    (cond ((in-library?) (set! *library-read* (+ *library-read* 1)))
          ((eof-object? c) (fail "the input ends inside this form"))
          ((char=? (read-char) #\newline) (set! *line* (+ *line* 1))))
    c))

(define (whitespace? c) (and (char<=? c #\space) (not (eof-object? c))))

(define (delimiter? c)
  (case c
    ((#\( #\) #\" #\; #\') #t)
    (else (char<=? c #\space))))

;; Skips white space and comments, and returns the next character without taking it.
(define (peek-token)
  (let skip ((in-comment? #f))
    (let ((c (peek)))
      (cond ((eof-object? c) c)
            ((or in-comment? (char=? c #\;)) (skip (not (char=? (advance!) #\newline))))
            ((whitespace? c) (advance!) (skip #f))
            (else c)))))

(define token-bytes 4096)
(define token (make-vector (quotient token-bytes bytes-per-word)))

(define (token-char i) (integer->char (vector-byte-ref token i)))

;; Adds C to a token of LENGTH bytes, and returns the new length.
(define (extend-token! length c)
  (when (= length token-bytes) (fail "a name or string is too long"))
  (vector-byte-set! token length (char->integer c))
  (+ length 1))

(define (finish-token! length)
  (if (delimiter? (peek))
      length
      (finish-token! (extend-token! length (advance!)))))

(define (token-is? text length)
  (and (= length (string-length text))
       (let loop ((i 0))
         (or (= i length)
             (and (char=? (token-char i) (string-ref text i)) (loop (+ i 1)))))))

(define (read-datum)
  (peek-token)
  (let ((c (advance!)))
    (case c
      ((#\() (read-items 0))
      ((#\)) (fail "unexpected )"))
      ((#\') (read-abbreviation "quote"))
      ((#\`) (read-abbreviation "quasiquote"))
      ((#\,) (cond ((char=? (peek) #\@) (advance!) (read-abbreviation "unquote-splicing"))
                   (else (read-abbreviation "unquote"))))
      ((#\") (read-string 0))
      ((#\#) (read-sharp (advance!)))
      (else (parse-atom (finish-token! (extend-token! 0 c)))))))

(define (read-abbreviation name)
  (push! (symbol-named name))
  (push! (read-datum))
  (finish-list 2 null))

;; The COUNT items so far wait on the stack.
(define (read-items count)
  (case (peek-token)
    ((#\)) (advance!) (finish-list count null))
    ((#\.)
     (let ((length (finish-token! 0)))
       (cond ((> length 1) (push! (parse-atom length)) (read-items (+ count 1)))
             (else
              (let ((tail (read-datum)))
                (peek-token)
                (unless (and (positive? count) (char=? (advance!) #\))) (fail "misplaced dot"))
                (finish-list count tail))))))
    (else (push! (read-datum)) (read-items (+ count 1)))))

(define (finish-list count tail)
  (pop-list! count (reserve-keeping! (* count pair-words) tail)))

(define (read-string length)
  (let ((c (advance!)))
    (case c
      ((#\") (enter-string token length))
      ((#\\) (let ((escaped (advance!)))
               (read-string (extend-token! length (case escaped
                                                    ((#\n) #\newline)
                                                    ((#\t) #\tab)
                                                    (else escaped))))))
      (else (read-string (extend-token! length c))))))

(define (read-sharp c)
  (case c
    ((#\t) true)
    ((#\f) false)
    ((#\() (pop-object! type/vector (push-items! (read-items 0))))
    ((#\\) (let ((length (finish-token! (extend-token! 0 (advance!)))))
             (cond ((= length 1) (enter-character (token-char 0)))
                   ((token-is? "space" length) (enter-character #\space))
                   ((token-is? "newline" length) (enter-character #\newline))
                   (else (fail-on "no such character" (enter-string token length))))))
    (else (fail-on "unknown syntax after #" (enter-character c)))))

;; The token is an integer if it can be, and otherwise a symbol.
(define (parse-atom length)
  (let* ((minus? (char=? (token-char 0) #\-))
         (start (if minus? 1 0)))
    (let loop ((i start) (n 0))
      (if (= i length)
          (if (= i start) (intern token length) (checked-integer (if minus? (- n) n)))
          (let ((digit (- (vector-byte-ref token i) (char->integer #\0))))
            (if (<= 0 digit 9)
                ;; A number that is too large stays so, and does not wrap.
                (loop (+ i 1) (+ (* 10 (min n 100000000)) digit))
                (intern token length)))))))

(define (checked-integer n)
  (if (<= least-integer n greatest-integer) (enter-integer n) (fail "integer overflow")))

;; Pushes the items of a list, and returns their number.
(define (push-items! list)
  (do ((rest list (cdr rest))
       (count 0 (+ count 1)))
      ((not (pair? rest)) (if (null? rest) count (fail-on "not a list" list)))
    (push! (car rest))))

;; Pops COUNT values into the fields of a new object.
(define (pop-object! type count)
  (reserve! (+ count 1))
  (drop! count)
  (let ((object (make-object type count)))
    (copy-words! (addr+ stack *depth*) (contents object) count)
    object))

;;;; Environments
;;;
;;; An environment is a chain of bindings that ends in null. A global variable's value is in its
;;; symbol, in the same field as a binding's, so either can serve as a variable's cell.

(define-integrable (cell-value cell) (field cell 1))
(define-integrable (set-cell-value! cell value) (set-field! cell 1 value))
(define-integrable (binding-name binding) (field binding 0))
(define-integrable (next-binding binding) (field binding 2))

(define (find-cell name)
  (let search ((binding *environment*))
    (cond ((null? binding) (if (= (cell-value name) unbound) (fail-on "unbound variable" name) name))
          ((= (binding-name binding) name) binding)
          (else (search (next-binding binding))))))

(define (bind! name value)
  (set! *environment* (make-triple type/binding name value *environment*)))

;; An inner definition goes just behind the first binding of its procedure, where the closures
;; that were made before it see it too.
(define (define! name value)
  (let ((first *environment*))
    (cond ((null? first) (set-cell-value! name value))
          ((= (binding-name first) name) (set-cell-value! first value))
          (else (set-field! first 2 (make-triple type/binding name value (next-binding first)))))))

;;;; The evaluator
;;;
;;; Evaluate, resume and apply only ever tail-call one another. What remains to be done is in
;;; frames on the stack, and a Scheme tail call pushes none.

(define keyword/quote (immediate kind/keyword 0))
(define keyword/if (immediate kind/keyword 1))
(define keyword/lambda (immediate kind/keyword 2))
(define keyword/begin (immediate kind/keyword 3))
(define keyword/or (immediate kind/keyword 4))
(define keyword/set! (immediate kind/keyword 5))
(define keyword/define (immediate kind/keyword 6))

;; What to do with a value, and the datum that the frame keeps for it.
(define then/operand (enter-integer 0)) ; the other operands; their count so far lies below
(define then/branch (enter-integer 1))  ; the if form
(define then/next (enter-integer 2))    ; the rest of the body
(define then/or (enter-integer 3))      ; the other alternatives
(define then/assign (enter-integer 4))  ; the variable's cell
(define then/define (enter-integer 5))  ; the name
(define then/replace (enter-integer 6)) ; the use of a macro
(define then/print (enter-integer 7))

(define (push-frame! then datum)
  (push! datum)
  (push! *environment*)
  (push! then))

;; The form from its Nth item on, which must exist.
(define (items-from n form)
  (let loop ((n n) (rest form))
    (cond ((not (pair? rest)) (fail-on "bad syntax" form))
          ((zero? n) rest)
          (else (loop (- n 1) (cdr rest))))))

(define (item n form) (car (items-from n form)))

(define (checked-name x form) (if (symbol? x) x (fail-on "bad syntax" form)))

(define-integrable (syntax? x) (or (keyword? x) (has-type? x type/macro)))

(define (atom-value x)
  (cond ((symbol? x)
         (let ((value (cell-value (find-cell x))))
           (if (syntax? value) (fail-on "a keyword is not a value" x) value)))
        ((null? x) (fail-on "bad syntax" x))
        (else x)))

(define (evaluate form)
  (cond ((not (pair? form)) (resume (atom-value form)))
        ((symbol? (car form))
         (let ((operator (cell-value (find-cell (car form)))))
           (cond ((keyword? operator) (evaluate-special operator form))
                 ((has-type? operator type/macro)
                  (push-frame! then/replace form)
                  (push! (field operator 0))
                  (apply (push-items! (cdr form))))
                 (else (push! operator) (evaluate-operands (cdr form) 0)))))
        (else (evaluate-operands form -1))))

;; The operator and COUNT operands are on the stack.
(define (evaluate-operands rest count)
  (cond ((null? rest) (apply count))
        ((not (pair? rest)) (fail-on "a call has a dot before" rest))
        ((pair? (car rest))
         (push! (enter-integer count))
         (push-frame! then/operand (cdr rest))
         (evaluate (car rest)))
        (else
         (push! (atom-value (car rest)))
         (evaluate-operands (cdr rest) (+ count 1)))))

(define (evaluate-special keyword form)
  (cond ((= keyword keyword/if) (push-frame! then/branch form) (evaluate (item 1 form)))
        ((= keyword keyword/quote) (resume (item 1 form)))
        ((= keyword keyword/lambda)
         (let ((form (reserve-keeping! triple-words form)))
           (resume (make-closure (item 1 form) form))))
        ((= keyword keyword/begin) (evaluate-series then/next (items-from 1 form)))
        ((= keyword keyword/or)
         (if (null? (cdr form)) (resume false) (evaluate-series then/or (items-from 1 form))))
        ((= keyword keyword/set!)
         (push-frame! then/assign (find-cell (checked-name (item 1 form) form)))
         (evaluate (item 2 form)))
        ((pair? (item 1 form))          ; (define (name parameter ...) body ...)
         (let* ((form (reserve-keeping! (* 2 triple-words) form))
                (heading (item 1 form)))
           (define! (checked-name (car heading) form) (make-closure (cdr heading) form))
           (resume unspecified)))
        (else
         (push-frame! then/define (checked-name (item 1 form) form))
         (evaluate (item 2 form)))))

(define (make-closure parameters form)
  (make-triple type/closure parameters (items-from 2 form) *environment*))

;; Evaluates the first of some forms: in tail position, if it is the last.
(define (evaluate-series then forms)
  (when (pair? (cdr forms)) (push-frame! then (cdr forms)))
  (evaluate (car forms)))

(define (resume value)
  (let ((then (pop!)))
    (set! *environment* (pop!))
    (let ((datum (pop!)))
      (cond ((= then then/operand)
             (let ((count (extract-integer (pop!))))
               (push! value)
               (evaluate-operands datum (+ count 1))))
            ((= then then/branch)
             (let ((branches (items-from 2 datum)))
               (cond ((not (= value false)) (evaluate (car branches)))
                     ((pair? (cdr branches)) (evaluate (car (cdr branches))))
                     (else (resume unspecified)))))
            ((= then then/next) (evaluate-series then datum))
            ((= then then/or) (if (= value false) (evaluate-series then datum) (resume value)))
            ((= then then/assign) (set-cell-value! datum value) (resume unspecified))
            ((= then then/define)
             (push! datum)
             (let ((value (reserve-keeping! triple-words value)))
               (define! (pop!) value))
             (resume unspecified))
            ((= then then/replace)
             ;; The expansion overwrites the use, so that it is made only once.
             (when (pair? value)
               (set-field! datum 0 (car value))
               (set-field! datum 1 (cdr value)))
             (evaluate value))
            (else
             (unless (= value unspecified)
               (print value #t (current-output-port))
               (newline))
             (read-and-evaluate))))))

(define (read-and-evaluate)
  (cond ((eof-object? (peek-token)) 0)
        (else
         (set! *form-line* *line*)
         (set! *environment* null)
         (push-frame! then/print null)
         (evaluate (read-datum)))))

;;;; Calls

(define *call* stack)                   ; where on the stack the procedure is
(define *count* 0)                      ; how many arguments follow it

(define-integrable (callee) (vector-ref *call* 0))
(define-integrable (argument i) (vector-ref *call* (+ i 1)))
(define-integrable (drop-call!) (drop! (+ *count* 1)))

;; Reserves enough for a binding or a pair for each argument, and one more object.
(define (apply count)
  (reserve! (* triple-words (+ count 2)))
  (set! *call* (addr+ stack (- *depth* (+ count 1))))
  (set! *count* count)
  (let ((procedure (callee)))
    (cond ((has-type? procedure type/primitive) (apply-primitive procedure count))
          ((has-type? procedure type/closure) (apply-closure procedure count))
          ((has-type? procedure type/continuation)
           (unless (= count 1) (fail "a continuation takes one argument"))
           (let ((value (argument 0)))
             (set! *depth* (size procedure))
             (copy-words! (contents procedure) stack *depth*)
             (resume value)))
          (else (fail-on "not a procedure" procedure)))))

(define (arguments-from i)
  (do ((k (- *count* 1) (- k 1))
       (list null (cons (argument k) list)))
      ((< k i) list)))

(define (apply-closure closure count)
  (set! *environment* (field closure 2))
  (let loop ((parameters (field closure 0)) (i 0))
    (cond ((and (pair? parameters) (< i count))
           (bind! (car parameters) (argument i))
           (loop (cdr parameters) (+ i 1)))
          ((symbol? parameters) (bind! parameters (arguments-from i)))
          ((not (and (null? parameters) (= i count)))
           (fail-on "wrong number of arguments for the parameters" (field closure 0)))
          ((zero? count) (bind! false false)))) ; inner definitions need a first binding
  (drop-call!)
  (evaluate-series then/next (field closure 1)))

(define code/apply 0)
(define code/call/cc 1)

(define (apply-primitive primitive count)
  (unless (<= (field primitive 2) (enter-integer count) (field primitive 3))
    (primitive-error "wrong number of arguments" (arguments-from 0)))
  (let ((code (extract-integer (field primitive 1))))
    (cond ((= code code/apply)
           (let ((last (pop!)))
             (copy-words! (addr+ *call* 1) *call* (- count 1))
             (drop! 1)
             (apply (+ (- count 2) (push-items! last)))))
          ((= code code/call/cc)
           (reserve! *depth*)
           (let* ((receiver (argument 0))
                  (depth (- *depth* 2))
                  (continuation (make-object type/continuation depth)))
             (copy-words! stack (contents continuation) depth)
             (drop-call!)
             (push! receiver)
             (push! continuation)
             (apply 1)))
          (else
           (let ((value (run-primitive code)))
             (drop-call!)
             (resume value))))))

;;;; Primitives

(define (primitive-error message culprit)
  (begin-error)
  (print (field (callee) 0) #f (current-error-port))
  (write ": " (current-error-port))
  (finish-error message culprit))

(define (typed-argument i type message)
  (let ((x (argument i)))
    (if (has-type? x type) x (primitive-error message x))))

(define (pair-argument i) (typed-argument i type/pair "not a pair"))
(define (string-argument i) (typed-argument i type/string "not a string"))
(define (vector-argument i) (typed-argument i type/vector "not a vector"))

(define (integer-argument i)
  (let ((x (argument i)))
    (if (integer? x) (extract-integer x) (primitive-error "not an integer" x))))

(define (index-argument i limit)
  (let ((n (integer-argument i)))
    (if (< -1 n limit) n (primitive-error "out of range" (argument i)))))

(define (divisor-argument i)
  (let ((n (integer-argument i)))
    (if (zero? n) (primitive-error "division by zero" (arguments-from 0)) n)))

(define (character-argument i)
  (let ((x (argument i)))
    (if (character? x) (unpack x) (primitive-error "not a character" x))))

(define-integrable (fold-integers from seed combine)
  (do ((i from (+ i 1))
       (n seed (extract-integer (checked-integer (combine n (integer-argument i))))))
      ((= i *count*) (enter-integer n))))

(define-integrable (compare-integers ordered?)
  (do ((i 1 (+ i 1))
       (all? #t (and (ordered? (integer-argument (- i 1)) (integer-argument i)) all?)))
      ((= i *count*) (enter-boolean all?))))

(define-integrable (divide-integers divide)
  (checked-integer (divide (integer-argument 0) (divisor-argument 1))))

(define (multiply a b)
  (let ((product (* a b)))
    (if (or (< (bitwise-ior (abs a) (abs b)) 32768) (zero? a) (= (quotient product a) b))
        product
        (fail "integer overflow"))))

(define (equal? a b)
  (cond ((= a b) #t)
        ((not (and (object? a) (object? b) (= (header a) (header b)))) #f)
        ((pair? a) (and (equal? (car a) (car b)) (equal? (cdr a) (cdr b))))
        ((string? a) (spells? a (contents b) (size b)))
        (else (and (has-type? a type/vector)
                   (let loop ((i 0))
                     (or (= i (size a))
                         (and (equal? (field a i) (field b i)) (loop (+ i 1)))))))))

(define (filled-vector)
  (let ((length (index-argument 0 most-space-words)))
    (reserve! (+ length 1))
    (let ((vector (make-object type/vector length))
          (fill (if (= *count* 2) (argument 1) false)))
      (do ((i 0 (+ i 1)))
          ((= i length) vector)
        (set-field! vector i fill)))))

(define (append-strings)
  (let ((result (make-string (do ((i 0 (+ i 1))
                                  (length 0 (+ length (size (string-argument i)))))
                                 ((= i *count*) length)))))
    (do ((i 0 (+ i 1))
         (at 0 (+ at (size (argument i)))))
        ((= i *count*) result)
      (copy-bytes! (contents (argument i)) 0 (contents result) at (size (argument i))))))

(define (substring)
  (let* ((end (index-argument 2 (+ (size (string-argument 0)) 1)))
         (start (index-argument 1 (+ end 1)))
         (result (make-string (- end start))))
    (copy-bytes! (contents (argument 0)) start (contents result) 0 (- end start))
    result))

(define (characters->string)
  (let ((result (make-string *count*)))
    (do ((i 0 (+ i 1)))
        ((= i *count*) result)
      (vector-byte-set! (contents result) i (character-argument i)))))

(define (string->symbol string)
  (when (> (size string) token-bytes) (primitive-error "too long" string))
  (copy-bytes! (contents string) 0 token 0 (size string))
  (intern token (size string)))

(define (signal-error)
  (begin-error)
  (do ((i 0 (+ i 1)))
      ((= i *count*) (err 1 ""))
    (when (positive? i) (write " " (current-error-port)))
    (print (argument i) (positive? i) (current-error-port))))

(define (show quote?)
  (print (argument 0) quote? (current-output-port))
  unspecified)

(define (store! object i value)
  (set-field! object i value)
  unspecified)

;; One table serves twice: at the start each row installs its primitive, and later it runs it.
(define *installing* -1)                ; the code of the row, while they are being installed
(define many greatest-integer)

(define-integrable (row name least most action)
  (if (negative? *installing*) (action) (install-primitive! name least most)))

(define-integrable (predicate name holds?)
  (row name 1 1 (lambda () (enter-boolean (holds? (argument 0))))))

(define (run-primitive code)
  (case code
    ((0) (install-primitive! "apply" 2 many))
    ((1) (install-primitive! "call/cc" 1 1))
    ((2) (row "+" 0 many (lambda () (fold-integers 0 0 (lambda (a b) (+ a b))))))
    ((3) (row "*" 0 many (lambda () (fold-integers 0 1 multiply))))
    ((4) (row "-" 1 many (lambda ()
                           (if (= *count* 1)
                               (checked-integer (- (integer-argument 0)))
                               (fold-integers 1 (integer-argument 0) (lambda (a b) (- a b)))))))
    ((5) (row "quotient" 2 2 (lambda () (divide-integers (lambda (a b) (quotient a b))))))
    ((6) (row "remainder" 2 2 (lambda () (divide-integers (lambda (a b) (remainder a b))))))
    ((7) (row "modulo" 2 2 (lambda () (divide-integers (lambda (a b) (modulo a b))))))
    ((8) (row "=" 2 many (lambda () (compare-integers (lambda (a b) (= a b))))))
    ((9) (row "<" 2 many (lambda () (compare-integers (lambda (a b) (< a b))))))
    ((10) (row ">" 2 many (lambda () (compare-integers (lambda (a b) (> a b))))))
    ((11) (row "<=" 2 many (lambda () (compare-integers (lambda (a b) (<= a b))))))
    ((12) (row ">=" 2 many (lambda () (compare-integers (lambda (a b) (>= a b))))))
    ((13) (row "eq?" 2 2 (lambda () (enter-boolean (= (argument 0) (argument 1))))))
    ((14) (row "equal?" 2 2 (lambda () (enter-boolean (equal? (argument 0) (argument 1))))))
    ((15) (predicate "not" (lambda (x) (= x false))))
    ((16) (predicate "null?" (lambda (x) (null? x))))
    ((17) (predicate "pair?" (lambda (x) (pair? x))))
    ((18) (predicate "number?" (lambda (x) (integer? x))))
    ((19) (predicate "char?" (lambda (x) (character? x))))
    ((20) (predicate "symbol?" (lambda (x) (symbol? x))))
    ((21) (predicate "string?" (lambda (x) (string? x))))
    ((22) (predicate "vector?" (lambda (x) (has-type? x type/vector))))
    ((23) (predicate "procedure?" procedure?))
    ((24) (row "cons" 2 2 (lambda () (cons (argument 0) (argument 1)))))
    ((25) (row "car" 1 1 (lambda () (car (pair-argument 0)))))
    ((26) (row "cdr" 1 1 (lambda () (cdr (pair-argument 0)))))
    ((27) (row "set-car!" 2 2 (lambda () (store! (pair-argument 0) 0 (argument 1)))))
    ((28) (row "set-cdr!" 2 2 (lambda () (store! (pair-argument 0) 1 (argument 1)))))
    ((29) (row "list" 0 many (lambda () (arguments-from 0))))
    ((30) (row "make-vector" 1 2 filled-vector))
    ((31) (row "vector" 0 many
               (lambda () (pop-object! type/vector (push-items! (arguments-from 0))))))
    ((32) (row "vector-length" 1 1 (lambda () (enter-integer (size (vector-argument 0))))))
    ((33) (row "vector-ref" 2 2
               (lambda ()
                 (let ((vector (vector-argument 0)))
                   (field vector (index-argument 1 (size vector)))))))
    ((34) (row "vector-set!" 3 3
               (lambda ()
                 (let ((vector (vector-argument 0)))
                   (store! vector (index-argument 1 (size vector)) (argument 2))))))
    ((35) (row "char->integer" 1 1 (lambda () (enter-integer (character-argument 0)))))
    ((36) (row "integer->char" 1 1 (lambda () (immediate kind/character (index-argument 0 256)))))
    ((37) (row "string" 0 many characters->string))
    ((38) (row "string-length" 1 1 (lambda () (enter-integer (size (string-argument 0))))))
    ((39) (row "string-ref" 2 2
               (lambda ()
                 (let* ((string (string-argument 0))
                        (i (index-argument 1 (size string))))
                   (immediate kind/character (vector-byte-ref (contents string) i))))))
    ((40) (row "substring" 3 3 substring))
    ((41) (row "string-append" 0 many append-strings))
    ((42) (row "string->symbol" 1 1 (lambda () (string->symbol (string-argument 0)))))
    ((43) (row "symbol->string" 1 1
               (lambda () (symbol-name (typed-argument 0 type/symbol "not a symbol")))))
    ((44) (row "display" 1 1 (lambda () (show #f))))
    ((45) (row "write" 1 1 (lambda () (show #t))))
    ((46) (row "error" 1 many signal-error))
    ((47) (row "exit" 1 1 (lambda () (exit (integer-argument 0)))))
    ((48) (row "macro" 1 1 (lambda () (push! (argument 0)) (pop-object! type/macro 1))))
    ((49) (row "collections" 0 0 (lambda () (enter-integer *collections*))))
    (else false)))

(define (install-primitive! name least most)
  (push! (symbol-named name))
  (push! (enter-integer *installing*))
  (push! (enter-integer least))
  (push! (enter-integer most))
  (let ((primitive (pop-object! type/primitive 4)))
    (set-cell-value! (field primitive 0) primitive)
    true))

;;;; The library: what is easier said in Scheme

(define library "
(define (cadr x) (car (cdr x)))
(define (cddr x) (cdr (cdr x)))
(define (caddr x) (car (cddr x)))
(define (zero? n) (= n 0))
(define (even? n) (= (remainder n 2) 0))
(define (odd? n) (not (even? n)))
(define (abs n) (if (< n 0) (- n) n))
(define (newline) (display #\\newline))
(define eqv? eq?)
(define call-with-current-continuation call/cc)
(define (fold f seed l) (if (null? l) seed (fold f (f (car l) seed) (cdr l))))
(define (reverse l) (fold cons '() l))
(define (length l) (fold (lambda (x n) (+ n 1)) 0 l))
(define (map f l) (if (null? l) l (cons (f (car l)) (map f (cdr l)))))
(define (for-each f l) (if (pair? l) (begin (f (car l)) (for-each f (cdr l)))))
(define (append . lists)
  (define (join l rest)
    (if (null? rest) l
        (if (null? l) (join (car rest) (cdr rest)) (cons (car l) (join (cdr l) rest)))))
  (join '() lists))
(define (member x l) (if (null? l) #f (if (equal? x (car l)) l (member x (cdr l)))))
(define (assoc x l) (if (null? l) #f (if (equal? x (car (car l))) (car l) (assoc x (cdr l)))))

(define quasiquote
  (macro (lambda (x)
    (define (starts? x name) (if (pair? x) (eq? (car x) name) #f))
    (define (build x)
      (if (starts? x 'unquote) (cadr x)
          (if (not (pair? x)) (list 'quote x)
              (if (starts? (car x) 'unquote-splicing)
                  (list append (cadr (car x)) (build (cdr x)))
                  (list cons (build (car x)) (build (cdr x)))))))
    (build x))))
(define define-macro
  (macro (lambda (heading . body)
    (list 'define (car heading) (list 'macro (cons 'lambda (cons (cdr heading) body)))))))
(define-macro (let first . rest)
  (if (symbol? first)
      `(((lambda () (define (,first . ,(map car (car rest))) . ,(cdr rest)) ,first))
        . ,(map cadr (car rest)))
      `((lambda ,(map car first) . ,rest) . ,(map cadr first))))
(define-macro (let* bindings . body)
  (if (null? bindings) `(let () . ,body) `(let (,(car bindings)) (let* ,(cdr bindings) . ,body))))
(define-macro (letrec bindings . body)
  `(let () ,@(map (lambda (b) (cons 'define b)) bindings) . ,body))
(define-macro (and . tests)
  (if (null? tests) #t
      (if (null? (cdr tests)) (car tests) `(if ,(car tests) (and . ,(cdr tests)) #f))))
(define-macro (when test . body) `(if ,test (begin . ,body)))
(define-macro (unless test . body) `(if (not ,test) (begin . ,body)))
(define-macro (cond . clauses)
  (if (null? clauses) '(if #f #f)
      (let ((test (car (car clauses))) (body (cdr (car clauses))))
        (if (eq? test 'else) `(begin . ,body)
            (if (null? body) `(or ,test (cond . ,(cdr clauses)))
                `(if ,test (begin . ,body) (cond . ,(cdr clauses))))))))

(define (filter keep? l)
  (cond ((null? l) l)
        ((keep? (car l)) (cons (car l) (filter keep? (cdr l))))
        (else (filter keep? (cdr l)))))
(define (list->string l) (apply string l))
(define (string->list s)
  (let loop ((i (string-length s)) (l '()))
    (if (= i 0) l (loop (- i 1) (cons (string-ref s (- i 1)) l)))))
(define (number->string n)
  (let loop ((rest n) (l '()))
    (let ((l (cons (integer->char (+ 48 (abs (remainder rest 10)))) l)))
      (cond ((not (< -10 rest 10)) (loop (quotient rest 10) l))
            ((< n 0) (list->string (cons #\\- l)))
            (else (list->string l))))))
")
(define library-length (string-length library))

;;;; Starting

(define (install-keyword! name keyword) (set-cell-value! (symbol-named name) keyword))

(do ((i 0 (+ i 1)))
    ((= i buckets))
  (vector-set! symbols i null))

(install-keyword! "quote" keyword/quote)
(install-keyword! "if" keyword/if)
(install-keyword! "lambda" keyword/lambda)
(install-keyword! "begin" keyword/begin)
(install-keyword! "or" keyword/or)
(install-keyword! "set!" keyword/set!)
(install-keyword! "define" keyword/define)

(let install ((code 0))
  (set! *installing* code)
  (if (= (run-primitive code) true)
      (install (+ code 1))
      (set! *installing* -1)))

(read-and-evaluate)
