; Lists the words of its input, the commonest first.

(define-interface tally-interface
  (export count-word! first-entry entry-word entry-count entry-next))

(define-structure words (export read-word same-word?)
  (open prescheme ps-receive)
  (files words))

(define-structure tally tally-interface
  (open prescheme ps-record-types (subset words (same-word?)))
  (files tally))

(define-structure ranking (export main)
  (open prescheme ps-receive words tally)
  (begin
    (define (count-all! in)
      (receive (word found?) (read-word in)
        (if found?
            (begin (count-word! word)
                   (count-all! in)))))

    (define (main)
      (count-all! (current-input-port))
      (do ((out (current-output-port))
           (entry (first-entry) (entry-next entry)))
          ((null-pointer? entry) 0)
        (write-integer (entry-count entry) out)
        (write-char #\space out)
        (write-string (entry-word entry) out)
        (newline out)))))
