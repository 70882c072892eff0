(** Words, and the primitives that compute a word from words (docs/format/pal.md).
    PreScheme and PAL share them. *)

From Coq Require Export Bool ZArith List.
From Coq Require Import Lia.
Export ListNotations.
Local Open Scope Z_scope.

Definition in_range (n : Z) : bool := (-2147483648 <=? n) && (n <=? 2147483647).

Record word := { signed : Z; signed_in_range : in_range signed = true }.

(** The first branch only saves a division. *)
Definition reduce (n : Z) : Z :=
  if in_range n then n else (n + 2147483648) mod 4294967296 - 2147483648.

Lemma reduce_in_range n : in_range (reduce n) = true.
Proof.
  unfold reduce. destruct (in_range n) eqn:fits; [exact fits|].
  pose proof (Z.mod_pos_bound (n + 2147483648) 4294967296).
  apply andb_true_intro; split; apply Z.leb_le; lia.
Qed.

(** The word that an integer is, modulo 2^32. *)
Definition wrap (n : Z) : word := {| signed := reduce n; signed_in_range := reduce_in_range n |}.

Definition unsigned (w : word) : Z := if signed w <? 0 then signed w + 4294967296 else signed w.

Definition same_word (a b : word) : bool := signed a =? signed b.

Definition truth (b : bool) : word := wrap (if b then 1 else 0).

Definition is_true (w : word) : bool := negb (signed w =? 0).

(** * Operations *)

Inductive operation :=
| Add | Subtract | Multiply | Quotient | Remainder | Modulo
| Ashl | ShiftLeft | ArithmeticShiftRight | LogicalShiftRight
| BitwiseAnd | BitwiseIor | BitwiseXor
| Less | LessOrEqual | Equal | GreaterOrEqual | Greater
| AddrLess | AddrAdd | Field
| IntegerToChar | CharToInteger | IntegerToAddr | AddrToInteger | IntegerToPort | PortToInteger
| AddrToString | StringToAddr | ToPointer | ToAddress.

Definition ashl (n count : Z) : Z :=
  if 32 <=? Z.abs count then 0 else if 0 <=? count then n * 2 ^ count else Z.quot n (2 ^ (- count)).

Definition binary (o : operation) (x y : word) : option word :=
  let a := signed x in
  let b := signed y in
  let divide by_b := if b =? 0 then None else Some (wrap (by_b a b)) in
  match o with
  | Add => Some (wrap (a + b))
  | Subtract => Some (wrap (a - b))
  | Multiply => Some (wrap (a * b))
  | Quotient => divide Z.quot
  | Remainder => divide Z.rem
  | Modulo => divide Z.modulo
  | Ashl => Some (wrap (ashl a b))
  | ShiftLeft => Some (wrap (Z.shiftl a (b mod 64)))
  | ArithmeticShiftRight => Some (wrap (Z.shiftr a (b mod 64)))
  | LogicalShiftRight => Some (wrap (Z.shiftr (unsigned x) (b mod 64)))
  | BitwiseAnd => Some (wrap (Z.land a b))
  | BitwiseIor => Some (wrap (Z.lor a b))
  | BitwiseXor => Some (wrap (Z.lxor a b))
  | Less => Some (truth (a <? b))
  | LessOrEqual => Some (truth (a <=? b))
  | Equal => Some (truth (a =? b))
  | GreaterOrEqual => Some (truth (b <=? a))
  | Greater => Some (truth (b <? a))
  | AddrLess => Some (truth (unsigned x <? unsigned y))
  | AddrAdd => Some (wrap (a + 4 * b))
  | Field => Some x
  | _ => None
  end.

(** [None] is erroneous. Every operation of one operand is a conversion, which keeps the word. *)
Definition calculate (o : operation) (operands : list word) : option word :=
  match operands with
  | [x] => Some x
  | [x; y] => binary o x y
  | _ => None
  end.

(** * Parts of words in memory, which is big-endian *)

Inductive size := Byte | Half | Whole.

Definition bytes (s : size) : Z := match s with Byte => 1 | Half => 2 | Whole => 4 end.

(** The address of element [index] of a vector at [base]. *)
Definition element (s : size) (base index : word) : word :=
  wrap (signed base + bytes s * signed index).

Definition aligned (s : size) (address : word) : bool :=
  Z.land (unsigned address) (bytes s - 1) =? 0.

(** Memory is kept by whole words. This numbers, from 1, the one that an address is in. *)
Definition cell (address : word) : positive := Z.to_pos (Z.shiftr (unsigned address) 2 + 1).

Definition mask (s : size) : Z := match s with Byte => 255 | Half => 65535 | Whole => -1 end.

Definition truncate (s : size) (w : word) : word := wrap (Z.land (signed w) (mask s)).

Definition bits_below (s : size) (address : word) : Z :=
  8 * (4 - bytes s - Z.land (unsigned address) 3).

(** The part at [address] of the word that holds it. *)
Definition extract (s : size) (address whole : word) : word :=
  truncate s (wrap (Z.shiftr (signed whole) (bits_below s address))).

Definition insert (s : size) (address whole part : word) : word :=
  let others := Z.ldiff (signed whole) (Z.shiftl (mask s) (bits_below s address)) in
  wrap (Z.lor others (Z.shiftl (signed (truncate s part)) (bits_below s address))).
