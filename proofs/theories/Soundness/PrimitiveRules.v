(** Rule 1 and [result-of-values] are sound. *)

From Coq Require Import Lia.
From Precert Require Export Relation.Effects Soundness.Alpha Soundness.Arithmetic.

(** * Patterns *)

Lemma operation_of_spec {t o a b} :
  operation_of t = Some (o, a, b) -> exists l, t = Node l (Primitive (Operation o)) [a; b].
Proof. unfold operation_of. intros. succeeded. eauto. Qed.

Lemma operands_of_spec {o t a b} :
  operands_of o t = Some (a, b) -> exists l, t = Node l (Primitive (Operation o)) [a; b].
Proof.
  unfold operands_of. intros. succeeded.
  replace h with (Primitive (Operation o)) by (symmetry; now apply same_form_spec). eauto.
Qed.

Lemma integer_of_spec {t x} :
  integer_of t = Some x -> exists l children, t = Node l (Constant (Literal Int x)) children.
Proof. unfold integer_of, literal_of. intros. succeeded. eauto. Qed.

Lemma constant_of_spec {t c} : constant_of t = Some c -> exists l children, t = Node l (Constant c) children.
Proof. unfold constant_of. intros. succeeded; eauto. Qed.

(** Writes out the term that a rule has matched. *)
Ltac matched :=
  intros; succeeded;
  repeat match goal with
  | H : operation_of _ = Some _ |- _ => apply operation_of_spec in H as [? ->]
  | H : operands_of _ _ = Some _ |- _ => apply operands_of_spec in H as [? ->]
  | H : integer_of _ = Some _ |- _ => apply integer_of_spec in H as (? & ? & ->)
  | H : constant_of _ = Some _ |- _ => apply constant_of_spec in H as (? & ? & ->)
  | H : same_form _ _ = true |- _ => apply same_form_spec in H; subst
  | H : (_ =? _)%Z = true |- _ => apply Z.eqb_eq in H
  | H : (_ <=? _)%Z = true |- _ => apply Z.leb_le in H
  | H : split_at _ _ = Some _ |- _ => apply split_at_spec in H as [? ?]; subst
  end.

Section Rules.
Context {placement : Placement}.

Definition sound (rule : term -> checked term) : Prop := forall t t', rule t = Accepted t' -> improves t t'.

