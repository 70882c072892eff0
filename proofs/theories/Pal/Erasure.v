(** Tags can be erased: where a primitive is defined on tagged values, PAL's does the same on
    their words. This needs no types, since every use of a wrong tag is erroneous. *)

From Coq Require Import FMapPositive Lia.
From Precert Require Export Semantics.PreScheme Relation.Follows Pal.Machine.

Section Erasure.
Context {placement : Placement} (address_of : variable -> word).

(** The root's bindings, and where their code is. *)
Variables (bindings : list (variable * term)) (entries : list (word * point)).

Inductive erases : value -> datum -> Prop :=
| erases_word t w : erases (Word t w) (One w)
| erases_unspecified : erases Unspecified nothing
| erases_results vs ws : Forall2 (fun v w => erases v (One w)) vs ws -> erases (Results vs) (Several ws)
| erases_procedure name lambda :
    lookup name bindings = Some lambda ->
    erases (Recursive no_locals bindings lambda) (One (address_of name)).

Record agree (s : state) (m : storage) : Prop := {
  variables_agree x v :
    fetch x s = Some v -> exists w, PositiveMap.find (key x) (globals m) = Some w /\ erases v (One w);
  memories_agree address : erases (contents address s) (One (word_at address m))
}.

Definition tracks : nat -> process call -> process machine -> Prop :=
  follows resume (execute address_of entries).

(** What follows on each side does the same, whatever it is given. *)
Definition continues n (next : value -> state -> process call) (k : datum -> storage -> process machine) :=
  forall v d s m, erases v d -> agree s m -> tracks n (next v s) (k d m).

Local Hint Constructors erases : core.
Local Hint Extern 0 (tracks _ Erroneous _) => apply follows_erroneous : core.

Lemma initially_agree : agree initial_state empty_storage.
Proof.
  split; unfold fetch, contents, word_at; cbn [variables memory cells initial_state empty_storage];
    intros *; now rewrite !PositiveMap.gempty.
Qed.

Lemma storable_is_one v d : erases v d -> storable v = true -> exists w, d = One w.
Proof. unfold nothing. destruct 1; try discriminate; eexists; reflexivity. Qed.

Lemma assign_erases x v d s s' m :
  assign x v s = Some s' -> erases v d -> agree s m -> exists w, d = One w /\ agree s' (set_global x w m).
Proof.
  unfold assign. intros A E [V M]. destruct (storable v) eqn:S, (assignable x s); try discriminate.
  injection A as <-. destruct (storable_is_one _ _ E S) as [w ->]. exists w. repeat split; auto.
  intros y u. unfold fetch. cbn. rewrite !PositiveMapAdditionalFacts.gsspec.
  destruct PositiveMap.E.eq_dec; [|apply V]. intros [= <-]. eauto.
Qed.

(** * Memory *)

Lemma load_part_erases z address s m w :
  load_part z address s = Some w -> agree s m -> extract z address (word_at address m) = w.
Proof.
  unfold load_part. intros L [_ M]. specialize (M address).
  destruct (contents address s); try discriminate; inversion M; subst; cbn [bits_of] in L; congruence.
Qed.

Lemma load_erases z address s m v :
  load z address s = Some v -> agree s m -> exists w, peek z address m = Some w /\ erases v (One w).
Proof.
  unfold load, peek. intros L A. destruct (aligned z address); [|discriminate].
  eexists. split; [reflexivity|].
  destruct z; [| |injection L as <-; apply A];
    (destruct (load_part _ address s) eqn:P; [|discriminate]);
    injection L as <-; now rewrite (load_part_erases _ _ _ _ _ P A).
Qed.

Lemma overwrite_erases z address old new v whole d :
  overwrite z address old v = Some new -> erases old (One whole) -> erases v d ->
  exists w, d = One w /\ erases new (One match z with Whole => w | _ => insert z address whole w end).
Proof.
  intros O Old V. destruct z; cbn in O.
  1, 2: destruct old; try discriminate; destruct v as [[]| | | |]; try discriminate;
    injection O as <-; inversion Old; inversion V; eauto.
  destruct (storable v) eqn:S; [|discriminate]. injection O as <-.
  destruct (storable_is_one _ _ V S) as [w ->]. eauto.
Qed.

Lemma store_erases z address v d s s' m :
  store z address v s = Some s' -> erases v d -> agree s m ->
  exists w m', d = One w /\ poke z address w m = Some m' /\ agree s' m'.
Proof.
  unfold store, poke. intros S E [V M]. destruct (aligned z address); [|discriminate].
  destruct overwrite as [new|] eqn:O; [|discriminate]. injection S as <-.
  destruct (overwrite_erases _ _ _ _ _ _ _ O (M address) E) as (w & -> & N).
  exists w. eexists. repeat split; auto.
  intros other. unfold contents at 1, word_at at 1. cbn [memory cells].
  rewrite !PositiveMapAdditionalFacts.gsspec. destruct PositiveMap.E.eq_dec; [exact N|apply M].
Qed.

(** * The outside *)

Lemma byte_aligned address : aligned Byte address = true.
Proof. unfold aligned. cbn [bytes Z.sub Z.add Z.opp Z.pos_sub]. now rewrite Z.land_0_r. Qed.

Lemma serve_erases n next k :
  (forall w s m, agree s m -> tracks n (next w s) (k w m)) ->
  forall r s m, agree s m -> tracks n (serve r next s) (obey r k m).
Proof.
  intros K. induction r as [w|address more IH|address byte more IH]; intros s m A;
    cbn [serve obey]; unfold bind, read, change, emit.
  - apply follows_emit, K, A.
  - destruct load_part eqn:L; cbn [require]; unfold give, erroneous; auto.
    unfold peek. rewrite byte_aligned, (load_part_erases _ _ _ _ _ L A). apply follows_emit, IH, A.
  - destruct store eqn:S; auto.
    destruct (store_erases _ _ _ (One byte) _ _ m S) as (w & m' & [= <-] & -> & A'); auto.
    apply follows_emit, IH, A'.
Qed.

Lemma interact_erases n e next k s m :
  (forall w s m, agree s m -> tracks n (next w s) (k w m)) -> agree s m ->
  tracks n (interact e next s) (exchange e k m).
Proof. intros K A. apply follows_emit, follows_ask. intros r. now apply serve_erases. Qed.

(** * Primitives *)

Lemma untag_erases vs ds :
  Forall2 erases vs ds -> forall tags words, untag tags vs = Some words -> each word_of ds = Some words.
Proof.
  induction 1 as [|v d vs ds E _ IH]; intros [|t tags] words U; try discriminate; auto.
  destruct E; try discriminate. cbn in U |- *. destruct same_tag; [|discriminate].
  destruct (untag tags vs) eqn:R; [|discriminate]. now rewrite (IH _ _ R).
Qed.

Lemma values_erases vs ds :
  Forall2 erases vs ds -> forallb storable vs = true ->
  exists d, option_map Several (each word_of ds) = Some d /\ erases (Results vs) d.
Proof.
  induction 1 as [|v d vs ds E _ IH]; cbn; [eauto|]. intros [S R]%andb_prop.
  destruct (storable_is_one _ _ E S) as [w ->], (IH R) as (all & W & A).
  destruct (each word_of ds); [|discriminate]. injection W as <-. inversion A. cbn. eauto.
Qed.

Lemma result_erases vs ws count index v :
  Forall2 (fun v w => erases v (One w)) vs ws -> result vs count index = Some v ->
  exists d, option_map One (nth_error ws (Z.to_nat (signed index))) = Some d /\ erases v d.
Proof.
  unfold result. destruct andb; [|discriminate]. intros F. generalize (Z.to_nat (signed index)).
  induction F; intros [|i] N; cbn in *; try discriminate; eauto. injection N as <-. eauto.
Qed.

(** Takes the operands apart, as far as the source's match on them looks. *)
Local Ltac split_operands vanishes :=
  repeat match goal with
  | F : Forall2 erases ?vs _ |- context [match ?vs with _ => _ end] => destruct F; try vanishes
  | E : erases ?v _ |- context [match ?v with _ => _ end] => destruct E; try vanishes
  | t : tag |- _ => match goal with |- context [match t with _ => _ end] => destruct t; try vanishes end
  end.

Lemma inspect_erases p vs ds s m v :
  Forall2 erases vs ds -> agree s m -> inspect p vs s = Some v ->
  exists d, compute p ds m = Some d /\ erases v d.
Proof.
  intros F A. destruct p; cbn [inspect]; try discriminate.
  - unfold operate. destruct untag eqn:U; [|discriminate]. cbn [compute]. rewrite (untag_erases _ _ F _ _ U).
    destruct calculate; [|discriminate]. intros [= <-]. cbn. eauto.
  - split_operands discriminate. destruct same_tag; [|discriminate]. intros [= <-]. cbn [compute]. eauto.
  - destruct (forallb storable vs) eqn:S, vs as [|? [|]]; try discriminate.
    intros [= <-]. now apply values_erases.
  - split_operands discriminate. now apply result_erases.
  - split_operands discriminate. intros [= <-]. cbn [compute]. eauto.
  - split_operands discriminate. intros [= <-]. cbn [compute]. eauto.
  - split_operands discriminate. intros L. cbn [compute].
    destruct (load_erases _ _ _ _ _ L A) as (loaded & -> & ?). cbn. eauto.
Qed.

Lemma read_erases n p vs ds next k s m :
  Forall2 erases vs ds -> agree s m -> continues n next k ->
  tracks n (read (inspect p vs) next s) (let! d := compute p ds m in k d m).
Proof.
  intros F A K. unfold read. destruct inspect eqn:I; [|apply follows_erroneous].
  destruct (inspect_erases _ _ _ _ _ _ F A I) as (d & -> & E). now apply K.
Qed.

Theorem perform_erases n p vs ds next k s m :
  Forall2 erases vs ds -> agree s m -> continues n next k ->
  tracks n (perform p vs next s) (apply p ds k m).
Proof.
  intros F A K. destruct p; try (now apply read_erases); cbn [perform].
  - split_operands ltac:(apply follows_erroneous). unfold bind, change. destruct store eqn:S; auto.
    match goal with E : erases _ _ |- _ => destruct (store_erases _ _ _ _ _ _ _ S E A) as (new & m' & -> & P & A') end.
    cbn [apply each word_of]. rewrite P. apply K; [constructor|exact A'].
  - split_operands ltac:(apply follows_erroneous). apply interact_erases; auto. intros. now apply K.
  - split_operands ltac:(apply follows_erroneous). apply interact_erases; auto.
    intros. apply K; [constructor|assumption].
  - destruct untag eqn:U; [|apply follows_erroneous]. cbn [apply]. rewrite (untag_erases _ _ F _ _ U).
    apply interact_erases; auto. intros. now apply K.
  - split_operands ltac:(apply follows_erroneous); apply follows_halt.
Qed.

End Erasure.
