; Counts the words of its input in a hash table of records, and frees it.

(define-structure hashing (export main)
  (open prescheme ps-record-types ps-unsigned-integers ps-receive)
  (files print)
  (begin
    (define-record-type entry :entry
      (make-entry word count next)
      (word (^ char) entry-word)
      (count integer entry-count set-entry-count!)
      (next entry entry-next))

    (define-record-type table :table
      (really-make-table buckets size hash)
      (buckets (^ entry) table-buckets)
      (size integer table-size)
      (hash (=> ((^ char)) integer) table-hash))

    (define (make-table size hash)
      (let ((buckets (make-vector size (null-pointer))))
        (do ((i 0 (+ i 1))) ((= i size)) (vector-set! buckets i (null-pointer)))
        (really-make-table buckets size hash)))

    (define (fnv word)
      (do ((i 0 (+ i 1))
           (h 97 (unsigned->integer
                  (un* (integer->unsigned (bitwise-xor h (char->ascii (string-ref word i))))
                       (integer->unsigned 16777619)))))
          ((= i (string-length word)) (logical-shift-right h 1))))

    (define (same? a b)
      (let loop ((i 0))
        (cond ((not (char=? (string-ref a i) (string-ref b i))) #f)
              ((= i (string-length a)) #t)
              (else (loop (+ i 1))))))

    (define (count! table word)
      (let* ((i (remainder ((table-hash table) word) (table-size table)))
             (buckets (table-buckets table)))
        (let loop ((entry (vector-ref buckets i)))
          (cond ((null-pointer? entry)
                 (vector-set! buckets i (make-entry word 1 (vector-ref buckets i))))
                ((same? word (entry-word entry))
                 (set-entry-count! entry (+ (entry-count entry) 1))
                 (deallocate word))
                (else (loop (entry-next entry)))))))

    (define (read-word in)
      (let ((word (make-string 20)))
        (let loop ((i 0))
          (receive (c eof? status) (read-char in)
            (cond ((and (not eof?) (char<? #\space c)) (string-set! word i c) (loop (+ i 1)))
                  ((and (= i 0) (not eof?)) (loop 0))
                  (else (values word (> i 0))))))))

    (define (main)
      (let ((table (make-table 5 fnv)))
        (let loop ()
          (receive (word found?) (read-word (current-input-port))
            (if found? (begin (count! table word) (loop)))))
        (do ((i 0 (+ i 1))) ((= i 5) 0)
          (let loop ((entry (vector-ref (table-buckets table) i)))
            (if (not (null-pointer? entry))
                (let ((next (entry-next entry)))
                  (show (entry-word entry) i (entry-count entry))
                  (deallocate entry)
                  (loop next)))))))))
