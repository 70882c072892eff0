(** What the replay's tests on variables mean. *)

From Coq Require Import Lia MSetPositive.
From Precert Require Export Relation.Lists Replay.Context.

(** * Sets *)

Lemma succ_pos_injective x y : N.succ_pos x = N.succ_pos y -> x = y.
Proof. intros E%(f_equal Pos.pred_N). now rewrite !N.pos_pred_succ in E. Qed.

Lemma has_adding xs s x : has (adding xs s) x = true <-> In x xs \/ has s x = true.
Proof.
  unfold has. induction xs as [|y xs IH]; simpl; [tauto|].
  rewrite PositiveSet.mem_spec, PositiveSet.add_spec, <- PositiveSet.mem_spec, IH.
  pose proof (succ_pos_injective x y). intuition (subst; auto).
Qed.

Lemma has_without xs s x : has s x = true -> ~ In x xs -> has (without xs s) x = true.
Proof.
  unfold has. induction xs as [|y xs IH]; simpl; auto. intros.
  apply PositiveSet.mem_spec, PositiveSet.remove_spec. split; [apply IH; tauto|].
  intros ->%succ_pos_injective. tauto.
Qed.

Lemma among_spec xs x : reflect (In x xs) (among xs x).
Proof. apply iff_reflect. unfold among, set_of. rewrite has_adding. now intuition. Qed.

Lemma listed_spec x xs : reflect (In x xs) (existsb (N.eqb x) xs).
Proof.
  apply iff_reflect. rewrite existsb_exists. split; [eauto using N.eqb_refl|].
  now intros (? & ? & ->%N.eqb_eq).
Qed.

Lemma existsb_false {A} {f : A -> bool} {xs x} : existsb f xs = false -> In x xs -> f x = false.
Proof.
  intros E I. apply not_true_is_false. intros T.
  enough (existsb f xs = true) by congruence. apply existsb_exists. eauto.
Qed.

Lemma disjoint_spec {xs ys} : disjoint xs ys = true -> forall x, In x xs -> ~ In x ys.
Proof. intros D%negb_true_iff x ? I. pose proof (existsb_false D I). now destruct (among_spec xs x). Qed.

Lemma same_length_spec {A B} {a : list A} {b : list B} : same_length a b = true -> length a = length b.
Proof. apply Nat.eqb_eq. Qed.

Lemma split_at_spec {A} {index} {l front back : list A} {a} :
  split_at index l = Some (front, a, back) -> l = front ++ a :: back /\ length front = N.to_nat index.
Proof.
  revert index front. induction l as [|b l IH]; intros index front; simpl; [easy|].
  destruct (N.eqb_spec index 0) as [->|]; [now intros [= <- <- <-]|].
  destruct (split_at _ l) as [[[]]|] eqn:E; intros [= <- -> ->]. destruct (IH _ _ E) as [-> ?].
  split; simpl; auto. lia.
Qed.

Lemma temporaries_length {A} (l : list A) first : length (temporaries first l) = length l.
Proof. revert first. induction l; simpl; auto. Qed.

Lemma temporaries_range {A} (l : list A) first x :
  In x (temporaries first l) -> (first <= x < first + N.of_nat (length l))%N.
Proof. revert first. induction l as [|a l IH]; intros first; [easy|]. intros [|I%IH]; simpl length; lia. Qed.

Lemma temporaries_distinct {A} (l : list A) first : NoDup (temporaries first l).
Proof. revert first. induction l; constructor; auto. intros I%temporaries_range. lia. Qed.

(** * Free and bound variables *)

Definition no_reference (h : form) : Prop := forall x, h <> Local x.

Lemma reference_or_not h : (exists x, h = Local x) \/ no_reference h.
Proof. destruct h; eauto; now right. Qed.

Lemma is_local_spec x h : reflect (h = Local x) (is_local x h).
Proof.
  destruct h as [|y| | | | | | | | |]; try now right. simpl. destruct (N.eqb_spec x y); constructor; congruence.
Qed.

Inductive free : term -> variable -> Prop :=
| free_here l x children : free (Node l (Local x) children) x
| free_below l h children t x :
    no_reference h -> In t children -> ~ In x (binders h) -> free t x -> free (Node l h children) x.

Definition free_in (ts : list term) (x : variable) : Prop := exists2 t, In t ts & free t x.

Lemma free_is_found t x : free t x -> forall wanted, has wanted x = true -> has_free wanted t = true.
Proof.
  induction 1 as [|l h children t x N I B _ IH]; intros wanted W; auto.
  assert (existsb (has_free (without (binders h) wanted)) children = true).
  { apply existsb_exists. eauto using has_without. }
  destruct h; auto. now edestruct N.
Qed.

Lemma none_free_spec {xs ts} : none_free xs ts = true -> forall t x, In t ts -> free t x -> ~ In x xs.
Proof.
  intros [E|E%negb_true_iff]%orb_prop t x I F Listed; [now destruct xs|].
  pose proof (existsb_false E I) as Absent. rewrite (free_is_found _ _ F) in Absent; [easy|].
  apply has_adding. auto.
Qed.

Lemma none_free_in_one {xs t} : none_free xs [t] = true -> forall x, free t x -> ~ In x xs.
Proof. intros N x. apply (none_free_spec N). now left. Qed.

Lemma bound_here l h children x : In x (binders h) -> In x (bound_in (Node l h children)).
Proof. simpl. auto with datatypes. Qed.

Lemma bound_below l h children t x : In t children -> In x (bound_in t) -> In x (bound_in (Node l h children)).
Proof. intros. simpl. apply in_or_app. right. apply in_flat_map. eauto. Qed.

Lemma everywhere_node {holds l h children} :
  everywhere holds (Node l h children) = true -> holds h = true /\ forall t, In t children -> everywhere holds t = true.
Proof. simpl. now rewrite andb_true_iff, forallb_forall. Qed.

Lemma everywhere_both (f g goal : form -> bool) t :
  (forall h, f h = true -> g h = true -> goal h = true) ->
  everywhere f t = true -> everywhere g t = true -> everywhere goal t = true.
Proof.
  intros Both. induction t as [l h children IH] using term_induction.
  intros [? ?]%everywhere_node [? ?]%everywhere_node. apply andb_true_intro. rewrite forallb_forall. auto 6.
Qed.

Lemma everywhere_true t : everywhere (fun _ => true) t = true.
Proof. induction t using term_induction. now apply forallb_forall. Qed.

Lemma substitute_absent wanted new t : everywhere (fun h => negb (wanted h)) t = true -> substitute wanted new t = t.
Proof.
  induction t as [l h children IH] using term_induction. intros [W%negb_true_iff Below]%everywhere_node.
  simpl. rewrite W. f_equal. rewrite <- map_id. auto using map_ext_in.
Qed.

(** * Contexts *)

Lemma plug_app inner outer t : plug (inner ++ outer) t = plug outer (plug inner t).
Proof. apply fold_left_app. Qed.

Lemma children_with_spec f t : children_with f t = rev (before f) ++ t :: after f.
Proof. apply rev_append_rev. Qed.

Lemma bound_around_app inner outer : bound_around (inner ++ outer) = bound_around inner ++ bound_around outer.
Proof. apply flat_map_app. Qed.

Lemma surroundings_app inner outer : surroundings (inner ++ outer) = surroundings inner ++ surroundings outer.
Proof. apply flat_map_app. Qed.

Lemma ancestor_spec {wanted c inner f outer} :
  ancestor wanted c = Some (inner, f, outer) -> c = inner ++ f :: outer /\ wanted f = true.
Proof.
  revert inner. induction c as [|g c IH]; intros inner; simpl; [easy|].
  destruct (wanted g) eqn:W; [now intros [= <- <- <-]|].
  destruct (ancestor wanted c) as [[[]]|]; intros [= <- -> ->]. now destruct (IH _ eq_refl) as [-> ?].
Qed.
