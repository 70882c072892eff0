; Forty arguments: to calls that return, in tail calls that permute them, and through a value.
(define (weigh a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15 a16 a17 a18 a19 a20 a21 a22 a23
               a24 a25 a26 a27 a28 a29 a30 a31 a32 a33 a34 a35 a36 a37 a38 a39)
  (+ (* 1 a0) (* 3 a1) (* 5 a2) (* 7 a3) (* 9 a4) (* 11 a5) (* 13 a6) (* 15 a7) (* 17 a8) (* 19 a9)
     (* 21 a10) (* 23 a11) (* 25 a12) (* 27 a13) (* 29 a14) (* 31 a15) (* 33 a16) (* 35 a17)
     (* 37 a18) (* 39 a19) (* 41 a20) (* 43 a21) (* 45 a22) (* 47 a23) (* 49 a24) (* 51 a25)
     (* 53 a26) (* 55 a27) (* 57 a28) (* 59 a29) (* 61 a30) (* 63 a31) (* 65 a32) (* 67 a33)
     (* 69 a34) (* 71 a35) (* 73 a36) (* 75 a37) (* 77 a38) (* 79 a39)))
(define (shuffle a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15 a16 a17 a18 a19 a20 a21 a22
                 a23 a24 a25 a26 a27 a28 a29 a30 a31 a32 a33 a34 a35 a36 a37 a38 a39)
  (cond ((<= a0 0)
         (weigh a39 a38 a37 a36 a35 a34 a33 a32 a31 a30 a29 a28 a27 a26 a25 a24 a23 a22 a21 a20 a19
                a18 a17 a16 a15 a14 a13 a12 a11 a10 a9 a8 a7 a6 a5 a4 a3 a2 a1 a0))
        ((zero? (remainder a0 5))
         (- a39
            (*next* (- a0 1) a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15 a16 a17 a18 a19 a20 a21
                    a22 a23 a24 a25 a26 a27 a28 a29 a30 a31 a32 a33 a34 a35 a36 a37 a38 a39 a1)))
        ((odd? a0)
         (*next* (- a0 1) a39 a38 a37 a36 a35 a34 a33 a32 a31 a30 a29 a28 a27 a26 a25 a24 a23 a22
                 a21 a20 a19 a18 a17 a16 a15 a14 a13 a12 a11 a10 a9 a8 a7 a6 a5 a4 a3 a2 a1))
        (else
         (shuffle (- a0 1) a1 a8 a15 a22 a29 a36 a4 a11 a18 a25 a32 a39 a7 a14 a21 a28 a35 a3 a10
                  a17 a24 a31 a38 a6 a13 a20 a27 a34 a2 a9 a16 a23 a30 a37 a5 a12 a19 a26 (+ a0 a33)))))
(define *next* shuffle)
(define (start n)
  (shuffle n 1 4 9 16 25 36 49 64 81 100 121 144 169 196 225 256 289 324 361
           (if (> n 9) (start (- n 7)) n) (+ n 0) (+ n 1) (+ n 2) (+ n 3) (+ n 4) (+ n 5) (+ n 6)
           (+ n 7) (+ n 8) (+ n 9) (+ n 10) (+ n 11) (+ n 12) (+ n 13) (+ n 14) (+ n 15) (+ n 16)
           (+ n 17) (+ n 18)))
(do ((n 0 (+ n 3))) ((> n 30))
  (write-int (start n))
  (newline))
