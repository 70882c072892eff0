(define-structure codes (export main)
  (open prescheme)
  (files codes))
