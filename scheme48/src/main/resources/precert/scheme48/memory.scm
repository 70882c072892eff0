;;; Raw memory. An address is an Addr, and offsets count bytes.

(define address->integer addr->integer)
(define integer->address integer->addr)
(define address< addr<)
(define null-address (integer->addr 0))

(define-integrable (deallocate-memory a) (deallocate a))
(define-integrable (null-address? a) (= 0 (addr->integer a)))
(define-integrable (address+ a bytes) (integer->addr (+ (addr->integer a) bytes)))
(define-integrable (address- a bytes) (integer->addr (- (addr->integer a) bytes)))
(define-integrable (address-difference a b) (- (addr->integer a) (addr->integer b)))
(define-integrable (address= a b) (= (addr->integer a) (addr->integer b)))
(define-integrable (address> a b) (let ((a a) (b b)) (addr< b a)))
(define-integrable (address<= a b) (not (address> a b)))
(define-integrable (address>= a b) (not (addr< a b)))

(define-integrable (unsigned-byte-ref a) (vector-byte-ref a 0))
(define-integrable (unsigned-byte-set! a n) (vector-byte-set! a 0 n))
(define-integrable (unsigned-half-ref a) (vector-half-ref a 0))
(define-integrable (unsigned-half-set! a n) (vector-half-set! a 0 n))
(define-integrable (word-ref a) (vector-ref a 0))
(define-integrable (word-set! a n) (vector-set! a 0 n))

;; As in Scheme 48's C, the string is the memory itself, and the size is ignored.
(define-integrable (char-pointer->string a size) (let ((a a) (size size)) (addr->string a)))
(define-integrable (char-pointer->nul-terminated-string a) (addr->string a))

(define (copy-memory! from to size)
  (cond ((and (addr< from to) (< (address-difference to from) size))
         (do ((i (- size 1) (- i 1))) ((< i 0))
           (vector-byte-set! to i (vector-byte-ref from i))))
        ((= 0 (bitwise-and 3 (bitwise-ior (addr->integer from) (addr->integer to) size)))
         (do ((end (address+ from size))
              (from from (address+ from 4))
              (to to (address+ to 4)))
             ((address>= from end))
           (word-set! to (word-ref from))))
        (else
         (do ((i 0 (+ i 1))) ((>= i size))
           (vector-byte-set! to i (vector-byte-ref from i))))))

(define (memory-equal? a b size)
  (let loop ((i 0))
    (or (>= i size)
        (and (= (vector-byte-ref a i) (vector-byte-ref b i)) (loop (+ i 1))))))

(define (read-block port a size)
  (let loop ((i 0))
    (if (>= i size)
        (values i #f 0)
        (let ((byte (char->integer (read-char port))))
          (cond ((< byte 0) (values i (= 0 (port-status port)) (port-status port)))
                (else (vector-byte-set! a i byte) (loop (+ i 1))))))))

(define (write-block port a size)
  (do ((i 0 (+ i 1))) ((>= i size) (port-status port))
    (write-char (integer->char (vector-byte-ref a i)) port)))
