(** What a rule must be shown to do, if it needs to know nothing of the rest of the program; and
    tactics that step through two terms together. *)

From Precert Require Export Relation.Compatibility.

(** All variables are compared, and nothing is promised of them. *)
#[export, refine] Instance plain : Setting | 10 :=
  {| compared _ := True; promise _ _ _ := True; allowed _ := true |}.
Proof. all: auto. Defined.

Definition all (_ : variable) : Prop := True.

Section Improves.
Context {placement : Placement}.

Definition improves (t t' : term) : Prop :=
  forall w r r', scopes all w r r' -> related w (evaluate r t) (evaluate r' t').

Theorem fundamental t w r r' : scopes (free t) w r r' -> related w (evaluate r t) (evaluate r' t).
Proof. apply fundamental_allowed, everywhere_true. Qed.

Lemma scopes_all these w r r' : scopes all w r r' -> scopes these w r r'.
Proof. intros E x _. now apply E. Qed.

Lemma improves_refl t : improves t t.
Proof. intros w r r' E. now apply fundamental, scopes_all. Qed.

Lemma same_closure l xs body w r r' :
  scopes (free (Node l (Lambda xs) [body])) w r r' -> values w (Closure r xs body) (Closure r' xs body).
Proof.
  intros E. apply lambda_related. intros w1 r1 r1' L Inside. advance L. apply fundamental, (inside_scopes _ Inside).
  intros y []. apply E, free_below with body; now simpl; auto.
Qed.

(** A letrec's procedure is as its lambda. *)
Lemma source_unrolls w r b l xs body f' :
  values w (Closure (extend_recursively b r) xs body) f' -> values w (Recursive r b (Node l (Lambda xs) [body])) f'.
Proof.
  inversion 1 as [? ? S|]. inversion S as [| |? ? _ ? Calls%procedures_unfold]. repeat constructor; auto.
  apply procedures_unfold. intros w1 vs vs' L ? ? k k' K. now apply source_calls, Calls.
Qed.

Lemma target_unrolls w r b l xs body f :
  values w f (Closure (extend_recursively b r) xs body) -> values w f (Recursive r b (Node l (Lambda xs) [body])).
Proof.
  inversion 1 as [? ? S|]. inversion S as [| |? ? ? _ Calls%procedures_unfold]. repeat constructor; auto.
  apply procedures_unfold. intros w1 vs vs' L ? ? k k' K. now apply target_calls, Calls.
Qed.

Lemma context_related (these : variable -> Prop) c t t' w r r' :
  (forall u x, In u (surroundings c) -> free u x -> these x) -> scopes these w r r' ->
  under (bound_around c) w r r' t t' -> related w (evaluate r (plug c t)) (evaluate r' (plug c t')).
Proof. intros Around. apply context_allowed. split; [apply everywhere_true|eauto]. Qed.

Theorem improves_in_context c t t' : improves t t' -> improves (plug c t) (plug c t').
Proof.
  intros Hole w r r' E. apply (context_related all); try easy.
  intros w1 r1 r1' L I. advance L. exact (Hole _ _ _ (inside_keeps I E)).
Qed.

Theorem improves_refines c t t' : improves t t' -> program_refines (plug c t) (plug c t').
Proof. intros Hole. apply adequacy. intros w. now apply improves_in_context, no_locals_related. Qed.

Lemma program_refines_trans a b c : program_refines a b -> program_refines b c -> program_refines a c.
Proof. intros AB BC world. exact (refines_trans _ _ _ (AB world) (BC world)). Qed.

(** * Stepping *)

Lemma same_parts ts w r r' :
  scopes (free_in ts) w r r' -> parts_related w (map (evaluate r) ts) (map (evaluate r') ts).
Proof.
  intros E. apply Forall2_maps, Forall2_same. intros t I w' L. advance L.
  apply fundamental. intros x F. apply E. now exists t.
Qed.

Lemma same_operands ts w r r' k k' :
  scopes (free_in ts) w r r' ->
  (forall w' vs vs', later w w' -> Forall2 (values w') vs vs' -> length ts = length vs -> runs w' (k vs) (k' vs')) ->
  runs w (in_order (map (evaluate r) ts) k) (in_order (map (evaluate r') ts) k').
Proof. intros E Rest. apply all_operands; [now apply same_parts|]. now rewrite map_length. Qed.

Lemma source_enters w r xs body vs k p' :
  length xs = length vs -> runs w (evaluate (extend xs vs r) body k) p' -> runs w (invoke (Closure r xs body) vs k) p'.
Proof. intros E%Nat.eqb_eq R. apply source_calls. simpl. now rewrite E. Qed.

Lemma target_enters w r xs body vs k p :
  length xs = length vs -> runs w p (evaluate (extend xs vs r) body k) -> runs w p (invoke (Closure r xs body) vs k).
Proof. intros E%Nat.eqb_eq R. apply target_calls. simpl. now rewrite E. Qed.

Lemma target_extended xs vs (these : variable -> Prop) w r r' :
  scopes all w r r' -> (forall x, these x -> ~ In x xs) -> scopes these w r (extend xs vs r').
Proof. intros E Fresh x T. rewrite extend_other; auto. now apply E. Qed.

Lemma both_extended xs {vs vs' w r r'} :
  scopes all w r r' -> Forall2 (values w) vs vs' -> length xs = length vs ->
  scopes all w (extend xs vs r) (extend xs vs' r').
Proof. intros E F Length. exact (inside_keeps (inside_extend _ _ _ F Length) E). Qed.

(** The source applies an operation, which fixes the target's operands too. *)
Lemma source_operates w o a b k p' :
  (forall t u x y z, a = Word t x -> b = Word u y -> fst (signature o) = [t; u] -> binary o x y = Some z ->
   runs w (k (Word (snd (signature o)) z)) p') ->
  runs w (perform (Operation o) [a; b] k) p'.
Proof.
  intros Rest. unfold perform, inspect, operate. destruct (untag _ _) as [words|] eqn:E; [|apply runs_erroneous].
  destruct (fst (signature o)) as [|t [|u tags]], a as [t' x| | | |]; try discriminate; simpl in E;
    destruct (same_tag t t') eqn:T; try discriminate.
  destruct b as [u' y| | | |]; try discriminate. destruct (same_tag u u') eqn:U, tags; try discriminate.
  injection E as <-. simpl. destruct (binary o x y) eqn:B; [|apply runs_erroneous].
  eapply Rest; eauto. now destruct t, t', u, u'.
Qed.

Lemma target_operates w o t u x y z k p :
  fst (signature o) = [t; u] -> binary o x y = Some z -> runs w p (k (Word (snd (signature o)) z)) ->
  runs w p (perform (Operation o) [Word t x; Word u y] k).
Proof. intros S B R. unfold perform, inspect, operate. rewrite S. destruct t, u; simpl; now rewrite B. Qed.

Lemma source_tests w v v' k p' :
  values w v v' -> (forall b, test v = Some b -> test v' = Some b -> runs w (k b) p') -> runs w (require (test v) k) p'.
Proof.
  intros V%test_related Rest. destruct (test v), (test v'); try easy; try apply runs_erroneous.
  simpl in V. subst. now apply Rest.
Qed.

End Improves.

#[export] Hint Resolve scopes_all : core.

(** Exposes the first thing that each side does. *)
Ltac expose :=
  repeat progress (
    unfold make_operation, make_let, make_int, make_local, make;
    cbn [evaluate control map in_order sequence constant_value]; unfold bind, give).

(** Starts a proof of [improves]. *)
Ltac start := intros ?w r r' E k k' K; expose.

(** Both sides now evaluate one term, or one list of operands. *)
Tactic Notation "both_evaluate" ident(v) ident(v') ident(V) := apply fundamental; [auto|given v v' V].
Tactic Notation "both_evaluate_all" ident(vs) ident(vs') ident(Vs) :=
  apply same_operands; [auto|given vs vs' Vs; intros ?Length; pose proof (Forall2_length Vs)].

(** Both sides end with one term. *)
Ltac both_end := apply fundamental; [auto|assumption].

(** Both sides test related values. *)
Ltac both_test V :=
  apply (source_tests _ _ _ _ _ V); let T := fresh "Test'" in
  intros [] ?Test T; rewrite T; cbn [require]; unfold give.

(** The source applies an operation to two values, so they and the target's are the same words. *)
Ltac operate x y z B :=
  apply source_operates; intros ? ? x y z ? ? ?Tags B;
  repeat match goal with
  | H : Word _ _ = Word _ _ |- _ => injection H as ? ?
  | H : fst (signature _) = _ |- _ => injection H as ? ?
  | V : values _ (Word _ _) _ |- _ => apply word_is_kept in V
  | _ => progress subst
  end.

(** Takes apart a hypothesis that a rule, or a part of one, has succeeded. *)
Ltac succeeded :=
  repeat match goal with
  | H : Refused _ = Accepted _ |- _ => discriminate H
  | H : None = Some _ |- _ => discriminate H
  | H : false = true |- _ => discriminate H
  | H : Accepted _ = Accepted _ |- _ => first [injection H; clear H; intros; subst|clear H]
  | H : Some _ = Some _ |- _ => first [injection H; clear H; intros; subst|clear H]
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : (match ?x with _ => _ end) = _ |- _ => first [is_var x; destruct x|destruct x eqn:?]
  end.
