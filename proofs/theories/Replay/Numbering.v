(** Gives a step's new nodes, and the variables of its copies, the numbers that
    docs/format/rules.md says. Nothing is proved of this file: [Replay.v] tests that its result is
    [alike] what it was given. *)

From Coq Require Import FMapPositive Mergesort Orders.
From Precert Require Export Replay.Terms.
Local Open Scope N_scope.

Definition zero_counters : counters := {| next_node := 0; next_variable := 0 |}.

Definition add_counters (a b : counters) : counters :=
  {| next_node := next_node a + next_node b; next_variable := next_variable a + next_variable b |}.

(** Raises the counters above every number in the term. *)
Fixpoint beyond (c : counters) (t : term) : counters :=
  let 'Node l h children := t in
  let above limit n := if n <? limit then limit else N.succ n in
  let variables := match h with Assign (Mutable x | Immutable x) => [x] | _ => binders h end in
  fold_left beyond children
    {| next_node := above (next_node c) (number_of l);
       next_variable := fold_left above variables (next_variable c) |}.

(** The rank of a node that is to be numbered, and whether it is part of a copy. *)
Definition rank_of (copy_rank : option N) (l : label) : option (N * bool) :=
  match copy_rank, origin_of l with
  | Some rank, _ => Some (rank, true)
  | None, Copied => Some (number_of l, true)
  | None, Made => Some (number_of l, false)
  | None, Numbered => None
  end.

Definition inherited (rank : option (N * bool)) : option N :=
  match rank with Some (rank, true) => Some rank | _ => None end.

Definition by_rank := PositiveMap.t counters.

Definition at_rank (rank : N) (table : by_rank) : counters :=
  match PositiveMap.find (N.succ_pos rank) table with Some c => c | None => zero_counters end.

(** Counts one node, and a copy's variables. *)
Definition count_node (rank : N) (copied : bool) (h : form) (table : by_rank) : by_rank :=
  let variables := if copied then N.of_nat (length (binders h)) else 0 in
  PositiveMap.add (N.succ_pos rank)
    (add_counters (at_rank rank table) {| next_node := 1; next_variable := variables |}) table.

(** How many numbers each rank takes. *)
Fixpoint demand (copy_rank : option N) (table : by_rank) (t : term) {struct t} : by_rank :=
  let 'Node l h children := t in
  let rank := rank_of copy_rank l in
  fold_left (demand (inherited rank)) children
    match rank with Some (rank, copied) => count_node rank copied h table | None => table end.

Module RankOrder <: TotalLeBool.
  Definition t := (positive * counters)%type.
  Definition leb (a b : t) := Pos.leb (fst a) (fst b).
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. rewrite !Pos.leb_le. destruct (Pos.lt_total (fst a) (fst b)) as [?|[->|?]];
    auto using Pos.lt_le_incl, Pos.le_refl. Qed.
End RankOrder.
Module RankSort := Sort RankOrder.

(** The first numbers of each rank. *)
Fixpoint allot (first : counters) (demands : list (positive * counters)) : by_rank :=
  match demands with
  | [] => PositiveMap.empty counters
  | (rank, taken) :: later => PositiveMap.add rank first (allot (add_counters first taken) later)
  end.

Definition rename (r : list (variable * variable)) (h : form) : form :=
  let renamed x := match lookup x r with Some y => y | None => x end in
  match h with
  | Local x => Local (renamed x)
  | Lambda xs => Lambda (map renamed xs)
  | Letrec xs => Letrec (map renamed xs)
  | _ => h
  end.

Definition thread (visit : by_rank -> term -> by_rank * term) : by_rank -> list term -> by_rank * list term :=
  fix go table ts :=
    match ts with
    | [] => (table, [])
    | t :: rest =>
        let (table, t) := visit table t in
        let (table, rest) := go table rest in
        (table, t :: rest)
    end.

Fixpoint give_numbers (copy_rank : option N) (r : list (variable * variable)) (table : by_rank) (t : term)
  {struct t} : by_rank * term :=
  let 'Node l h children := t in
  let '(table, r, numbered) :=
    match rank_of copy_rank l with
    | None => (table, r, l)
    | Some (rank, copied) =>
        let next := at_rank rank table in
        let fresh := if copied then temporaries (next_variable next) (binders h) else [] in
        (count_node rank copied h table, combine (binders h) fresh ++ r,
         Label Numbered (next_node next) (place_of l))
    end in
  let visit := give_numbers (inherited (rank_of copy_rank l)) r in
  let (table, children) :=
    match h, children with
    | Letrec _, body :: lambdas => (* In preorder a letrec's body comes last. *)
        let (table, lambdas) := thread visit table lambdas in
        let (table, body) := visit table body in
        (table, body :: lambdas)
    | _, _ => thread visit table children
    end in
  (table, Node numbered (rename r h) children).

(** [None] if the term has no new node. *)
Definition number_new_nodes (next : counters) (t : term) : option term :=
  match PositiveMap.elements (demand None (PositiveMap.empty counters) t) with
  | [] => None
  | demands => Some (snd (give_numbers None [] (allot next (RankSort.sort demands)) t))
  end.
