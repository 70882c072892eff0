;;; The built-in structures. Programs cannot open those whose names begin with %.
;;;
;;; %primitives has the keywords of Binding.java and the values of Primitives.java. A call of a
;;; procedure made by define-integrable is replaced by its body, operands unevaluated, so the body
;;; uses each parameter exactly once and in order. loading? is true only at load time.

(define-interface syntax-interface
  (export and begin case cond define define-syntax do if lambda let let* let-syntax letrec
          letrec-syntax or quasiquote quote set! syntax-rules))

(define-interface common-interface
  (export + - * = < > <= >= abs expt min max quotient remainder not eq? char=? char<?
          make-vector vector-length vector-ref vector-set!
          make-string string-length string-ref string-set!
          values call-with-values error
          current-input-port current-output-port write-char newline))

(define-interface bitwise-interface
  (export bitwise-and bitwise-ior bitwise-xor bitwise-not))

(define-interface enumerated-interface
  (export define-enumeration enum enumerand->name name->enumerand))

(define-structures ((%syntax syntax-interface)
                    (ps-receive (export receive))
                    (ps-record-types (export define-record-type))
                    (structure-refs (export structure-ref))
                    (ps-flonums (export fl+ fl- fl* fl/ fl= fl< fl> fl<= fl>=)))
  (open %primitives)
  (files syntax))

;;; For programs

(define-interface prescheme-interface
  (compound-interface
   syntax-interface common-interface bitwise-interface enumerated-interface
   (export goto external define-external-enumeration unspecific ascii->char char->ascii
           shift-left arithmetic-shift-right logical-shift-right
           deallocate null-pointer null-pointer?
           current-error-port open-input-file open-output-file close-input-port close-output-port
           read-char peek-char read-integer write-string write-integer force-output
           errors error-string)))

;; %support is what the loader itself calls for, as it writes a program out.
(define-structures ((prescheme prescheme-interface)
                    (%support (export new-vector new-characters
                                      unpack-integers! unpack-characters! unpack-booleans!)))
  (open %syntax ps-receive %enumerations %primitives (with-prefix %primitives core-))
  (files prescheme tables))

(define-structure %enumerations
  (compound-interface enumerated-interface (export define-external-enumeration errors))
  (open scheme %enumeration-transformers (subset %primitives (external)))
  (files enumerations))

(define-structure %enumeration-transformers (export enumeration)
  (open scheme)
  (begin
    ;; The macro of a type whose enumerands have these codes. A string is the name of a C constant.
    (define (enumeration names codes)
      (lambda (form rename compare)
        (if (null? (cddr form))
            `(,(rename 'quote) ,(list->vector names))
            (let* ((name (string->symbol (symbol->string (caddr form))))
                   (code (cdr (or (assq name (map cons names codes))
                                  (error "there is no enumerand" name)))))
              (if (string? code) `(,(rename 'external) ,code integer) code)))))))

(define-structures ((ps-memory
                     (export allocate-memory deallocate-memory
                             unsigned-byte-ref unsigned-byte-set! word-ref word-set!
                             flonum-ref flonum-set! address? null-address null-address?
                             address+ address- address-difference
                             address= address< address<= address> address>=
                             address->integer integer->address copy-memory! memory-equal?
                             char-pointer->string char-pointer->nul-terminated-string
                             read-block write-block))
                    (ps-devices
                     (export unsigned-half-ref unsigned-half-set!
                             device-byte-ref device-half-ref device-word-ref
                             device-byte-set! device-half-set! device-word-set!)))
  (open %syntax %primitives)
  (files memory))

(define-structure ps-unsigned-integers
  (export un+ un- un* unquotient unremainder un= un< un> un<= un>=
          integer->unsigned unsigned->integer)
  (open %syntax %primitives)
  (files unsigned))

;;; For procedural macros

(define-structures
    ((scheme
      (compound-interface
       syntax-interface common-interface
       (export eqv? equal? boolean? symbol? char? string? vector? procedure? pair? null? list?
               number? integer? zero? positive? negative? even? odd? modulo gcd lcm /
               number->string string->number
               cons car cdr set-car! set-cdr! caar cadr cdar cddr
               caaar caadr cadar caddr cdaar cdadr cddar cdddr
               caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
               cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
               list length append reverse list-tail list-ref memq memv member assq assv assoc
               apply map for-each symbol->string string->symbol
               char->integer integer->char char>? char<=? char>=? char-upcase char-downcase
               char-alphabetic? char-numeric? char-whitespace? char-upper-case? char-lower-case?
               string string-append substring string-copy string->list list->string
               string=? string<? string>? string<=? string>=? string-fill!
               char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?
               string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?
               vector vector->list list->vector vector-fill! display write)))
     (destructuring (export destructure))
     (big-util (export concatenate-symbol filter error))
     (receiving (export receive))
     (srfi-8 (export receive))
     (signals (export error))
     (srfi-23 (export error))
     (srfi-1 (export iota filter fold fold-right append-map any every last))
     (ascii (export char->ascii ascii->char))
     (bitwise (compound-interface bitwise-interface (export arithmetic-shift))))
  (open %syntax ps-receive %primitives (with-prefix %primitives core-))
  (files scheme))
