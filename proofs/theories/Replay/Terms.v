(** What the rules need to know of a term's variables, and how they build terms. *)

From Coq Require Import MSetPositive.
From Precert Require Export Semantics.PreScheme Replay.Step.

(** * Refusing *)

Notation "'let!' x := a 'in' b" := (match a with Accepted x => b | Refused why => Refused why end)
  (at level 200, x pattern, a at level 200, b at level 200).

Notation "'check' holds 'or' why ; rest" := (if holds then rest else Refused why)
  (at level 200, holds at level 100, why at level 100, rest at level 200).

Notation "'find' x := a 'or' why ; b" := (match a with Some x => b | None => Refused why end)
  (at level 200, x pattern, a at level 100, why at level 100, b at level 200).

(** * Lists and sets of variables *)

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

Definition same_length {A B} (a : list A) (b : list B) : bool := Nat.eqb (length a) (length b).

(** Element [index], with those before it and those after it. *)
Fixpoint split_at {A} (index : N) (l : list A) : option (list A * A * list A) :=
  match l with
  | [] => None
  | a :: rest =>
      if N.eqb index 0 then Some ([], a, rest)
      else let? (before, b, after) := split_at (N.pred index) rest in Some (a :: before, b, after)
  end.

Definition variable_set := PositiveSet.t.

Definition has (s : variable_set) (x : variable) : bool := PositiveSet.mem (N.succ_pos x) s.

Definition adding (xs : list variable) (s : variable_set) : variable_set :=
  fold_right (fun x => PositiveSet.add (N.succ_pos x)) s xs.

Definition without (xs : list variable) (s : variable_set) : variable_set :=
  fold_right (fun x => PositiveSet.remove (N.succ_pos x)) s xs.

Definition set_of (xs : list variable) : variable_set := adding xs PositiveSet.empty.

Definition among (xs : list variable) : variable -> bool := has (set_of xs).

Definition disjoint (xs ys : list variable) : bool := negb (existsb (among xs) ys).

Definition distinct (xs : list variable) : bool :=
  Nat.eqb (PositiveSet.cardinal (set_of xs)) (length xs).

(** * Variables of terms *)

Definition label_of (t : term) : label := let 'Node l _ _ := t in l.
Definition form_of (t : term) : form := let 'Node _ h _ := t in h.

(** A lambda's or a letrec's variables are in scope in all of its children. *)
Definition binders (h : form) : list variable :=
  match h with Lambda xs | Letrec xs => xs | _ => [] end.

Fixpoint bound_in (t : term) : list variable :=
  let 'Node _ h children := t in binders h ++ flat_map bound_in children.

Fixpoint has_free (wanted : variable_set) (t : term) : bool :=
  match t with
  | Node _ (Local x) _ => has wanted x
  | Node _ h children => existsb (has_free (without (binders h) wanted)) children
  end.

Definition none_free (xs : list variable) (ts : list term) : bool :=
  is_empty xs || negb (existsb (has_free (set_of xs)) ts).

Fixpoint everywhere (holds : form -> bool) (t : term) : bool :=
  let 'Node _ h children := t in holds h && forallb (everywhere holds) children.

Definition is_local (x : variable) (h : form) : bool :=
  match h with Local y => N.eqb x y | _ => false end.

Definition is_atom (t : term) : bool :=
  match t with Node _ (Constant _ | Local _ | Defined _) [] => true | _ => false end.

(** * Building. [Numbering.v] numbers the new nodes afterwards, those of a lower rank first. *)

(** The numbers that the next new node and the next new variable will take. *)
Record counters := { next_node : N; next_variable : variable }.

Definition made (rank : N) (at_node : label) : label := Label Made rank (place_of at_node).

Definition make (at_node : label) : form -> list term -> term := Node (made 0 at_node).

Definition make_int (at_node : label) (n : Z) : term := make at_node (Constant (Literal Int (wrap n))) [].

Definition make_local (at_node : label) (x : variable) : term := make at_node (Local x) [].

Definition make_operation (at_node : label) (o : operation) (a b : term) : term :=
  make at_node (Primitive (Operation o)) [a; b].

Definition make_let (at_node : label) (xs : list variable) (body : term) (operands : list term) : term :=
  make at_node Combination (make at_node (Lambda xs) [body] :: operands).

(** Only the top is marked. All below it is then numbered anew, its variables too. *)
Definition copy (rank : N) (t : term) : term :=
  let 'Node l h children := t in Node (Label Copied rank (place_of l)) h children.

(** A copy of [new] replaces each node that is wanted. *)
Fixpoint substitute (wanted : form -> bool) (new t : term) : term :=
  let 'Node l h children := t in
  if wanted h then copy (number_of l) new else Node l h (map (substitute wanted new) children).

(** A new variable for each element. *)
Fixpoint temporaries {A} (first : variable) (l : list A) : list variable :=
  match l with [] => [] | _ :: rest => first :: temporaries (N.succ first) rest end.
