(** Rule 1 and [result-of-values]. docs/format/rules.md has each rule under the same name. *)

From Precert Require Export Replay.Predicates Replay.Alpha.
Local Open Scope Z_scope.

Definition is_operation (o : operation) (h : form) : bool := same_form h (Primitive (Operation o)).

Definition operation_of (t : term) : option (operation * term * term) :=
  match t with Node _ (Primitive (Operation o)) [a; b] => Some (o, a, b) | _ => None end.

Definition operands_of (o : operation) (t : term) : option (term * term) :=
  match t with Node _ h [a; b] => if is_operation o h then Some (a, b) else None | _ => None end.

Definition literal_of (t : term) : option (tag * word) :=
  match t with Node _ (Constant (Literal t w)) _ => Some (t, w) | _ => None end.

Definition integer_of (t : term) : option word :=
  match literal_of t with Some (Int, w) => Some w | _ => None end.

(** Any but the unspecified value. *)
Definition constant_of (t : term) : option constant :=
  match t with
  | Node _ (Constant UnspecifiedLiteral) _ => None
  | Node _ (Constant c) _ => Some c
  | _ => None
  end.

Definition folded (p : primitive) (operands : list (tag * word)) : option value :=
  match p, operands with
  | Operation o, _ => operate o (map (fun '(t, w) => Word t w) operands)
  | Same, [(t, a); (t', b)] => if same_tag t t' then Some (Word Bool (truth (same_word a b))) else None
  | _, _ => None
  end.

Fixpoint literals_of (ts : list term) : option (list (tag * word)) :=
  match ts with
  | [] => Some []
  | t :: rest => let? k := literal_of t in let? ks := literals_of rest in Some (k :: ks)
  end.

Definition fold (t : term) : checked term :=
  match t with
  | Node l (Primitive p) operands =>
      find ks := literals_of operands or WrongPattern;
      match folded p ks with
      | Some (Word tag w) =>
          check negb (same_tag tag Pointer) or WrongPattern;
          Accepted (make l (Constant (Literal tag w)) [])
      | _ => Refused WrongPattern
      end
  | _ => Refused WrongPattern
  end.

Definition left_identity (o : operation) (identity : Z) (t : term) : checked term :=
  find (k, e) := operands_of o t or WrongPattern;
  find w := integer_of k or WrongPattern;
  check signed w =? identity or WrongPattern;
  Accepted e.

Definition add_zero := left_identity Add 0.
Definition multiply_one := left_identity Multiply 1.

Definition addr_zero (t : term) : checked term :=
  find (e, k) := operands_of AddrAdd t or WrongPattern;
  find w := integer_of k or WrongPattern;
  check signed w =? 0 or WrongPattern;
  Accepted e.

Definition associative (o : operation) : bool :=
  match o with Add | Multiply | BitwiseAnd | BitwiseIor | BitwiseXor => true | _ => false end.

Definition commutative (o : operation) : bool := match o with Equal => true | _ => associative o end.

Definition commute (t : term) : checked term :=
  find (o, e, k) := operation_of t or WrongPattern;
  check commutative o or WrongPattern;
  find _ := constant_of k or WrongPattern;
  Accepted (make_operation (label_of t) o k e).

Definition associate (t : term) : checked term :=
  find (o, e0, inner) := operation_of t or WrongPattern;
  check associative o or WrongPattern;
  find (e1, e2) := operands_of o inner or WrongPattern;
  check side_effect_free e2 or Unmet SideEffectFree;
  Accepted (make_operation (label_of t) o (make_operation (label_of t) o e0 e1) e2).

Definition subtract_constant (t : term) : checked term :=
  find (e, k) := operands_of Subtract t or WrongPattern;
  find w := integer_of k or WrongPattern;
  Accepted (make_operation (label_of t) Add e (make_int (label_of t) (- signed w))).

Definition shift_of_shift (t : term) : checked term :=
  find (inner, second) := operands_of Ashl t or WrongPattern;
  find (e, first) := operands_of Ashl inner or WrongPattern;
  find j := integer_of first or WrongPattern;
  find k := integer_of second or WrongPattern;
  check (0 <=? signed j * signed k) && in_range (signed j + signed k) or Unmet SameDirection;
  Accepted (make_operation (label_of t) Ashl e (make_int (label_of t) (signed j + signed k))).

(** [(O (addr+ E0 E1) E2 E...)] becomes [(O E0 (+ E1 E2) E...)]. *)
Definition of_addr (p : primitive) (t : term) : checked term :=
  match t with
  | Node l h (inner :: e2 :: rest) =>
      check same_form h (Primitive p) or WrongPattern;
      find (e0, e1) := operands_of AddrAdd inner or WrongPattern;
      check forallb side_effect_free rest or Unmet SideEffectFree;
      Accepted (make l h (e0 :: make_operation l Add e1 e2 :: rest))
  | _ => Refused WrongPattern
  end.

Definition addr_of_addr := of_addr (Operation AddrAdd).
Definition ref_of_addr := of_addr (Load Whole).
Definition set_of_addr := of_addr (Store Whole).

Definition is_compound (t : term) : bool :=
  match form_of t with Combination | Begin => true | _ => false end.

Definition primitive_let (fresh : variable) (t : term) : checked term :=
  match t with
  | Node l (Primitive p) operands =>
      check existsb is_compound operands or WrongPattern;
      let ts := temporaries fresh operands in
      Accepted (make_let l ts (make l (Primitive p) (map (make_local l) ts)) operands)
  | _ => Refused WrongPattern
  end.

Definition result_of_values (t : term) : checked term :=
  match t with
  | Node _ (Primitive Result) [Node _ (Primitive Values) operands; count; index] =>
      find n := integer_of count or WrongPattern;
      find k := integer_of index or WrongPattern;
      check (signed n =? Z.of_nat (length operands)) && (0 <=? signed k) or WrongPattern;
      find (_, e, _) := split_at (Z.to_N (signed k)) operands or WrongPattern;
      check forallb side_effect_free operands or Unmet SideEffectFree;
      Accepted e
  | _ => Refused WrongPattern
  end.
