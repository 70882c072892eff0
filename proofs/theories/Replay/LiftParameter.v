(** The rule [lift-parameter]. *)

From Precert Require Export Replay.LetrecRules.

(** The letrec variable that a combination calls, and the rest of the combination. *)
Definition call_of (t : term) : option (label * variable * list term) :=
  match t with
  | Node _ Combination (Node l (Local f) [] :: operands) => Some (l, f, operands)
  | _ => None
  end.

Definition arity (t : term) : nat := length (binders (form_of t)).

Section Lifting.
Variables (next : counters) (at_node : label) (b : bindings) (lifted : variable).

Definition is_named (x : variable) : bool := if lookup x b then true else false.

Fixpoint only_called (t : term) : bool :=
  match t with
  | Node _ (Local x) _ => negb (is_named x)
  | Node _ Combination (Node _ (Local f) [] :: operands) =>
      match lookup f b with Some lambda => Nat.eqb (arity lambda) (length operands) | None => true end
      && forallb only_called operands
  | Node _ _ children => forallb only_called children
  end.

(** [own] takes the lifted variable's place, and is passed on in each call. The ranks put the new
    references before the new operands. *)
Fixpoint pass (own : variable) (t : term) : term :=
  let 'Node l h children := t in
  if is_local lifted h && negb (N.eqb own lifted) then Node (made (number_of l) at_node) (Local own) []
  else
    let passed := map (pass own) children in
    match call_of t with
    | Some (operator, f, _) =>
        let operand := Node (made (next_node next + number_of operator) at_node) (Local own) [] in
        Node l h (if is_named f then passed ++ [operand] else passed)
    | None => Node l h passed
    end.

(** Nothing hides the variables that the rule speaks of, and a new one is not in use. *)
Definition leaves_clear (own : variable) (h : form) : bool :=
  forallb (fun x => negb (is_named x || N.eqb x lifted || N.eqb x own)) (binders h)
  && (N.eqb own lifted || negb (is_local own h)).

Definition add_parameter (own : variable) (lambda : term) : option term :=
  match lambda with
  | Node l (Lambda xs) [body] =>
      if negb (is_named own) && everywhere (leaves_clear own) lambda
      then Some (Node l (Lambda (xs ++ [own])) [pass own body])
      else None
  | _ => None
  end.

Fixpoint add_parameters (own : variable) (rest : bindings) : option bindings :=
  match rest with
  | [] => Some []
  | (f, lambda) :: rest =>
      let? lambda := add_parameter own lambda in
      let? rest := add_parameters (N.succ own) rest in
      Some ((f, lambda) :: rest)
  end.

End Lifting.

Definition is_lambda_of (x : variable) (f : frame) : bool :=
  match frame_form f with Lambda xs => existsb (N.eqb x) xs | _ => false end.

Definition lift_parameter (next : counters) (lifted : variable) (c : context) (t : term) : checked term :=
  let l := label_of t in
  find (b, body) := parts_of_letrec t or WrongPattern;
  check existsb (is_lambda_of lifted) c or Unmet InScope;
  check forallb (only_called b) (body :: map snd b) or Unmet OnlyCalled;
  check negb (is_named b lifted) && everywhere (leaves_clear b lifted lifted) body or NotAlphaConverted;
  find widened := add_parameters next l b lifted (next_variable next) b or NotAlphaConverted;
  Accepted (letrec_term l widened (pass next l b lifted lifted body)).
