;;; The library: the standard procedures that are not primitives and need no system.
;;; Its text, line numbers included, is part of version 2 of the certificate format.
;;;
;;; A template uses each parameter exactly once and in order, because operands are put in place
;;; unevaluated. Programs see only the templates whose names do not begin with %.

;;; Arithmetic

(define-standard bytes-per-word 4)
(define-standard useful-bits-per-word 32)
(define-standard (not b) (if b #f #t))
(define-standard (+) 0)
(define-standard (+ n) (+ 0 n))
(define-standard (*) 1)
(define-standard (* n) (* 1 n))
(define-standard (- n) (- 0 n))
(define-standard (zero? n) (= 0 n))
(define-standard (positive? n) (< 0 n))
(define-standard (negative? n) (> 0 n))
(define-standard (even? n) (= 0 (bitwise-and 1 n)))
(define-standard (odd? n) (= 1 (bitwise-and 1 n)))
(define-standard (abs n) (let ((n n)) (if (< n 0) (- n) n)))
(define-standard (min n) (+ n))
(define-standard (max n) (+ n))
(define-standard (min m n) (let ((m m) (n n)) (if (< n m) n m)))
(define-standard (max m n) (let ((m m) (n n)) (if (< m n) n m)))
(define-standard (bitwise-not n) (- -1 n))
(define-standard (low-bits n k) (bitwise-and n (bitwise-not (shift-left -1 k))))
(define-standard (ashr n k) (ashl n (- k)))
(define-standard (quotient n d)
  (let ((n n) (d d)) (if (= 0 d) (%exit (%division-by-zero)) (%quotient n d))))
(define-standard (remainder n d)
  (let ((n n) (d d)) (if (= 0 d) (%exit (%division-by-zero)) (%remainder n d))))
(define-standard (modulo n d)
  (let ((n n) (d d)) (if (= 0 d) (%exit (%division-by-zero)) (%modulo n d))))
(define-standard (expt n k) (%expt n k))

(define (%division-by-zero) (%complain 70 "division by zero"))

;; A negative power is a quotient, and is truncated like one.
(define (%expt base power)
  (cond ((>= power 0)
         (do ((base base (* base base))
              (power power (logical-shift-right power 1))
              (product 1 (if (odd? power) (* product base) product)))
             ((= 0 power) product)))
        ((= 0 base) (%exit (%division-by-zero)))
        ((= 1 (abs base)) (if (odd? power) base 1))
        (else 0)))

;;; Any values

(define-standard (eqv? a b) (eq? a b))
(define-standard (values) (if #f #f))
(define-standard (values x) x)

;;; What the rules lower and divide-by-power put in a primitive's place

(define-standard (%lower-ashl n k)
  (let ((n n) (k k))
    (cond ((>= k 0) (if (< k 32) (shift-left n k) 0))
          ((> k -32) (%quotient-by-power n (- k)))
          (else 0))))
(define-standard (%lower-modulo n d)
  (let* ((n n) (d d) (r (%remainder n d)))
    (cond ((< d 0) (if (> r 0) (+ r d) r))
          ((< r 0) (+ r d))
          (else r))))
(define-standard (%quotient-by-power n k)
  (let ((n n) (k k))
    (arithmetic-shift-right (if (< n 0) (+ n (- (shift-left 1 k) 1)) n) k)))
(define-standard (%remainder-by-power n k)
  (let ((n n) (k k))
    (if (< n 0) (- (low-bits (- n) k)) (low-bits n k))))
(define-standard (%modulo-by-power n k) (low-bits n k))

;;; Characters, strings and addresses

(define-standard (char->ascii c) (char->integer c))
(define-standard (ascii->char n) (integer->char n))
(define-standard (char=? a b) (= (char->integer a) (char->integer b)))
(define-standard (char<? a b) (< (char->integer a) (char->integer b)))
(define-standard (char>? a b) (> (char->integer a) (char->integer b)))
(define-standard (char<=? a b) (<= (char->integer a) (char->integer b)))
(define-standard (char>=? a b) (>= (char->integer a) (char->integer b)))
(define-standard (char= a b) (char=? a b))
(define-standard (char< a b) (char<? a b))
(define-standard (char> a b) (char>? a b))
(define-standard (char<= a b) (char<=? a b))
(define-standard (char>= a b) (char>=? a b))
(define-standard (%between? low c high) (<= low (char->integer c) high))
(define-standard (char-numeric? c) (%between? 48 c 57))
(define-standard (char-upper-case? c) (%between? 65 c 90))
(define-standard (char-lower-case? c) (%between? 97 c 122))
(define-standard (char-alphabetic? c) (<= 97 (bitwise-ior 32 (char->integer c)) 122))
(define-standard (char-whitespace? c) (let ((c c)) (or (char=? c #\space) (%between? 9 c 13))))
(define-standard (char-upcase c)
  (let ((c c)) (if (char-lower-case? c) (integer->char (- (char->integer c) 32)) c)))
(define-standard (char-downcase c)
  (let ((c c)) (if (char-upper-case? c) (integer->char (+ (char->integer c) 32)) c)))
(define-standard (eof-object? c) (= -1 (char->integer c)))
(define-standard (string-ref s i) (integer->char (vector-byte-ref (string->addr s) i)))
(define-standard (string-set! s i c) (vector-byte-set! (string->addr s) i (char->integer c)))
(define-standard (string-length s) (%string-length s))
(define-standard (string=? s t) (= 0 (%string-order s t)))
(define-standard (string<? s t) (> 0 (%string-order s t)))
(define-standard (null-pointer) (%pointer 0))
(define-standard (null-pointer? p) (= 0 (%address p)))
;; Adding 0 says that the pointer is a vector, and leaves its elements' type open.
(define-standard (%vector at) (addr+ (%pointer at) 0))
(define-standard (addr->vector a) (%pointer (%address a)))
(define-standard (addr= a b) (= (addr->integer a) (addr->integer b)))
(define-standard (addr> a b) (let ((a a) (b b)) (addr< b a)))
(define-standard (addr<= a b) (not (addr> a b)))
(define-standard (addr>= a b) (not (addr< a b)))
(define-standard (addr- a b) (arithmetic-shift-right (- (addr->integer a) (addr->integer b)) 2))
(define-standard (%byte at) (vector-byte-ref (integer->addr at) 0))
(define-standard (%set-byte! at n) (vector-byte-set! (integer->addr at) 0 n))

(define (%string-length s)
  (do ((n 0 (+ n 1))) ((= 0 (vector-byte-ref (string->addr s) n)) n)))

;; The difference of the first bytes that differ, or 0.
(define (%string-order s t)
  (let loop ((i 0))
    (let* ((byte (char->integer (string-ref s i)))
           (difference (- byte (char->integer (string-ref t i)))))
      (if (and (= 0 difference) (not (= 0 byte))) (loop (+ i 1)) difference))))

;;; The heap. The system layer keeps its first %reserved-bytes, and says if the rest starts as zeros.

(define-standard (make-vector n) (%vector (%address (%make-vector n))))
(define-standard (make-vector n fill)
  (let ((n n) (fill fill))
    (let ((v (%vector (%or-stop (%reserve (%words->bytes n) %typed)))))
      (do ((i 0 (+ i 1))) ((= i n) v) (vector-set! v i fill)))))
(define-standard (make-string n) (%make-string n))
(define-standard (%make-record n) (%pointer (%address (%make-vector n))))
(define-standard (allocate-memory bytes) (integer->addr (%reserve bytes 0)))
(define-standard (deallocate p) (%deallocate (%address p)))

(define-standard %most-bytes #x40000000)
(define-standard (%words->bytes n)
  (let ((n n)) (if (= 0 (logical-shift-right n 28)) (* 4 n) -1)))
(define-standard (%word at) (vector-ref (integer->addr at) 0))
(define-standard (%set-word! at n) (vector-set! (integer->addr at) 0 n))
(define-standard %first-bin (+ (%heap) %reserved-bytes))
(define-standard %first-byte (+ %first-bin (if %frees? 128 0)))

;; How many bytes lie before the part that is not handed out, less the 32 bins below.
(define *used* 0)

(define (%make-vector n) (integer->addr (%or-stop (%allocate (%words->bytes n)))))

(define (%make-string n)
  (addr->string (integer->addr (%or-stop (%allocate (if (< n 0) n (+ n 1)))))))

(define (%or-stop at) (if (= 0 at) (%exit (%complain 70 "out of memory")) at))

;; The address of new zeros, or 0 if there is no room.
(define (%allocate bytes)
  (let ((at (%reserve bytes %typed)))
    (when (or %frees? (not %heap-zeroed?))
      (unless (= 0 at) (%clear at bytes)))
    at))

;; The same, with whatever was there. A program that never frees needs no more than %extend.
(define (%reserve bytes kind)
  (cond ((or (< bytes 0) (> bytes %most-bytes)) 0)
        (%frees? (%new-block (max %least-size (bitwise-and (+ bytes 11) -8)) kind))
        (else (%extend (bitwise-and (+ bytes 3) -4)))))

(define (%extend bytes)
  (let ((at (+ %first-byte *used*)))
    (cond ((> bytes (- (%heap-end) at)) 0)
          (else (set! *used* (+ *used* bytes)) at))))

(define (%clear at bytes)
  (do ((left bytes (- left 4)) (at at (+ at 4))) ((<= left 0) 0) (%set-word! at 0)))

;;; Memory that can be freed, by boundary tags. A block's first word is its size, a multiple of 8,
;;; and three flags. A free block goes on with the next in its bin and the address of the word that
;;; points to it, and ends with its size. It never touches another, or the part not handed out.

(define-standard %free 1)
(define-standard %after-free 2)
;; A typed block is cleared when it is freed, so raw memory never holds a stale procedure.
(define-standard %typed 4)
(define-standard %least-size 16)
(define-standard (%size block) (bitwise-and (%word block) -8))
(define-standard (%is? block flag) (not (= 0 (bitwise-and (%word block) flag))))
(define-standard (%next-free block) (%word (+ block 4)))
(define-standard (%bin-head bin) (+ %first-bin (* 4 bin)))

;; A bit for each bin whose head has been written and may not be 0.
(define *bins* 0)

;; A bin for each size below 128, and then one for each power of two.
(define (%bin size)
  (if (< size 128)
      (logical-shift-right size 3)
      (do ((bin 16 (+ bin 1))
           (rest (logical-shift-right size 8) (logical-shift-right rest 1)))
          ((or (= 0 rest) (= 31 bin)) bin))))

(define (%new-block size kind)
  (let ((found (%find-free size)))
    (if (= 0 found)
        (let ((block (%extend size)))
          (if (= 0 block) 0 (%hand-out block size kind)))
        (let* ((whole (%size found)) (rest (- whole size)))
          (cond ((and (>= rest 128) (< (bitwise-xor rest whole) rest))
                 ;; What is left stays in its bin, so the new block is cut from its end.
                 (%set-word! found (+ rest %free))
                 (%set-word! (+ found rest -4) rest)
                 (%follow-used! (+ found whole))
                 (%hand-out (+ found rest) size (+ kind %after-free)))
                ((< rest %least-size)
                 (%unlink! found)
                 (%follow-used! (+ found whole))
                 (%hand-out found whole kind))
                (else
                 (%unlink! found)
                 (%link! (+ found size) rest)
                 (%hand-out found size kind)))))))

(define-standard (%follow-used! block)
  (let ((block block)) (%set-word! block (- (%word block) %after-free))))

(define (%hand-out block size flags)
  (%set-word! block (+ size flags))
  (+ block 4))

(define (%find-free size)
  (let ((first (%bin size)))
    (let search ((bin first) (rest (logical-shift-right *bins* first)))
      (cond ((= 0 rest) 0)
            ((= 0 (low-bits rest 8)) (search (+ bin 8) (logical-shift-right rest 8)))
            ((= 0 (low-bits rest 3)) (search (+ bin 3) (logical-shift-right rest 3)))
            ((even? rest) (search (+ bin 1) (logical-shift-right rest 1)))
            ((= 0 (%word (%bin-head bin)))
             (set! *bins* (- *bins* (shift-left 1 bin)))
             (search bin (- rest 1)))
            (else
             (let scan ((block (%word (%bin-head bin))))
               (cond ((= 0 block) (search bin (- rest 1)))
                     ((< (%size block) size) (scan (%next-free block)))
                     (else block))))))))

(define (%link! block size)
  (let* ((bin (%bin size))
         (bit (shift-left 1 bin))
         (next (if (= 0 (bitwise-and *bins* bit)) 0 (%word (%bin-head bin)))))
    (set! *bins* (bitwise-ior *bins* bit))
    (%set-word! (%bin-head bin) block)
    (%set-word! block (+ size %free))
    (%set-word! (+ block 4) next)
    (%set-word! (+ block 8) (%bin-head bin))
    (%set-word! (+ block size -4) size)
    (if (= 0 next) 0 (%set-word! (+ next 8) (+ block 4)))))

(define (%unlink! block)
  (let ((next (%next-free block)) (from (%word (+ block 8))))
    (%set-word! from next)
    (if (= 0 next) 0 (%set-word! (+ next 8) from))))

(define (%deallocate at)
  (unless (= 0 at)
    (let* ((block (- at 4))
           (end (+ block (%size block)))
           (start (if (%is? block %after-free) (- block (%word (- block 4))) block)))
      (when (%is? block %typed) (%clear at (- end at)))
      (unless (= start block) (%unlink! start))
      (cond ((= end (+ %first-byte *used*)) (set! *used* (- start %first-byte)))
            ((%is? end %free)
             (%unlink! end)
             (%link! start (- (+ end (%size end)) start)))
            (else
             (%set-word! end (+ (%word end) %after-free))
             (%link! start (- end start))))))
  0)
