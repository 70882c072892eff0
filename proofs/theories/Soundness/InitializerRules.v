(** Rules 16 and 17 are sound. Each compares the two programs in a [Setting] of its own. *)

From Precert Require Export Soundness.ControlRules Replay.InitializerRules.

Lemma initializer_of_spec {t n e} :
  initializer_of t = Accepted (n, e) -> exists l, t = Node l (Assign (Immutable n)) [e].
Proof. unfold initializer_of. intros. succeeded. eauto. Qed.

Lemma reads_spec n h : reads n h = true -> h = Defined (Immutable n).
Proof. destruct h as [| |[|m]| | | | | | | |]; try easy. now intros ->%N.eqb_eq. Qed.

(** * Rule 17. The runs agree on every variable but the one that nothing reads. *)

Section Unused.
Context {placement : Placement} (n : N).

#[local, refine] Instance unread : Setting :=
  {| compared x := x <> Immutable n; promise _ _ _ := True; allowed h := negb (reads n h) && negb (assigns n h) |}.
Proof.
  auto. all: intros x Allowed; repeat split; intros ->; simpl in Allowed; now rewrite N.eqb_refl in Allowed.
Defined.

Lemma unread_allows t : nowhere (reads n) t = true -> nowhere (assigns n) t = true -> everywhere allowed t = true.
Proof. apply everywhere_both. intros h Reads Assigns. simpl. now rewrite Reads, Assigns. Qed.

Lemma source_assigns_alone w v k p' :
  (forall w', later w w' -> runs w' (k tt) p') -> runs w (change (assign (Immutable n) v) k) p'.
Proof.
  intros Rest S. unfold change. destruct assign as [s|] eqn:Assigned; [|apply follows_erroneous].
  destruct (assign_spec Assigned) as (_ & Memory & Fetch).
  assert (L : later w (Moment (pauses w) s (target w))) by now split. apply (Rest _ L).
  destruct S. split; cbn [source target]; auto; intros x; rewrite ?Fetch; try destruct defined_eq_dec; try easy; auto.
  - eauto using whenever_weaken, values_later.
  - apply (values_later L). unfold contents at 1. rewrite Memory. apply memories_agree.
Qed.

