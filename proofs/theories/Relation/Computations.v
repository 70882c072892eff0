(** Each way of building a computation, and each primitive, keeps the logical relation. *)

From Coq Require Import Lia FMapPositive.
From Precert Require Export Relation.Moments.

Lemma key_injective x y : key x = key y -> x = y.
Proof.
  destruct x, y; intros [= E]; apply (f_equal Pos.pred_N) in E; rewrite !N.pos_pred_succ in E; congruence.
Qed.

Lemma defined_eq_dec (x y : defined) : {x = y} + {x <> y}.
Proof. decide equality; apply N.eq_dec. Qed.

(** What an assignment does. *)
Lemma assign_spec {x v s s'} :
  assign x v s = Some s' ->
  grows s s' /\ memory s' = memory s /\ forall y, fetch y s' = if defined_eq_dec y x then Some v else fetch y s.
Proof.
  unfold assign. destruct (storable v), (assignable x s) eqn:May; intros [= E].
  assert (F : forall y, fetch y s' = if defined_eq_dec y x then Some v else fetch y s).
  { intros y. subst s'. unfold fetch. simpl. destruct defined_eq_dec as [->|].
    - apply PositiveMap.gss.
    - apply PositiveMap.gso. auto using key_injective. }
  repeat split; auto; [|now subst]. intros n u Old. rewrite F. destruct defined_eq_dec as [<-|]; auto.
  unfold assignable in May. now rewrite Old in May.
Qed.

Definition equal {A} (_ : moment) : A -> A -> Prop := eq.

Section Computations.
Context {placement : Placement} {setting : Setting}.

Definition lists (w : moment) : list value -> list value -> Prop := Forall2 (values w).

(** * Values *)

Lemma word_related w t x : values w (Word t x) (Word t x).
Proof. repeat constructor. Qed.

Lemma unspecified_related w : values w Unspecified Unspecified.
Proof. repeat constructor. Qed.

Lemma constant_related w c : values w (constant_value c) (constant_value c).
Proof. destruct c; repeat constructor. Qed.

Lemma values_shape {w v v'} :
  values w v v' ->
  match v with
  | Word _ _ | Unspecified => v' = v
  | Results vs => exists vs', v' = Results vs' /\ Forall2 (singles w) vs vs'
  | _ => is_procedure v'
  end.
Proof. destruct 1 as [? ? [| |[] ?]|]; eauto; easy. Qed.

Lemma word_is_kept {w t x v'} : values w (Word t x) v' -> v' = Word t x.
Proof. intros V. exact (values_shape V). Qed.

Lemma storable_is_single {w v v'} : values w v v' -> storable v = true -> singles w v v' /\ storable v' = true.
Proof. destruct 1 as [? ? S|]; [|easy]. split; auto. now destruct S as [| |? []]. Qed.

Hint Resolve word_related unspecified_related : core.

(** * Runs *)

Lemma runs_erroneous w p' : runs w (fun _ => Erroneous) p'.
Proof. intros _. apply follows_erroneous. Qed.

Lemma source_calls w f vs k p' : runs w (enter f vs k) p' -> runs w (invoke f vs k) p'.
Proof. intros R S. apply follows_left, R, S. Qed.

Lemma target_calls w f vs k p : runs w p (enter f vs k) -> runs w p (invoke f vs k).
Proof. intros R S. apply follows_right, R, S. Qed.

Lemma both_call w f vs k f' vs' k' :
  (forall w', later w w' -> pauses w' < pauses w -> runs w' (enter f vs k) (enter f' vs' k')) ->
  runs w (invoke f vs k) (invoke f' vs' k').
Proof.
  destruct w as [[|n] s s']; intros R S; [apply follows_zero|].
  assert (L : later (Moment (Datatypes.S n) s s') (Moment n s s')) by (split; simpl; auto).
  apply follows_both, (R _ L); auto. revert S. apply states_transfer; auto. apply (procedures_later L).
Qed.

(** * Computations *)

Section Results.
Context {A : Type} (R : moment -> A -> A -> Prop).

Lemma give_related w a a' : R w a a' -> computes R w (give a) (give a').
Proof. intros ? k k' K. now apply K. Qed.

Lemma erroneous_related w m' : computes R w erroneous m'.
Proof. intros k k' _. apply runs_erroneous. Qed.

Lemma bind_related {B} (Q : moment -> B -> B -> Prop) w m m' f f' :
  computes R w m m' -> (forall w' a a', later w w' -> R w' a a' -> computes Q w' (f a) (f' a')) ->
  computes Q w (bind m f) (bind m' f').
Proof. intros M F k k' K. apply M. given a a' V. now apply F. Qed.

Lemma require_related w a a' : whenever (R w) a a' -> computes R w (require a) (require a').
Proof. destruct a, a'; simpl; intros; try easy; auto using give_related, erroneous_related. Qed.

Lemma read_related w look look' :
  (states w -> whenever (R w) (look (source w)) (look' (target w))) -> computes R w (read look) (read look').
Proof. intros Look k k' K S. exact (require_related w _ _ (Look S) k k' K S). Qed.

End Results.

Definition edits_agree (w : moment) (s s' : state) : Prop := grows (target w) s' /\ states (Moment (pauses w) s s').

Lemma change_related w edit edit' :
  (states w -> whenever (edits_agree w) (edit (source w)) (edit' (target w))) ->
  computes equal w (change edit) (change edit').
Proof.
  intros Edit k k' K S. specialize (Edit S). unfold change.
  destruct (edit _) as [s|]; [|apply follows_erroneous]. destruct (edit' _) as [s'|], Edit.
  now apply (K (Moment (pauses w) s s')).
Qed.

Lemma emit_related w e : computes equal w (emit e) (emit e).
Proof. intros k k' K S. now apply follows_emit, K. Qed.

Lemma ask_related w : computes equal w ask ask.
Proof. intros k k' K S. apply follows_ask. intros r. now apply K. Qed.

Lemma halt_related w status : related w (halt status) (halt status).
Proof. intros k k' _ _. apply follows_halt. Qed.

Lemma invoke_related w f f' vs vs' :
  values w f f' -> Forall2 (values w) vs vs' -> related w (invoke f vs) (invoke f' vs').
Proof.
  intros F Vs k k' K. destruct F as [? ? [| |f f' _ _ Calls]|]; try apply source_calls, runs_erroneous.
  apply both_call. intros w' L Fewer. advance L. apply procedures_unfold in Calls. now apply Calls.
Qed.

(** Computations that may be started at any later moment. *)
Definition parts_related (w : moment) : list (computation value) -> list (computation value) -> Prop :=
  Forall2 (fun m m' => always (fun w' => related w' m m') w).

Lemma parts_later {w w'} ms ms' : later w w' -> parts_related w ms ms' -> parts_related w' ms ms'.
Proof. intros L F. apply (Forall2_weaken _ _ _ _ F). intros m m' _. now apply always_later. Qed.

(** Operands in front of others. *)
Lemma first_operands w ms ms' rest rest' k k' :
  parts_related w ms ms' ->
  (forall w' vs vs', later w w' -> Forall2 (values w') vs vs' -> length ms = length vs ->
   runs w' (in_order rest (fun us => k (vs ++ us))) (in_order rest' (fun us => k' (vs' ++ us)))) ->
  runs w (in_order (ms ++ rest) k) (in_order (ms' ++ rest') k').
Proof.
  intros F. pose proof (later_refl w) as L. revert L. generalize w at 2 3 4. revert k k'.
  induction F as [|m m' ms ms' M _ IH]; intros k k' w1 L Rest.
  - now apply (Rest w1 [] []).
  - apply (M w1 L). given v v' V. apply IH; auto. given vs vs' Vs. intros Length.
    apply (Rest _ (v :: vs) (v' :: vs')); simpl; auto.
Qed.

Lemma all_operands w ms ms' k k' :
  parts_related w ms ms' ->
  (forall w' vs vs', later w w' -> Forall2 (values w') vs vs' -> length ms = length vs -> runs w' (k vs) (k' vs')) ->
  runs w (in_order ms k) (in_order ms' k').
Proof.
  intros F Rest. rewrite <- (app_nil_r ms), <- (app_nil_r ms'). apply first_operands; auto.
  intros. simpl. unfold give. rewrite !app_nil_r. auto.
Qed.

Lemma in_order_related w ms ms' : parts_related w ms ms' -> computes lists w (in_order ms) (in_order ms').
Proof. intros F k k' K. apply all_operands; auto. Qed.

Lemma sequence_related w ms ms' : parts_related w ms ms' -> related w (sequence ms) (sequence ms').
Proof.
  intros F. enough (always (fun w' => related w' (sequence ms) (sequence ms')) w) by auto.
  induction F as [|m m' ms ms' M F IH]; intros w1 L; [apply erroneous_related|].
  destruct F; [now apply M|]. apply (bind_related values); [now apply M|]. given v v' V. now apply IH.
Qed.

(** * The store *)

Lemma assign_related w x v v' :
  compared x -> promise x v' (target w) -> values w v v' -> states w ->
  whenever (edits_agree w) (assign x v (source w)) (assign x v' (target w)).
Proof.
  intros C P V S. destruct (assign x v (source w)) as [s|] eqn:A; [|exact I].
  assert (exists s', assign x v' (target w) = Some s') as [s' A'].
  { unfold assign in *. destruct (storable v) eqn:Storable; [|easy].
    destruct (storable_is_single V Storable) as [_ ->]. destruct x; simpl in *; eauto.
    destruct (fetch _ (source w)) eqn:Old; [easy|]. rewrite (unassigned_agree _ _ S _ C Old). eauto. }
  rewrite A'. destruct (assign_spec A) as (_ & M & F), (assign_spec A') as (G & M' & F'). split; auto.
  assert (L : later w (Moment (pauses w) s s')) by now split.
  destruct S. split; simpl; intros y; rewrite ?F, ?F'; try destruct defined_eq_dec as [->|]; try easy; auto.
  - intros _. now apply (values_later L).
  - eauto using whenever_weaken, values_later.
  - apply (values_later L). unfold contents. rewrite M, M'. apply memories_agree.
  - intros u [= <-]. eauto using promise_lasts.
  - eauto using promise_lasts.
Qed.

Lemma bits_are_kept {w v v' bits} : values w v v' -> bits_of v = Some bits -> v' = v.
Proof. intros V%values_shape. now destruct v. Qed.

Lemma load_part_related w z address :
  states w -> whenever eq (load_part z address (source w)) (load_part z address (target w)).
Proof.
  intros S. pose proof (memories_agree _ _ S address) as V. unfold load_part.
  destruct (bits_of (contents address (source w))) eqn:Bits; [|exact I]. now rewrite (bits_are_kept V Bits), Bits.
Qed.

Lemma load_related w z address :
  states w -> whenever (values w) (load z address (source w)) (load z address (target w)).
Proof.
  intros S. unfold load. destruct aligned; [|exact I]. pose proof (load_part_related w z address S) as Part.
  destruct z; [| |apply S]; destruct (load_part _ _ (source w)), (load_part _ _ (target w)); simpl in *; subst; auto.
Qed.

Lemma overwrite_related w z address old old' v v' :
  values w old old' -> values w v v' -> whenever (values w) (overwrite z address old v) (overwrite z address old' v').
Proof.
  intros Old V. destruct z; simpl.
  1, 2: destruct v as [[]| | | |]; try exact I; destruct (bits_of old) eqn:Bits; try exact I;
    rewrite (bits_are_kept Old Bits), Bits, (word_is_kept V); apply word_related.
  destruct (storable v) eqn:Storable; [|exact I]. now destruct (storable_is_single V Storable) as [_ ->].
Qed.

Lemma store_related w z address v v' :
  values w v v' -> computes equal w (change (store z address v)) (change (store z address v')).
Proof.
  intros V. apply change_related. intros S. unfold store. destruct aligned; [|exact I].
  pose proof (overwrite_related w z address _ _ _ _ (memories_agree _ _ S address) V) as New.
  destruct (overwrite _ _ _ v) as [new|]; [|exact I]. destruct (overwrite _ _ _ v') as [new'|]; [|easy].
  split; [exact (grows_refl (target w))|].
  match goal with |- states ?w' => assert (L : later w w') by (split; [auto|exact (grows_refl (target w))]) end.
  destruct S. split; simpl; auto.
  - intros x C. eapply whenever_weaken; [exact (variables_agree x C)|apply (values_later L)].
  - intros other. apply (values_later L). unfold contents. simpl. rewrite !PositiveMapAdditionalFacts.gsspec.
    destruct PositiveMap.E.eq_dec; [exact New|apply memories_agree].
  - intros x u F. eapply promise_lasts; [exact (promises_kept x u F)|apply L].
Qed.

(** * Primitives *)

Ltac then_equal := eapply (bind_related equal); [|intros ? ? ? _ []].

Lemma serve_related r : forall w, computes equal w (serve r) (serve r).
Proof.
  induction r as [|? ? IH|? ? ? IH]; intros w; simpl.
  - then_equal; [apply emit_related|now apply give_related].
  - then_equal; [apply read_related, load_part_related|]. then_equal; [apply emit_related|apply IH].
  - then_equal; [now apply store_related|]. then_equal; [apply emit_related|apply IH].
Qed.

Lemma interact_related w e : computes equal w (interact e) (interact e).
Proof. unfold interact. then_equal; [apply emit_related|]. then_equal; [apply ask_related|apply serve_related]. Qed.

Lemma untag_kept {w vs vs'} :
  Forall2 (values w) vs vs' -> forall tags words, untag tags vs = Some words -> vs' = vs.
Proof.
  induction 1 as [|v v' vs vs' V _ IH]; intros [|t tags] words; try easy. destruct v; try easy. simpl.
  destruct same_tag; [|easy]. destruct (untag tags vs) eqn:E; [|easy]. intros _.
  now rewrite (word_is_kept V), (IH _ _ E).
Qed.

Lemma result_related w vs vs' count index :
  Forall2 (singles w) vs vs' -> whenever (values w) (result vs count index) (result vs' count index).
Proof.
  intros F. unfold result. rewrite (Forall2_length F). destruct (_ && _); [|exact I].
  generalize (Z.to_nat (signed index)). induction F; intros [|n]; simpl; auto. now constructor.
Qed.

Lemma storables_are_singles {w vs vs'} :
  Forall2 (values w) vs vs' -> forallb storable vs = true -> Forall2 (singles w) vs vs' /\ forallb storable vs' = true.
Proof.
  induction 1 as [|v v' vs vs' V _ IH]; simpl; auto. intros [First Rest]%andb_prop.
  destruct (storable_is_single V First) as [? ->], (IH Rest). auto.
Qed.

(** Looks at the operands as the source does. The target then has the same words. *)
Ltac operands_by finish :=
  repeat match goal with
  | _ => solve [finish]
  | V : values _ (Word _ _) _ |- _ => apply word_is_kept in V; subst
  | V : values _ Unspecified _ |- _ => apply values_shape in V; simpl in V; subst
  | V : values _ (Results _) _ |- _ => apply values_shape in V as (? & -> & ?)
  | F : Forall2 (values _) ?vs _ |- context [match ?vs with _ => _ end] => destruct F
  | _ : values _ ?v _ |- context [match ?v with _ => _ end] => destruct v
  | t : tag |- context [match ?u with _ => _ end] => constr_eq t u; destruct t
  end.

Lemma inspect_related w p vs vs' :
  Forall2 (values w) vs vs' -> states w -> whenever (values w) (inspect p vs (source w)) (inspect p vs' (target w)).
Proof.
  intros F S. destruct p; try exact I; unfold inspect.
  - unfold operate. destruct (untag _ vs) eqn:E; [|exact I]. rewrite (untag_kept F _ _ E), E.
    destruct calculate; simpl; auto.
  - operands_by ltac:(exact I). destruct same_tag; simpl; auto.
  - destruct (forallb storable vs) eqn:Storable; [|now destruct vs as [|? []]].
    destruct (storables_are_singles F Storable) as [Singles ->].
    destruct F as [|? ? ? ? _ []]; try exact I. now right.
  - operands_by ltac:(exact I). now apply result_related.
  - destruct F; simpl; auto.
  - destruct F; simpl; auto.
  - operands_by ltac:(exact I). now apply load_related.
Qed.

Lemma perform_related w p vs vs' : Forall2 (values w) vs vs' -> related w (perform p vs) (perform p vs').
Proof.
  intros F. destruct p; try (now apply read_related, inspect_related); unfold perform.
  - operands_by ltac:(apply erroneous_related).
    then_equal; [now apply store_related|apply give_related, word_related].
  - operands_by ltac:(apply erroneous_related). then_equal; [apply interact_related|now apply give_related].
  - operands_by ltac:(apply erroneous_related).
    then_equal; [apply interact_related|apply give_related, word_related].
  - destruct (untag _ vs) eqn:E; [|apply erroneous_related]. rewrite (untag_kept F _ _ E), E.
    then_equal; [now apply give_related|]. then_equal; [apply interact_related|now apply give_related].
  - operands_by ltac:(first [apply erroneous_related|apply halt_related]).
Qed.

Lemma test_related {w v v'} : values w v v' -> whenever eq (test v) (test v').
Proof. intros V. destruct v as [[]| | | |]; try exact I. now rewrite (word_is_kept V). Qed.

Lemma select_related {w v v'} arms : values w v v' -> whenever eq (select arms v) (select arms v').
Proof. intros V. destruct v; try exact I. rewrite (word_is_kept V). now destruct select. Qed.

(** * Nodes that bind nothing *)

Lemma control_related w h ms ms' :
  allowed h = true -> parts_related w ms ms' -> related w (control h ms) (control h ms').
Proof.
  intros Allowed F. destruct h; simpl; try apply erroneous_related.
  - apply give_related, constant_related.
  - apply read_related. intros S. now apply S, allowed_read.
  - destruct F as [|m m' ms ms' M F]; [apply erroneous_related|].
    intros k k' K. apply all_operands; auto. given vs vs' Vs. intros _.
    apply M; auto. given f f' V. now apply invoke_related.
  - apply (bind_related lists); [now apply in_order_related|]. intros. now apply perform_related.
  - now apply sequence_related.
  - destruct F as [|? ? ? ? Test [|? ? ? ? Yes [|? ? ? ? No []]]]; try apply erroneous_related.
    apply (bind_related values); auto. given v v' V.
    apply (bind_related equal); [exact (require_related _ _ _ _ (test_related V))|].
    intros ? [] ? ? <-; auto.
  - destruct F as [|m m' ms ms' M F]; [apply erroneous_related|].
    apply (bind_related values); auto. intros w1 v v' L V.
    apply (bind_related equal); [exact (require_related _ _ _ _ (select_related _ V))|].
    intros w2 n ? L2 <-. apply (later_trans L2) in L. clear L2. revert w2 L.
    apply (Forall2_nth _ _ _ _ _ n F). intros ? _. apply erroneous_related.
  - destruct F as [|m m' ? ? M []]; try apply erroneous_related. destruct (allowed_assign _ Allowed).
    apply (bind_related values); auto. intros w1 v v' _ V.
    then_equal; [now apply change_related, assign_related|now apply give_related].
Qed.

End Computations.

#[export] Hint Resolve word_related unspecified_related : core.
