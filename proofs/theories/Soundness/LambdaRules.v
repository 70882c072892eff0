(** Rules 3, 5, 6, 7 and 14 are sound, and so are the rules that name operands. *)

From Coq Require Import Lia.
From Precert Require Export Soundness.PrimitiveRules Replay.LambdaRules.

Lemma parts_of_let_spec {t p} :
  parts_of_let t = Some p -> t = let_term p /\ length (parameters p) = length (operands p).
Proof. unfold parts_of_let. intros. succeeded. auto using same_length_spec. Qed.

Ltac matched_let :=
  matched; repeat match goal with H : parts_of_let _ = Some _ |- _ => apply parts_of_let_spec in H as [-> ?Arity] end;
  unfold let_term; cbn [combination_label lambda_label parameters let_body operands] in *.

Section Rules.
Context {placement : Placement}.

Lemma source_extended xs vs (these : variable -> Prop) w r r' :
  scopes all w r r' -> (forall x, these x -> ~ In x xs) -> scopes these w (extend xs vs r) r'.
Proof. intros E Fresh x T. rewrite extend_other; auto. now apply E. Qed.

Theorem begin_introduction_sound : sound begin_introduction.
Proof.
  unfold sound, begin_introduction. matched_let. start. both_evaluate u u' U.
  apply source_enters, fundamental; auto. apply source_extended; auto. now apply none_free_in_one.
Qed.

Theorem name_lambda_sound fresh c : sound (name_lambda fresh c).
Proof.
  unfold sound, name_lambda. matched. start. simpl. apply K; auto.
  erewrite recursive_bound by (simpl; now rewrite N.eqb_refl). eapply target_unrolls, same_closure.
  intros x Free. rewrite recursive_other; [now apply E|]. eapply none_free_in_one; eassumption.
Qed.

(** * Rule 6 *)

