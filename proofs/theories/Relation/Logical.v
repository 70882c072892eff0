(** When one computation does all that another does: an untyped, step-indexed logical relation.
    A procedure is related to another if calls of them are, at every later moment with fewer pauses
    left. Computations are related if they are when related continuations follow them. *)

From Precert Require Export Semantics.PreScheme Relation.Follows.

(** An immutable variable keeps the value that it has. *)
Definition grows (s s' : state) : Prop :=
  forall n v, fetch (Immutable n) s = Some v -> fetch (Immutable n) s' = Some v.

(** The states of two runs, and for how many more pauses the target is to follow the source. *)
Record moment := Moment { pauses : nat; source : state; target : state }.

Definition later (w w' : moment) : Prop := pauses w' <= pauses w /\ grows (target w) (target w').

(** What an argument about the whole program adds. The two runs need only agree on the variables
    that are [compared], and each of the target's variables keeps a [promise]. A form is
    [allowed] if it reads only what is compared, and assigns only that, with no promise to keep. *)
Class Setting := {
  compared : defined -> Prop;
  promise : defined -> value -> state -> Prop;
  allowed : form -> bool;
  promise_lasts : forall x v s s', promise x v s -> grows s s' -> promise x v s';
  allowed_read : forall x, allowed (Defined x) = true -> compared x;
  allowed_assign : forall x, allowed (Assign x) = true -> compared x /\ forall v s, promise x v s
}.

Definition is_procedure (v : value) : Prop :=
  match v with Closure _ _ _ | Recursive _ _ _ => True | _ => False end.

(** If the source has something, then the target has something related. *)
Definition whenever {A} (R : A -> A -> Prop) (a a' : option A) : Prop :=
  match a, a' with
  | Some x, Some x' => R x x'
  | Some _, None => False
  | None, _ => True
  end.

Section Logical.
Context {placement : Placement} {setting : Setting}.

Section Given.
Variable procedures : moment -> value -> value -> Prop.

Inductive singles_by (w : moment) : value -> value -> Prop :=
| same_words t x : singles_by w (Word t x) (Word t x)
| both_unspecified : singles_by w Unspecified Unspecified
| both_procedures f f' : is_procedure f -> is_procedure f' -> procedures w f f' -> singles_by w f f'.

Inductive values_by (w : moment) : value -> value -> Prop :=
| one_value v v' : singles_by w v v' -> values_by w v v'
| several_values vs vs' : Forall2 (singles_by w) vs vs' -> values_by w (Results vs) (Results vs').

Record states_by (w : moment) : Prop := {
  variables_agree x : compared x -> whenever (values_by w) (fetch x (source w)) (fetch x (target w));
  unassigned_agree x : compared x -> fetch x (source w) = None -> fetch x (target w) = None;
  memories_agree address : values_by w (contents address (source w)) (contents address (target w));
  promises_kept x v : fetch x (target w) = Some v -> promise x v (target w)
}.

Definition runs_by (w : moment) (p p' : state -> process call) : Prop :=
  states_by w -> follows resume resume (pauses w) (p (source w)) (p' (target w)).

Definition continues_by {A} (R : moment -> A -> A -> Prop) (w : moment) k k' : Prop :=
  forall w' a a', later w w' -> R w' a a' -> runs_by w' (k a) (k' a').

Definition computes_by {A} (R : moment -> A -> A -> Prop) (w : moment) (m m' : computation A) : Prop :=
  forall k k', continues_by R w k k' -> runs_by w (m k) (m' k').

Definition calls_by (w : moment) (f f' : value) : Prop :=
  forall w' vs vs', later w w' -> pauses w' < pauses w -> Forall2 (values_by w') vs vs' ->
  computes_by values_by w' (enter f vs) (enter f' vs').

End Given.

Fixpoint approximation (n : nat) : moment -> value -> value -> Prop :=
  match n with O => fun _ _ _ => True | S less => calls_by (approximation less) end.

(** The fixed point of [calls_by]: see [procedures_unfold]. *)
Definition procedures (w : moment) : value -> value -> Prop := approximation (S (pauses w)) w.

End Logical.

Notation singles := (singles_by procedures).
Notation values := (values_by procedures).
Notation states := (states_by procedures).
Notation runs := (runs_by procedures).
Notation continues := (continues_by procedures).
Notation computes := (computes_by procedures).
Notation related := (computes values).

(** Two environments give related values to these variables. *)
Definition scopes `{Placement, Setting} (these : variable -> Prop) (w : moment) (r r' : environment) : Prop :=
  forall x, these x -> values w (r x) (r' x).

Definition always (P : moment -> Prop) (w : moment) : Prop := forall w', later w w' -> P w'.
