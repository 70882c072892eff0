
;;; For a system that gives a line of text and no name. Blanks divide it, but not between double
;;; quotes, where * makes the next character stand for itself, or *N for a newline.

(define (%split-arguments line length)
  (%expect-arguments (+ 1 (logical-shift-right (+ length 1) 1)))
  (%new-argument 0)
  (let ((end (+ line length)))
    (let loop ((at line))
      (cond ((>= at end) 0)
            ((<= (%byte at) 32) (loop (+ at 1)))
            (else (loop (%unquote at end (%new-argument (- end at)))))))))

;; Copies one argument, and gives the address beyond it.
(define (%unquote from end to)
  (let loop ((at from) (to to) (quoted? #f))
    (let ((byte (if (< at end) (%byte at) 0)))
      (cond ((or (= 0 byte) (and (not quoted?) (<= byte 32))) at)
            ((= byte 34) (loop (+ at 1) to (not quoted?)))
            ((and quoted? (= byte 42) (< (+ at 1) end))
             (let ((next (%byte (+ at 1))))
               (%set-byte! to (if (= (bitwise-ior next 32) 110) 10 next))
               (loop (+ at 2) (+ to 1) #t)))
            (else (%set-byte! to byte) (loop (+ at 1) (+ to 1) quoted?))))))
