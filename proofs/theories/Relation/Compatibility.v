(** Terms are related if their parts are. So every term is related to itself, and what holds of a
    term holds in any context. *)

From Coq Require Import Lia.
From Precert Require Export Relation.Computations Relation.Variables.

Section Compatibility.
Context {placement : Placement} {setting : Setting}.

Definition is_control (h : form) : bool :=
  match h with Local _ | Lambda _ | Letrec _ => false | _ => true end.

Lemma evaluate_control r l h children :
  is_control h = true -> evaluate r (Node l h children) = control h (map (evaluate r) children).
Proof. now destruct h. Qed.

Lemma evaluate_letrec r l xs body lambdas :
  length xs = length lambdas ->
  evaluate r (Node l (Letrec xs) (body :: lambdas)) = evaluate (extend_recursively (combine xs lambdas) r) body.
Proof. intros E%Nat.eqb_eq. cbn [evaluate]. now rewrite E. Qed.

Lemma evaluate_copy r rank t : evaluate r (copy rank t) = evaluate r t.
Proof. now destruct t. Qed.

(** * Binders *)

(** [r1] and [r1'] are [r] and [r'], with related values for the [xs]. *)
Record inside (xs : list variable) (w : moment) (r r' r1 r1' : environment) : Prop := {
  newly_bound : scopes (fun x => In x xs) w r1 r1';
  source_kept x : ~ In x xs -> r1 x = r x;
  target_kept x : ~ In x xs -> r1' x = r' x
}.
Global Arguments newly_bound {xs w r r' r1 r1'}.
Global Arguments source_kept {xs w r r' r1 r1'}.
Global Arguments target_kept {xs w r r' r1 r1'}.

Lemma inside_nothing w r r' : inside [] w r r' r r'.
Proof. now split. Qed.

Lemma inside_scopes {xs w r r' r1 r1'} (these : variable -> Prop) :
  inside xs w r r' r1 r1' -> scopes (fun x => these x /\ ~ In x xs) w r r' -> scopes these w r1 r1'.
Proof. intros [New S T] E x ?. destruct (in_or_not x xs); [|rewrite S, T]; auto. Qed.

Lemma inside_keeps {xs w r r' r1 r1' these} : inside xs w r r' r1 r1' -> scopes these w r r' -> scopes these w r1 r1'.
Proof. intros I E. apply (inside_scopes _ I). intros x []. auto. Qed.

Lemma inside_twice {xs ys w w' r r' r1 r1' r2 r2'} :
  inside ys w r r' r1 r1' -> later w w' -> inside xs w' r1 r1' r2 r2' -> inside (xs ++ ys) w' r r' r2 r2'.
Proof.
  intros [New S T] L I. advance L. split.
  - apply (inside_scopes _ I). intros x [[|]%in_app_or ?]; [easy|auto].
  - intros. rewrite (source_kept I), S; auto with datatypes.
  - intros. rewrite (target_kept I), T; auto with datatypes.
Qed.

