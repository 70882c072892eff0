(** The logical relation is a fixed point, and what holds at one moment holds at later ones. *)

From Coq Require Import Lia.
From Precert Require Export Relation.Logical Relation.Lists.

Lemma grows_refl s : grows s s.
Proof. now intros n v. Qed.

Lemma later_refl w : later w w.
Proof. split; auto using grows_refl. Qed.

Lemma later_trans {a b c} : later b c -> later a b -> later a c.
Proof. intros [? ?] [? ?]. split; [lia|]. unfold grows in *. auto. Qed.

#[export] Hint Resolve grows_refl later_refl : core.

Lemma whenever_weaken {A} (P Q : A -> A -> Prop) a a' :
  whenever P a a' -> (forall x x', P x x' -> Q x x') -> whenever Q a a'.
Proof. destruct a, a'; simpl; auto. Qed.

(** To prove something of a moment, one may assume it of later ones with fewer pauses left. *)
Lemma by_fewer_pauses (P : moment -> Prop) w :
  (forall w1, later w w1 -> (forall w2, later w1 w2 -> pauses w2 < pauses w1 -> P w2) -> P w1) -> P w.
Proof.
  intros Step. enough (forall n w1, pauses w1 < n -> later w w1 -> P w1) by eauto.
  induction n as [|n IH]; intros w1 ? L; [lia|]. apply Step; auto.
  intros w2 L2 ?. apply IH; [lia|exact (later_trans L2 L)].
Qed.

Section Moments.
Context {placement : Placement} {setting : Setting}.

Section Transfer.
Variables (P Q : moment -> value -> value -> Prop) (w w' : moment).
Hypothesis implies : forall f f', P w f f' -> Q w' f f'.

Lemma singles_transfer v v' : singles_by P w v v' -> singles_by Q w' v v'.
Proof. destruct 1; constructor; auto. Qed.

Lemma values_transfer v v' : values_by P w v v' -> values_by Q w' v v'.
Proof. destruct 1; [left|right]; eauto using singles_transfer, Forall2_weaken. Qed.

Lemma states_transfer : source w' = source w -> target w' = target w -> states_by P w -> states_by Q w'.
Proof.
  intros S T []. split; rewrite ?S, ?T; eauto using values_transfer, whenever_weaken.
Qed.

End Transfer.

Lemma calls_transfer P Q w f f' :
  (forall w' g g', pauses w' < pauses w -> P w' g g' <-> Q w' g g') -> calls_by P w f f' -> calls_by Q w f f'.
Proof.
  intros Same Calls w1 vs vs' L1 Fewer Vs k k' K S. apply (Calls w1 vs vs' L1 Fewer).
  - apply (Forall2_weaken _ _ _ _ Vs). intros ? ? _. apply values_transfer. intros ? ?. now apply Same.
  - intros w2 v v' L2 V S2. assert (pauses w2 < pauses w) by (destruct L2; lia). apply (K w2 v v' L2).
    + revert V. apply values_transfer. intros ? ?. now apply Same.
    + revert S2. apply states_transfer; auto. intros ? ?. now apply Same.
  - revert S. apply states_transfer; auto. intros ? ?. now apply Same.
Qed.

Lemma approximations_agree n :
  forall m w f f', pauses w < n -> pauses w < m -> approximation n w f f' <-> approximation m w f f'.
Proof.
  induction n as [|n IH]; intros [|m] w f f' ? ?; try lia.
  split; apply calls_transfer; intros; [|symmetry]; apply IH; lia.
Qed.

Lemma procedures_unfold w f f' : procedures w f f' <-> calls_by procedures w f f'.
Proof. split; apply calls_transfer; intros; apply approximations_agree; lia. Qed.

Section Later.
Context {w w' : moment} (L : later w w').

Lemma procedures_later f f' : procedures w f f' -> procedures w' f f'.
Proof.
  rewrite !procedures_unfold. intros Calls w1 vs vs' L1 ?.
  apply Calls; [exact (later_trans L1 L)|destruct L; lia].
Qed.

Lemma values_later v v' : values w v v' -> values w' v v'.
Proof. apply values_transfer, procedures_later. Qed.

Lemma lists_later vs vs' : Forall2 (values w) vs vs' -> Forall2 (values w') vs vs'.
Proof. eauto using Forall2_weaken, values_later. Qed.

Lemma scopes_later these r r' : scopes these w r r' -> scopes these w' r r'.
Proof. intros E x ?. now apply values_later, E. Qed.

Lemma continues_later {A} (R : moment -> A -> A -> Prop) k k' : continues R w k k' -> continues R w' k k'.
Proof. intros K w1 a a' L1. exact (K w1 a a' (later_trans L1 L)). Qed.

Lemma always_later P : always P w -> always P w'.
Proof. intros A w1 L1. exact (A w1 (later_trans L1 L)). Qed.

End Later.

Lemma continue_now {A} {R : moment -> A -> A -> Prop} {w k k'} :
  continues R w k k' -> forall a a', R w a a' -> runs w (k a) (k' a').
Proof. intros K a a'. now apply K. Qed.

End Moments.

Global Opaque procedures.

(** Given [L : later w w'], restates at [w'] all that is known at [w] and lasts. *)
Ltac advance L :=
  lazymatch type of L with
  | later ?w _ =>
      repeat match goal with
      | H : values w _ _ |- _ => apply (values_later L) in H
      | H : Forall2 (values w) _ _ |- _ => apply (lists_later L) in H
      | H : scopes _ w _ _ |- _ => apply (scopes_later L) in H
      | H : continues _ w _ _ |- _ => apply (continues_later L) in H
      | H : always _ w |- _ => apply (always_later L) in H
      | H : later _ w |- _ => apply (later_trans L) in H
      end
  end.

(** Enters a continuation: names the two results and the fact that they are related. *)
Tactic Notation "given" ident(v) ident(v') ident(V) :=
  let w := fresh "w" in let L := fresh "L" in intros w v v' L V; advance L.
