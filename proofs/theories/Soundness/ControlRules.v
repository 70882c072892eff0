(** Rules 2, 4 and 15 are sound. *)

From Precert Require Export Soundness.PrimitiveRules Replay.ControlRules.

Lemma parts_of_if_spec {t e0 e1 e2} : parts_of_if t = Some (e0, e1, e2) -> exists l, t = Node l If [e0; e1; e2].
Proof. unfold parts_of_if. intros. succeeded. eauto. Qed.

Ltac matched_if :=
  matched; repeat match goal with H : parts_of_if _ = Some _ |- _ => apply parts_of_if_spec in H as [? ->] end.

Lemma no_arm_lists x arms : forallb is_empty arms = true -> first_arm x arms = length arms.
Proof. induction arms as [|[] arms IH]; simpl; auto; easy. Qed.

Section Rules.
Context {placement : Placement}.

(** For a rule that edits the context too, or whose proof takes two steps. *)
Definition sound_in_context (rule : context -> term -> checked (context * term)) : Prop :=
  forall c t c' t', rule c t = Accepted (c', t') -> program_refines (plug c t) (plug c' t').

(** * Conditionals *)

Theorem if_constant_sound : sound if_constant.
Proof.
  unfold sound, if_constant. matched_if. start. destruct c as [[] x'| |]; try apply runs_erroneous.
  simpl. destruct (is_true x'); both_end.
Qed.

Lemma selected_spec arms c n m : selected arms c = Some n -> select arms (constant_value c) = Some m -> m = n.
Proof. destruct c; simpl; [congruence| |easy]. intros. succeeded. now apply no_arm_lists. Qed.

Theorem case_constant_sound : sound case_constant.
Proof.
  unfold sound, case_constant. matched. start. destruct select as [m|] eqn:Select; [|apply runs_erroneous].
  apply (selected_spec _ _ n) in Select as ->; auto. cbn [require]. unfold give.
  erewrite nth_error_nth by (apply map_nth_error; eassumption). both_end.
Qed.

Theorem raise_sound conditional raised fresh :
  conditional = is_if \/ conditional = is_case -> sound (raise conditional raised fresh).
Proof.
  intros Kind [l h [|e0 branches]] t' Rule; [easy|]. unfold raise in Rule. succeeded. intros w r r' E k k' K.
  assert (Control : is_control h = true) by now destruct Kind as [-> | ->], h.
  assert (KeyFirst : forall key ms, control h (key :: ms) k = key (fun v => control h (give v :: ms) k) \/
                                    control h (key :: ms) = erroneous).
  { intros. destruct Kind as [-> | ->], h; try discriminate; auto. destruct ms as [|? [|? []]]; auto. }
  rewrite evaluate_control by auto. cbn [map]. edestruct KeyFirst as [-> | ->]; [|apply runs_erroneous].
  unfold make_let, make. cbn [evaluate control map in_order]. unfold bind. both_evaluate v v' V.
  apply target_enters; auto. rewrite evaluate_control by auto. apply control_related; auto. constructor.
  - intros w1 L1. advance L1. apply (give_related values). now rewrite extend_same.
  - apply same_parts, target_extended; auto. intros x [t]. eapply none_free_spec; eassumption.
Qed.

Theorem if_in_test_sound : sound if_in_test.
Proof.
  unfold sound, if_in_test. matched_if. start. rewrite !evaluate_copy.
  both_evaluate v v' V. both_test V; both_evaluate u u' U; both_test U; both_end.
Qed.

Lemma repeated_test l l' l'' e0 e1 e2 e3 :
  side_effect_free e0 = true ->
  improves (Node l If [e0; Node l' If [e0; e1; e2]; e3]) (Node l'' If [e0; e1; e3]) /\
  improves (Node l If [e0; e1; Node l' If [e0; e2; e3]]) (Node l'' If [e0; e1; e3]).
Proof.
  intros Pure. split; start; apply (source_reads _ r'); auto; intros v v' V Gives Gives';
    apply (target_gives Gives'); both_test V; try both_end; apply (source_gives Gives); rewrite Test; both_end.
Qed.

(** The test that is printed alike first becomes the very same term. *)
Theorem if_in_consequent_sound c t t' : if_in_consequent t = Accepted t' -> program_refines (plug c t) (plug c t').
Proof.
  unfold if_in_consequent, print_alike. matched_if. eapply program_refines_trans.
  - eapply (improves_refines (Frame _ If [] [_; _] :: Frame _ If [_] [_] :: c)), alike_improves. eassumption.
  - now apply (improves_refines c), repeated_test.
Qed.

Theorem if_in_alternative_sound c t t' : if_in_alternative t = Accepted t' -> program_refines (plug c t) (plug c t').
Proof.
  unfold if_in_alternative, print_alike. matched_if. eapply program_refines_trans.
  - eapply (improves_refines (Frame _ If [] [_; _] :: Frame _ If [_; _] [] :: c)), alike_improves. eassumption.
  - now apply (improves_refines c), repeated_test.
Qed.

(** * Begins *)

Lemma begin_cons r l t ts :
  ts <> [] -> evaluate r (Node l Begin (t :: ts)) = fun k => evaluate r t (fun _ => evaluate r (Node l Begin ts) k).
Proof. now destruct ts. Qed.

Lemma not_empty {A} (l : list A) : negb (is_empty l) = true -> l <> [].
Proof. now destruct l. Qed.

Lemma after_commands l commands : forall ts ts',
  ts <> [] -> ts' <> [] -> improves (Node l Begin ts) (Node l Begin ts') ->
  improves (Node l Begin (rev_append commands ts)) (Node l Begin (rev_append commands ts')).
Proof.
  induction commands as [|t commands IH]; intros ts ts' ? ? Rest; auto. apply IH; try easy.
  intros w r r' E k k' K. rewrite !begin_cons by auto. both_evaluate v v' V. now apply Rest.
Qed.

Lemma flatten_first l l' parts rest :
  parts <> [] -> improves (Node l Begin (Node l' Begin parts :: rest)) (Node l Begin (parts ++ rest)).
Proof.
  destruct rest as [|next rest]; [intros _; rewrite app_nil_r; exact (improves_refl (Node l' Begin parts))|].
  induction parts as [|t [|u parts] IH]; intros NotEmpty;
    [easy|exact (improves_refl (Node l Begin (t :: next :: rest)))|].
  intros w r r' E k k' K. simpl app. rewrite 2 (begin_cons _ _ _ (_ :: _)), (begin_cons r' _ t) by easy.
  both_evaluate v v' V. now apply IH.
Qed.

Theorem begin_flatten_sound : sound_in_context begin_flatten.
Proof.
  unfold sound_in_context, begin_flatten. matched. apply (improves_refines c'), after_commands, flatten_first; try easy.
  - now destruct children.
  - now apply not_empty.
Qed.

Theorem begin_drop_sound : sound_in_context begin_drop.
Proof.
  unfold sound_in_context, begin_drop. matched.
  apply (improves_refines c'), after_commands; auto using not_empty; try easy.
  intros w r r' E k k' K. rewrite begin_cons by now apply not_empty.
  apply (source_reads _ r'); auto. intros _ _ _ _ _. both_end.
Qed.

Theorem begin_single_sound : sound begin_single.
Proof. unfold sound, begin_single. matched. exact (improves_refl t'). Qed.

Lemma call_after_commands l l1 l2 l3 e0 e1 commands :
  improves (Node l Combination [e0; Node l1 Begin (commands ++ [e1])])
    (Node l2 Begin (commands ++ [Node l3 Combination [e0; e1]])).
Proof.
  induction commands as [|t commands IH]; [exact (improves_refl (Node l Combination [e0; e1]))|].
  intros w r r' E k k' K. rewrite (evaluate_control r) by auto. cbn [map app].
  rewrite !begin_cons by now destruct commands. cbn [control in_order]. unfold bind. both_evaluate v v' V. now apply IH.
Qed.

Theorem rotate_begin_sound : sound rotate_begin.
Proof.
  unfold sound, rotate_begin. matched.
  match goal with H : rev_append ?parts [] = _ |- _ => rewrite <- (rev_involutive parts), (rev_alt parts), H end.
  rewrite rev_append_rev. apply call_after_commands.
Qed.

End Rules.
