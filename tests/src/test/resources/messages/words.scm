;;; Counts the words of the input in a binary tree, and prints the commonest.

(define-record-type node :node
  (make-node word count left right)
  (word string node-word)
  (count integer node-count set-node-count!)
  (left node node-left set-node-left!)
  (right node node-right set-node-right!))

(define longest-word 40)
(define buffer (make-string longest-word))
(define root #f)
(define total 0)

(define (copy-prefix s n)
  (let ((copy (make-string n)))
    (do ((i 0 (+ i 1)))
        ((= i n) copy)
      (string-set! copy i (string-ref s i)))))

(define (read-word)
  (let skip ()
    (let ((c (read-char)))
      (cond ((eof-object? c) #f)
            ((char-alphabetic? c)
             (let fill ((c c) (n 0))
               (if (and (char-alphabetic? c) (< n longest-word))
                   (begin
                     (string-set! buffer n (char-downcase c))
                     (fill (read-char) (+ n 1)))
                   (copy-prefix buffer n))))
            (else (skip))))))

(define (insert node word)
  (cond ((not node) (make-node word 1 #f #f))
        ((string=? word (node-word node))
         (set-node-count! node (+ (node-count node) 1))
         node)
        ((string<? word (node-word node))
         (set-node-left! node (insert (node-left node) word))
         node)
        (else
         (set-node-right! node (insert (node-right node) word))
         node)))

(define (walk node visit)
  (when node
    (walk (node-left node) visit)
    (visit node)
    (walk (node-right node) visit)))

(define (size node)
  (if node
      (+ 1 (size (node-left node)) (size (node-right node)))
      0))

(define (depth node)
  (if (null? node)
      0
      (+ 1 (max (depth (node-left node)) (depth (node-right node))))))

(define next-slot 0)

(define (tree->vector tree)
  (let ((all (make-vector (size tree) tree)))
    (set! next-slot 0)
    (walk tree
          (lambda (node)
            (vector-set! all next-slot node)
            (set! next-slot (+ next-slot 1))))
    all))

(define (swap! v i j)
  (let ((t (vector-ref v i)))
    (vector-set! v i (vector-ref v j))
    (vector-set! v j t)))

(define (partition! v low high before?)
  (define pivot (vector-ref v high))
  (let loop ((i low) (store low))
    (cond ((= i high) (swap! v store high) store)
          ((before? (vector-ref v i) pivot)
           (swap! v i store)
           (loop (+ i 1) (+ store 1)))
          (else (loop (+ i 1) store)))))

(define (sort! v n before?)
  (let sort-part ((low 0) (high (- n 1)))
    (when (< low high)
      (let ((middle (partition! v low high before?)))
        (sort-part low (- middle 1))
        (sort-part (+ middle 1) high)))))

(define (commoner? a b)
  (> (node-count a) (node-cuont b)))

(define (digits n)
  (if (< n 10) 1 (+ 1 (digits (quotient n 10)))))

(define (pad n width)
  (do ((i (digits n) (+ i 1)))
      ((>= i width))
    (write-char " "))
  (write-int n))

(define (split-percent part whole)
  (let ((tenths (quotient (* part 1000) whole)))
    (values (quotient tenths 10) (remainder tenths 10))))

(define (show node)
  (pad (node-count node) 6)
  (write-char #\space)
  (let-values (((units tenths) (split-percent (node-count node) total)))
    (pad units 3)
    (write-char #\.)
    (write-int tenths))
  (write-string "% ")
  (write-string (node-word node))
  (newline))

(define (read-all)
  (let ((word (read-word)))
    (when word
      (set! total (+ total 1))
      (set! root (insert root word))
      (read-all))))

(define (summary)
  (write-int total)
  (write-string " words, ")
  (write-int (size root))
  (write-string " different, depth ")
  (write-int (depth root))
  (write-string ", on average ")
  (write-int (* total 1.0))
  (newline))

(define (main)
  (read-all)
  (let* ((n (size root))
         (all (tree->vector root)))
    (sort! all n commoner?)
    (do ((i 0 (+ i 1)))
        ((= i (min n 10)))
      (show (vector-ref all i)))
    (summary)))

(main)
