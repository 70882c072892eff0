(** Whether two terms differ only in their labels and in the numbers of their bound variables. *)

From Coq Require Import Eqdep_dec.
From Precert Require Export Replay.Terms.

Lemma signed_injective a b : signed a = signed b -> a = b.
Proof. destruct a, b. simpl. intros ->. f_equal. apply UIP_dec, bool_dec. Qed.

Definition word_eq_dec (a b : word) : {a = b} + {a <> b}.
Proof. destruct (Z.eq_dec (signed a) (signed b)); [left; now apply signed_injective|right; congruence]. Defined.

Definition operation_eq_dec (a b : operation) : {a = b} + {a <> b}.
Proof. decide equality. Defined.

Definition form_eq_dec (a b : form) : {a = b} + {a <> b}.
Proof.
  repeat first [apply word_eq_dec|apply N.eq_dec|apply operation_eq_dec|apply list_eq_dec|decide equality].
Defined.

Definition same_form (a b : form) : bool := if form_eq_dec a b then true else false.

(** The innermost binders come first. A variable that is not listed stands for itself. *)
Definition renaming := list (variable * variable).

Fixpoint corresponds (r : renaming) (x y : variable) : bool :=
  match r with
  | [] => N.eqb x y
  | (a, b) :: outer => if N.eqb x a then N.eqb y b else negb (N.eqb y b) && corresponds outer x y
  end.

(** The first branch keeps a renaming empty, and so quick, outside copies. *)
Definition rename_binders (xs ys : list variable) (r : renaming) : renaming :=
  match r with
  | [] => if list_eq_dec N.eq_dec xs ys then [] else combine xs ys
  | _ => combine xs ys ++ r
  end.

Definition pairwise {A} (related : A -> A -> bool) : list A -> list A -> bool :=
  fix go xs ys :=
    match xs, ys with
    | [], [] => true
    | x :: xs, y :: ys => related x y && go xs ys
    | _, _ => false
    end.

Definition forms_alike (r : renaming) (h h' : form) : bool :=
  match h, h' with
  | Local x, Local y => corresponds r x y
  | Lambda xs, Lambda ys | Letrec xs, Letrec ys => same_length xs ys
  | _, _ => same_form h h'
  end.

Fixpoint alike (r : renaming) (a b : term) {struct a} : bool :=
  let 'Node _ h children := a in
  let 'Node _ h' children' := b in
  forms_alike r h h' && pairwise (alike (rename_binders (binders h) (binders h') r)) children children'.
