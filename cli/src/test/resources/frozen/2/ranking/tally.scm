; A list of entries, kept in order of falling count.

(define-record-type entry :entry
  (make-entry word count next)
  (word (^ char) entry-word set-entry-word!)
  (count integer entry-count set-entry-count!)
  (next entry entry-next set-entry-next!))

(define *entries*)
(define *empty?* #t)

(define (first-entry)
  (if *empty?* (null-pointer) *entries*))

; Takes the string over, and frees it if the word is known.
(define (count-word! word)
  (if *empty?*
      (begin (set! *entries* (make-entry word 1 (null-pointer)))
             (set! *empty?* #f))
      (let loop ((entry *entries*))
        (cond ((same-word? word (entry-word entry))
               (deallocate word)
               (promote! entry))
              ((null-pointer? (entry-next entry))
               (set-entry-next! entry (make-entry word 1 (null-pointer))))
              (else
               (loop (entry-next entry)))))))

; The word changes places with the first that has the same count, which then goes up.
(define (promote! entry)
  (do ((first *entries* (entry-next first)))
      ((= (entry-count first) (entry-count entry))
       (let ((word (entry-word entry)))
         (set-entry-word! entry (entry-word first))
         (set-entry-word! first word)
         (set-entry-count! first (+ (entry-count first) 1))))))
