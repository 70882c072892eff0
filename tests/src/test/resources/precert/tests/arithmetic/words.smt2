; The primitives of docs/format/pal.md and the atoms of docs/format/storage-layout.md, each with a $ before its
; name, as functions of 32-bit words. A Bool is 1 or 0.
(define-sort Word () (_ BitVec 32))
(declare-const a Word)
(declare-const b Word)
(declare-const c Word)
(declare-const d Word)
(declare-const j Word)
(declare-const k Word)
(declare-const n Word)

(define-fun word ((p Bool)) Word (ite p #x00000001 #x00000000))
(define-fun is-true ((x Word)) Bool (distinct x #x00000000))
(define-fun is-negative ((x Word)) Bool (bvslt x #x00000000))
(define-fun is-positive ((x Word)) Bool (bvsgt x #x00000000))
(define-fun wide ((x Word)) (_ BitVec 33) ((_ sign_extend 1) x))

(define-fun $+ ((x Word) (y Word)) Word (bvadd x y))
(define-fun $- ((x Word) (y Word)) Word (bvsub x y))
(define-fun $* ((x Word) (y Word)) Word (bvmul x y))
(define-fun $%quotient ((x Word) (y Word)) Word (bvsdiv x y))
(define-fun $%remainder ((x Word) (y Word)) Word (bvsrem x y))
(define-fun $%modulo ((x Word) (y Word)) Word (bvsmod x y))
(define-fun $bitwise-and ((x Word) (y Word)) Word (bvand x y))
(define-fun $bitwise-ior ((x Word) (y Word)) Word (bvor x y))
(define-fun $bitwise-xor ((x Word) (y Word)) Word (bvxor x y))
(define-fun $shift-left ((x Word) (y Word)) Word (bvshl x (bvand y #x0000003f)))
(define-fun $arithmetic-shift-right ((x Word) (y Word)) Word (bvashr x (bvand y #x0000003f)))
(define-fun $logical-shift-right ((x Word) (y Word)) Word (bvlshr x (bvand y #x0000003f)))
; A right shift works on the magnitude. RuleIdentitiesTest proves that this is truncating division.
(define-fun $ashl ((x Word) (y Word)) Word
  (ite (or (bvsge y #x00000020) (bvsle y #xffffffe0))
       #x00000000
       (ite (is-negative y)
            (ite (is-negative x) (bvneg (bvlshr (bvneg x) (bvneg y))) (bvlshr x (bvneg y)))
            (bvshl x y))))

(define-fun $< ((x Word) (y Word)) Word (word (bvslt x y)))
(define-fun $<= ((x Word) (y Word)) Word (word (bvsle x y)))
(define-fun $= ((x Word) (y Word)) Word (word (= x y)))
(define-fun $>= ((x Word) (y Word)) Word (word (bvsge x y)))
(define-fun $> ((x Word) (y Word)) Word (word (bvsgt x y)))
(define-fun $addr< ((x Word) (y Word)) Word (word (bvult x y)))
(define-fun $addr+ ((x Word) (y Word)) Word (bvadd x (bvmul #x00000004 y)))

; Nothing is assumed of memory: two accesses are alike only if their addresses and values are.
(declare-fun $word-at (Word Word) Word)
(declare-fun half-at (Word Word) (_ BitVec 16))
(declare-fun byte-at (Word Word) (_ BitVec 8))
(define-fun $half-at ((x Word) (y Word)) Word ((_ zero_extend 16) (half-at x y)))
(define-fun $byte-at ((x Word) (y Word)) Word ((_ zero_extend 24) (byte-at x y)))
(declare-fun stored (Word Word) Word)
(define-fun $vector-ref ((x Word) (y Word)) Word ($word-at ($addr+ x y) #x00000000))
(define-fun $vector-set! ((x Word) (y Word) (z Word)) Word (stored ($addr+ x y) z))

(define-fun $low8 ((x Word) (y Word)) Word (concat ((_ extract 31 8) x) ((_ extract 7 0) y)))
(define-fun $low16 ((x Word) (y Word)) Word (concat ((_ extract 31 16) x) ((_ extract 15 0) y)))
(define-fun $rotate ((x Word) (y Word)) Word
  ((_ extract 63 32) (bvshl (concat x x) ((_ zero_extend 59) ((_ extract 4 0) y)))))
(define-fun quotient-or-0 ((x Word) (y Word)) Word (ite (is-true y) (bvsdiv x y) #x00000000))
(define-fun remainder-or-0 ((x Word) (y Word)) Word (ite (is-true y) (bvsrem x y) #x00000000))
(define-fun $extend8 ((x Word) (y Word)) Word ((_ sign_extend 24) ((_ extract 7 0) x)))
(define-fun $extend16 ((x Word) (y Word)) Word ((_ sign_extend 16) ((_ extract 15 0) x)))

; Whether a word is among so many from the first, in an interval that wraps.
(define-fun within ((x Word) (first Word) (count (_ BitVec 33))) Bool
  (bvult ((_ zero_extend 1) (bvsub x first)) count))

; Big-endian memory, for what a store does to a load.
(define-sort Memory () (Array Word (_ BitVec 8)))
(declare-const memory Memory)
(define-fun load1 ((m Memory) (x Word)) Word ((_ zero_extend 24) (select m x)))
(define-fun load2 ((m Memory) (x Word)) Word (bvor (bvshl (load1 m x) #x00000008) (load1 m (bvadd x #x00000001))))
(define-fun load4 ((m Memory) (x Word)) Word (bvor (bvshl (load2 m x) #x00000010) (load2 m (bvadd x #x00000002))))
(define-fun store1 ((m Memory) (x Word) (y Word)) Memory (store m x ((_ extract 7 0) y)))
(define-fun store2 ((m Memory) (x Word) (y Word)) Memory
  (store1 (store1 m x (bvlshr y #x00000008)) (bvadd x #x00000001) y))
(define-fun store4 ((m Memory) (x Word) (y Word)) Memory
  (store2 (store2 m x (bvlshr y #x00000010)) (bvadd x #x00000002) y))
