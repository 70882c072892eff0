(** Rules 8 to 13, [letrec-split] and [letrec-copy] are sound. All rest on one fact: it does not
    matter which letrec made a procedure, so long as its free variables mean the same there. *)

From Precert Require Export Soundness.ControlRules Replay.LetrecRules.

Lemma parts_of_letrec_spec {t b body} : parts_of_letrec t = Some (b, body) -> t = letrec_term (label_of t) b body.
Proof.
  unfold parts_of_letrec, letrec_term. intros. succeeded.
  edestruct (@parts_of_combine variable term) as [-> ->]; auto using same_length_spec.
Qed.

(** Names the parts of the letrec that a rule is applied to. *)
Ltac at_letrec t b body Rule :=
  let Parts := fresh in
  destruct (parts_of_letrec t) as [[b body]|] eqn:Parts; [|discriminate Rule];
  apply parts_of_letrec_spec in Parts; revert Parts Rule; generalize (label_of t); intros ?l -> Rule.

Lemma lookup_keep wanted b x : lookup x (keep wanted b) = if wanted x then lookup x b else None.
Proof.
  induction b as [|[y t] b IH]; simpl; [now destruct (wanted x)|].
  destruct (wanted y) eqn:W; simpl; rewrite IH; destruct (N.eqb_spec x y) as [->|]; now rewrite ?W.
Qed.

(** Every binding of [b] is one of [whole]. *)
Definition part_of (b whole : bindings) : Prop :=
  forall x lambda, lookup x b = Some lambda -> lookup x whole = Some lambda.

Lemma keep_part wanted b : part_of (keep wanted b) b.
Proof. intros x lambda. rewrite lookup_keep. now destruct (wanted x). Qed.

Lemma choose_part b names : forall chosen, choose b names = Some chosen -> part_of chosen b.
Proof.
  induction names as [|y names IH]; simpl; intros chosen Choice; succeeded; [easy|].
  intros x lambda. simpl. destruct (N.eqb_spec x y); [congruence|now apply IH].
Qed.

(** In [r], each variable of [b] is its lambda, closed over what [r] has. *)
Definition holds (r : environment) (b : bindings) : Prop :=
  forall x lambda, lookup x b = Some lambda ->
  exists r0 b0, r x = Recursive r0 b0 lambda /\ forall y, free lambda y -> extend_recursively b0 r0 y = r y.

Lemma holds_part r b whole : part_of b whole -> holds (extend_recursively whole r) b.
Proof. intros Part x lambda E%Part. exists r, whole. auto using recursive_bound. Qed.

Lemma holds_own r b : holds (extend_recursively b r) b.
Proof. now apply holds_part. Qed.

Lemma holds_under xs r r1 b :
  holds r b -> (forall x, ~ In x xs -> r1 x = r x) -> (forall x, In x (map fst b) -> ~ In x xs) ->
  none_free xs (map snd b) = true -> holds r1 b.
Proof.
  intros Holds Kept Visible Closed x lambda E. destruct (Holds x lambda E) as (r0 & b0 & ? & ?), (lookup_Some E).
  exists r0, b0. split; intros; rewrite Kept; eauto using none_free_spec.
Qed.

Definition outside_of (b : bindings) (x : variable) : Prop := ~ In x (map fst b).

Section Rules.
Context {placement : Placement}.

Lemma evaluate_letrec_term r l b body : evaluate r (letrec_term l b body) = evaluate (extend_recursively b r) body.
Proof. unfold letrec_term. now rewrite evaluate_letrec, combine_parts by now rewrite !map_length. Qed.

Theorem same_bindings (these : variable -> Prop) b w r r' :
  holds r b -> holds r' b -> (forall y, free_in (map snd b) y -> these y) ->
  scopes (fun x => these x /\ outside_of b x) w r r' -> scopes these w r r'.