(** From now on, [e] gives [v] in any environment that agrees with [r'] on its free variables. *)
Definition keeps_giving (e : term) (v : value) (r' : environment) : moment -> Prop :=
  always (fun w => forall r2, (forall y, free e y -> r2 y = r' y) -> related w (give v) (evaluate r2 e)).

Lemma substitution x e t : forall w r r',
  binds_neither x e t -> scopes all w r r' -> keeps_giving e (r x) r' w ->
  related w (evaluate r t) (evaluate r' (substitute (is_local x) e t)).
Proof.
  induction t as [l h children IH] using term_induction. intros w r r' Neither E Gives. cbn [substitute].
  destruct (is_local_spec x h) as [->|]; [rewrite evaluate_copy; now apply Gives|].
  apply node_related; auto; [intros; now apply E|]. intros _. apply Forall2_image. intros t I w1 r1 r1' L Inside.
  unfold keeps_giving in *. advance L. apply IH; auto.
  - intros y ?. eauto using bound_below.
  - exact (inside_keeps Inside E).
  - rewrite (source_kept Inside) by now intros [? _]%(bound_here l h children)%Neither.
    intros w2 L2 r2 Same. apply Gives; auto. intros y Free. rewrite Same by auto.
    apply (target_kept Inside). now intros [_ ?]%(bound_here l h children)%Neither.
Qed.

(** What [beta] has found, whatever its side conditions. *)
Inductive beta_step (conditions : let_parts -> variable -> term -> checked unit) : term -> term -> Prop :=
  beta_found l l' xs0 x xs1 es0 e es1 body :
    let xs := xs0 ++ x :: xs1 in
    let es := es0 ++ e :: es1 in
    conditions (Let l l' xs body es) x e = Accepted tt -> length xs = length es -> length xs0 = length es0 ->
    ~ In x xs0 -> binds_neither x e body -> (forall y, free e y -> ~ In y xs) ->
    beta_step conditions (Node l Combination (Node l' (Lambda xs) [body] :: es))
      (Node l Combination (Node l' (Lambda xs) [substitute (is_local x) e body] :: es)).

Lemma beta_spec conditions index t t' : beta conditions index t = Accepted t' -> beta_step conditions t t'.
Proof.
  unfold beta. matched_let. destruct a.
  match goal with D : disjoint _ _ = true, N : none_free _ _ = true |- _ =>
    pose proof (disjoint_spec D _ (or_introl eq_refl)) as Only; pose proof (none_free_in_one N) as Closed end.
  constructor; auto with datatypes; [congruence| |].
  - intros y I. split; [intros ->|intros Free%Closed]; auto with datatypes.
  - intros y Free%Closed. auto with datatypes.
Qed.

Theorem beta_invariable_sound index : sound (beta_invariable index).
Proof.
  intros t t' [l l' xs0 x xs1 es0 e es1 body xs es Conditions Arity Index Only Neither Closed]%beta_spec.
  destruct (invariable e) eqn:Invariable; [|easy]. start. unfold es. rewrite !map_app.
  apply first_operands; [auto using same_parts|]. given vs0 vs0' Vs0. rewrite map_length. intros Length0.
  expose. apply assuming_states. intros S.
  destruct (within_is_pure ReadsNothing e _ r r' Invariable S) as [Fails|v v' V Gives Gives']; auto using source_fails.
  apply (source_gives Gives), (target_gives (Gives' _ (grows_refl _))).
  eassert (Stays : keeps_giving e v r' _).
  { intros w2 L2 r2 Same k2 k2' K2. destruct (known_value ReadsNothing e _ r r2 v Invariable S) as [u U Again]; auto.
    - intros y Free. rewrite Same by auto. now apply E.
    - apply (target_gives (Again _ (proj2 L2))), K2; [auto|exact (values_later L2 _ _ U)]. }
  unfold keeps_giving in Stays. both_evaluate_all vs1 vs1' Vs1.
  assert (Vs : Forall2 (values _) (vs0 ++ v :: vs1) (vs0' ++ v' :: vs1')) by (apply Forall2_app; eauto).
  assert (Arity' : length xs = length (vs0 ++ v :: vs1)) by (rewrite Arity; unfold es; rewrite !app_length; simpl; lia).
  pose proof (Forall2_length Vs).
  apply source_enters, target_enters, substitution; auto using both_extended; [congruence|].
  unfold xs at 1. rewrite extend_middle by (auto; congruence). intros w3 L3 r2 Same. apply Stays; auto.
  intros y Free. rewrite Same, extend_other; auto.
Qed.

Theorem beta_side_effect_free_sound index : sound (beta_side_effect_free index).
Proof.
  intros t t' [l l' xs0 x xs1 es0 e es1 body xs es Conditions Arity Index Only Neither Closed]%beta_spec.
  cbn [operands let_body] in Conditions. destruct (forallb side_effect_free es) eqn:Pure; succeeded.
  start. apply (source_reads_all _ r'); auto. intros vs vs' Vs Gives Gives'. apply (target_reads_all Gives').
  pose proof (Forall2_length Gives). pose proof (Forall2_length Gives').
  apply source_enters, target_enters, assuming_states; try congruence. intros S.
  refine (within_behaves x e (is_local x) w _ S body WritesLast _ _ _ _ _ k k' K); auto.
  { intros h. now destruct (is_local_spec x h). }
  split; [apply scopes_all, both_extended; auto; congruence|]. split; auto. intros r2 Same.
  apply Forall2_middle in Gives as (vs0 & v & vs1 & -> & ? & Gives). unfold xs.
  rewrite extend_middle by (auto; congruence).
  destruct (known_value OnlyReads e w r r2 v) as [u U Again]; auto.
  - apply (forallb_In Pure), in_elt.
  - intros y Free. rewrite Same, extend_other; auto. now apply E.
  - apply (pure_gives _ _ _ _ _ v u); auto using gives_at_once.
Qed.

(** * The other rules at a combination *)

Theorem lambda_empty_sound : sound lambda_empty.
Proof. unfold sound, lambda_empty. matched_let. start. now apply source_enters, improves_refl. Qed.

Lemma extend_without xs0 x xs1 vs0 v vs1 r y :
  length xs0 = length vs0 -> y <> x ->
  extend (xs0 ++ x :: xs1) (vs0 ++ v :: vs1) r y = extend (xs0 ++ xs1) (vs0 ++ vs1) r y.
Proof.
  intros Length Other. rewrite !extend_app by auto. unfold extend at 1 3. destruct lookup; auto.
  rewrite extend_cons. now destruct (N.eqb_spec y x).
Qed.

Theorem lambda_drop_sound index : sound (lambda_drop index).
Proof.
  unfold sound, lambda_drop. matched_let. rewrite !app_length in Arity. simpl in Arity. start. rewrite !map_app.
  apply first_operands; [auto using same_parts|]. given vs0 vs0' Vs0. rewrite map_length. intros Length0.
  expose. apply (source_reads _ r'); auto. intros u _ _ _ _. both_evaluate_all vs1 vs1' Vs1.
  pose proof (Forall2_length Vs0).
  apply source_enters, target_enters, fundamental; auto; try (rewrite !app_length; simpl; lia).
  intros y Free. rewrite extend_without; [|lia|intros ->; eapply none_free_in_one; eauto with datatypes].
  apply both_extended; auto using Forall2_app; [rewrite !app_length; lia|easy].
Qed.

Theorem rotate_combination_sound : sound rotate_combination.
Proof.
  unfold sound, rotate_combination. matched_let. start. both_evaluate_all vs vs' Vs.
  apply source_enters, target_enters; try congruence. expose.
  apply fundamental; [apply scopes_all, both_extended; auto; congruence|given v v' V].
  apply fundamental; [apply target_extended; auto; now apply none_free_in_one|given f f' F].
  apply invoke_related; auto.
Qed.

Theorem let_split_sound : sound let_split.
Proof.
  unfold sound, let_split. matched_let. simpl in Arity. start. both_evaluate u u' U. apply target_enters; auto. expose.
  apply same_operands; [apply target_extended; auto; intros x [e]; eapply none_free_spec; eassumption|].
  given vs vs' Vs. intros Length. pose proof (Forall2_length Vs).
  apply source_enters, target_enters, fundamental; auto; try (simpl; lia). intros y _. rewrite extend_cons.
  destruct (N.eqb_spec y v) as [->|].
  - rewrite extend_other, extend_same; auto. eapply disjoint_spec; eauto with datatypes.
  - eapply (inside_scopes (fun z => z <> v)); [apply inside_extend; [auto|lia]| |auto].
    apply target_extended; auto. simpl. intuition.
Qed.

Theorem name_operator_sound fresh : sound (name_operator fresh).
Proof.
  intros [l [] [|e0 es]] t' [= <-]. set (ts := temporaries fresh es). set (t0 := (fresh + _)%N).
  intros w r r' E k k' K. unfold make_let, make. cbn [evaluate control map]. unfold bind.
  rewrite <- (app_nil_r (map (evaluate r) es)), map_app. apply first_operands; [auto using same_parts|].
  given vs vs' Vs. rewrite map_length, (Forall2_length Vs), <- (temporaries_length es fresh). fold ts. intros Length.
  cbn [map in_order]. unfold bind, give. both_evaluate f f' F. apply target_enters; [rewrite !app_length; simpl; lia|].
  cbn [evaluate control map]. unfold bind. rewrite references_evaluate. cbn [evaluate make_local make].
  rewrite extend_middle; [|auto|intros I%temporaries_range; lia].
  rewrite (map_ext _ _ (fun y => extend_app ts _ vs' _ r' y Length)), extend_distinct, app_nil_r; auto.
  - now apply invoke_related.
  - apply temporaries_distinct.
Qed.

End Rules.
