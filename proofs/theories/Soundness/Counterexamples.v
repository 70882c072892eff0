(** The rules that Ramsdell's paper prints wrongly (docs/format/rules.md) are unsound. Each is given
    here as it is printed, with a program that exits with one status before it and not after. *)

From Precert Require Import Replay.PrimitiveRules Replay.LambdaRules.
Local Open Scope Z_scope.

(** Somewhere in some program, the rule changes a defined run, whatever the placement and the input. *)
Definition unsound (rule : term -> checked term) : Prop :=
  exists c t t', alpha_converted (plug c t) = true /\ rule t = Accepted t' /\
    forall (placement : Placement) world, ~ refines (run world (plug c t)) (run world (plug c t')).

Definition status_of (b : behaviour) : option Z := match end_of b with Exited w => Some (signed w) | _ => None end.

Lemma other_status fuel status (before after : nat -> behaviour) :
  status_of (before fuel) = Some status -> (forall fuel', status_of (after fuel') <> Some status) ->
  ~ refines before after.
Proof.
  intros Exits Never [All _ _]. destruct (All fuel) as [fuel' Same]. apply (Never fuel').
  unfold does_as, status_of in *. destruct (end_of (before fuel)) eqn:End; try easy. now rewrite Same, End.
Qed.

(** Runs both programs. None here makes more than four calls. *)
Ltac exits_only_before status :=
  eexists; split; [reflexivity|split; [reflexivity|]]; intros placement world;
  apply (other_status 4 status); [now vm_compute|intros [|[|[|[|[]]]]]; now vm_compute].

Definition anywhere : label := Label Numbered 0 0.
Local Notation node := (Node anywhere).
Local Notation int := (make_int anywhere).
Local Notation op := (make_operation anywhere).
Local Notation exit status := (node (Primitive Exit) [status]).
Local Notation yes := (node (Constant (Literal Bool (truth true))) []).

(** * Rule 1: [(ashl (ashl E0 E1) E2)] becomes [(ashl E0 (+ E1 E2))] *)

Definition shift_of_shift_as_printed (t : term) : checked term :=
  find (inner, e2) := operands_of Ashl t or WrongPattern;
  find (e0, e1) := operands_of Ashl inner or WrongPattern;
  Accepted (op Ashl e0 (op Add e1 e2)).

(** [(%exit (ashl (ashl 5 -1) 1))] exits with 4, and then with 5. *)
Theorem shift_of_shift_is_unsound_as_printed : unsound shift_of_shift_as_printed.
Proof.
  exists [Frame anywhere (Primitive Exit) [] []], (op Ashl (op Ashl (int 5) (int (-1))) (int 1)).
  exits_only_before 4.
Qed.

(** * Rule 1: [associate], whatever the last operand does *)

Definition associate_as_printed (t : term) : checked term :=
  find (o, e0, inner) := operation_of t or WrongPattern;
  check associative o or WrongPattern;
  find (e1, e2) := operands_of o inner or WrongPattern;
  Accepted (op o (op o e0 e1) e2).

(** [(+ #t (+ 0 (%exit 7)))] exits with 7, and then is erroneous. *)
Theorem associate_is_unsound_as_printed : unsound associate_as_printed.
Proof. exists [], (op Add yes (op Add (int 0) (exit (int 7)))). exits_only_before 7. Qed.

(** * Rule 1: [set-of-addr], likewise *)

Definition set_of_addr_as_printed (t : term) : checked term :=
  match t with
  | Node _ (Primitive (Store Whole)) [inner; e2; e3] =>
      find (e0, e1) := operands_of AddrAdd inner or WrongPattern;
      Accepted (node (Primitive (Store Whole)) [e0; op Add e1 e2; e3])
  | _ => Refused WrongPattern
  end.

(** [(vector-set! (addr+ (integer->addr 0) 0) #t (%exit 7))] exits with 7, and then is erroneous. *)
Theorem set_of_addr_is_unsound_as_printed : unsound set_of_addr_as_printed.
Proof.
  pose (vector := node (Primitive (Operation IntegerToAddr)) [int 0]).
  exists [], (node (Primitive (Store Whole)) [op AddrAdd vector (int 0); yes; exit (int 7)]). exits_only_before 7.
Qed.

(** * Rule 6, second form, without [not-delayed] *)

Definition beta_as_printed : N -> term -> checked term :=
  beta (fun p _ _ =>
    check forallb side_effect_free (operands p) or Unmet SideEffectFree;
    check almost_side_effect_free (let_body p) or Unmet AlmostSideEffectFree;
    Accepted tt).

(** This exits with 1. Once [m] has replaced [x], it exits with 2.
<<
(begin (set! m 1)
       (let ((f (let ((x m)) (lambda () x))))
         (set! m 2)
         (%exit (f))))
>> *)
Theorem beta_is_unsound_as_printed : unsound (beta_as_printed 0).
Proof.
  pose (m := Mutable 0). pose (f := 1%N). pose (x := 2%N).
  pose (set n := node (Assign m) [int n]).
  pose (body := node Begin [set 2; exit (node Combination [node (Local f) []])]).
  exists [Frame anywhere Combination [node (Lambda [f]) [body]] []; Frame anywhere Begin [set 1] []].
  exists (make_let anywhere [x] (node (Lambda []) [node (Local x) []]) [node (Defined m) []]).
  exits_only_before 1.
Qed.
