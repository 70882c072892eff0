; Explicit renaming, macros that define macros, and names made from names.

(define-structure procedural (export main)
  (open prescheme)
  (files print)
  (begin
    (define-syntax define-fields
      (lambda (form r c)
        (define (join . parts)
          (string->symbol
           (apply string-append (map (lambda (p) (if (symbol? p) (symbol->string p) p)) parts))))
        (let ((type (cadr form)))
          (let loop ((fields (cddr form)) (i 0) (out '()))
            (if (null? fields)
                `(,(r 'begin) (,(r 'define) ,(join type "-size") ,i) ,@(reverse out))
                (loop (cdr fields) (+ i 1)
                      (append `((,(r 'define) (,(join "set-" type "-" (car fields) "!") ,(r 'v) ,(r 'x))
                                 (,(r 'vector-set!) ,(r 'v) ,i ,(r 'x)))
                                (,(r 'define) (,(join type "-" (car fields)) ,(r 'v))
                                 (,(r 'vector-ref) ,(r 'v) ,i)))
                              out)))))))

    (define-fields box width height depth)

    (define-syntax infix
      (lambda (form r c)
        (let walk ((e (cadr form)))
          (cond ((not (pair? e)) e)
                ((null? (cdr e)) (walk (car e)))
                ((c (cadr e) (r 'to)) (list (r '*) (walk (car e)) (walk (car e))))
                ((memq (cadr e) '(+ - *)) (list (cadr e) (walk (car e)) (walk (cddr e))))
                (else (error "bad operator" (cadr e)))))))

    (define-syntax name-of
      (lambda (form r c)
        (list->string (map char-upcase (string->list (symbol->string (cadr form)))))))

    (define-syntax root
      (lambda (form r c)
        (let ((n (cadr form)))
          (do ((i 0 (+ i 1))) ((> (* i i) n) (- i 1))))))

    (define-syntax define-constants
      (syntax-rules ()
        ((_ macro (name value) ...)
         (define-syntax macro
           (syntax-rules (name ...)
             ((_ name) value) ...)))))
    (define-constants colour (red 1) (green 2))

    (define-syntax swap!
      (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))
    (define tmp 1)
    (define other 2)

    (define-syntax while
      (syntax-rules ()
        ((_ test body ...) (let loop () (if test (begin body ... (loop)))))))

    (define (main)
      (let ((b (make-vector box-size 0)))
        (set-box-width! b 3)
        (set-box-depth! b 4)
        (say (name-of box-size))
        (show "" box-size (infix (2 * (7 - 3))) (infix (5 to)) (root 1000) (colour green) (box-depth b))
        (swap! tmp other)
        (let ((loop 3))
          (while (< tmp 20) (set! tmp (* tmp loop))))
        (letrec-syntax ((count (syntax-rules () ((_) 0) ((_ x . more) (+ 1 (count . more))))))
          (show "swapped" tmp other (count a b c)))
        0))))
