(** The rules that put one of the prelude's templates in a primitive's place. Each template is
    written here as the prelude expands it, with new variables from [fresh] on, in preorder. *)

From Precert Require Export Replay.PrimitiveRules.

Section Templates.
Variable l : label.

Local Notation op := (make_operation l).
Local Notation int n := (make_int l n%Z).
Local Notation var := (make_local l).
Local Notation choice test consequent alternative := (make l If [test; consequent; alternative]).

Definition low_bits (n k : term) : term :=
  op BitwiseAnd n (op Subtract (int (-1)) (op ShiftLeft (int (-1)) k)).

Definition quotient_by_power_body (n k : variable) : term :=
  op ArithmeticShiftRight
    (choice (op Less (var n) (int 0))
       (op Add (var n) (op Subtract (op ShiftLeft (int 1) (var k)) (int 1)))
       (var n))
    (var k).

Definition remainder_by_power_body (n k : variable) : term :=
  choice (op Less (var n) (int 0))
    (op Subtract (int 0) (low_bits (op Subtract (int 0) (var n)) (var k)))
    (low_bits (var n) (var k)).

Definition with_operands (body : variable -> variable -> term) (fresh : variable) (a b : term) : term :=
  make_let l [fresh; N.succ fresh] (body fresh (N.succ fresh)) [a; b].

Definition lower_ashl_body (n k : variable) : term :=
  choice (op GreaterOrEqual (var k) (int 0))
    (choice (op Less (var k) (int 32)) (op ShiftLeft (var n) (var k)) (int 0))
    (choice (op Greater (var k) (int (-32)))
       (with_operands quotient_by_power_body (N.succ k) (var n) (op Subtract (int 0) (var k)))
       (int 0)).

Definition lower_modulo_body (n d : variable) : term :=
  let r := N.succ d in
  make_let l [r]
    (choice (op Less (var d) (int 0))
       (choice (op Greater (var r) (int 0)) (op Add (var r) (var d)) (var r))
       (choice (op Less (var r) (int 0)) (op Add (var r) (var d)) (var r)))
    [op Remainder (var n) (var d)].

Definition lower_modulo (fresh : variable) (a b : term) : term :=
  make_let l [fresh] (make_let l [N.succ fresh] (lower_modulo_body fresh (N.succ fresh)) [b]) [a].

End Templates.

Definition lower (fresh : variable) (t : term) : checked term :=
  let l := label_of t in
  find (o, a, b) := operation_of t or WrongPattern;
  match o with
  | Ashl => Accepted (with_operands l (lower_ashl_body l) fresh a b)
  | Modulo =>
      check none_free [fresh] [b] or NotAlphaConverted;
      Accepted (lower_modulo l fresh a b)
  | _ => Refused WrongPattern
  end.

Definition divide_by_power (fresh : variable) (t : term) : checked term :=
  let l := label_of t in
  find (o, e, divisor) := operation_of t or WrongPattern;
  find d := integer_of divisor or WrongPattern;
  let k := Z.log2 (signed d) in
  check (signed d =? 2 ^ k)%Z or WrongPattern;
  match o with
  | Quotient => Accepted (with_operands l (quotient_by_power_body l) fresh e (make_int l k))
  | Remainder => Accepted (with_operands l (remainder_by_power_body l) fresh e (make_int l k))
  | Modulo => Accepted (low_bits l e (make_int l k))
  | _ => Refused WrongPattern
  end.
