; The configuration language, and names that several structures use.

(define-syntax define-constant-structure
  (syntax-rules ()
    ((_ structure name value)
     (define-structure structure (export name) (open prescheme) (begin (define name value))))))

(define-constant-structure answers answer 42)

(define counter-interface (export next! (twice :syntax)))
(define-interface shape-interface (compound-interface (export make-square) (export area)))

(define-structure print (export say put end-line (show :syntax))
  (open prescheme)
  (files print))

(define-structures ((counter counter-interface) (counter-control (export reset!)))
  (open prescheme)
  (begin
    (define *count* 0)
    (define (bump!) (set! *count* (+ *count* 1)) *count*)
    (define (next!) (bump!))
    (define (reset! n) (set! *count* n))
    (define-syntax twice (syntax-rules () ((_) (begin (bump!) (bump!)))))))

(define-structure shapes shape-interface
  (open prescheme ps-record-types counter)
  (begin
    (define-record-type square :square (make-square side) (side integer side))
    (define serial (next!))
    (define (area square) (+ serial (* (side square) (side square))))))

(define-structure sums (export (sum-to :syntax))
  (open prescheme)
  (for-syntax (open scheme destructuring))
  (begin
    (define-syntax sum-to
      (lambda (form rename compare)
        (destructure (((name (from to)) form))
          (quotient (* (+ from to) (+ 1 (- to from))) 2))))))

(define-structure structures (export main)
  (open prescheme structure-refs print sums
        (modify counter (prefix c:) (rename (next! get)))
        (subset counter-control (reset!))
        (modify shapes (expose area make-square)))
  (access answers)
  (begin
    (define (bump!) -1)
    (define (side n) n)
    (define (main)
      (show "counter" (c:get) (c:twice) (bump!))
      (reset! 10)
      (show "others" (c:get) (area (make-square (side 5))) (sum-to (1 100)) (structure-ref answers answer))
      0)))
