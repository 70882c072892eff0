(** The rules for conditionals and begins: 2, 4 and 15. *)

From Precert Require Export Replay.PrimitiveRules Replay.Context.

Definition parts_of_if (t : term) : option (term * term * term) :=
  match t with Node _ If [e0; e1; e2] => Some (e0, e1, e2) | _ => None end.

Definition is_false (k : constant) : bool :=
  match k with Literal Bool w => negb (is_true w) | _ => false end.

Definition if_constant (t : term) : checked term :=
  find (e0, e1, e2) := parts_of_if t or WrongPattern;
  find k := constant_of e0 or WrongPattern;
  Accepted (if is_false k then e2 else e1).

(** No datum is a string. *)
Definition selected (arms : list (list (tag * word))) (k : constant) : option nat :=
  match k with
  | Literal t w => select arms (Word t w)
  | _ => if forallb is_empty arms then Some (length arms) else None
  end.

Definition case_constant (t : term) : checked term :=
  match t with
  | Node _ (Case arms) (key :: branches) =>
      find k := constant_of key or WrongPattern;
      find n := selected arms k or WrongPattern;
      find e := nth_error branches n or WrongPattern;
      Accepted e
  | _ => Refused WrongPattern
  end.

Definition is_if (h : form) : bool := match h with If => true | _ => false end.
Definition is_case (h : form) : bool := match h with Case _ => true | _ => false end.

(** The four rules that name a test or a key whose form is [raised]. *)
Definition raise (conditional : form -> bool) (raised : form) (fresh : variable) (t : term) : checked term :=
  match t with
  | Node l h (e0 :: branches) =>
      check conditional h && same_form (form_of e0) raised or WrongPattern;
      check none_free [fresh] branches or NotAlphaConverted;
      Accepted (make_let l [fresh] (make l h (make_local l fresh :: branches)) [e0])
  | _ => Refused WrongPattern
  end.

Definition if_in_test (t : term) : checked term :=
  let l := label_of t in
  find (inner, e3, e4) := parts_of_if t or WrongPattern;
  find (e0, e1, e2) := parts_of_if inner or WrongPattern;
  check is_atom e3 && is_atom e4 or WrongPattern;
  Accepted (make l If [e0; make l If [e1; e3; e4]; make l If [e2; copy 0 e3; copy 0 e4]]).

(** Terms that bind a variable never print alike, since no two binders share one. *)
Definition print_alike (a b : term) : bool := is_empty (bound_in a) && alike [] a b.

Definition if_in_consequent (t : term) : checked term :=
  find (e0, inner, e3) := parts_of_if t or WrongPattern;
  find (again, e1, _) := parts_of_if inner or WrongPattern;
  check print_alike again e0 or Unmet SameTest;
  check side_effect_free e0 or Unmet SideEffectFree;
  Accepted (make (label_of t) If [e0; e1; e3]).

Definition if_in_alternative (t : term) : checked term :=
  find (e0, e1, inner) := parts_of_if t or WrongPattern;
  find (again, _, e3) := parts_of_if inner or WrongPattern;
  check print_alike again e0 or Unmet SameTest;
  check side_effect_free e0 or Unmet SideEffectFree;
  Accepted (make (label_of t) If [e0; e1; e3]).

Definition begin_flatten (c : context) (t : term) : checked (context * term) :=
  match c, t with
  | Frame l Begin earlier later :: outer, Node _ Begin parts =>
      check negb (is_empty parts) or WrongPattern;
      Accepted (outer, Node l Begin (rev_append earlier (parts ++ later)))
  | _, _ => Refused WrongPattern
  end.

Definition begin_drop (c : context) (t : term) : checked (context * term) :=
  match c with
  | Frame l Begin earlier later :: outer =>
      check negb (is_empty later) or WrongPattern;
      check side_effect_free t or Unmet SideEffectFree;
      Accepted (outer, Node l Begin (rev_append earlier later))
  | _ => Refused WrongPattern
  end.

Definition begin_single (t : term) : checked term :=
  match t with Node _ Begin [e] => Accepted e | _ => Refused WrongPattern end.

Definition rotate_begin (t : term) : checked term :=
  match t with
  | Node l Combination [e0; Node _ Begin parts] =>
      match rev_append parts [] with
      | e1 :: commands =>
          check invariable e0 or Unmet Invariable;
          Accepted (make l Begin (rev_append commands [make l Combination [e0; e1]]))
      | [] => Refused WrongPattern
      end
  | _ => Refused WrongPattern
  end.
