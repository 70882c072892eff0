;;; An enumeration's name is a macro: (TYPE enum NAME) is a code, and (TYPE components) the names.

(define-syntax define-codes
  (lambda (form rename compare)
    (let ((type (cadr form)) (names (caddr form)))
      `(,(rename 'begin)
        (,(rename 'define-syntax) ,type
         (,(rename 'enumeration)
          (,(rename 'quote) ,names)
          (,(rename 'quote) ,(if (pair? (cdddr form))
                                 (cadddr form)
                                 (do ((code (- (length names) 1) (- code 1))
                                      (codes '() (cons code codes)))
                                     ((< code 0) codes))))))
        (,(rename 'define) ,(string->symbol (string-append (symbol->string type) "-count"))
         ,(length names))))))

(define-syntax define-enumeration
  (syntax-rules ()
    ((_ type (name ...)) (define-codes type (name ...)))))

(define-syntax define-external-enumeration
  (lambda (form rename compare)
    (define (name item) (if (pair? item) (car item) item))
    (define (c-name item) (if (pair? item) (cadr item) (symbol->string item)))
    `(,(rename 'define-codes) ,(cadr form) ,(map name (caddr form)) ,(map c-name (caddr form)))))

(define-syntax enum
  (syntax-rules ()
    ((_ type name) (type enum name))))

(define-syntax enumerand->name
  (syntax-rules ()
    ((_ code type) (vector-ref (type components) code))))

(define-syntax name->enumerand
  (syntax-rules ()
    ((_ name type) (position name (type components)))))

(define (position name names)
  (let loop ((i 0))
    (cond ((= i (vector-length names)) #f)
          ((eq? name (vector-ref names i)) i)
          (else (loop (+ i 1))))))

;; Linux's numbers, on every target.
(define-codes errors (no-errors parse-error file-not-found out-of-memory invalid-port) (0 33 2 12 9))
