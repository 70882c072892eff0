(** [lift-parameter] is sound. The letrec's procedures are only ever called, so they need not be
    related as values: it is enough that the target's are right when given the lifted value last. *)

From Coq Require Import Lia.
From Precert Require Export Soundness.LetrecRules Replay.LiftParameter.

Section Lifting.
Context {placement : Placement}.
Variables (next : counters) (at_node : label) (b : bindings) (lifted : variable) (its_value : value).
Hypothesis lifted_is_not_named : is_named b lifted = false.

Let passed := pass next at_node b lifted.

Definition widened (f f' : value) : moment -> Prop :=
  always (fun w => forall vs vs' v', Forall2 (values w) vs vs' -> values w its_value v' ->
                   related w (invoke f vs) (invoke f' (vs' ++ [v']))).

(** The environments where [own] takes the lifted variable's place. *)
Record passing (own : variable) (w : moment) (r r' : environment) : Prop := {
  others_related : scopes (fun x => is_named b x = false /\ x <> lifted /\ x <> own) w r r';
  lifted_kept : r lifted = its_value;
  own_related : values w its_value (r' own);
  named_widened x : is_named b x = true -> widened (r x) (r' x) w
}.

Lemma passing_later {own w w' r r'} : later w w' -> passing own w r r' -> passing own w' r r'.
Proof. intros L [? ? ? Named]. advance L. split; auto. intros x N. exact (always_later L _ (Named x N)). Qed.

Lemma passing_under own h w r r' r1 r1' :
  leaves_clear b lifted own h = true -> inside (binders h) w r r' r1 r1' -> passing own w r r' -> passing own w r1 r1'.
Proof.
  intros [Clear _]%andb_prop Inside [Others Lifted Own Named].
  assert (Visible : forall x, is_named b x || (x =? lifted)%N || (x =? own)%N = true -> ~ In x (binders h)).
  { intros x Spoken I. pose proof (forallb_In Clear I) as Hidden. simpl in Hidden. now rewrite Spoken in Hidden. }
  split; [exact (inside_keeps Inside Others)| | |intros x N]; rewrite ?(source_kept Inside), ?(target_kept Inside);
    auto; apply Visible; now rewrite ?N, ?N.eqb_refl, ?orb_true_r.
Qed.

Definition passes (own : variable) (t : term) : Prop :=
  forall w r r', passing own w r r' -> related w (evaluate r t) (evaluate r' (passed own t)).

Lemma reference_passes own l x children :
  is_named b x = false -> leaves_clear b lifted own (Local x) = true -> passes own (Node l (Local x) children).
Proof.
  intros Unnamed Clear w r r' [Others Lifted Own _]. unfold passed. simpl. unfold leaves_clear in Clear. simpl in Clear.
  destruct (N.eqb_spec lifted x), (N.eqb_spec own lifted), (N.eqb_spec own x); try easy; try congruence;
    apply (give_related values); try congruence; apply Others; repeat split; congruence.
Qed.

Lemma call_passes own l l' f operands :
  is_named b f = true -> (forall t, In t operands -> passes own t) ->
  passes own (Node l Combination (Node l' (Local f) [] :: operands)).
Proof.
  intros Named Operands w r r' P k k' K. unfold passed. cbn [pass is_local andb call_of map].
  rewrite Named. destruct (N.eqb_spec lifted f); [congruence|]. cbn [andb app evaluate control map]. unfold bind.
  rewrite <- (app_nil_r (map (evaluate r) operands)), map_app. apply first_operands.
  - apply Forall2_maps, Forall2_image. intros t I w' L. exact (Operands t I _ _ _ (passing_later L P)).
  - given vs vs' Vs. intros _. expose. rewrite app_nil_r. destruct (passing_later L P) as [_ _ Own Widened].
    now apply Widened.
Qed.

(** A node is a reference, a call of one of the letrec's procedures, or of no concern. *)
Lemma only_called_cases l h children :
  only_called b (Node l h children) = true ->
  (exists2 x, h = Local x & is_named b x = false) \/
  (exists l' f operands, h = Combination /\ children = Node l' (Local f) [] :: operands /\
                         is_named b f = true /\ forallb (only_called b) operands = true) \/
  (forall own, passed own (Node l h children) = Node l h (map (passed own) children)) /\
  no_reference h /\ forallb (only_called b) children = true.
Proof.
  intros Only. destruct h; try (right; right; now repeat split).
  - left. exists x; auto. now apply negb_true_iff.
  - destruct children as [|[l' [] []] operands]; try (right; right; now repeat split).
    apply andb_prop in Only as [_ ?]. right. destruct (is_named b x) eqn:Named; [left; eauto 8|right].
    repeat split; try easy; simpl; [intros; unfold passed; simpl|]; now rewrite Named.
Qed.

Lemma term_passes own t : only_called b t = true -> everywhere (leaves_clear b lifted own) t = true -> passes own t.
Proof.
  induction t as [l h children IH] using term_induction.
  intros [[x -> ?]|[(l' & f & operands & -> & -> & ? & Only)|(Passed & N & Only)]]%only_called_cases
    [Clear Below]%everywhere_node.
  - now apply reference_passes.
  - rewrite forallb_forall in Only. apply call_passes; auto 6 with datatypes.
  - rewrite forallb_forall in Only. intros w r r' P. rewrite Passed. apply node_related; auto; [now intros x ?%N|].
    intros _. apply Forall2_image. intros t I w1 r1 r1' L Inside. apply IH; auto.
    exact (passing_under _ _ _ _ _ _ _ Clear Inside (passing_later L P)).
Qed.

Lemma add_parameters_spec x some : forall own wide,
  add_parameters next at_node b lifted own some = Some wide ->
  match lookup x some with
  | Some lambda =>
      exists own lambda', lookup x wide = Some lambda' /\ add_parameter next at_node b lifted own lambda = Some lambda'
  | None => lookup x wide = None
  end.
Proof.
  induction some as [|[y lambda] some IH]; simpl; intros own wide Added; succeeded; auto.
  simpl. destruct (x =? y)%N; [eauto|]. eapply IH. eassumption.
Qed.

Lemma lambda_widened own lambda lambda' w r r' vs vs' v' :
  add_parameter next at_node b lifted own lambda = Some lambda' -> only_called b lambda = true ->
  passing lifted w r r' -> Forall2 (values w) vs vs' -> values w its_value v' ->
  related w (let* f := evaluate r lambda in invoke f vs) (let* f := evaluate r' lambda' in invoke f (vs' ++ [v'])).
Proof.
  intros Added Only [Others Lifted _ Named] Vs V k k' K.
  destruct lambda as [l [| | |xs| | | | | | |] [|body []]]; try easy.
  unfold add_parameter in Added. destruct (is_named b own) eqn:Unnamed, (everywhere _ _) eqn:Clear; try easy.
  injection Added as <-. apply everywhere_node in Clear as [Clear Below]. apply andb_prop in Only as [Only _].
  expose. apply source_calls. simpl enter.
  destruct (Nat.eqb_spec (length xs) (length vs)) as [Length|]; [|apply runs_erroneous].
  pose proof (Forall2_length Vs). apply target_enters; [rewrite !app_length; simpl; lia|].
  apply term_passes; auto with datatypes. apply (passing_under own (Lambda xs) w r (extend [own] [v'] r')); auto.
  - destruct (inside_extend xs r (extend [own] [v'] r') Vs Length). split; intros x; rewrite ?extend_app by lia; auto.
  - split; rewrite ?extend_same; auto; intros x; rewrite extend_cons; destruct (N.eqb_spec x own); try easy;
      try congruence.
    + intros (? & ? & _). now apply Others.
    + apply Named.
Qed.

Lemma letrecs_pass own wide w r r' :
  add_parameters next at_node b lifted own b = Some wide -> forallb (only_called b) (map snd b) = true ->
  scopes all w r r' -> r lifted = its_value -> passing lifted w (extend_recursively b r) (extend_recursively wide r').
Proof.
  intros Added Only E Lifted. pose proof (fun x => add_parameters_spec x _ _ _ Added) as Wide.
  assert (Unnamed : forall x, is_named b x = false ->
    extend_recursively b r x = r x /\ extend_recursively wide r' x = r' x).
  { intros x. specialize (Wide x). unfold is_named, extend_recursively. destruct (lookup x b); now rewrite ?Wide. }
  destruct (Unnamed _ lifted_is_not_named) as [Kept Kept'].
  apply (by_fewer_pauses (fun w => passing lifted w _ _)). intros w1 L1 IH. advance L1. split.
  - intros x [[-> ->]%Unnamed _]. now apply E.
  - congruence.
  - rewrite Kept', <- Lifted. now apply E.
  - intros x Named. specialize (Wide x). unfold is_named in Named.
    destruct (lookup x b) as [lambda|] eqn:Found; [|easy].
    destruct Wide as (last & lambda' & Found' & Lambda).
    rewrite (recursive_bound _ _ _ _ Found), (recursive_bound _ _ _ _ Found').
    intros w2 L2 vs vs' v' Vs V k k' K. apply both_call. intros w3 L3 Fewer.
    assert (pauses w3 < pauses w1) by (destruct L2; lia). advance L3.
    apply (lambda_widened last); auto. apply (forallb_In Only), (lookup_Some Found).
Qed.

End Lifting.

Theorem lift_parameter_sound {placement : Placement} next lifted c : sound (lift_parameter next lifted c).
Proof.
  unfold lift_parameter. intros t t' Rule. at_letrec t b body Rule. cbn [forallb] in Rule. succeeded.
  assert (is_named b lifted = false) by now apply negb_true_iff.
  intros w r r' E. rewrite !evaluate_letrec_term. apply term_passes with (r lifted); auto. eapply letrecs_pass; eauto.
Qed.
