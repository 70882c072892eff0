(** Rules 3, 5, 6, 7 and 14, and the rules that name operands. *)

From Precert Require Export Replay.Predicates Replay.Context.

(** [((lambda (I...) E) E...)], with as many operands as parameters. *)
Record let_parts := Let {
  combination_label : label;
  lambda_label : label;
  parameters : list variable;
  let_body : term;
  operands : list term
}.

Definition let_term (p : let_parts) : term :=
  Node (combination_label p) Combination
    (Node (lambda_label p) (Lambda (parameters p)) [let_body p] :: operands p).

Definition parts_of_let (t : term) : option let_parts :=
  match t with
  | Node l Combination (Node l' (Lambda xs) [body] :: operands) =>
      if same_length xs operands then Some (Let l l' xs body operands) else None
  | _ => None
  end.

Definition begin_introduction (t : term) : checked term :=
  match parts_of_let t with
  | Some (Let l _ [x] body [e0]) =>
      check none_free [x] [body] or Unmet Unreferenced;
      Accepted (make l Begin [e0; body])
  | _ => Refused WrongPattern
  end.

Definition name_lambda (fresh : variable) (c : context) (t : term) : checked term :=
  match t with
  | Node l (Lambda _) [_] =>
      check negb (is_operator c || is_binding c) or WrongPattern;
      check none_free [fresh] [t] or NotAlphaConverted;
      Accepted (make l (Letrec [fresh]) [make_local l fresh; t])
  | _ => Refused WrongPattern
  end.

(** Rule 6, given its side conditions on the let, the parameter and the operand. *)
Definition beta (conditions : let_parts -> variable -> term -> checked unit) (index : N) (t : term)
  : checked term :=
  find (Let l l' xs body operands as p) := parts_of_let t or WrongPattern;
  find (others, x, _) := split_at index xs or WrongArguments;
  find (_, e, _) := split_at index operands or WrongArguments;
  let! _ := conditions p x e in
  let inside := bound_in body in
  check disjoint [x] (others ++ inside) && none_free (xs ++ inside) [e] or NotAlphaConverted;
  Accepted (let_term (Let l l' xs (substitute (is_local x) e body) operands)).

Definition beta_invariable : N -> term -> checked term :=
  beta (fun _ _ e => check invariable e or Unmet Invariable; Accepted tt).

Definition beta_side_effect_free : N -> term -> checked term :=
  beta (fun p x _ =>
    check forallb side_effect_free (operands p) or Unmet SideEffectFree;
    check almost_side_effect_free (let_body p) or Unmet AlmostSideEffectFree;
    check not_delayed (is_local x) (let_body p) or Unmet NotDelayed;
    Accepted tt).

Definition lambda_empty (t : term) : checked term :=
  match parts_of_let t with
  | Some (Let _ _ [] body []) => Accepted body
  | _ => Refused WrongPattern
  end.

Definition lambda_drop (index : N) (t : term) : checked term :=
  find (Let l l' xs body operands) := parts_of_let t or WrongPattern;
  find (xs0, x, xs1) := split_at index xs or WrongArguments;
  find (es0, e, es1) := split_at index operands or WrongArguments;
  check none_free [x] [body] or Unmet Unreferenced;
  check side_effect_free e or Unmet SideEffectFree;
  Accepted (let_term (Let l l' (xs0 ++ xs1) body (es0 ++ es1))).

Definition rotate_combination (t : term) : checked term :=
  match t with
  | Node l Combination [e0; inner] =>
      find (Let _ _ xs e1 operands) := parts_of_let inner or WrongPattern;
      check invariable e0 or Unmet Invariable;
      check none_free xs [e0] or NotAlphaConverted;
      Accepted (make_let l xs (make l Combination [e0; e1]) operands)
  | _ => Refused WrongPattern
  end.

Definition let_split (t : term) : checked term :=
  match parts_of_let t with
  | Some (Let l _ (x :: xs) body (e0 :: operands)) =>
      check disjoint [x] xs && none_free [x] operands or NotAlphaConverted;
      Accepted (make_let l [x] (make_let l xs body operands) [e0])
  | _ => Refused WrongPattern
  end.

Definition name_operator (fresh : variable) (t : term) : checked term :=
  match t with
  | Node l Combination (e0 :: operands) =>
      let ts := temporaries fresh operands in
      let t0 := (fresh + N.of_nat (length operands))%N in
      Accepted (make_let l (ts ++ [t0]) (make l Combination (map (make_local l) (t0 :: ts))) (operands ++ [e0]))
  | _ => Refused WrongPattern
  end.
