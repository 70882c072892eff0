(** Facts about lists and environments that Coq's library lacks. *)

From Coq Require Import Lia.
From Precert Require Export Semantics.PreScheme.

Lemma Forall2_weaken {A B} (P Q : A -> B -> Prop) xs ys :
  Forall2 P xs ys -> (forall x y, In x xs -> P x y -> Q x y) -> Forall2 Q xs ys.
Proof. induction 1; constructor; auto with datatypes. Qed.

Lemma Forall2_length {A B} {P : A -> B -> Prop} {xs ys} : Forall2 P xs ys -> length xs = length ys.
Proof. induction 1; simpl; auto. Qed.

Lemma Forall2_maps {A B C D} (P : C -> D -> Prop) (f : A -> C) (g : B -> D) xs ys :
  Forall2 (fun x y => P (f x) (g y)) xs ys -> Forall2 P (map f xs) (map g ys).
Proof. induction 1; constructor; auto. Qed.

Lemma Forall2_same {A} (P : A -> A -> Prop) xs : (forall x, In x xs -> P x x) -> Forall2 P xs xs.
Proof. induction xs; constructor; auto with datatypes. Qed.

Lemma Forall2_image {A B} (P : A -> B -> Prop) f xs : (forall x, In x xs -> P x (f x)) -> Forall2 P xs (map f xs).
Proof. induction xs; constructor; auto with datatypes. Qed.

Lemma Forall2_nth {A B} (P : A -> B -> Prop) xs ys a b n : Forall2 P xs ys -> P a b -> P (nth n xs a) (nth n ys b).
Proof. intros F ?. revert n. induction F; intros [|n]; simpl; auto. Qed.

Lemma Forall2_middle {A B} (P : A -> B -> Prop) xs x xs' ys :
  Forall2 P (xs ++ x :: xs') ys -> exists front y back, ys = front ++ y :: back /\ length xs = length front /\ P x y.
Proof.
  intros (front & rest & F & R & ->)%Forall2_app_inv_l. inversion R as [|? y ? back]; subst.
  exists front, y, back. eauto using Forall2_length.
Qed.

Lemma forallb_In {A} {f : A -> bool} {xs x} : forallb f xs = true -> In x xs -> f x = true.
Proof. rewrite forallb_forall. auto. Qed.

Lemma combine_parts {A B} (b : list (A * B)) : combine (map fst b) (map snd b) = b.
Proof. induction b as [|[] ? IH]; simpl; congruence. Qed.

Lemma parts_of_combine {A B} (xs : list A) (ys : list B) :
  length xs = length ys -> map fst (combine xs ys) = xs /\ map snd (combine xs ys) = ys.
Proof.
  revert ys. induction xs as [|x xs IH]; intros [|y ys] [=]; auto.
  simpl. now destruct (IH ys) as [-> ->].
Qed.

Lemma in_or_not (x : variable) xs : In x xs \/ ~ In x xs.
Proof. destruct (in_dec N.eq_dec x xs); auto. Qed.

(** * Looking up *)

Lemma lookup_Some {A} {x} {b : list (variable * A)} {a} :
  lookup x b = Some a -> In x (map fst b) /\ In a (map snd b).
Proof.
  induction b as [|[y c] b IH]; simpl; [easy|]. destruct (N.eqb_spec x y); intuition congruence.
Qed.

Lemma lookup_None {A} x (b : list (variable * A)) : lookup x b = None <-> ~ In x (map fst b).
Proof.
  induction b as [|[y c] b IH]; simpl; [tauto|]. destruct (N.eqb_spec x y); intuition congruence.
Qed.

Lemma lookup_In {A} x (b : list (variable * A)) : In x (map fst b) -> exists a, lookup x b = Some a.
Proof. destruct (lookup x b) eqn:E; eauto. now apply lookup_None in E. Qed.

Lemma lookup_app {A} x (a b : list (variable * A)) :
  lookup x (a ++ b) = match lookup x a with None => lookup x b | found => found end.
Proof. induction a as [|[y c] a IH]; simpl; auto. now destruct (x =? y)%N. Qed.

Lemma lookup_unlisted {A} x xs (vs : list A) : ~ In x xs -> lookup x (combine xs vs) = None.
Proof. intros N. apply lookup_None. intros ([] & <- & I%in_combine_l)%in_map_iff. auto. Qed.

Lemma lookup_listed {A B} (P : A -> B -> Prop) x xs vs vs' :
  Forall2 P vs vs' -> length xs = length vs -> In x xs ->
  exists v v', lookup x (combine xs vs) = Some v /\ lookup x (combine xs vs') = Some v' /\ P v v'.
Proof.
  intros F. revert xs. induction F; intros [|z xs] [=] I; [easy|]. simpl.
  destruct (N.eqb_spec x z); eauto. destruct I; [congruence|auto].
Qed.

(** * Environments *)

Lemma extend_cons y ys v vs r x : extend (y :: ys) (v :: vs) r x = if N.eqb x y then v else extend ys vs r x.
Proof. unfold extend. simpl. now destruct (x =? y)%N. Qed.

Lemma extend_other xs vs r x : ~ In x xs -> extend xs vs r x = r x.
Proof. intros N. unfold extend. now rewrite lookup_unlisted. Qed.

Lemma extend_app xs ys vs us r x :
  length xs = length vs -> extend (xs ++ ys) (vs ++ us) r x = extend xs vs (extend ys us r) x.
Proof.
  revert vs. induction xs as [|y xs IH]; intros [|v vs] [=]; auto.
  simpl app. rewrite !extend_cons. now rewrite IH.
Qed.

Lemma extend_same y v r : extend [y] [v] r y = v.
Proof. now rewrite extend_cons, N.eqb_refl. Qed.

Lemma extend_middle xs x xs' vs v vs' r :
  length xs = length vs -> ~ In x xs -> extend (xs ++ x :: xs') (vs ++ v :: vs') r x = v.
Proof. intros. now rewrite extend_app, extend_other, extend_cons, N.eqb_refl. Qed.

Lemma extend_distinct xs vs r : NoDup xs -> length xs = length vs -> map (extend xs vs r) xs = vs.
Proof.
  intros D. revert vs. induction D as [|x xs N _ IH]; intros [|v vs] [=]; auto.
  simpl. rewrite extend_cons, N.eqb_refl. f_equal. rewrite <- (IH vs) at 2 by auto.
  apply map_ext_in. intros y I. rewrite extend_cons. destruct (N.eqb_spec y x); congruence.
Qed.

Lemma recursive_other b r x : ~ In x (map fst b) -> extend_recursively b r x = r x.
Proof. unfold extend_recursively. now intros ->%lookup_None. Qed.

Lemma recursive_bound b r x lambda : lookup x b = Some lambda -> extend_recursively b r x = Recursive r b lambda.
Proof. unfold extend_recursively. now intros ->. Qed.

Lemma recursive_as_extend xs lambdas r x :
  extend_recursively (combine xs lambdas) r x = extend xs (map (Recursive r (combine xs lambdas)) lambdas) r x.
Proof.
  unfold extend_recursively. generalize (Recursive r (combine xs lambdas)). intros f. revert lambdas.
  induction xs as [|y xs IH]; intros [|t ts]; auto. simpl. rewrite extend_cons. now destruct (x =? y)%N.
Qed.

Lemma term_induction (P : term -> Prop) :
  (forall l h children, (forall t, In t children -> P t) -> P (Node l h children)) -> forall t, P t.
Proof.
  intros Step. fix IH 1. intros [l h children]. apply Step, Forall_forall.
  induction children; constructor; [apply IH|assumption].
Qed.

(** The same, with the claim also for the body of a lambda that is the first child. *)
Lemma let_induction (P : term -> Prop) :
  (forall l h children, (forall t, In t children -> P t) ->
   (forall l' xs body rest, children = Node l' (Lambda xs) [body] :: rest -> P body) -> P (Node l h children)) ->
  forall t, P t.
Proof.
  intros Step t. enough (P t /\ forall l h body, t = Node l h [body] -> P body) by tauto.
  induction t as [l h children IH] using term_induction. split.
  - apply Step; [apply IH|]. intros l' xs body rest ->. eapply IH; [now left|reflexivity].
  - intros ? ? ? [= _ _ ->]. apply IH. now left.
Qed.
