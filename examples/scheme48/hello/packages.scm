(define-structure hello (export main)
  (open prescheme)
  (files hello))
