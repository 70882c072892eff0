(** Numbering a step's new nodes keeps what the term means. *)

From Precert Require Export Soundness.Alpha Replay.Numbering.

Section Walks.
Context {S : Type} (visit : S -> term -> option (S * term)) (P : term -> term -> Prop).

Definition visits_keep (ts : list term) : Prop :=
  forall t, In t ts -> forall s s' t', visit s t = Some (s', t') -> P t t'.

Lemma thread_keeps ts : visits_keep ts -> forall s s' ts', thread visit s ts = Some (s', ts') -> Forall2 P ts ts'.
Proof.
  unfold visits_keep. induction ts as [|t ts IH]; simpl; intros; succeeded; constructor; eauto.
Qed.

Lemma visit_children_keeps h ts s s' ts' :
  visits_keep ts -> visit_children visit h s ts = Some (s', ts') -> Forall2 P ts ts'.
Proof.
  intros Keep. destruct h, ts; try now apply thread_keeps. cbn [visit_children]. intros. succeeded.
  unfold visits_keep in Keep. constructor; [|eapply thread_keeps; [intros ?|]]; eauto with datatypes.
Qed.

End Walks.

Section Numbering.
Context {placement : Placement}.

Lemma children_improve l l' h children children' :
  Forall2 improves children children' -> improves (Node l h children) (Node l' h children').
Proof.
  intros F w r r' E. apply node_related; auto; [intros; now apply E|]. intros _. apply (Forall2_weaken _ _ _ _ F).
  intros t t' _ Child w1 r1 r1' L Inside. advance L. exact (Child _ _ _ (inside_keeps Inside E)).
Qed.

Lemma give_numbers_improves deep t :
  forall table table' t', give_numbers deep table t = Some (table', t') -> improves t t'.
Proof.
  induction t as [l h children IH] using term_induction. cbn [give_numbers]. intros. succeeded;
    auto using improves_refl, alike_improves; eapply children_improve, visit_children_keeps;
      first [exact IH|eassumption].
Qed.

Theorem numbering_improves deep next t next' t' : number_new_nodes deep next t = Some (next', t') -> improves t t'.
Proof. unfold number_new_nodes. intros. succeeded. eauto using give_numbers_improves. Qed.

End Numbering.
