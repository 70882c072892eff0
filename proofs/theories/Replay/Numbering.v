(** Gives a step's new nodes, and the variables of its copies, the numbers that
    docs/format/rules.md says. Only labels change outside a copy, and each copy is tested to be
    [alike] its original, so no proof depends on which numbers are given. *)

From Coq Require Import FMapPositive Mergesort Orders.
From Precert Require Export Replay.Alpha.
Local Open Scope N_scope.

Definition zero_counters : counters := {| next_node := 0; next_variable := 0 |}.

Definition add_counters (a b : counters) : counters :=
  {| next_node := next_node a + next_node b; next_variable := next_variable a + next_variable b |}.

Definition above (limit n : N) : N := if n <? limit then limit else N.succ n.

(** Raises the counters above every number in the term. *)
Fixpoint beyond (c : counters) (t : term) : counters :=
  let 'Node l h children := t in
  let variables := match h with Assign (Mutable x | Immutable x) => [x] | _ => binders h end in
  fold_left beyond children
    {| next_node := above (next_node c) (number_of l);
       next_variable := fold_left above variables (next_variable c) |}.

(** * Walking in preorder, with a state *)

Definition thread {S} (visit : S -> term -> option (S * term)) : S -> list term -> option (S * list term) :=
  fix go state ts :=
    match ts with
    | [] => Some (state, [])
    | t :: rest =>
        let? (state, t) := visit state t in
        let? (state, rest) := go state rest in
        Some (state, t :: rest)
    end.

(** In preorder a letrec's body comes last. *)
Definition visit_children {S} (visit : S -> term -> option (S * term)) (h : form) (state : S) (children : list term) :=
  match h, children with
  | Letrec _, body :: lambdas =>
      let? (state, lambdas) := thread visit state lambdas in
      let? (state, body) := visit state body in
      Some (state, body :: lambdas)
  | _, _ => thread visit state children
  end.

Definition numbered (next : counters) (l : label) : label := Label Numbered (next_node next) (place_of l).

Definition one_node_with (variables : list variable) : counters :=
  {| next_node := 1; next_variable := N.of_nat (length variables) |}.

(** * Copies *)

Fixpoint taken_by_copy (taken : counters) (t : term) : counters :=
  let 'Node _ h children := t in
  fold_left taken_by_copy children (add_counters taken (one_node_with (binders h))).

Definition rename (r : list (variable * variable)) (h : form) : form :=
  let renamed x := match lookup x r with Some y => y | None => x end in
  match h with
  | Local x => Local (renamed x)
  | Lambda xs => Lambda (map renamed xs)
  | Letrec xs => Letrec (map renamed xs)
  | _ => h
  end.

Fixpoint number_copy (r : renaming) (next : counters) (t : term) {struct t} : option (counters * term) :=
  let 'Node l h children := t in
  let r := combine (binders h) (temporaries (next_variable next) (binders h)) ++ r in
  let? (after, children) := visit_children (number_copy r) h (add_counters next (one_node_with (binders h))) children in
  Some (after, Node (numbered next l) (rename r h) children).

(** * Ranks. A new node's label has its rank in place of a number. *)

Definition by_rank := PositiveMap.t counters.

Definition at_rank (l : label) (table : by_rank) : counters :=
  match PositiveMap.find (N.succ_pos (number_of l)) table with Some c => c | None => zero_counters end.

Definition set_rank (l : label) : counters -> by_rank -> by_rank := PositiveMap.add (N.succ_pos (number_of l)).

Definition count_node (l : label) (table : by_rank) : by_rank :=
  set_rank l (add_counters (at_rank l table) (one_node_with [])) table.

Module RankOrder <: TotalLeBool.
  Definition t := (positive * counters)%type.
  Definition leb (a b : t) := Pos.leb (fst a) (fst b).
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. rewrite !Pos.leb_le. destruct (Pos.lt_total (fst a) (fst b)) as [?|[->|?]];
    auto using Pos.lt_le_incl, Pos.le_refl. Qed.
End RankOrder.
Module RankSort := Sort RankOrder.

(** The first numbers of each rank, and those that come after them all. *)
Definition allot (first : counters) (demands : by_rank) : counters * by_rank :=
  fold_left (fun '(next, table) '(rank, taken) => (add_counters next taken, PositiveMap.add rank next table))
    (RankSort.sort (PositiveMap.elements demands)) (first, PositiveMap.empty counters).

(** * What a rule has made *)

Section Walks.
(** Whether the rule may have put new nodes below old ones. If not, a step costs only what it makes. *)
Variable deep : bool.

(** How many numbers each rank takes, and the number after the variables that the rule has bound. *)
Fixpoint demand (found : by_rank * variable) (t : term) {struct t} : by_rank * variable :=
  let 'Node l h children := t in
  let (table, limit) := found in
  let below table := fold_left demand children (table, fold_left above (binders h) limit) in
  match origin_of l with
  | Copied => (set_rank l (taken_by_copy (at_rank l table) t) table, limit)
  | Made => below (count_node l table)
  | Numbered => if deep then below table else found
  end.

Fixpoint give_numbers (table : by_rank) (t : term) {struct t} : option (by_rank * term) :=
  let 'Node l h children := t in
  let below l table :=
    let? (table, children) := visit_children give_numbers h table children in Some (table, Node l h children) in
  match origin_of l with
  | Copied =>
      let? (next, copied) := number_copy [] (at_rank l table) t in
      if alike [] t copied then Some (set_rank l next table, copied) else None
  | Made => below (numbered (at_rank l table) l) (count_node l table)
  | Numbered => if deep then below l table else Some (table, t)
  end.

Definition number_new_nodes (next : counters) (t : term) : option (counters * term) :=
  let (demands, limit) := demand (PositiveMap.empty counters, next_variable next) t in
  let (after, table) := allot {| next_node := next_node next; next_variable := limit |} demands in
  let? (_, t) := give_numbers table t in
  Some (after, t).

End Walks.
