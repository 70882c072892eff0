(** The code of a Simple PreScheme program (docs/format/pal.md, "From Simple PreScheme").
    Throughout, [used] is the page's ν, and [tail] says whether the term is in tail position. *)

From Precert Require Import Semantics.PreScheme.
From Precert Require Export Pal.Machine Types.Simple.

(** The slot of each lambda-bound variable that is in scope. *)
Definition slot_map := list (variable * nat).

Definition place_of_local (slots : slot_map) (x : variable) : place :=
  match lookup x slots with Some i => Slot i | None => Procedure x end.

Definition variable_place (slots : slot_map) (t : term) : option place :=
  match t with
  | Node _ (Local x) _ => Some (place_of_local slots x)
  | Node _ (Defined x) _ => Some (Global x)
  | _ => None
  end.

(** A term's code, for any [used] and [tail]. *)
Definition generator := nat -> bool -> list instruction.

(** The instruction, and R. *)
Definition finish (i : instruction) (tail : bool) : list instruction :=
  if tail then [i; IReturn] else [i].

Fixpoint commands (parts : list generator) (used : nat) (tail : bool) : list instruction :=
  match parts with
  | [] => []
  | [last] => last used tail
  | first :: rest => first used false ++ IIgnore :: commands rest used tail
  end.

(** * Choices *)

(** The branches, with J between them. *)
Fixpoint join (tail : bool) (branches : list (list instruction)) : list instruction :=
  match branches with
  | [] => []
  | [last] => last
  | first :: rest =>
      let later := join tail rest in first ++ if tail then later else IJump (length later) :: later
  end.

(** The length of a branch with its J. *)
Definition span (tail : bool) (branch : list instruction) : nat :=
  if tail then length branch else S (length branch).

(** Pairs each datum with the start of its arm, where the first arm starts at [skip]. *)
Fixpoint skips (tail : bool) (skip : nat) (arms : list (list (tag * word)))
    (branches : list (list instruction)) : list (word * nat) :=
  match arms, branches with
  | data :: arms, branch :: branches =>
      map (fun d => (snd d, skip)) data ++ skips tail (span tail branch + skip) arms branches
  | _, _ => []
  end.

(** The default is the last of the branches, and its code comes first. *)
Definition dispatch (tail : bool) (arms : list (list (tag * word))) (branches : list (list instruction)) :=
  let default := nth (length arms) branches [] in
  let others := firstn (length arms) branches in
  IDispatch (skips tail (span tail default) arms others) :: join tail (default :: others).

(** * Operands *)

(** A lambda-bound variable may stay in its slot. Anything else is computed into a new one. *)
Inductive operand := InSlot (index : nat) | Computed (g : generator).

Definition as_operand (slots : slot_map) (t : term) (g : generator) : operand :=
  match variable_place slots t with Some (Slot i) => InSlot i | _ => Computed g end.

Fixpoint new_slots (operands : list operand) : nat :=
  match operands with
  | [] => 0
  | InSlot _ :: rest => new_slots rest
  | Computed _ :: rest => S (new_slots rest)
  end.

(** The slot of each operand, where [free] is the first new one. *)
Fixpoint slots_of (operands : list operand) (free : nat) : list nat :=
  match operands with
  | [] => []
  | InSlot i :: rest => i :: slots_of rest free
  | Computed _ :: rest => free :: slots_of rest (S free)
  end.

Definition into_slot (g : generator) (slot used : nat) : list instruction :=
  g used false ++ [IAssign (Slot slot); IIgnore].

Fixpoint fill (operands : list operand) (free used : nat) : list instruction :=
  match operands with
  | [] => []
  | InSlot _ :: rest => fill rest free used
  | Computed g :: rest => into_slot g free used ++ fill rest (S free) used
  end.

Definition frame (count : nat) (tail : bool) (inner : list instruction) : list instruction :=
  IReserve count :: if tail then inner else inner ++ [IDispose count].

Definition frame_if_needed (count : nat) (tail : bool) (inner : list instruction) : list instruction :=
  match count with O => inner | _ => frame count tail inner end.

(** * Applications and combinations *)

(** [body] is given the parameters' slots. *)
Definition let_code (operands : list operand) (body : list nat -> generator) : generator :=
  fun used tail =>
    let in_use := new_slots operands + used in
    frame (new_slots operands) tail (fill operands used in_use ++ body (slots_of operands used) in_use tail).

Definition application (p : primitive) (operands : list operand) : generator :=
  fun used tail =>
    frame_if_needed (new_slots operands) tail
      (fill operands used (new_slots operands + used) ++ finish (IApply p (slots_of operands used)) tail).

Definition transfer (operator : place) (operands : list nat) : generator :=
  fun used tail => (if tail then [] else [IMakeCont used]) ++ [IFetch operator; ICall operands].

Definition call_variable (operator : place) (operands : list operand) : generator :=
  fun used tail =>
    let in_use := new_slots operands + used in
    frame_if_needed (new_slots operands) tail
      (fill operands used in_use ++ transfer operator (slots_of operands used) in_use tail).

Definition call_computed (operator : generator) (operands : list operand) : generator :=
  fun used tail =>
    let last := new_slots operands + used in
    frame (S (new_slots operands)) tail
      (fill operands used (S last)
       ++ into_slot operator last (S last)
       ++ transfer (Slot last) (slots_of operands used) (S last) tail).

(** * Terms. One that is not Simple gets no code. *)

Fixpoint term_code (slots : slot_map) (t : term) {struct t} : generator :=
  fun used tail =>
    let operands_of := map (fun e => as_operand slots e (term_code slots e)) in
    match t with
    | Node _ (Constant c) _ => finish (ILiteral c) tail
    | Node _ (Local x) _ => finish (IFetch (place_of_local slots x)) tail
    | Node _ (Defined x) _ => finish (IFetch (Global x)) tail
    | Node _ (Assign x) [value] => term_code slots value used false ++ finish (IAssign (Global x)) tail
    | Node _ Begin parts => commands (map (term_code slots) parts) used tail
    | Node _ If [condition; consequent; alternative] =>
        let first := term_code slots consequent used tail in
        term_code slots condition used false
        ++ IJumpIfFalse (span tail first) :: join tail [first; term_code slots alternative used tail]
    | Node _ (Case arms) (key :: branches) =>
        term_code slots key used false
        ++ dispatch tail arms (map (fun e => term_code slots e used tail) branches)
    | Node _ (Primitive p) operands => application p (operands_of operands) used tail
    | Node _ Combination (Node _ (Lambda parameters) [body] :: operands) =>
        let_code (map (fun e => Computed (term_code slots e)) operands)
          (fun theirs => term_code (combine parameters theirs ++ slots) body) used tail
    | Node _ Combination (operator :: operands) =>
        match variable_place slots operator with
        | Some w => call_variable w (operands_of operands) used tail
        | None => call_computed (term_code slots operator) (operands_of operands) used tail
        end
    | _ => []
    end.

(** * Programs *)

Definition procedure_code (parameters : list variable) (body : term) : list instruction :=
  let arity := length parameters in
  IEntry arity :: term_code (combine parameters (seq 0 arity) ++ []) body arity true.

Definition binding_code (bindings : list (variable * term)) (name : variable) : list instruction :=
  match lookup name bindings with
  | Some (Node _ (Lambda parameters) [body]) => procedure_code parameters body
  | _ => []
  end.

Fixpoint insert_name (x : variable) (sorted : list variable) : list variable :=
  match sorted with
  | y :: rest => if (y <? x)%N then y :: insert_name x rest else x :: sorted
  | [] => [x]
  end.

Definition by_number (names : list variable) : list variable := fold_right insert_name [] names.

(** The procedures one after another, the first being at the point [entry]. *)
Fixpoint lay_out (code_of : variable -> list instruction) (names : list variable) (entry : nat) : pal :=
  match names with
  | [] => {| code := []; procedures := [] |}
  | name :: rest =>
      let own := code_of name in
      let later := lay_out code_of rest (length own + entry) in
      {| code := own ++ code later; procedures := (name, entry) :: procedures later |}
  end.

Definition derive (root : term) : pal :=
  let '(names, lambdas, body) := root_parts root in
  let first := procedure_code [] body in
  let rest := lay_out (binding_code (combine names lambdas)) (by_number names) (length first) in
  {| code := first ++ code rest; procedures := procedures rest |}.
