(** What invariable, side-effect free and almost side-effect free mean for a run. One induction
    covers all three, and lets a term stand in for a variable meanwhile, as rule 6 needs. *)

From Precert Require Export Relation.Improves Replay.Predicates.

Section Effects.
Context {placement : Placement}.

(** A process comes to another by calls alone. *)
Inductive leads : process call -> process call -> Prop :=
| leads_here p : leads p p
| leads_on c q : leads (resume c) q -> leads (Pause c) q.

Lemma leads_trans p q r : leads p q -> leads q r -> leads p r.
Proof. induction 1; auto using leads_on. Qed.

(** In this state a computation changes nothing, and gives a result or is erroneous. *)
Definition gives {A} (m : computation A) (s : state) (a : A) : Prop := forall k, leads (m k s) (k a s).
Definition fails {A} (m : computation A) (s : state) : Prop := forall k, leads (m k s) Erroneous.

Lemma gives_at_once {A} (a : A) s : gives (give a) s a.
Proof. intros k. constructor. Qed.

Lemma gives_bind {A B} (m : computation A) (f : A -> computation B) s a b :
  gives m s a -> gives (f a) s b -> gives (bind m f) s b.
Proof. intros M F k. exact (leads_trans _ _ _ (M _) (F k)). Qed.

Lemma gives_in_order ms s vs : Forall2 (fun m => gives m s) ms vs -> gives (in_order ms) s vs.
Proof. induction 1; simpl; eauto using gives_at_once, gives_bind. Qed.

Lemma source_gives {A w m} {a : A} : gives m (source w) a -> forall k p', runs w (k a) p' -> runs w (m k) p'.
Proof.
  intros M k p' R S. specialize (R S). induction (M k); auto using follows_left.
Qed.

Lemma target_gives {A w m} {a : A} : gives m (target w) a -> forall k p, runs w p (k a) -> runs w p (m k).
Proof.
  intros M k p R S. specialize (R S). induction (M k); auto using follows_right.
Qed.

Lemma source_fails {A w} {m : computation A} : fails m (source w) -> forall k p', runs w (m k) p'.
Proof.
  intros M k p' _. specialize (M k). remember Erroneous as q.
  induction M; subst; auto using follows_left, follows_erroneous.
Qed.

Lemma assuming_states w p p' : (states w -> runs w p p') -> runs w p p'.
Proof. intros R S. now apply R. Qed.

(** * The three classes *)

(** The states in which a term of the class gives what it gives in [s]. *)
Definition as_good (c : class) (s s2 : state) : Prop := match c with ReadsNothing => grows s s2 | _ => s2 = s end.

Lemma as_good_refl c s : as_good c s s.
Proof. now destruct c. Qed.

