;;; Conway's Life on a torus, with a few patterns and some statistics.

(define width 24)
(define height 12)
(define generations 8)

(define (make-grid)
  (make-vector (* width height) #f))

(define (index x y)
  (+ (* (modulo y height) width) (modulo x width)))

(define (alive? grid x y)
  (vector-ref grid (index x y)))

(define (set-cell! grid x y value)
  (vector-set! grid (index x y) value))

(define offsets '(-1 0 1))

(define (neighbours grid x y)
  (let ((count 0))
    (do ((dy -1 (+ dy 1)))
        ((> dy 1))
      (do ((dx -1 (+ dx 1)))
          ((> dx 1))
        (if (and (not (and (= dx 0) (= dy 0)))
                 (alive? grid (+ x dx) (+ y dy)))
            (set! count (+ count 1)))))
    count))

(define (next-state grid x y)
  (let ((n (neighbours grid x y)))
    (cond ((alive? grid x y) (or (= n 2) (= n 3)))
          (else (= n 3)))))

(define (for-each-cell proc)
  (let rows ((y 0))
    (when (< y height)
      (let columns ((x 0))
        (when (< x width)
          (proc x y)
          (columns (+ x 1))))
      (rows (+ y 1)))))

(define (step grid)
  (let ((new (make-grid)))
    (for-each-cell
     (lambda (x y) (set-cell! new x y (next-state grid x y))))
    new))

(define (population grid)
  (let loop ((i 0) (total 0))
    (if (= i (vector-length grid))
        total
        (loop (+ i 1) (if (vector-ref grid i) (+ total 1) total)))))

(define (density grid)
  (/ (* 100 (population grid)) (* width height)))

(define (show-row grid y)
  (do ((x 0 (+ x 1)))
      ((= x width) (newline))
    (write-char (if (alive? grid x y) #\# #\.))))

(define (show grid)
  (do ((y 0 (+ y 1)))
      ((= y height) 'done)
    (show-row grid y)))

(define (place! grid left top picture)
  (let loop ((i 0) (x left) (y top))
    (if (< i (string-length picture))
        (let ((c (string-ref picture i)))
          (case c
            ((#\/) (loop (+ i 1) left (+ y 1)))
            ((#\o) (set-cell! grid x y #t)
                   (loop (+ i 1) (+ x 1) y))
            (else (loop (+ i 1) (+ x 1) y))))
        grid)))

(define glider ".o./..o/ooo")
(define blinker "ooo")
(define block "oo/oo")

(define (same? a b)
  (let loop ((i 0))
    (or (= i (* width height))
        (and (eq? (vector-ref a i) (vector-ref b i))
             (loop (+ i 1))))))

(define (first-live grid)
  (let loop ((i 0))
    (cond ((= i (* width height)) #f)
          ((vector-ref grid i) i)
          (else (loop (+ i 1))))))

(define (leftmost grid)
  (let loop ((i 0) (best width))
    (cond ((= i (* width height)) best)
          ((vector-ref grid i) (loop (+ i 1) (min best (remainder i width))))
          (else (loop (+ i 1) best)))))

(define peak 0)

(define (note-peak! grid)
  (let ((p (population grid)))
    (if (> p peak)
        (set! peak p)
        #f)))

(define (report generation grid)
  (display "generation ")
  (display generation)
  (display ": ")
  (display (population grid))
  (display " cells, ")
  (display (density grid))
  (display "%")
  (newline)
  (let ((first (first-live grid)))
    (when first
      (write "first at ")
      (write first)
      (newline)))
  (write "leftmost ")
  (write-int (leftmost grid))
  (newline))

(define (run grid)
  (let loop ((generation 0) (grid grid))
    (note-peak! grid)
    (report generation grid)
    (show grid)
    (let ((next (step grid)))
      (cond ((same? grid next) (write "still") (newline))
            ((< generation generations) (loop (+ generation 1) next))))))

(define (main)
  (let ((grid (make-grid)))
    (place! grid 1 1 glider)
    (place! grid 12 5 blinker)
    (place! grid 20 9)
    (run grid)
    (write "peak ")
    (write-int peak)
    (newline)))