Proof.
  intros Source Target Free E.
  assert (Enough : forall w', later w w' -> scopes (fun x => In x (map fst b)) w' r r' -> scopes these w' r r').
  { intros w' L Bound x ?. advance L. destruct (in_or_not x (map fst b)); auto. }
  apply Enough, knot_scopes; auto. intros x [lambda Found]%lookup_In.
  destruct (Source _ _ Found) as (r0 & b0 & -> & Sees), (Target _ _ Found) as (r0' & b0' & -> & Sees').
  constructor. intros w' L Bound. apply fundamental. intros y ?. rewrite Sees, Sees' by auto.
  apply Enough, Free; auto. exists lambda; auto. apply (lookup_Some Found).
Qed.

(** * At a reference *)

Lemma at_reference x names c t t' chosen f :
  bindings_in_scope x names c t = Accepted (chosen, f) ->
  (forall w r r', scopes all w r r' -> holds r chosen -> related w (evaluate r t) (evaluate r' t')) ->
  program_refines (plug c t) (plug c t').
Proof.
  unfold bindings_in_scope. intros Found Hole.
  destruct (ancestor _ c) as [[[inner g] outer]|] eqn:Ancestor; [|easy]. apply ancestor_spec in Ancestor as [-> _].
  destruct (parts_of_letrec _) as [[b body]|] eqn:Parts; [|easy]. apply parts_of_letrec_spec in Parts.
  injection Parts as Form Children. succeeded. rewrite !plug_app. apply (improves_refines outer).
  intros w r r' E. unfold fill. rewrite Form. apply letrec_related, children_related; intros until w'; intros L Inside;
    advance L; apply (inside_keeps Inside) in E; [now apply improves_refl|].
  apply (context_related all); try easy. intros w1 r1 r1' L1 Inside1. advance L1.
  apply Hole; [exact (inside_keeps Inside1 E)|]. eapply holds_under; [|apply Inside1|now apply disjoint_spec|auto].
  unfold letrec_scope. rewrite Children. cbn [tl]. rewrite combine_parts. eapply holds_part, choose_part. eassumption.
Qed.

Theorem letrec_substitute_sound in_binding c t t' :
  letrec_substitute in_binding c t = Accepted t' -> program_refines (plug c t) (plug c t').
Proof.
  unfold letrec_substitute, is_lambda. matched. eapply at_reference; [eassumption|]. intros w r r' E Holds.
  edestruct Holds as (r0 & b0 & Procedure & Sees); [eassumption|]. apply (give_related values). rewrite Procedure.
  eapply source_unrolls, same_closure. intros y Free. rewrite (Sees y Free). now apply E.
Qed.

Theorem letrec_copy_sound names c t t' : letrec_copy names c t = Accepted t' -> program_refines (plug c t) (plug c t').
Proof.
  unfold letrec_copy. intros Rule. destruct t as [l [] children]; try easy.
  destruct bindings_in_scope as [[b f]|] eqn:Found; [|easy]. destruct (_ && _); [|easy].
  replace t' with (copy 0 (letrec_term l b (Node l (Local x) children))) by congruence.
  apply (at_reference _ _ _ _ _ _ _ Found). intros w r r' E Holds. rewrite evaluate_copy, evaluate_letrec_term.
  apply improves_refl, (same_bindings all b); auto using holds_own; [easy|].
  intros y [_ ?]. rewrite recursive_other by auto. now apply E.
Qed.

(** * At a letrec *)

Theorem letrec_empty_sound : sound letrec_empty.
Proof.
  unfold letrec_empty. intros t t' Rule. at_letrec t b body Rule. succeeded.
  intros w r r' E. rewrite evaluate_letrec_term. now apply improves_refl.
Qed.

Theorem letrec_drop_sound names : sound (letrec_drop names).
Proof.
  unfold letrec_drop. intros t t' Rule. at_letrec t b body Rule. cbv zeta in Rule.
  destruct (none_free _ _) eqn:Dead; succeeded. pose proof (none_free_spec Dead) as Unreferenced.
  intros w r r' E. rewrite !evaluate_letrec_term. apply fundamental. intros x Free%Unreferenced; [|now left].
  apply (same_bindings (fun y => ~ In y names) (discard (among names) b)); auto using holds_own.
  - apply holds_part, keep_part.
  - intros y [u]. eauto with datatypes.
  - intros y [Kept Outside%lookup_None]. unfold extend_recursively. rewrite Outside.
    unfold discard in Outside. rewrite lookup_keep in Outside. destruct (among_spec names y); [easy|].
    simpl in Outside. rewrite Outside. now apply E.
Qed.

Theorem letrec_eliminate_sound : sound letrec_eliminate.
Proof.
  unfold letrec_eliminate, is_lambda. intros t t' Rule. at_letrec t b body Rule. destruct body as [l' h children].
  destruct b as [|[x lambda] []]; try easy. cbn [form_of] in Rule. destruct (is_local_spec x h) as [->|]; [|easy].
  succeeded. intros w r r' E. rewrite evaluate_letrec_term. apply (give_related values).
  erewrite recursive_bound by (simpl; now rewrite N.eqb_refl). eapply source_unrolls, same_closure.
  intros y Free. rewrite recursive_other; [now apply E|]. eapply none_free_in_one; eassumption.
Qed.

Lemma keep_or_discard wanted b x :
  lookup x (keep wanted b) = lookup x b /\ lookup x (discard wanted b) = None \/
  lookup x (keep wanted b) = None /\ lookup x (discard wanted b) = lookup x b.
Proof. unfold discard. rewrite !lookup_keep. destruct (wanted x); auto. Qed.

Theorem letrec_split_sound names : sound (letrec_split names).
Proof.
  unfold letrec_split. intros t t' Rule. at_letrec t b body Rule. cbv zeta in Rule. succeeded.
  pose proof (keep_or_discard (among names) b) as Parts.
  set (outer := keep _ b) in *. set (inner := discard _ b) in *.
  intros w r r' E. rewrite !evaluate_letrec_term.
  apply improves_refl, (same_bindings all b); auto using holds_own; try easy.
  - intros x lambda Found. destruct (Parts x) as [[Outer _]|[_ Inner]]; [|apply holds_own; congruence].
    apply (holds_under (map fst inner) (extend_recursively outer r') _ outer); auto using holds_own, recursive_other;
      [|congruence].
    intros y [u ?]%lookup_In. apply lookup_None. destruct (Parts y) as [[]|[]]; congruence.
  - intros y [_ Outside%lookup_None]. unfold extend_recursively.
    destruct (Parts y) as [[-> ->]|[-> ->]]; rewrite Outside; now apply E.
Qed.

(** * Bindings that move outward *)

Lemma hoisted c l b body w r r' :
  not_captured c b = true -> (forall x, In x (map fst b) -> ~ In x (bound_around c)) ->
  (forall u x, In u (surroundings c) -> free u x -> outside_of b x) ->
  scopes (outside_of b) w r r' -> holds r' b ->
  related w (evaluate r (plug c (letrec_term l b body))) (evaluate r' (plug c body)).
Proof.
  intros Closed Visible Unseen E Holds. apply (context_related (outside_of b)); auto.
  intros w1 r1 r1' L Inside. advance L. rewrite evaluate_letrec_term.
  apply improves_refl, (same_bindings all b); auto using holds_own; try easy.
  - exact (holds_under _ _ _ _ Holds (target_kept Inside) Visible Closed).
  - intros x [_ ?]. rewrite recursive_other by auto. now apply (inside_keeps Inside E).
Qed.

Theorem letrec_lift_sound top : sound_in_context (letrec_lift top).
Proof.
  unfold letrec_lift, captures_nothing. intros c t c' t' Rule. at_letrec t b body Rule.
  destruct (ancestor _ c) as [[[inner f] outer]|] eqn:Ancestor; [|easy]. apply ancestor_spec in Ancestor as [-> _].
  cbv zeta in Rule. succeeded. change (f :: c') with ([f] ++ c'). rewrite app_assoc, plug_app. apply improves_refines.
  intros w r r' E. rewrite evaluate_letrec_term. apply hoisted; auto using holds_own.
  - now apply disjoint_spec.
  - now apply none_free_spec.
  - intros x ?. rewrite recursive_other by auto. now apply E.
Qed.

(** Two letrecs, of which the target's has more bindings at its end. *)
Lemma letrec_with_more w r r' l xs children whole lambdas' b :
  let r1 := letrec_scope xs children r in
  let r1' := extend_recursively (combine xs lambdas' ++ b) r' in
  length xs = length lambdas' -> scopes all w r r' ->
  Forall2 (fun t t' => forall w', scopes (outside_of b) w' r1 r1' -> related w' (evaluate r1 t) (evaluate r1' t'))
    children (whole :: lambdas') ->
  related w (evaluate r (Node l (Letrec xs) children)) (evaluate r1' whole).
Proof.
  intros r1 r1' Length E F. inversion F as [|body ? lambdas ? Body Lambdas]; subst.
  rewrite <- (Forall2_length Lambdas) in Length. rewrite evaluate_letrec by auto.
  assert (Enough : forall w', later w w' -> scopes (fun x => In x xs) w' r1 r1' -> scopes (outside_of b) w' r1 r1').
  { intros w' L Bound x Outside%lookup_None. advance L. destruct (in_or_not x xs); auto.
    unfold r1, r1', letrec_scope, extend_recursively. rewrite lookup_app, !lookup_unlisted, Outside by auto.
    now apply E. }
  apply Body, Enough, knot_scopes; auto. intros x I.
  destruct (lookup_listed _ x xs _ _ Lambdas Length I) as (t & t' & Found & Found' & Related).
  unfold r1 at 2, r1' at 2, letrec_scope. cbn [tl].
  rewrite (recursive_bound _ _ _ _ Found), (recursive_bound _ _ _ t') by now rewrite lookup_app, Found'.
  constructor. intros w' L Bound. apply Related. auto.
Qed.

Lemma merge_sound inner f t t' : merge inner f t = Accepted t' -> improves (fill (plug inner t) f) t'.
Proof.
  unfold merge, captures_nothing. intros Rule. at_letrec t b body Rule.
  destruct (parts_of_letrec _) as [[joined whole]|] eqn:Parts; [|easy]. apply parts_of_letrec_spec in Parts.
  injection Parts as Form Children. destruct (not_captured _ _) eqn:Closed; [|easy].
  destruct (not_hidden _ _) eqn:Visible, (none_free _ (surroundings _)) eqn:Unseen; try easy.
  injection Rule as <-. pose proof (disjoint_spec Visible) as Distinct. pose proof (none_free_spec Unseen) as Absent.
  rewrite bound_around_app in Distinct. rewrite surroundings_app in Absent. simpl in Distinct, Absent.
  rewrite Form in Distinct.
  intros w r r' E. unfold fill. rewrite evaluate_letrec_term, Form. rewrite <- (combine_parts joined) at 2.
  apply letrec_with_more; [now rewrite !map_length|auto|]. rewrite <- Children, combine_parts. apply children_related.
  - intros u I w' E'. apply fundamental. intros x Free. apply E', (Absent u); auto 6 with datatypes.
  - intros w' E'. apply hoisted; auto.
    + intros x I%Distinct. auto with datatypes.
    + intros u x I. apply Absent. auto with datatypes.
    + apply holds_part. intros x lambda Found. rewrite lookup_app, (proj2 (lookup_None x joined)); auto.
      destruct (lookup_Some Found) as [I%Distinct _]. simpl in I. rewrite !in_app_iff in I. tauto.
Qed.

Theorem letrec_merge_binding_sound : sound_in_context letrec_merge_binding.
Proof. unfold sound_in_context, letrec_merge_binding. matched. now apply (improves_refines c'), (merge_sound [_]). Qed.

Theorem letrec_merge_body_sound : sound_in_context letrec_merge_body.
Proof. unfold sound_in_context, letrec_merge_body. matched. now apply (improves_refines c'), (merge_sound []). Qed.

End Rules.