Lemma inside_extend {w vs vs'} xs r r' :
  Forall2 (values w) vs vs' -> length xs = length vs -> inside xs w r r' (extend xs vs r) (extend xs vs' r').
Proof.
  intros F Length. split; auto using extend_other. intros x I. unfold extend.
  now destruct (lookup_listed _ x xs _ _ F Length I) as (? & ? & -> & -> & ?).
Qed.

Lemma closure_related w r r' xs xs' body body' :
  length xs = length xs' ->
  (forall w' vs vs', later w w' -> Forall2 (values w') vs vs' -> length xs = length vs ->
   related w' (evaluate (extend xs vs r) body) (evaluate (extend xs' vs' r') body')) ->
  values w (Closure r xs body) (Closure r' xs' body').
Proof.
  intros Length Body. repeat constructor. apply procedures_unfold. intros w' vs vs' L _ Vs. simpl.
  rewrite <- Length, <- (Forall2_length Vs).
  destruct (Nat.eqb_spec (length xs) (length vs)); auto using erroneous_related.
Qed.

(** Two lambdas of letrecs, each with what it means in its letrec. *)
Inductive both_recursive (P : computation value -> computation value -> Prop) : value -> value -> Prop :=
  recursive_pair r b lambda r' b' lambda' :
    P (evaluate (extend_recursively b r) lambda) (evaluate (extend_recursively b' r') lambda') ->
    both_recursive P (Recursive r b lambda) (Recursive r' b' lambda').

(** To show that such pairs are related, one may assume that they all are. *)
Lemma knot (pairs : value -> value -> Prop) w :
  (forall f f', pairs f f' ->
   both_recursive (fun m m' => forall w', later w w' -> (forall g g', pairs g g' -> values w' g g') ->
     related w' m m') f f') ->
  forall f f', pairs f f' -> values w f f'.
Proof.
  intros Lambdas. apply (by_fewer_pauses (fun w => forall f f', pairs f f' -> values w f f')).
  intros w1 L1 IH f f' []%Lambdas. repeat constructor. apply procedures_unfold.
  intros w2 vs vs' L2 Fewer Vs. apply (bind_related values); [eauto using later_trans|].
  given g g' G. now apply invoke_related.
Qed.

Lemma knot_scopes (names : variable -> Prop) w r r' :
  (forall x, names x ->
   both_recursive (fun m m' => forall w', later w w' -> scopes names w' r r' -> related w' m m') (r x) (r' x)) ->
  scopes names w r r'.
Proof.
  intros Lambdas x N. apply (knot (fun f f' => exists2 y, names y & f = r y /\ f' = r' y)); eauto.
  intros f f' [y Named [-> ->]]. destruct (Lambdas y Named) as [? ? ? ? ? ? Lambda].
  constructor. intros w' L All. apply Lambda; auto. intros z ?. eauto.
Qed.

(** The environment of a letrec's children. *)
Definition letrec_scope (xs : list variable) (children : list term) : environment -> environment :=
  extend_recursively (combine xs (tl children)).

Lemma inside_letrec w r r' xs lambdas lambdas' :
  let r1 := extend_recursively (combine xs lambdas) r in
  let r1' := extend_recursively (combine xs lambdas') r' in
  length xs = length lambdas ->
  Forall2 (fun t t' => forall w', later w w' -> inside xs w' r r' r1 r1' ->
    related w' (evaluate r1 t) (evaluate r1' t'))
    lambdas lambdas' ->
  inside xs w r r' r1 r1'.
Proof.
  intros r1 r1' Length F.
  assert (Enough : forall w', scopes (fun x => In x xs) w' r1 r1' -> inside xs w' r r' r1 r1').
  { split; auto; intros; unfold r1, r1', extend_recursively; now rewrite lookup_unlisted. }
  apply Enough, knot_scopes. intros x I. destruct (lookup_listed _ x xs _ _ F Length I) as (t & t' & E & E' & R).
  unfold r1 at 2, r1' at 2. rewrite (recursive_bound _ _ _ _ E), (recursive_bound _ _ _ _ E'). constructor. auto.
Qed.

Lemma letrec_related w r r' l l' xs children children' :
  let r1 := letrec_scope xs children r in
  let r1' := letrec_scope xs children' r' in
  Forall2 (fun t t' => forall w', later w w' -> inside xs w' r r' r1 r1' ->
    related w' (evaluate r1 t) (evaluate r1' t'))
    children children' ->
  related w (evaluate r (Node l (Letrec xs) children)) (evaluate r' (Node l' (Letrec xs) children')).
Proof.
  intros r1 r1' F. inversion F as [|body body' lambdas lambdas' Body Lambdas]; subst; [apply erroneous_related|].
  cbn [evaluate]. rewrite <- (Forall2_length Lambdas).
  destruct (Nat.eqb_spec (length xs) (length lambdas)); [|apply erroneous_related].
  apply Body; auto. now apply inside_letrec.
Qed.

(** * Nodes *)

(** Two terms are related under any binding of the [xs]. *)
Definition under (xs : list variable) (w : moment) (r r' : environment) (t t' : term) : Prop :=
  forall w' r1 r1', later w w' -> inside xs w' r r' r1 r1' -> related w' (evaluate r1 t) (evaluate r1' t').

Lemma lambda_related w r r' xs body body' :
  under xs w r r' body body' -> values w (Closure r xs body) (Closure r' xs body').
Proof. intros Body. apply closure_related; auto using inside_extend. Qed.

Lemma node_related w r r' l l' h children children' :
  allowed h = true -> (forall x, h = Local x -> values w (r x) (r' x)) ->
  (no_reference h -> Forall2 (under (binders h) w r r') children children') ->
  related w (evaluate r (Node l h children)) (evaluate r' (Node l' h children')).
Proof.
  intros Allowed Reference F. destruct (is_control h) eqn:Control.
  - rewrite !evaluate_control by auto. apply control_related, Forall2_maps; auto.
    eapply Forall2_weaken; [apply F; now intros ? ->|]. intros t t' _ Child w' L. apply Child; auto.
    destruct h; try easy; apply inside_nothing.
  - destruct h; try easy.
    + now apply (give_related values), Reference.
    + destruct F as [|? ? ? ? Body []]; try easy; try apply erroneous_related.
      now apply (give_related values), lambda_related.
    + apply letrec_related. eapply Forall2_weaken; [now apply F|]. intros t t' _ Child w'. apply Child.
Qed.

Theorem fundamental_allowed t :
  everywhere allowed t = true -> forall w r r', scopes (free t) w r r' -> related w (evaluate r t) (evaluate r' t).
Proof.
  induction t as [l h children IH] using term_induction. intros [? ?]%everywhere_node w r r' E.
  apply node_related; auto; [intros x ->; apply E, free_here|]. intros N. apply Forall2_same.
  intros t I w' r1 r1' L Inside. advance L. apply IH; auto. apply (inside_scopes _ Inside).
  intros x []. eauto using free_below.
Qed.

(** * Contexts *)

Lemma children_related (P : term -> term -> Prop) f t t' :
  (forall u, In u (before f ++ after f) -> P u u) -> P t t' -> Forall2 P (children_with f t) (children_with f t').
Proof.
  intros Others Hole. rewrite !children_with_spec. apply Forall2_app; [|constructor; auto]; apply Forall2_same.
  - intros u I%in_rev. auto with datatypes.
  - auto with datatypes.
Qed.

Theorem context_allowed (these : variable -> Prop) c :
  (forall u, In u (surroundings c) -> everywhere allowed u = true /\ forall x, free u x -> these x) ->
  forall t t' w r r', scopes these w r r' -> under (bound_around c) w r r' t t' ->
  related w (evaluate r (plug c t)) (evaluate r' (plug c t')).
Proof.
  induction c as [|f c IH]; intros Around t t' w r r' E Hole; [apply Hole; auto using inside_nothing|].
  change (surroundings (f :: c)) with
    ((Node (frame_label f) (frame_form f) [] :: before f ++ after f) ++ surroundings c) in Around.
  apply IH; auto with datatypes. intros w1 r1 r1' L1 I1. advance L1. apply (inside_keeps I1) in E.
  destruct (Around _ (or_introl eq_refl)) as [[Allowed _]%everywhere_node Free]. apply node_related; auto.
  - intros x Form. apply E, Free. rewrite Form. constructor.
  - intros _. apply children_related.
    + intros u I w2 r2 r2' L2 I2. advance L2. apply (inside_keeps I2) in E.
      destruct (Around u); auto with datatypes. apply fundamental_allowed; auto. intros x ?. auto.
    + intros w2 r2 r2' L2 I2. apply Hole; [exact (later_trans L2 L1)|exact (inside_twice I1 L2 I2)].
Qed.

(** * Programs *)

Definition program_refines (t t' : term) : Prop := forall world, refines (run world t) (run world t').

Theorem adequacy t t' :
  (forall w, related w (evaluate no_locals t) (evaluate no_locals t')) -> program_refines t t'.
Proof.
  intros R world. apply follows_refines. intros n. apply (R (Moment n initial_state initial_state)).
  - intros w v v' _ _. apply runs_erroneous.
  - split; intros x; unfold fetch, contents; simpl; rewrite FMapPositive.PositiveMap.gempty; now auto.
Qed.

Lemma no_locals_related these w : scopes these w no_locals no_locals.
Proof. intros x _. apply unspecified_related. Qed.

End Compatibility.