Lemma assignment_is_unseen c l l' e :
  nowhere_around (reads n) c = true -> nowhere_around (assigns n) c = true ->
  nowhere (reads n) e = true -> nowhere (assigns n) e = true ->
  program_refines (plug c (Node l (Assign (Immutable n)) [e]))
    (plug c (Node l Begin [e; Node l' (Constant UnspecifiedLiteral) []])).
Proof.
  intros Reads Assigns ? ?. apply adequacy. intros w. apply (context_allowed all); auto using no_locals_related.
  - split; [|easy]. apply unread_allows; [apply (forallb_In Reads)|apply (forallb_In Assigns)]; auto.
  - intros w1 r r' _ Inside k k' K. expose. apply fundamental_allowed; auto using unread_allows.
    + exact (inside_keeps Inside (no_locals_related _ _)).
    + given v v' V. apply source_assigns_alone. intros. now apply K.
Qed.

End Unused.

Theorem unused_initializer_sound {placement : Placement} c t t' :
  unused_initializer c t = Accepted t' -> program_refines (plug c t) (plug c t').
Proof.
  unfold unused_initializer. destruct (initializer_of t) as [[n e]|] eqn:Parts; [|easy].
  apply initializer_of_spec in Parts as [l ->]. intros. succeeded.
  eapply program_refines_trans; [now apply (assignment_is_unseen n c l l)|]. apply improves_refines.
  start. apply (source_reads _ r'); auto.
Qed.

(** * Rule 16. Once the target has assigned the variable, it holds what the atom gives. *)

Definition atom_value {placement : Placement} (atom : form) (r : environment) (s : state) : option value :=
  match atom with
  | Constant c => Some (constant_value c)
  | Local x => Some (r x)
  | Defined (Immutable m) => fetch (Immutable m) s
  | _ => None
  end.

Definition hides (atom h : form) : bool := match atom with Local x => existsb (N.eqb x) (binders h) | _ => false end.

Section Atoms.
Context {placement : Placement} {setting : Setting}.

Lemma atom_lasts atom r s s' v : grows s s' -> atom_value atom r s = Some v -> atom_value atom r s' = Some v.
Proof. destruct atom as [| |[]| | | | | | | |]; simpl; auto. Qed.

Lemma atom_under atom h r r1 s :
  negb (hides atom h) = true -> (forall x, ~ In x (binders h) -> r1 x = r x) ->
  atom_value atom r1 s = atom_value atom r s.
Proof. destruct atom; auto. simpl. destruct (listed_spec x (binders h)); [easy|]. now intros _ ->. Qed.

Lemma atoms_related atom w r r' :
  (forall x, compared x) -> scopes all w r r' -> states w ->
  whenever (values w) (atom_value atom r (source w)) (atom_value atom r' (target w)).
Proof.
  intros ? E S. destruct atom as [| |[]| | | | | | | |]; try exact I; [apply constant_related|now apply E|now apply S].
Qed.

End Atoms.

Section Constant.
Context {placement : Placement} (n : N) (atom_label : label) (atom : form).
Local Notation e := (Node atom_label atom []).

Hypothesis atom_evaluates : forall r, evaluate r e = read (atom_value atom r).
Hypothesis atom_is_another : reads n atom = false.

(** Every assignment to the variable is of the atom. *)
Inductive assigns_atom : term -> Prop :=
| the_initializer l : assigns_atom (Node l (Assign (Immutable n)) [e])
| another_node l h children :
    assigns n h = false -> (forall t, In t children -> assigns_atom t) -> assigns_atom (Node l h children).

Lemma never_assigned t : nowhere (assigns n) t = true -> assigns_atom t.
Proof. induction t using term_induction. intros [?%negb_true_iff ?]%everywhere_node. right; auto. Qed.

Lemma assigned_in_hole c : nowhere_around (assigns n) c = true -> forall t, assigns_atom t -> assigns_atom (plug c t).
Proof.
  induction c as [|f c IH]; auto. unfold nowhere_around. cbn [surroundings flat_map]. rewrite forallb_app.
  intros [[[?%negb_true_iff _]%everywhere_node Others]%andb_prop ?]%andb_prop t ?. apply IH; auto. right; auto.
  rewrite children_with_spec. intros u [I%in_rev|[<-|I]]%in_app_or; auto;
    apply never_assigned, (forallb_In Others); auto with datatypes.
Qed.

(** The target's environment at the root. *)
Variable root : environment.

#[local, refine] Instance constant_setting : Setting :=
  {| compared _ := True; promise x v s := x = Immutable n -> atom_value atom root s = Some v;
    allowed h := negb (assigns n h) |}.
Proof.
  - eauto using atom_lasts.
  - auto.
  - intros x Allowed. split; auto. intros v s ->. simpl in Allowed. now rewrite N.eqb_refl in Allowed.
Defined.

Lemma constant_substitutes t :
  assigns_atom t -> nowhere (hides atom) t = true -> forall w r r',
  scopes all w r r' -> (forall s, atom_value atom r' s = atom_value atom root s) ->
  related w (evaluate r t) (evaluate r' (substitute (reads n) e t)).
Proof.
  induction 1 as [l|l h children Another _ IH]; intros [Visible Below]%everywhere_node w r r' E Root.
  - replace (substitute _ _ _) with (Node l (Assign (Immutable n)) [e]) by (simpl; now rewrite atom_is_another).
    rewrite !evaluate_control by auto. cbn [map control]. rewrite !atom_evaluates. intros k k' K S.
    pose proof (atoms_related atom w r r' (fun _ => I) E S) as V. unfold bind at 1 3, read.
    destruct (atom_value atom r _) as [v|]; [|apply follows_erroneous].
    destruct (atom_value atom r' _) as [v'|] eqn:Value; [|easy].
    refine (change_related w _ _ _ _ _ _ S).
    + apply assign_related; [exact I| |exact V]. intros _. now rewrite <- Root.
    + given u u' U. now apply K.
  - cbn [substitute]. destruct (reads n h) eqn:Reads.
    + apply reads_spec in Reads as ->. rewrite evaluate_copy, atom_evaluates. apply (read_related values). intros S.
      pose proof (variables_agree _ _ S (Immutable n) I) as V. destruct (fetch _ (source w)); auto.
      destruct (fetch _ (target w)) eqn:Assigned; [|easy]. now rewrite Root, (promises_kept _ _ S _ _ Assigned eq_refl).
    + apply node_related; [simpl; now rewrite Another|intros; now apply E|]. intros _. apply Forall2_image.
      intros t I w1 r1 r1' L Inside. advance L. apply IH; [auto|now apply Below|exact (inside_keeps Inside E)|].
      intros s. rewrite <- Root. exact (atom_under _ _ _ _ _ Visible (target_kept Inside)).
Qed.

End Constant.

Section Rule.
Context {placement : Placement}.

Lemma global_substitutes n l atom program :
  (forall r, evaluate r (Node l atom []) = read (atom_value atom r)) -> reads n atom = false -> no_reference atom ->
  assigns_atom n l atom program -> program_refines program (substitute (reads n) (Node l atom []) program).
Proof.
  intros Evaluates Another Global Assigns. apply (adequacy (setting := constant_setting n atom no_locals)). intros w.
  apply constant_substitutes; auto; [|apply no_locals_related].
  destruct atom; try apply everywhere_true. now edestruct Global.
Qed.

Lemma procedure_substitutes n l x program :
  bound_by_root x program = true -> assigns_atom n l (Local x) program ->
  program_refines program (substitute (reads n) (Node l (Local x) []) program).
Proof.
  intros Bound Assigns. destruct Assigns as [|l' h children _ Assigns]; [easy|].
  destruct h; try easy. apply andb_prop in Bound as [_ Visible]. cbn [substitute reads].
  set (children' := map _ children).
  apply (adequacy (setting := constant_setting n (Local x) (letrec_scope names children' no_locals))). intros w.
  apply letrec_related, Forall2_image. intros t I w1 _ Inside. apply constant_substitutes; auto.
  - exact (forallb_In Visible I).
  - exact (inside_keeps Inside (no_locals_related _ _)).
Qed.

Theorem defined_constant_sound : sound_in_context defined_constant.
Proof.
  unfold defined_constant. intros c t c' t'. destruct (initializer_of t) as [[n [l atom children]]|] eqn:Parts; [|easy].
  apply initializer_of_spec in Parts as [l' ->]. cbv zeta. unfold same_everywhere. intros. succeeded;
    first [apply procedure_substitutes|apply global_substitutes]; try (apply assigned_in_hole; [auto|left]); try easy.
  now apply negb_true_iff.
Qed.

End Rule.
