(** Replays a certificate's steps on the first term. A step says only which rule to try and where:
    the pattern is matched, the side conditions are computed and the replacement is built here. *)

From Precert Require Export Replay.Step.
From Precert Require Import Replay.TemplateRules Replay.ControlRules Replay.LambdaRules
  Replay.LiftParameter Replay.InitializerRules Replay.Numbering.

(** What a rule gives: the term that it has made or edited, in its context. *)
Definition rewrite_with (r : rule) (arguments : list N) (next : counters) (c : context) (t : term)
  : checked (context * term) :=
  let here (result : checked term) := let! t' := result in Accepted (c, t') in
  let fresh := next_variable next in
  match r, arguments with
  | Fold, [] => here (fold t)
  | AddZero, [] => here (add_zero t)
  | MultiplyOne, [] => here (multiply_one t)
  | Commute, [] => here (commute t)
  | Associate, [] => here (associate t)
  | SubtractConstant, [] => here (subtract_constant t)
  | ShiftOfShift, [] => here (shift_of_shift t)
  | AddrOfAddr, [] => here (addr_of_addr t)
  | RefOfAddr, [] => here (ref_of_addr t)
  | SetOfAddr, [] => here (set_of_addr t)
  | AddrZero, [] => here (addr_zero t)
  | PrimitiveLet, [] => here (primitive_let fresh t)
  | ResultOfValues, [] => here (result_of_values t)
  | Lower, [] => here (lower fresh t)
  | DivideByPower, [] => here (divide_by_power fresh t)
  | IfConstant, [] => here (if_constant t)
  | CaseConstant, [] => here (case_constant t)
  | IfRaiseCombination, [] => here (raise is_if Combination fresh t)
  | IfRaiseBegin, [] => here (raise is_if Begin fresh t)
  | CaseRaiseCombination, [] => here (raise is_case Combination fresh t)
  | CaseRaiseBegin, [] => here (raise is_case Begin fresh t)
  | IfInTest, [] => here (if_in_test t)
  | IfInConsequent, [] => here (if_in_consequent t)
  | IfInAlternative, [] => here (if_in_alternative t)
  | BeginFlatten, [] => begin_flatten c t
  | BeginDrop, [] => begin_drop c t
  | BeginSingle, [] => here (begin_single t)
  | RotateBegin, [] => here (rotate_begin t)
  | BeginIntroduction, [] => here (begin_introduction t)
  | NameLambda, [] => here (name_lambda fresh c t)
  | BetaInvariable, [index] => here (beta_invariable index t)
  | BetaSideEffectFree, [index] => here (beta_side_effect_free index t)
  | LambdaEmpty, [] => here (lambda_empty t)
  | LambdaDrop, [index] => here (lambda_drop index t)
  | RotateCombination, [] => here (rotate_combination t)
  | LetSplit, [] => here (let_split t)
  | NameOperator, [] => here (name_operator fresh t)
  | LetrecSubstituteBody, [] => here (letrec_substitute false c t)
  | LetrecSubstituteBinding, [] => here (letrec_substitute true c t)
  | LetrecCopy, names => here (letrec_copy names c t)
  | LetrecEmpty, [] => here (letrec_empty t)
  | LetrecDrop, names => here (letrec_drop names t)
  | LetrecEliminate, [] => here (letrec_eliminate t)
  | LetrecSplit, names => here (letrec_split names t)
  | LetrecLift, [top] => letrec_lift top c t
  | LetrecMergeBinding, [] => letrec_merge_binding c t
  | LetrecMergeBody, [] => letrec_merge_body c t
  | LiftParameter, [x] => here (lift_parameter next x c t)
  | DefinedConstant, [] => defined_constant c t
  | UnusedInitializer, [] => here (unused_initializer c t)
  | _, _ => Refused WrongArguments
  end.

(** What a step must list. The rules test these whatever it lists. *)
Definition conditions_of (r : rule) : list condition :=
  match r with
  | Associate | SetOfAddr | ResultOfValues | BeginDrop => [SideEffectFree]
  | ShiftOfShift => [SameDirection]
  | IfInConsequent | IfInAlternative => [SameTest; SideEffectFree]
  | BeginIntroduction | LetrecDrop | LetrecEliminate => [Unreferenced]
  | BetaInvariable | RotateCombination | RotateBegin => [Invariable]
  | BetaSideEffectFree => [SideEffectFree; AlmostSideEffectFree; NotDelayed]
  | LambdaDrop => [Unreferenced; SideEffectFree]
  | LetrecLift | LetrecMergeBinding | LetrecSplit => [NotCaptured]
  | DefinedConstant => [IsImmutable]
  | UnusedInitializer => [IsImmutable; Unreferenced; SideEffectFree]
  | LiftParameter => [InScope; OnlyCalled]
  | _ => []
  end.

Scheme Boolean Equality for condition.

(** The rules that replace references, anywhere below nodes that stay. *)
Definition edits_deeply (r : rule) : bool :=
  match r with BetaInvariable | BetaSideEffectFree | DefinedConstant | LiftParameter => true | _ => false end.

Definition apply_step (s : step) (next : counters) (c : context) (t : term)
  : checked (counters * context * term) :=
  find (c, t) := move_to (step_at s) c t or NoSuchNode;
  let! (c', made) := rewrite_with (step_rule s) (step_arguments s) next c t in
  check pairwise condition_beq (conditions_of (step_rule s)) (step_conditions s) or WrongConditions;
  check N.eqb (place_of (label_of t)) (step_place s) or WrongPlace;
  find (next, t') := number_new_nodes (edits_deeply (step_rule s)) next made or NotAlphaConverted;
  Accepted (next, c', t').

Fixpoint apply_steps (steps : list step) (number : N) (next : counters) (c : context) (t : term) : verdict :=
  match steps with
  | [] => Replayed (plug c t)
  | s :: later =>
      match apply_step s next c t with
      | Accepted (next, c, t) => apply_steps later (N.succ number) next c t
      | Refused why => RefusedAt number why
      end
  end.

Definition replay (first : term) (steps : list step) : verdict :=
  if alpha_converted first then apply_steps steps 1 (beyond zero_counters first) [] first
  else RefusedAt 0 NotAlphaConverted.
