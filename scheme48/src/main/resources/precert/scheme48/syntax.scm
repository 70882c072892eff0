;;; The derived forms that programs and macros share.

(define-syntax and
  (syntax-rules ()
    ((_) #t)
    ((_ test) test)
    ((_ test . rest) (if test (and . rest) #f))))

(define-syntax let*
  (syntax-rules ()
    ((_ () . body) (let () . body))
    ((_ (binding) . body) (let (binding) . body))
    ((_ (binding . rest) . body) (let (binding) (let* rest . body)))))

(define-syntax cond
  (syntax-rules (else =>)
    ((_) (unspecific))
    ((_ (else . body)) (begin . body))
    ((_ (test)) test)
    ((_ (test) . rest) (or test (cond . rest)))
    ((_ (test => receiver) . rest) (let ((value test)) (if value (receiver value) (cond . rest))))
    ((_ (test . body)) (if test (begin . body)))
    ((_ (test . body) . rest) (if test (begin . body) (cond . rest)))))

(define-syntax do
  (syntax-rules ()
    ((_ ((name first . step) ...) (test . results) command ...)
     (let loop ((name first) ...)
       (if test
           (begin . results)
           (begin command ... (loop (do-step name . step) ...)))))))

(define-syntax do-step
  (syntax-rules ()
    ((_ name) name)
    ((_ name step) step)))

(define-syntax receive
  (syntax-rules ()
    ((_ names producer . body) (call-with-values (lambda () producer) (lambda names . body)))))

(define-syntax quasiquote
  (syntax-rules ()
    ((_ template) (quasi template))))

;; The operands after the template count the quasiquotes that it is nested in.
(define-syntax quasi
  (syntax-rules (quasiquote unquote unquote-splicing)
    ((_ (unquote value)) value)
    ((_ ((unquote-splicing items) . rest)) (splice items (quasi rest)))
    ((_ (unquote inner) level . levels) (cons 'unquote (quasi (inner) . levels)))
    ((_ (unquote-splicing inner) level . levels) (cons 'unquote-splicing (quasi (inner) . levels)))
    ((_ (quasiquote inner) . levels) (cons 'quasiquote (quasi (inner) #t . levels)))
    ((_ (first . rest) . levels) (cons (quasi first . levels) (quasi rest . levels)))
    ((_ #(item ...) . levels) (vector-of (quasi (item ...) . levels) 0))
    ((_ atom . levels) 'atom)))

(define (splice items rest)
  (if (null? items) rest (cons (car items) (splice (cdr items) rest))))

(define (vector-of items index)
  (if (null? items)
      (make-vector index)
      (let ((vector (vector-of (cdr items) (+ index 1))))
        (vector-set! vector index (car items))
        vector)))
