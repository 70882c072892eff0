(** A way to prove refinement between any two machines: one process follows another for [n]
    pauses that they take together, for every [n]. Either may also pause alone, finitely often. *)

From Coq Require Import Lia.
From Precert Require Export Semantics.Behaviour.

Lemma goes_on_from_refl a : goes_on_from a a.
Proof. now exists []. Qed.

Lemma goes_on_from_trans a b c : goes_on_from a b -> goes_on_from b c -> goes_on_from a c.
Proof. intros [x X] [y Y]. exists (y ++ x). now rewrite Y, X, app_assoc. Qed.

Lemma does_as_goes_on a b : does_as a b -> goes_on_from a b.
Proof. unfold does_as. destruct (end_of a); auto. intros ->. apply goes_on_from_refl. Qed.

Lemma does_as_refl a : does_as a a.
Proof. unfold does_as. destruct (end_of a); auto using goes_on_from_refl. Qed.

Lemma does_as_trans a b c : does_as a b -> does_as b c -> does_as a c.
Proof.
  intros AB BC. pose proof (does_as_goes_on _ _ BC). unfold does_as in AB |- *.
  destruct (end_of a) eqn:E; eauto using goes_on_from_trans.
  subst b. unfold does_as in BC. now rewrite E in BC.
Qed.

Lemma refines_refl r : refines r r.
Proof. split; eauto using does_as_refl, goes_on_from_refl. Qed.

Lemma refines_trans a b c : refines a b -> refines b c -> refines a c.
Proof.
  intros [all1 endless1 more1] [all2 endless2 more2]. split; auto.
  - intros n. destruct (all1 n) as [m ?], (all2 m) as [k ?]. eauto using does_as_trans.
  - intros E k. destruct (more2 (endless1 E) k) as [m ?], (more1 E m) as [n ?].
    eauto using goes_on_from_trans.
Qed.

Lemma watch_unfold {P} (resume : P -> process P) world fuel p past :
  watch resume world fuel p past =
  match p with
  | Halt status => {| events := past; end_of := Exited status |}
  | Erroneous => {| events := past; end_of := WentWrong |}
  | Emit e next => watch resume world fuel next (e :: past)
  | Ask next => watch resume world fuel (next (world past)) past
  | Pause state =>
      match fuel with
      | O => {| events := past; end_of := Unfinished |}
      | S less => watch resume world less (resume state) past
      end
  end.
Proof. now destruct fuel, p. Qed.

Lemma watch_keeps_past {P} (resume : P -> process P) world fuel :
  forall p past, exists later, events (watch resume world fuel p past) = later ++ past.
Proof.
  induction fuel; induction p as [| |e p IH| |]; intros past; rewrite watch_unfold; auto;
    try (now exists []); destruct (IH (e :: past)) as [later ->];
    exists (later ++ [e]); now rewrite <- app_assoc.
Qed.

Section Follows.
Context {P Q : Type} (resume1 : P -> process P) (resume2 : Q -> process Q).

Inductive follows : nat -> process P -> process Q -> Prop :=
| follows_zero p q : follows 0 p q
| follows_erroneous n q : follows n Erroneous q
| follows_halt n status : follows n (Halt status) (Halt status)
| follows_emit n e p q : follows n p q -> follows n (Emit e p) (Emit e q)
| follows_ask n p q : (forall r, follows n (p r) (q r)) -> follows n (Ask p) (Ask q)
| follows_left n a q : follows n (resume1 a) q -> follows n (Pause a) q
| follows_right n p b : follows n p (resume2 b) -> follows n p (Pause b)
| follows_both n a b : follows n (resume1 a) (resume2 b) -> follows (S n) (Pause a) (Pause b).

Lemma follows_fewer n p q : follows n p q -> forall m, m <= n -> follows m p q.
Proof.
  induction 1; intros m L; try (now constructor; auto); destruct m; try apply follows_zero; [lia|].
  apply follows_both, IHfollows. lia.
Qed.

Variable world : outside.
Let source := watch resume1 world.
Let target := watch resume2 world.

Lemma follows_does_all n p q :
  follows n p q -> forall fuel past, fuel < n ->
  exists fuel', does_as (source fuel p past) (target fuel' q past).
Proof.
  unfold source, target.
  induction 1 as [| | |n e p q _ IH|n p q _ IH|n a q _ IH|n p b _ IH|n a b _ IH]; intros fuel past L.
  - lia.
  - exists 0. rewrite watch_unfold. apply watch_keeps_past.
  - exists 0. now rewrite watch_unfold.
  - destruct (IH fuel (e :: past) L) as [m ?]. exists m.
    now rewrite (watch_unfold resume1), (watch_unfold resume2).
  - destruct (IH (world past) fuel past L) as [m ?]. exists m.
    now rewrite (watch_unfold resume1), (watch_unfold resume2).
  - destruct fuel; [exists 0; apply watch_keeps_past|]. apply IH. lia.
  - destruct (IH fuel past L) as [m ?]. now exists (S m).
  - destruct fuel; [exists 0; apply watch_keeps_past|].
    destruct (IH fuel past) as [m ?]; [lia|]. now exists (S m).
Qed.

Lemma follows_endless n p q :
  follows n p q -> forall fuel' past, fuel' < n -> endless (fun fuel => source fuel p past) ->
  end_of (target fuel' q past) = Unfinished /\
  exists fuel, goes_on_from (target fuel' q past) (source fuel p past).
Proof.
  unfold source, target, endless.
  induction 1 as [| | |n e p q _ IH|n p q _ IH|n a q _ IH|n p b _ IH|n a b _ IH]; intros m past L E.
  - lia.
  - discriminate (E 0).
  - discriminate (E 0).
  - rewrite (watch_unfold resume2). destruct (IH m (e :: past) L) as (? & k & ?).
    + intros k. specialize (E k). now rewrite watch_unfold in E.
    + split; auto. exists k. now rewrite (watch_unfold resume1).
  - rewrite (watch_unfold resume2). destruct (IH (world past) m past L) as (? & k & ?).
    + intros k. specialize (E k). now rewrite watch_unfold in E.
    + split; auto. exists k. now rewrite (watch_unfold resume1).
  - destruct (IH m past L (fun k => E (S k))) as (? & k & ?). split; auto. now exists (S k).
  - destruct m; [split; auto; exists 0; apply watch_keeps_past|]. apply IH; auto. lia.
  - destruct m; [split; auto; exists 0; apply watch_keeps_past|].
    destruct (IH m past ltac:(lia) (fun k => E (S k))) as (? & k & ?). split; auto. now exists (S k).
Qed.

Theorem follows_refines p q :
  (forall n, follows n p q) ->
  refines (fun fuel => watch resume1 world fuel p []) (fun fuel => watch resume2 world fuel q []).
Proof.
  intros F. split.
  - intros n. apply (follows_does_all (S n)); auto.
  - intros E n. apply (follows_endless (S n) p q); auto.
  - intros E n. apply (follows_endless (S n) p q); auto.
Qed.

End Follows.
