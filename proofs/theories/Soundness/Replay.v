(** The replay is sound: the last term does whatever the first does. *)

From Precert Require Export Replay.Replay.
From Precert Require Import Soundness.TemplateRules Soundness.ControlRules Soundness.LambdaRules
  Soundness.LiftParameter Soundness.InitializerRules Soundness.Numbering.

(** * Finding a step's node leaves the program as it is *)

Lemma locate_after_keeps number l h c rest :
  (forall t, In t rest -> forall c c' t', locate number c t = Some (c', t') -> plug c' t' = plug c t) ->
  forall passed c' t', locate_after number l h c passed rest = Some (c', t') ->
  plug c' t' = plug c (Node l h (rev_append passed rest)).
Proof.
  induction rest as [|child rest IH]; [easy|]. intros Keeps passed c' t'. cbn [locate_after].
  destruct (locate number _ child) eqn:Found.
  - intros [= ->]. exact (Keeps child (or_introl eq_refl) _ _ _ Found).
  - apply (IH (fun t I => Keeps t (or_intror I)) (child :: passed)).
Qed.

Lemma locate_keeps number t : forall c c' t', locate number c t = Some (c', t') -> plug c' t' = plug c t.
Proof.
  induction t as [l h children IH] using term_induction. intros c c' t'. cbn [locate].
  destruct (_ =? _)%N; [congruence|]. intros Found. apply (locate_after_keeps number l h c children IH []).
  rewrite <- Found. clear. generalize (@nil term). induction children as [|child rest IH]; intros passed; auto.
  cbn [locate_after]. now rewrite IH.
Qed.

Lemma locate_before_keeps number l h c passed : forall rest c' t',
  locate_before number l h c passed rest = Some (c', t') -> plug c' t' = plug c (Node l h (rev_append passed rest)).
Proof.
  induction passed as [|child passed IH]; [easy|]. intros rest c' t'. cbn [locate_before].
  destruct (locate number _ child) eqn:Found; [|apply IH]. intros [= ->]. exact (locate_keeps _ _ _ _ _ Found).
Qed.

Lemma locate_outside_keeps number c :
  forall t c' t', locate_outside number c t = Some (c', t') -> plug c' t' = plug c t.
Proof.
  induction c as [|[l h passed rest] c IH]; [easy|]. intros t c' t'. cbn [locate_outside].
  destruct (_ =? _)%N; [now intros [= <- <-]|]. destruct locate_after eqn:After; [|destruct locate_before eqn:Before].
  - intros [= ->]. apply locate_after_keeps in After; eauto using locate_keeps.
  - intros [= ->]. exact (locate_before_keeps _ _ _ _ _ _ _ _ Before).
  - apply IH.
Qed.

Lemma move_to_keeps number c t c' t' : move_to number c t = Some (c', t') -> plug c' t' = plug c t.
Proof.
  unfold move_to. destruct locate eqn:Found; [|apply locate_outside_keeps].
  intros [= ->]. exact (locate_keeps _ _ _ _ _ Found).
Qed.

(** * Steps *)

Create HintDb rules.
#[local] Hint Resolve
  fold_sound add_zero_sound multiply_one_sound commute_sound associate_sound subtract_constant_sound
  shift_of_shift_sound addr_of_addr_sound ref_of_addr_sound set_of_addr_sound addr_zero_sound
  primitive_let_sound result_of_values_sound lower_sound divide_by_power_sound
  if_constant_sound case_constant_sound raise_sound if_in_test_sound begin_single_sound rotate_begin_sound
  begin_introduction_sound name_lambda_sound beta_invariable_sound beta_side_effect_free_sound
  lambda_empty_sound lambda_drop_sound rotate_combination_sound let_split_sound name_operator_sound
  letrec_empty_sound letrec_drop_sound letrec_eliminate_sound letrec_split_sound lift_parameter_sound
  begin_flatten_sound begin_drop_sound letrec_lift_sound letrec_merge_binding_sound letrec_merge_body_sound
  defined_constant_sound : rules.

Section Steps.
Context {placement : Placement}.

Lemma in_place (result : checked term) c t c' t' :
  (let! made := result in Accepted (c, made)) = Accepted (c', t') ->
  (result = Accepted t' -> program_refines (plug c t) (plug c t')) -> program_refines (plug c t) (plug c' t').
Proof. destruct result; intros [= <- <-]; auto. Qed.

Lemma anywhere rule c t t' : sound rule -> rule t = Accepted t' -> program_refines (plug c t) (plug c t').
Proof. auto using improves_refines. Qed.

Theorem every_rule_is_sound rule arguments next : sound_in_context (rewrite_with rule arguments next).
Proof.
  destruct rule, arguments as [|argument [|]]; try (intros ? ? ? ?; discriminate); unfold rewrite_with;
    auto with rules; intros c t c' t' Rule; apply (in_place _ _ _ _ _ Rule);
    first [ apply if_in_consequent_sound|apply if_in_alternative_sound|apply letrec_substitute_sound
          | apply letrec_copy_sound|apply unused_initializer_sound|apply anywhere; auto with rules].
Qed.

Lemma apply_step_sound s next c t next' c' t' :
  apply_step s next c t = Accepted (next', c', t') -> program_refines (plug c t) (plug c' t').
Proof.
  unfold apply_step. intros. succeeded. erewrite <- move_to_keeps by eassumption.
  eapply program_refines_trans; [eapply every_rule_is_sound|eapply improves_refines, numbering_improves]; eassumption.
Qed.

Lemma apply_steps_sound steps : forall number next c t last,
  apply_steps steps number next c t = Replayed last -> program_refines (plug c t) last.
Proof.
  induction steps as [|s steps IH]; intros number next c t last; cbn [apply_steps].
  - intros [= <-] world. apply refines_refl.
  - destruct apply_step as [[[next' c'] t']|] eqn:Step; [|easy]. eauto using program_refines_trans, apply_step_sound.
Qed.

End Steps.

Theorem replay_refines first steps last :
  replay first steps = Replayed last ->
  forall (placement : Placement) world, refines (run world first) (run world last).
Proof.
  unfold replay. destruct alpha_converted; [|easy]. intros R placement. exact (apply_steps_sound _ _ _ _ _ _ R).
Qed.
