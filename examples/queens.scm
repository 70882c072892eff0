;;; Counts the ways to place eight queens, and draws the first.
;;; A set of columns is a word with one bit for each.

(define size 8)
(define all-columns (- (shift-left 1 size) 1))
(define board (make-vector size))       ; the column of each row's queen
(define *solutions* 0)

(define (draw-board)
  (do ((row 0 (+ row 1)))
      ((= row size))
    (do ((column 1 (shift-left column 1)))
        ((> column all-columns) (newline))
      (write (if (= column (vector-ref board row)) " Q" " .")))))

;; TAKEN, LEFT and RIGHT are the columns of this row that earlier queens attack:
;; from straight above, and along each diagonal.
(define (place row taken left right)
  (cond ((= row size)
         (when (zero? *solutions*) (draw-board))
         (set! *solutions* (+ *solutions* 1)))
        (else
         (let try ((free (bitwise-and all-columns (bitwise-not (bitwise-ior taken left right)))))
           (unless (zero? free)
             (let ((column (bitwise-and free (- free))))
               (vector-set! board row column)
               (place (+ row 1)
                      (bitwise-ior taken column)
                      (shift-left (bitwise-ior left column) 1)
                      (logical-shift-right (bitwise-ior right column) 1))
               (try (- free column))))))))

(place 0 0 0 0)
(write-int *solutions*)
(write " solutions\n")
