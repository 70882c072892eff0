; An interpreter in the manner of Scheme 48's own: enumerated opcodes, a table that macros fill, and goto.

(define-structure machine (export main)
  (open prescheme)
  (files print)
  (begin
    (define-enumeration op (halt literal add multiply duplicate swap jump-if-zero jump decrement print))

    (define dispatch (make-vector op-count (lambda () (error "bad opcode" *pc*) 0)))
    (define stack (make-vector 16 0))
    (define *sp* 0)
    (define *pc* 0)

    (define (push! x) (vector-set! stack *sp* x) (set! *sp* (+ *sp* 1)))
    (define (pop!) (set! *sp* (- *sp* 1)) (vector-ref stack *sp*))
    (define (fetch!) (set! *pc* (+ *pc* 1)) (vector-ref code (- *pc* 1)))
    (define (interpret) (goto (vector-ref dispatch (fetch!))))

    (define-syntax define-opcode
      (syntax-rules ()
        ((_ name (operand ...) body ...)
         (vector-set! dispatch (enum op name)
                      (lambda () (let* ((operand (pop!)) ...) body ... (goto interpret)))))))

    (define-opcode literal () (push! (fetch!)))
    (define-opcode add (a b) (push! (+ a b)))
    (define-opcode multiply (a b) (push! (* a b)))
    (define-opcode duplicate (a) (push! a) (push! a))
    (define-opcode swap (a b) (push! a) (push! b))
    (define-opcode jump-if-zero (a) (let ((to (fetch!))) (if (= a 0) (set! *pc* to))))
    (define-opcode jump () (set! *pc* (fetch!)))
    (define-opcode decrement (a) (push! (- a 1)))
    (define-opcode print (a) (put a))
    (vector-set! dispatch (enum op halt) (lambda () (end-line) *sp*))

    (define code (make-vector 32 0))
    (define *here* 0)
    (define (emit! n) (vector-set! code *here* n) (set! *here* (+ *here* 1)))

    (define-syntax assemble
      (lambda (form rename compare)
        (cons (rename 'begin)
              (map (lambda (item)
                     `(,(rename 'emit!) ,(if (number? item) item `(,(rename 'enum) ,(rename 'op) ,item))))
                   (cdr form)))))

    (assemble literal 5 duplicate jump-if-zero 12 duplicate duplicate multiply print decrement jump 2 halt)

    (define (main) (interpret))))
