(** Checks a Simple term against the types of its variables (docs/format/pal.md, "Types"). *)

From Coq Require Import FMapPositive MSetPositive.
From Precert Require Import Semantics.PreScheme Pal.Machine.  (* only for [let?] and [each] *)
From Precert Require Export Types.Types Types.Simple.

Inductive type_fault :=
| IllTyped (node : N)
| WrongVariables.  (* the types are not for exactly the term's variables *)

Definition number_of_defined (x : defined) : N := match x with Mutable n | Immutable n => n end.

Definition tag_type (t : tag) : type :=
  match t with Int => TInt | Chr => TChr | Bool => TBool | Pointer => TPointer end.

Definition constant_type (c : constant) : type :=
  match c with Literal t _ => tag_type t | StringLiteral _ => TString | UnspecifiedLiteral => TAny end.

Definition common_type (branches : list type) : option type :=
  fold_left (fun common t => let? so_far := common in closest so_far t) branches (Some TAny).

Section Claimed.
Variables (fields : list field) (claimed : PositiveMap.t type).

Definition declared (x : N) : option type := PositiveMap.find (N.succ_pos x) claimed.

Definition declared_globally (x : defined) : option type :=
  let? t := declared (number_of_defined x) in provided (is_single t) t.

Definition binding_fits (name : variable) (lambda : type) : option type :=
  match declared name, lambda with
  | Some (TProcedure parameters result), TProcedure own body =>
      let? _ := zip_with same_type parameters own in closest result body
  | _, _ => None
  end.

(** A node's type, from its children's. A lambda has that of a procedure, so a let is typed as a call. *)
Definition node_type (h : form) (children : list term) (types : list type) : option type :=
  match h, types with
  | Constant c, _ => Some (constant_type c)
  | Local x, _ => declared x
  | Defined x, _ => declared_globally x
  | Lambda parameters, [body] => let? own := each declared parameters in Some (TProcedure own body)
  | Combination, TAny :: _ => Some TAny
  | Combination, TProcedure parameters result :: operands => applied parameters result operands
  | Primitive p, _ => primitive_type fields p children types
  | Begin, _ => Some (last types TAny)
  | If, condition :: branches => let? _ := closest TBool condition in common_type branches
  | Case arms, key :: branches =>
      let? _ := each (fun datum => closest (tag_type (fst datum)) key) (concat arms) in common_type branches
  | Assign x, _ => let? t := declared_globally x in applied [t] TAny types
  | Letrec names, body :: lambdas =>
      let? _ := each (fun '(name, lambda) => binding_fits name lambda) (combine names lambdas) in Some body
  | _, _ => None
  end.

Fixpoint all_typed (results : list (type + type_fault)) : list type + type_fault :=
  match results with
  | [] => inl []
  | inr fault :: _ => inr fault
  | inl t :: rest => match all_typed rest with inl ts => inl (t :: ts) | inr fault => inr fault end
  end.

Fixpoint type_of (t : term) : type + type_fault :=
  let 'Node l h children := t in
  match all_typed (map type_of children) with
  | inl types => match node_type h children types with Some t => inl t | None => inr (IllTyped (number_of l)) end
  | inr fault => inr fault
  end.

End Claimed.

(** Adds the variables that a term binds, refers to or assigns. *)
Fixpoint add_variables (found : PositiveSet.t) (t : term) : PositiveSet.t :=
  let 'Node _ h children := t in
  let own :=
    match h with
    | Lambda xs | Letrec xs => xs
    | Defined x | Assign x => [number_of_defined x]
    | _ => []
    end in
  fold_left add_variables children (fold_right (fun x => PositiveSet.add (N.succ_pos x)) found own).

(** [None] if all is well. Typing looks each variable up, so it is enough to count them. *)
Definition find_type_fault (fields : list field) (types : list (N * type)) (root : term) : option type_fault :=
  let claim '(x, t) := if well_formed t then PositiveMap.add (N.succ_pos x) t else id in
  match type_of fields (fold_right claim (PositiveMap.empty type) types) root with
  | inr fault => Some fault
  | inl _ =>
      if PositiveSet.cardinal (add_variables PositiveSet.empty root) =? length types
      then None else Some WrongVariables
  end.