Inductive pure {A} (R : A -> A -> Prop) (c : class) (w : moment) (m m' : computation A) : Prop :=
| pure_fails : fails m (source w) -> pure R c w m m'
| pure_gives a a' :
    R a a' -> gives m (source w) a -> (forall s, as_good c (target w) s -> gives m' s a') -> pure R c w m m'.

Definition behaves (c : class) (w : moment) (m m' : computation value) : Prop :=
  match c with WritesLast => related w m m' | _ => pure (values w) c w m m' end.

Lemma pure_give {A} (R : A -> A -> Prop) c w a a' : R a a' -> pure R c w (give a) (give a').
Proof. intros. apply (pure_gives _ _ _ _ _ a a'); auto using gives_at_once. Qed.

Lemma pure_erroneous {A} (R : A -> A -> Prop) c w m' : pure R c w erroneous m'.
Proof. left. intros k. constructor. Qed.

Lemma pure_require {A} (R : A -> A -> Prop) c w a a' : whenever R a a' -> pure R c w (require a) (require a').
Proof. destruct a, a'; simpl; intros; try easy; auto using pure_give, pure_erroneous. Qed.

Lemma pure_read c w look look' :
  whenever (values w) (look (source w)) (look' (target w)) ->
  (forall s v, as_good c (target w) s -> look' (target w) = Some v -> look' s = Some v) ->
  pure (values w) c w (read look) (read look').
Proof.
  intros R Stays. destruct (look (source w)) as [v|] eqn:E.
  - destruct (look' (target w)) as [v'|]; [|easy]. apply (pure_gives _ _ _ _ _ v v'); auto.
    + intros k. unfold read. rewrite E. constructor.
    + intros s G k. unfold read. rewrite (Stays s v'); auto. constructor.
  - left. intros k. unfold read. rewrite E. constructor.
Qed.

Lemma pure_bind {A B} (R : A -> A -> Prop) (Q : B -> B -> Prop) c w m m' f f' :
  pure R c w m m' -> (forall a a', R a a' -> pure Q c w (f a) (f' a')) -> pure Q c w (bind m f) (bind m' f').
Proof.
  intros [M|a a' Same M M'] F; [left; intros k; apply M|]. destruct (F a a' Same) as [Fails|b b' ? ? ?].
  - left. intros k. exact (leads_trans _ _ _ (M _) (Fails k)).
  - apply (pure_gives _ _ _ _ _ b b'); eauto using gives_bind.
Qed.

(** Both sides go on from a pure computation, at the same moment. *)
Lemma pure_runs {A} {R : A -> A -> Prop} {c w m m'} :
  pure R c w m m' -> forall k k', (forall a a', R a a' -> runs w (k a) (k' a')) -> runs w (m k) (m' k').
Proof.
  intros [M|a a' Same M M'] k k' K; [now apply source_fails|].
  apply (source_gives M), (target_gives (M' _ (as_good_refl _ _))). auto.
Qed.

Lemma behaves_earlier c w m m' : behaves (earlier c) w m m' <-> pure (values w) (earlier c) w m m'.
Proof. now destruct c. Qed.

Lemma pure_behaves c w m m' : pure (values w) (earlier c) w m m' -> behaves c w m m'.
Proof. destruct c; auto. intros P k k' K. apply (pure_runs P). auto. Qed.

Lemma behaves_bind {A} (R : A -> A -> Prop) c w m m' f f' :
  pure R (earlier c) w m m' -> (forall a a', R a a' -> behaves c w (f a) (f' a')) ->
  behaves c w (bind m f) (bind m' f').
Proof. destruct c; try apply pure_bind. intros P F k k' K. apply (pure_runs P). intros. now apply F. Qed.

Lemma behaves_erroneous c w m' : behaves c w erroneous m'.
Proof. apply pure_behaves, pure_erroneous. Qed.

Lemma behaves_enter c w f f' vs vs' :
  behaves c w (enter f vs) (enter f' vs') -> behaves c w (invoke f vs) (invoke f' vs').
Proof.
  destruct c; [| |intros R k k' K; now apply source_calls, target_calls, R];
    (intros [M|a a' ? M M']; [left|apply (pure_gives _ _ _ _ _ a a'); [auto| |intros s G]]; intros k; constructor;
     [apply M|apply M|now apply M']).
Qed.

Lemma pure_in_order c w ms ms' :
  Forall2 (pure (values w) c w) ms ms' -> pure (Forall2 (values w)) c w (in_order ms) (in_order ms').
Proof.
  induction 1 as [|m m' ms ms' M _ IH]; simpl; [now apply pure_give|].
  apply (pure_bind _ _ _ _ _ _ _ _ M). intros. apply (pure_bind _ _ _ _ _ _ _ _ IH). auto using pure_give.
Qed.

Lemma primitive_behaves c w p vs vs' :
  states w -> is_within (class_of p) c = true -> Forall2 (values w) vs vs' ->
  behaves c w (perform p vs) (perform p vs').
Proof.
  intros S Class F. destruct c; [| |now apply perform_related];
    (destruct p; try discriminate; (apply pure_read; [now apply inspect_related|])); now intros ? ? -> || auto.
Qed.

(** * Terms *)

Section StandingIn.
(** [wanted] picks the references to [x], or nothing. *)
Variables (x : variable) (e : term) (wanted : form -> bool) (w : moment).
Hypothesis only_x : forall h, wanted h = true -> h = Local x.
Hypothesis S : states w.

Let replaced := substitute wanted e.
Let absent := everywhere (fun h => negb (wanted h)).

(** [e] gives the value of [x], in any environment that agrees with [r'] on its free variables. *)
Definition stands_in (c : class) (r r' : environment) : Prop :=
  forall r2, (forall y, free e y -> r2 y = r' y) -> pure (values w) c w (give (r x)) (evaluate r2 e).

Definition binds_neither (t : term) : Prop := forall y, In y (bound_in t) -> y <> x /\ ~ free e y.

Record ready (c : class) (t : term) (r r' : environment) : Prop := {
  free_related : scopes (free t) w r r';
  replaceable : wanted (Local x) = true -> stands_in c r r' /\ binds_neither t
}.

Lemma ready_under {c l h children r r' r1 r1'} t :
  ready c (Node l h children) r r' -> no_reference h -> inside (binders h) w r r' r1 r1' -> In t children ->
  ready c t r1 r1'.
Proof.
  intros [E Replace] N Inside I. split.
  - apply (inside_scopes _ Inside). intros y []. eauto using free_below.
  - intros [Stands Neither]%Replace. split; [|intros y ?; eauto using bound_below].
    intros r2 Same. rewrite (source_kept Inside) by now intros [? _]%(bound_here l h children)%Neither.
    apply Stands. intros y F. rewrite Same by auto. apply (target_kept Inside).
    now intros [_ ?]%(bound_here l h children)%Neither.
Qed.

Lemma ready_below {c l h children r r'} t :
  ready c (Node l h children) r r' -> is_control h = true -> In t children -> ready c t r r'.
Proof. intros R ?. apply (ready_under _ R); destruct h; try easy; apply inside_nothing. Qed.

Lemma replaced_node l h children : no_reference h -> replaced (Node l h children) = Node l h (map replaced children).
Proof. intros N. unfold replaced. simpl. destruct (wanted h) eqn:W; auto. now apply only_x, N in W. Qed.

Lemma replaced_absent ts : forallb absent ts = true -> map replaced ts = ts.
Proof. intros A. rewrite <- map_id. apply map_ext_in. intros t I. apply substitute_absent, (forallb_In A I). Qed.

Definition behaves_replaced (t : term) : Prop :=
  forall c r r', within c t = true -> not_delayed wanted t = true -> ready (earlier c) t r r' ->
  behaves c w (evaluate r t) (evaluate r' (replaced t)).

Lemma earlier_twice c : earlier (earlier c) = earlier c.
Proof. now destruct c. Qed.

Lemma earlier_is_pure t c r r' :
  behaves_replaced t -> within (earlier c) t = true -> not_delayed wanted t = true -> ready (earlier c) t r r' ->
  pure (values w) (earlier c) w (evaluate r t) (evaluate r' (replaced t)).
Proof. intros B ? ? ?. apply behaves_earlier, B; now rewrite ?earlier_twice. Qed.

Lemma operands_are_pure ts c r r' :
  (forall t, In t ts -> behaves_replaced t) -> forallb (within (earlier c)) ts = true ->
  forallb (not_delayed wanted) ts = true -> (forall t, In t ts -> ready (earlier c) t r r') ->
  pure (Forall2 (values w)) (earlier c) w (in_order (map (evaluate r) ts))
    (in_order (map (evaluate r') (map replaced ts))).
Proof.
  rewrite !forallb_forall. intros. apply pure_in_order, Forall2_maps, Forall2_image. auto using earlier_is_pure.
Qed.

Lemma reference_behaves l y children : behaves_replaced (Node l (Local y) children).
Proof.
  intros c r r' _ _ [E Replace]. apply pure_behaves. unfold replaced. cbn [substitute].
  destruct (wanted (Local y)) eqn:W.
  - injection (only_x _ W) as ->. rewrite evaluate_copy. now apply Replace.
  - apply (pure_give (values w)), E, free_here.
Qed.

Lemma lambda_behaves l xs children : behaves_replaced (Node l (Lambda xs) children).
Proof.
  intros c r r' W D [E _]. rewrite replaced_node, replaced_absent by easy.
  destruct children as [|body []]; try discriminate.
  apply pure_behaves, (pure_give (values w)), (same_closure _ _ _ _ _ _ E).
Qed.

Lemma letrec_behaves l xs body lambdas :
  behaves_replaced body -> behaves_replaced (Node l (Letrec xs) (body :: lambdas)).
Proof.
  intros IH c r r' W [D A]%andb_prop R. rewrite replaced_node by easy. cbn [map evaluate].
  rewrite replaced_absent by easy.
  destruct (Nat.eqb_spec (length xs) (length lambdas)); [|apply behaves_erroneous].
  apply IH; auto. apply (ready_under _ R); [easy| |now left]. apply inside_letrec, Forall2_same; auto.
  intros t I w1 L Inside. destruct R as [E _]. advance L. apply fundamental, (inside_scopes _ Inside).
  intros y []. apply E. apply free_below with t; now simpl; auto.
Qed.

Lemma let_behaves l l' xs body operands :
  behaves_replaced body -> (forall t, In t operands -> behaves_replaced t) ->
  behaves_replaced (Node l Combination (Node l' (Lambda xs) [body] :: operands)).
Proof.
  intros Body Operands c r r' [[_ W]%andb_prop WBody]%andb_prop [DBody D]%andb_prop R.
  rewrite replaced_node by easy. cbn [map]. rewrite replaced_node by easy.
  eapply (behaves_bind _ c w (in_order _) (in_order _) (invoke (Closure r xs body))
    (invoke (Closure r' xs (replaced body)))).
  - apply operands_are_pure; auto. intros t I. apply (ready_below _ R); simpl; auto.
  - intros vs vs' F. apply behaves_enter. simpl. rewrite <- (Forall2_length F).
    destruct (Nat.eqb_spec (length xs) (length vs)); [|apply behaves_erroneous]. apply Body; auto.
    apply (ready_under _ (ready_below _ R eq_refl (or_introl eq_refl))); [easy|now apply inside_extend|now left].
Qed.

Lemma sequence_behaves c r r' ts :
  (forall t, In t ts -> behaves_replaced t) -> (forall t, In t ts -> ready (earlier c) t r r') ->
  all_then_last (within (earlier c)) (within c) ts = true -> forallb (not_delayed wanted) ts = true ->
  behaves c w (sequence (map (evaluate r) ts)) (sequence (map (evaluate r') (map replaced ts))).
Proof.
  induction ts as [|t [|u ts] IH]; [easy| |]; intros B R W [D Ds]%andb_prop.
  - apply B; auto with datatypes.
  - apply andb_prop in W as [W Ws]. apply (behaves_bind (values w)); [apply earlier_is_pure|]; auto with datatypes.
Qed.

Lemma control_behaves l h children :
  is_control h = true -> h <> Combination -> (forall t, In t children -> behaves_replaced t) ->
  behaves_replaced (Node l h children).
Proof.
  intros Control ? IH c r r' W D R. rewrite replaced_node, !evaluate_control by (auto; now intros ? ->).
  pose proof (fun t => ready_below t R Control) as Rs.
  assert (Ds : forallb (not_delayed wanted) children = true) by now destruct h.
  pose proof (fun t => forallb_In (x := t) Ds) as Each. clear D R. destruct h; try easy; cbn [within] in W.
  - apply pure_behaves, pure_give, constant_related.
  - apply pure_behaves, pure_read; [now apply S|]. destruct x0, c; try discriminate; simpl; intros; subst; auto.
  - apply andb_prop in W as [Class W].
    eapply behaves_bind; [now apply operands_are_pure|]. intros. now apply primitive_behaves.
  - now apply sequence_behaves.
  - destruct children as [|t0 [|t1 [|t2 []]]]; try apply behaves_erroneous. simpl in W. succeeded.
    eapply behaves_bind; [apply earlier_is_pure; auto with datatypes|]. intros v v' V.
    eapply behaves_bind; [exact (pure_require _ _ _ _ _ (test_related V))|].
    intros [] ? <-; apply IH; simpl in *; auto.
  - destruct children as [|key branches]; [easy|]. apply andb_prop in W as [? W]. rewrite forallb_forall in W.
    eapply behaves_bind; [apply earlier_is_pure; auto with datatypes|]. intros v v' V.
    eapply behaves_bind; [exact (pure_require _ _ _ _ _ (select_related _ V))|]. intros n ? <-.
    apply Forall2_nth; [|apply behaves_erroneous]. apply Forall2_maps, Forall2_image.
    intros t I. apply IH; auto with datatypes.
  - destruct children as [|t []]; try easy. apply andb_prop in W as [Class W].
    eapply behaves_bind; [apply earlier_is_pure; auto with datatypes|]. intros v v' V. destruct c; try easy.
    apply (bind_related equal); [now apply change_related, assign_related|]. intros. now apply give_related.
Qed.

Theorem within_behaves t : behaves_replaced t.
Proof.
  induction t as [l h children IH Body] using let_induction. destruct h; try now apply control_behaves.
  - apply reference_behaves.
  - apply lambda_behaves.
  - destruct children as [|[l' [] [|body []]] operands]; try (intros ? ? ?; discriminate).
    apply let_behaves; eauto with datatypes.
  - destruct children as [|body lambdas]; [intros c r r'; discriminate|]. apply letrec_behaves, IH. now left.
Qed.

End StandingIn.

Lemma nothing_is_delayed t : not_delayed (fun _ => false) t = true.
Proof.
  induction t as [l h children IH Body] using let_induction.
  assert (Absent : forall ts, forallb (everywhere (fun _ => true)) ts = true).
  { intros ts. apply forallb_forall. auto using everywhere_true. }
  assert (Below : forallb (not_delayed (fun _ => false)) children = true) by now apply forallb_forall.
  destruct h; try apply Below; try apply Absent.
  - destruct children as [|[l' [] [|body []]] operands]; try apply Below. apply andb_prop in Below as [_ ?].
    apply andb_true_intro. eauto.
  - destruct children; auto. apply andb_prop in Below as [? _]. apply andb_true_intro. auto.
Qed.

Theorem within_is_pure c t w r r' :
  within (earlier c) t = true -> states w -> scopes (free t) w r r' ->
  pure (values w) (earlier c) w (evaluate r t) (evaluate r' t).
Proof.
  intros W S E. rewrite <- (substitute_absent (fun _ => false) t t (everywhere_true t)) at 2.
  apply (earlier_is_pure 0%N); auto using nothing_is_delayed; [now apply within_behaves|now split].
Qed.

(** * As the rules use it *)

(** The source evaluates a side-effect free term. Either side may do so again, at this moment. *)
Lemma source_reads t r' w r k p' :
  side_effect_free t = true -> scopes (free t) w r r' ->
  (forall v v', values w v v' -> gives (evaluate r t) (source w) v -> gives (evaluate r' t) (target w) v' ->
    runs w (k v) p') ->
  runs w (evaluate r t k) p'.
Proof.
  intros W E Rest. apply assuming_states. intros S.
  destruct (within_is_pure OnlyReads t w r r' W S E) as [M|v v' V M M']; [now apply source_fails|].
  apply (source_gives M), (Rest v v'); auto. now apply M'.
Qed.

Lemma source_reads_all ts r' w r :
  forallb side_effect_free ts = true -> scopes all w r r' -> forall k p',
  (forall vs vs', Forall2 (values w) vs vs' -> Forall2 (fun t => gives (evaluate r t) (source w)) ts vs ->
   Forall2 (fun t => gives (evaluate r' t) (target w)) ts vs' -> runs w (k vs) p') ->
  runs w (in_order (map (evaluate r) ts) k) p'.
Proof.
  intros W E. induction ts as [|t ts IH]; intros k p' Rest; [now apply (Rest [] [])|].
  apply andb_prop in W as [W Ws]. apply (source_reads t r'); auto. intros v v' V M M'.
  apply IH; auto. intros vs vs' ? ? ?. apply (Rest (v :: vs) (v' :: vs')); auto.
Qed.

Lemma target_reads_all {ts r' w vs'} :
  Forall2 (fun t => gives (evaluate r' t) (target w)) ts vs' ->
  forall k p, runs w p (k vs') -> runs w p (in_order (map (evaluate r') ts) k).
Proof.
  intros F. apply target_gives, gives_in_order. rewrite <- (map_id vs'). now apply Forall2_maps.
Qed.

(** A computation gives one thing only: a continuation can put what it is given on show. *)
Lemma gives_once {m s} {a b : value} : gives m s a -> gives m s b -> a = b.
Proof.
  pose (show v s := Ask (fun _ => Pause (Call v [] (fun _ _ => Erroneous) s))).
  assert (Once : forall p q, leads p q -> forall q', leads p q' -> forall f g, q = Ask f -> q' = Ask g -> f = g).
  { induction 1; inversion 1; subst; intros; eauto; congruence. }
  intros A B. pose proof (Once _ _ (A show) _ (B show) _ _ eq_refl eq_refl) as Same.
  apply (f_equal (fun f => f (Answer (wrap 0)))) in Same. congruence.
Qed.

Lemma fails_or_gives {m s} {a : value} : fails m s -> gives m s a -> False.
Proof.
  intros F G. specialize (F (fun _ _ => Halt (wrap 0))). specialize (G (fun _ _ => Halt (wrap 0))).
  remember Erroneous as q. induction F; inversion G; subst; auto; discriminate.
Qed.

(** So once the source has a term's value, the target may evaluate the term wherever its free
    variables are as they were. *)
Lemma known_value c t w r r' v :
  within (earlier c) t = true -> states w -> scopes (free t) w r r' -> gives (evaluate r t) (source w) v ->
  exists2 v', values w v v' & forall s, as_good (earlier c) (target w) s -> gives (evaluate r' t) s v'.
Proof.
  intros W S E G. destruct (within_is_pure c t w r r' W S E) as [F|u v' V M M'].
  - destruct (fails_or_gives F G).
  - rewrite (gives_once G M). eauto.
Qed.

End Effects.
