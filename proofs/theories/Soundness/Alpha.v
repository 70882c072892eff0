(** Terms that are [alike] mean the same. *)

From Precert Require Export Relation.Improves Replay.Alpha.

Lemma same_form_spec {a b} : same_form a b = true -> a = b.
Proof. unfold same_form. now destruct form_eq_dec. Qed.

Lemma pairwise_spec {A} (f : A -> A -> bool) xs :
  forall ys, pairwise f xs ys = true -> Forall2 (fun x y => f x y = true) xs ys.
Proof. induction xs; intros [|]; try easy. intros [? ?]%andb_prop. auto. Qed.

Lemma rename_binders_spec xs ys names x y :
  corresponds (rename_binders xs ys names) x y = true -> corresponds (combine xs ys ++ names) x y = true.
Proof.
  destruct names; auto. rewrite app_nil_r. simpl. destruct list_eq_dec as [<-|]; auto. intros <-%N.eqb_eq.
  induction xs as [|z xs IH]; simpl; [apply N.eqb_refl|]. now destruct (x =? z)%N.
Qed.

Definition renamed (P : value -> value -> Prop) (names : renaming) (r r' : environment) : Prop :=
  forall x y, corresponds names x y = true -> P (r x) (r' y).

Lemma renamed_extend (P : value -> value -> Prop) names r r' xs ys vs vs' :
  renamed P names r r' -> Forall2 P vs vs' -> length xs = length ys -> length xs = length vs ->
  renamed P (rename_binders xs ys names) (extend xs vs r) (extend ys vs' r').
Proof.
  intros Outer F Binders Length x y C%rename_binders_spec. revert xs ys Binders Length C.
  induction F as [|v v' vs vs' V _ IH]; intros [|a xs] [|b ys] [=] [=]; [apply Outer|].
  simpl. rewrite !extend_cons. destruct (x =? a)%N, (y =? b)%N; auto; easy.
Qed.

Section Alike.
Context {placement : Placement}.

Lemma renamed_later {w w' names r r'} : later w w' -> renamed (values w) names r r' -> renamed (values w') names r r'.
Proof. intros L E x y C. apply (values_later L), E, C. Qed.

Definition mean_the_same (names : renaming) (t t' : term) : Prop :=
  forall w r r', renamed (values w) names r r' -> related w (evaluate r t) (evaluate r' t').

Lemma letrecs_alike names l l' xs ys children children' :
  length xs = length ys -> Forall2 (mean_the_same (rename_binders xs ys names)) children children' ->
  mean_the_same names (Node l (Letrec xs) children) (Node l' (Letrec ys) children').
Proof.
  intros Binders [|body body' lambdas lambdas' Body Lambdas] w r r' E; [apply erroneous_related|].
  cbn [evaluate]. rewrite <- Binders, <- (Forall2_length Lambdas).
  destruct (Nat.eqb_spec (length xs) (length lambdas)) as [Length|]; [|apply erroneous_related].
  set (b := combine xs lambdas). set (b' := combine ys lambdas').
  pose (pair f f' := exists t t',
    f = Recursive r b t /\ f' = Recursive r' b' t' /\ mean_the_same (rename_binders xs ys names) t t').
  assert (Scope : forall w', later w w' -> (forall f f', pair f f' -> values w' f f') ->
    renamed (values w') (rename_binders xs ys names) (extend_recursively b r) (extend_recursively b' r')).
  { intros w' L Pairs x y. unfold b, b'. rewrite !recursive_as_extend.
    apply renamed_extend; [exact (renamed_later L E)| |auto|now rewrite map_length].
    apply Forall2_maps, (Forall2_weaken _ _ _ _ Lambdas). intros t t' _ ?. apply Pairs. now exists t, t'. }
  apply Body, Scope, knot; auto. intros ? ? (t & t' & -> & -> & Same). constructor. auto.
Qed.

Theorem alike_means_the_same t : forall names t', alike names t t' = true -> mean_the_same names t t'.
Proof.
  induction t as [l h children IH] using term_induction.
  intros names [l' h' children'] [Forms Children%pairwise_spec]%andb_prop.
  eapply Forall2_weaken in Children; [|intros t t' I; apply (IH t I)]. clear IH.
  destruct (is_control h) eqn:Control.
  - assert (h = h') as <- by (destruct h; try discriminate; exact (same_form_spec Forms)).
    intros w r r' E. rewrite !evaluate_control by auto. apply control_related, Forall2_maps; auto.
    apply (Forall2_weaken _ _ _ _ Children). intros t t' _ Same w' L. apply Same, (renamed_later L).
    now destruct h, names.
  - destruct h; try discriminate; destruct h'; try discriminate (same_form_spec Forms).
    + intros w r r' E. now apply (give_related values), E.
    + apply same_length_spec in Forms. intros w r r' E.
      destruct Children as [|body body' ? ? Body []]; try apply erroneous_related.
      apply (give_related values), closure_related; auto. intros w' vs vs' L F ?.
      apply Body, renamed_extend; auto. exact (renamed_later L E).
    + apply letrecs_alike; auto using same_length_spec.
Qed.

Theorem alike_improves t t' : alike [] t t' = true -> improves t t'.
Proof. intros A w r r' E. apply (alike_means_the_same _ _ _ A). intros x y <-%N.eqb_eq. now apply E. Qed.

End Alike.