(** The results are the same word. *)
Lemma same_result w k k' t x y : continues values w k k' -> x = y -> runs w (k (Word t x)) (k' (Word t y)).
Proof. intros K ->. now apply K. Qed.

Lemma literals_evaluate r ts : forall ks k,
  literals_of ts = Some ks -> in_order (map (evaluate r) ts) k = k (map (fun '(t, x) => Word t x) ks).
Proof.
  induction ts as [|t ts IH]; intros ks k Literals; simpl in Literals; unfold literal_of in Literals; succeeded; auto.
  expose. now rewrite (IH _ _ eq_refl).
Qed.

Theorem fold_sound : sound fold.
Proof.
  unfold sound, fold. matched. start. erewrite literals_evaluate by eassumption.
  match goal with F : folded _ _ = _ |- _ => rename F into Folded end.
  destruct p; try discriminate; cbn [folded] in Folded.
  - cbn [perform]. unfold read, inspect. rewrite Folded. now apply K.
  - succeeded. cbn [perform map]. unfold read, inspect. destruct same_tag; [now apply K|easy].
Qed.

Lemma left_identity_sound o identity :
  snd (signature o) = Int -> fst (signature o) = [Int; Int] ->
  (forall x y, signed x = identity -> binary o x y = Some y) -> sound (left_identity o identity).
Proof.
  intros Result Operands Law. unfold sound, left_identity. matched. start. both_evaluate v v' V.
  apply source_operates. intros ? ? a b z [= <- <-] -> Tags. rewrite Operands in Tags. injection Tags as <-.
  rewrite Law, Result by auto. intros [= <-]. now apply K.
Qed.

Theorem add_zero_sound : sound add_zero.
Proof. apply left_identity_sound; auto. intros x y Zero. cbv [binary]. now rewrite Zero, Z.add_0_l, wrap_signed. Qed.

Theorem multiply_one_sound : sound multiply_one.
Proof. apply left_identity_sound; auto. intros x y One. cbv [binary]. now rewrite One, Z.mul_1_l, wrap_signed. Qed.

Theorem addr_zero_sound : sound addr_zero.
Proof.
  unfold sound, addr_zero. matched. start. both_evaluate v v' V. operate a b z B.
  apply same_result; auto. cbv [binary] in B. replace (signed b) with 0%Z in B.
  rewrite Z.add_0_r, wrap_signed in B. congruence.
Qed.

Theorem commute_sound : sound commute.
Proof.
  unfold sound, commute. matched. start. both_evaluate v v' V.
  apply source_operates. intros ? ? a b z -> -> Tags B. rewrite (word_is_kept V).
  destruct (commutative_law o a b) as [Ints Swapped]; auto.
  apply target_operates with z; [congruence..|now apply K].
Qed.

Theorem associate_sound : sound associate.
Proof.
  unfold sound, associate. matched.
  assert (Signature : signature o = ([Int; Int], Int)) by now apply associative_signature.
  start. both_evaluate v0 v0' V0. both_evaluate v1 v1' V1. apply (source_reads _ r'); auto. intros v2 v2' V2 _ Gives.
  apply source_operates. rewrite Signature. intros ? ? b c bc -> -> [= <- <-] Inner.
  apply source_operates. rewrite Signature. intros ? ? a ? z -> [= <- <-] [= <-] Outer.
  apply word_is_kept in V0, V1, V2. subst. destruct (associative_law o a b c bc z) as [ab]; auto.
  apply target_operates with ab; rewrite ?Signature; auto. apply (target_gives Gives).
  apply target_operates with z; rewrite ?Signature; auto.
Qed.

Theorem subtract_constant_sound : sound subtract_constant.
Proof.
  unfold sound, subtract_constant. matched. start. both_evaluate v v' V. operate a b z B. injection B as <-.
  eapply target_operates; [reflexivity..|]. apply same_result; auto. wrapped_sums.
Qed.

Theorem shift_of_shift_sound : sound shift_of_shift.
Proof.
  unfold sound, shift_of_shift. matched. start. both_evaluate v v' V.
  operate a i ai First. operate ai' j z Second. injection First as <-. injection Second as <-.
  eapply target_operates; [reflexivity..|]. apply same_result; auto.
  rewrite shifts_merge, signed_wrap; auto. now apply in_range_spec.
Qed.

(** A primitive whose first two operands are a vector and an index, and matter only as an address. *)
Definition indexes (p : primitive) : Prop :=
  forall base i index rest,
    let element := Word Pointer (wrap (signed base + 4 * signed i)) in
    (forall k s, perform p (element :: index :: rest) k s = Erroneous) \/
    exists2 j, index = Word Int j &
      forall rest, perform p (Word Pointer base :: Word Int (wrap (signed i + signed j)) :: rest) =
                   perform p (element :: index :: rest).

Lemma of_addr_sound p : indexes p -> sound (of_addr p).
Proof.
  intros Indexes. unfold sound, of_addr. matched. start.
  both_evaluate v0 v0' V0. both_evaluate v1 v1' V1. operate base i z B. cbv [binary] in B.
  assert (z = wrap (signed base + 4 * signed i)) as -> by congruence. both_evaluate v2 v2' V2.
  apply (source_reads_all _ r'); auto. intros vs vs' Vs _ Gives.
  destruct (Indexes base i v2 vs) as [Fails|[j -> Same]].
  - intros _. cbn [signature snd]. rewrite Fails. apply follows_erroneous.
  - rewrite (word_is_kept V2). eapply target_operates; [reflexivity..|]. apply (target_reads_all Gives).
    cbn [signature snd]. rewrite Same. apply perform_related; auto.
Qed.

Theorem addr_of_addr_sound : sound addr_of_addr.
Proof.
  apply of_addr_sound. intros base i [[] j| | | |] rest; auto. right. exists j; auto. intros []; auto.
  cbv [perform inspect operate untag fst snd signature same_tag calculate binary]. now rewrite element_of_element.
Qed.

Theorem ref_of_addr_sound : sound ref_of_addr.
Proof.
  apply of_addr_sound. intros base i [[] j| | | |] rest; auto. right. exists j; auto. intros []; auto.
  cbv [perform inspect element bytes]. now rewrite element_of_element.
Qed.

Theorem set_of_addr_sound : sound set_of_addr.
Proof.
  apply of_addr_sound. intros base i [[] j| | | |] rest; auto. right. exists j; auto. intros [|v []]; auto.
  cbv [perform element bytes]. now rewrite element_of_element.
Qed.

Lemma references_evaluate l r xs : forall k, in_order (map (evaluate r) (map (make_local l) xs)) k = k (map r xs).
Proof. induction xs as [|x xs IH]; intros k; auto. apply (IH (fun vs => k (r x :: vs))). Qed.

Theorem primitive_let_sound fresh : sound (primitive_let fresh).
Proof.
  unfold sound, primitive_let. matched. intros w r r' E k k' K.
  unfold make_let, make. cbn [evaluate control map]. unfold bind. both_evaluate_all vs vs' Vs.
  assert (length (temporaries fresh children) = length vs') by (rewrite temporaries_length; congruence).
  apply target_enters; auto. cbn [evaluate control]. unfold bind.
  rewrite references_evaluate, extend_distinct by auto using temporaries_distinct. now apply perform_related.
Qed.

Lemma source_takes_result w front v back count index k p' :
  length front = Z.to_nat (signed index) -> runs w (k v) p' ->
  runs w (perform Values (front ++ v :: back) (fun all => perform Result [all; Word Int count; Word Int index] k)) p'.
Proof.
  intros Length Rest. assert (Chosen : nth_error (front ++ v :: back) (Z.to_nat (signed index)) = Some v).
  { now rewrite <- Length, nth_error_app2, Nat.sub_diag. }
  unfold perform at 1, read, inspect. destruct (front ++ v :: back) as [|? [|]]; try apply runs_erroneous.
  destruct (forallb storable _); [|apply runs_erroneous].
  cbv [require give perform read inspect result]. destruct (_ && _); [|apply runs_erroneous]. now rewrite Chosen.
Qed.

Theorem result_of_values_sound : sound result_of_values.
Proof.
  unfold sound, result_of_values. matched. intros m r r' E k k' K. expose.
  apply (source_reads_all _ r'); auto. intros vs _ _ (front & v & back & -> & Length & Gives)%Forall2_middle _.
  apply source_takes_result; [lia|]. apply assuming_states. intros S.
  destruct (known_value OnlyReads t' m r r' v) as [v' V Gives']; auto.
  - eapply forallb_In; [eassumption|auto with datatypes].
  - now apply (target_gives (Gives' _ eq_refl)), K.
Qed.

End Rules.
