(** Rules 16 and 17, which look at the whole program. *)

From Precert Require Export Replay.Predicates Replay.Context.

Definition reads (n : N) (h : form) : bool :=
  match h with Defined (Immutable m) => N.eqb n m | _ => false end.

Definition assigns (n : N) (h : form) : bool :=
  match h with Assign (Immutable m) => N.eqb n m | _ => false end.

Notation nowhere wanted := (everywhere (fun h => negb (wanted h))).

Definition nowhere_around (wanted : form -> bool) (c : context) : bool :=
  forallb (nowhere wanted) (surroundings c).

Definition initializer_of (t : term) : checked (N * term) :=
  match t with
  | Node _ (Assign (Immutable n)) [e] => Accepted (n, e)
  | Node _ (Assign (Mutable _)) [_] => Refused (Unmet IsImmutable)
  | _ => Refused WrongPattern
  end.

(** Whether the root is a letrec that binds the variable, and nothing below it does. *)
Definition bound_by_root (x : variable) (root : term) : bool :=
  match root with
  | Node _ (Letrec names) children =>
      existsb (N.eqb x) names && forallb (nowhere (fun h => existsb (N.eqb x) (binders h))) children
  | _ => false
  end.

Definition same_everywhere (n : N) (e root : term) : checked unit :=
  match e with
  | Node _ (Constant _) [] => Accepted tt
  | Node _ (Defined (Immutable m)) [] => check negb (N.eqb n m) or WrongPattern; Accepted tt
  | Node _ (Defined (Mutable _)) [] => Refused (Unmet IsImmutable)
  | Node _ (Local x) [] => check bound_by_root x root or WrongPattern; Accepted tt
  | _ => Refused WrongPattern
  end.

Definition defined_constant (c : context) (t : term) : checked (context * term) :=
  let! (n, e) := initializer_of t in
  let root := plug c t in
  let! _ := same_everywhere n e root in
  check nowhere_around (assigns n) c or Unmet IsImmutable;
  Accepted ([], substitute (reads n) e root).

Definition unused_initializer (c : context) (t : term) : checked term :=
  let! (n, e) := initializer_of t in
  check nowhere_around (assigns n) c && nowhere (assigns n) e or Unmet IsImmutable;
  check nowhere_around (reads n) c && nowhere (reads n) e or Unmet Unreferenced;
  check side_effect_free e or Unmet SideEffectFree;
  Accepted (make (label_of t) (Constant UnspecifiedLiteral) []).
