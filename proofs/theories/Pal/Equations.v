(** Each equation of the derivation is right, if the code of the term's parts is.
    [n] is the number of calls for which PAL is known to follow the source. *)

From Coq Require Import FMapPositive Lia.
From Precert Require Export Pal.Erasure Pal.Derivation.

Lemma skipn_past {A} (a b : list A) n : skipn (length a + n) (a ++ b) = skipn n b.
Proof. now induction a. Qed.

Lemma firstn_before {A} (a b : list A) : firstn (length a) (a ++ b) = a.
Proof. induction a; cbn; congruence. Qed.

Lemma set_slot_at front old d back :
  set_slot (length front) d (front ++ old :: back) = Some (front ++ d :: back).
Proof. induction front as [|? ? IH]; cbn; now rewrite ?IH. Qed.

Section Equations.
Context {placement : Placement} (address_of : variable -> word).
Variables (bindings : list (variable * term)) (entries : list (word * point)) (n : nat).

Notation erases := (erases address_of bindings).
Notation agree := (agree address_of bindings).
Notation tracks := (tracks address_of entries n).
Notation continues := (continues address_of bindings entries n).

Ltac advance := apply follows_right; cbn [app execute hd_error tl or_erroneous word_of].

(** * What it is for code to be right *)

(** Where code ends: it returns if it is in tail position, and otherwise goes on to [rest]. *)
Definition leave (tail : bool) rest slots pending (d : datum) (m : storage) : process machine :=
  if tail then pop d pending m else Pause (Machine rest d slots pending m).

(** With [count] slots just reserved, whose contents it may leave as it likes. *)
Definition runs_in_frame count (source : computation value) (c : list instruction) tail slots : Prop :=
  forall next rest v pending s m, agree s m ->
  (forall new, length new = count -> continues next (leave tail rest (slots ++ new) pending)) ->
  tracks (source next s) (Pause (Machine (c ++ rest) v (slots ++ repeat nothing count) pending m)).

Definition runs (source : computation value) (c : list instruction) tail slots : Prop :=
  forall next rest v pending s m, agree s m -> continues next (leave tail rest slots pending) ->
  tracks (source next s) (Pause (Machine (c ++ rest) v slots pending m)).

(** In these slots, and with any more above them. *)
Definition generates (slots : list datum) (source : computation value) (g : generator) : Prop :=
  forall more tail, runs source (g (length (slots ++ more)) tail) tail (slots ++ more).

Lemma generates_more slots more source g : generates slots source g -> generates (slots ++ more) source g.
Proof. intros G further. rewrite <- app_assoc. apply G. Qed.

Definition holds (slots : list datum) (i : nat) (v : value) : Prop :=
  exists d, nth_error slots i = Some d /\ erases v d.

Lemma holds_more slots more i v : holds slots i v -> holds (slots ++ more) i v.
Proof.
  intros (d & N & E). exists d. rewrite nth_error_app1; auto. apply nth_error_Some. congruence.
Qed.

Lemma holds_last slots v d : erases v d -> holds (slots ++ [d]) (length slots) v.
Proof. exists d. now rewrite nth_error_app2, Nat.sub_diag. Qed.

Lemma all_hold_more slots more places vs :
  Forall2 (holds slots) places vs -> Forall2 (holds (slots ++ more)) places vs.
Proof. induction 1; auto using holds_more. Qed.

Lemma all_hold_each slots places vs :
  Forall2 (holds slots) places vs -> exists ds, each (nth_error slots) places = Some ds /\ Forall2 erases vs ds.
Proof. induction 1 as [|i v ? ? (d & N & E) _ (ds & R & F)]; cbn; rewrite ?N, ?R; eauto. Qed.

(** * Constants, references and assignments *)

(** The last instruction of a term gives its value to [k]. *)
Lemma finish_runs i tail rest slots pending next :
  continues next (leave tail rest slots pending) ->
  exists after, finish i tail ++ rest = i :: after /\
    continues next (fun d m => Pause (Machine after d slots pending m)).
Proof.
  intros K. destruct tail; eexists; (split; [reflexivity|]); [|exact K].
  intros v d s m E A. advance. now apply K.
Qed.

Lemma constant_runs c tail slots : runs (give (constant_value c)) (finish (ILiteral c) tail) tail slots.
Proof.
  intros next rest v pending s m A K. destruct (finish_runs (ILiteral c) _ _ _ _ _ K) as (after & -> & K').
  advance. apply K'; auto. destruct c; constructor.
Qed.

(** A reference either is erroneous, or gives what is in its place. *)
Definition refers (slots : list datum) (source : computation value) (w : place) : Prop :=
  forall more next s m, agree s m ->
  source next s = Erroneous \/
  exists v d, source next s = next v s /\ held address_of w (slots ++ more) m = Some d /\ erases v d.

Lemma slot_refers slots i v : holds slots i v -> refers slots (give v) (Slot i).
Proof. intros H more next s m _. destruct (holds_more _ more _ _ H) as (d & ? & ?). right. now exists v, d. Qed.

Lemma global_refers slots x : refers slots (read (fetch x)) (Global x).
Proof.
  intros more next s m A. unfold read. destruct (fetch x s) as [v|] eqn:F; [right|now left].
  destruct (variables_agree _ _ _ _ A _ _ F) as (w & G & E). exists v, (One w). cbn. now rewrite G.
Qed.

Lemma reference_generates slots source w :
  refers slots source w -> generates slots source (fun _ => finish (IFetch w)).
Proof.
  intros R more tail next rest v0 pending s m A K.
  destruct (R more next s m A) as [-> | (v & d & -> & H & E)]; [apply follows_erroneous|].
  destruct (finish_runs (IFetch w) _ _ _ _ _ K) as (after & -> & K'). advance. rewrite H. now apply K'.
Qed.

Lemma assignment_runs x operand c tail slots :
  runs operand c false slots ->
  runs (control (Assign x) [operand]) (c ++ finish (IAssign (Global x)) tail) tail slots.
Proof.
  intros R next rest v0 pending s0 m0 A0 K. rewrite <- app_assoc. apply R; auto. intros v d s m E A.
  unfold bind, change. destruct assign eqn:S; [|apply follows_erroneous].
  destruct (assign_erases _ _ _ _ _ _ _ _ S E A) as (w & -> & A').
  destruct (finish_runs (IAssign (Global x)) _ _ _ _ _ K) as (after & -> & K').
  advance. apply K'; [constructor|exact A'].
Qed.

Lemma commands_generate slots parts gs :
  Forall2 (generates slots) parts gs -> generates slots (sequence parts) (commands gs).
Proof.
  induction 1 as [|first g parts gs G F IH]; [intros ? ? ? ? ? ? ? ? ? ?; apply follows_erroneous|].
  destruct F as [|second g' parts gs]; [exact G|].
  intros more tail next rest v0 pending s0 m0 A0 K.
  change (commands (g :: g' :: gs) ?u tail) with (g u false ++ IIgnore :: commands (g' :: gs) u tail).
  rewrite <- app_assoc. apply (G more false); auto. intros v d s m E A. advance. now apply IH.
Qed.

(** * Choices *)

Lemma first_branch_runs source c others tail slots :
  runs source c tail slots -> runs source (join tail (c :: others)) tail slots.
Proof.
  intros R. destruct others as [|second others]; [exact R|]. intros next rest v0 pending s0 m0 A0 K.
  change (join tail (c :: ?r)) with (c ++ if tail then join tail r else IJump (length (join tail r)) :: join tail r).
  rewrite <- app_assoc. apply R; auto. destruct tail; [exact K|]. intros v d s m E A.
  advance. rewrite <- (Nat.add_0_r (length _)), skipn_past. now apply K.
Qed.

Lemma skip_branch tail c second others rest k :
  skipn (span tail c + k) (join tail (c :: second :: others) ++ rest) =
  skipn k (join tail (second :: others) ++ rest).
Proof.
  change (join tail (c :: ?r)) with (c ++ if tail then join tail r else IJump (length (join tail r)) :: join tail r).
  rewrite <- app_assoc. destruct tail; cbn [span]; now rewrite ?Nat.add_succ_comm, skipn_past.
Qed.

Lemma if_runs condition consequent alternative c0 c1 c2 tail slots :
  runs condition c0 false slots -> runs consequent c1 tail slots -> runs alternative c2 tail slots ->
  runs (control If [condition; consequent; alternative])
       (c0 ++ IJumpIfFalse (span tail c1) :: join tail [c1; c2]) tail slots.
Proof.
  intros R0 R1 R2 next rest v0 pending s0 m0 A0 K. rewrite <- app_assoc. apply R0; auto.
  intros v d s m E A. destruct E as [[]| | |]; try apply follows_erroneous.
  advance. unfold bind, test, require, give. destruct (is_true w).
  - now apply (first_branch_runs _ _ [c2] _ _ R1).
  - rewrite <- (Nat.add_0_r (span _ _)), skip_branch. now apply R2.
Qed.

Lemma paired_arm w (data : list (tag * word)) (skip : nat) later :
  paired w (map (fun d => (snd d, skip)) data ++ later) =
  if existsb (fun d => same_word w (snd d)) data then Some skip else paired w later.
Proof. induction data; cbn; auto. now destruct same_word. Qed.

(** The table skips to the first arm that lists the key, and has no entry if none does. *)
Lemma skips_select tail w arms : forall codes skip, length codes = length arms ->
  match paired w (skips tail skip arms codes) with
  | None => first_arm w arms = length arms
  | Some far => exists k c others,
      far = skip + k /\ nth_error codes (first_arm w arms) = Some c /\
      forall rest, skipn k (join tail codes ++ rest) = join tail (c :: others) ++ rest
  end.
Proof.
  induction arms as [|data arms IH]; intros [|c codes] skip L; try discriminate; [reflexivity|].
  cbn [skips first_arm]. rewrite paired_arm. destruct existsb; [now exists 0, c, codes|].
  specialize (IH codes (span tail c + skip) ltac:(now injection L)). destruct paired; [|cbn; congruence].
  destruct IH as (k & chosen & others & -> & N & S). exists (span tail c + k), chosen, others.
  repeat split; [lia|exact N|]. destruct codes; [now destruct first_arm|]. intros. now rewrite skip_branch.
Qed.

Lemma branch_runs tail slots sources codes :
  Forall2 (fun source c => runs source c tail slots) sources codes ->
  forall i, runs (nth i sources erroneous) (nth i codes []) tail slots.
Proof. induction 1; intros [|i]; cbn; auto; intros ? ? ? ? ? ? ? ?; apply follows_erroneous. Qed.

Lemma nth_of_first {A} (none : A) count : forall items i a,
  nth_error (firstn count items) i = Some a -> nth i items none = a.
Proof. induction count; intros [|] [|] ?; cbn; try congruence; auto. Qed.

Lemma case_runs arms key branches c codes tail slots :
  runs key c false slots -> Forall2 (fun source c => runs source c tail slots) branches codes ->
  length arms <= length codes ->
  runs (control (Case arms) (key :: branches)) (c ++ dispatch tail arms codes) tail slots.
Proof.
  intros R F L next rest v0 pending s0 m0 A0 K. rewrite <- app_assoc. apply R; auto.
  intros v d s m E A. destruct E; try apply follows_erroneous.
  unfold bind, select. destruct forallb; [|apply follows_erroneous]. unfold require, give, dispatch. advance.
  pose proof (branch_runs _ _ _ _ F (first_arm w arms)) as B.
  pose proof (skips_select tail w arms _ (span tail (nth (length arms) codes [])) (firstn_length_le codes L)) as S.
  destruct paired.
  - destruct S as (k & chosen & others & -> & N & S). rewrite (nth_of_first [] _ _ _ _ N) in B.
    destruct (firstn (length arms) codes); [now destruct first_arm|].
    rewrite skip_branch, S. now apply (first_branch_runs _ _ others _ _ B).
  - rewrite S in B |- *. now apply (first_branch_runs _ _ _ _ _ B).
Qed.

(** * Operands *)

Inductive supplies (slots : list datum) : computation value -> operand -> Prop :=
| supplies_slot i v : holds slots i v -> supplies slots (give v) (InSlot i)
| supplies_computed source g : generates slots source g -> supplies slots source (Computed g).

Lemma all_supply_more slots more sources operands :
  Forall2 (supplies slots) sources operands -> Forall2 (supplies (slots ++ more)) sources operands.
Proof. induction 1 as [|? ? ? ? []]; constructor; auto; constructor; auto using holds_more, generates_more. Qed.

Lemma into_slot_runs front back source g free used next rest v0 pending s m :
  generates front source g -> agree s m -> free = length front -> used = length (front ++ nothing :: back) ->
  (forall v d s m, erases v d -> agree s m ->
     tracks (next v s) (Pause (Machine rest nothing ((front ++ [d]) ++ back) pending m))) ->
  tracks (source next s)
         (Pause (Machine (into_slot g free used ++ rest) v0 (front ++ nothing :: back) pending m)).
Proof.
  intros G A -> -> K. unfold into_slot. rewrite <- app_assoc. apply G; auto. intros v d s' m' E A'.
  advance. rewrite set_slot_at. advance. specialize (K v d s' m' E A'). now rewrite <- app_assoc in K.
Qed.

Lemma fill_runs back used rest pending operands : forall front sources next v0 s m,
  Forall2 (supplies front) sources operands -> agree s m ->
  used = length front + new_slots operands + length back ->
  (forall vs new v1 s m, length new = new_slots operands -> agree s m ->
     Forall2 (holds (front ++ new)) (slots_of operands (length front)) vs ->
     tracks (next vs s) (Pause (Machine rest v1 ((front ++ new) ++ back) pending m))) ->
  tracks (in_order sources next s)
         (Pause (Machine (fill operands (length front) used ++ rest) v0
                         (front ++ repeat nothing (new_slots operands) ++ back) pending m)).
Proof.
  induction operands as [|o operands IH]; intros front sources next v0 s m F A U K;
    inversion F as [|source ? later ? S R]; subst sources.
  - specialize (K [] [] v0 s m eq_refl A). rewrite app_nil_r in K. apply K. constructor.
  - clear F H0 H1. destruct S as [i v H|source g G]; cbn [in_order fill new_slots slots_of repeat app] in *.
    + apply (IH front later (fun vs => next (v :: vs))); auto using holds_more.
    + rewrite <- app_assoc. apply into_slot_runs; auto.
      { rewrite app_length. cbn. rewrite app_length, repeat_length. lia. }
      intros v d s' m' E A'. rewrite <- (last_length front d) in *.
      apply (IH _ later (fun vs => next (v :: vs))); auto using all_supply_more.
      { rewrite last_length. lia. }
      intros vs new v1 s'' m'' L A'' H. specialize (K (v :: vs) (d :: new) v1 s'' m'').
      change (d :: new) with ([d] ++ new) in K. rewrite app_assoc in K.
      apply K; cbn; auto using holds_more, holds_last.
Qed.

Lemma frame_runs count source c tail slots :
  runs_in_frame count source c tail slots -> runs source (frame count tail c) tail slots.
Proof.
  intros R next rest v0 pending s0 m0 A0 K. unfold frame. advance. destruct tail; [now apply R|].
  rewrite <- app_assoc. apply R; auto. intros new <- v d s m E A.
  advance. rewrite app_length, Nat.add_sub, firstn_before. now apply K.
Qed.

Lemma frame_if_needed_runs count source c tail slots :
  runs_in_frame count source c tail slots -> runs source (frame_if_needed count tail c) tail slots.
Proof.
  destruct count; [|apply frame_runs]. intros R next rest v pending s m A K.
  rewrite <- (app_nil_r slots). apply R; auto. intros [|] [=]. now rewrite app_nil_r.
Qed.

(** The operands go into a frame, and then something is done with them there. *)
Lemma operands_run slots sources operands action c tail :
  Forall2 (supplies slots) sources operands ->
  (forall vs new, length (slots ++ new) = new_slots operands + length slots ->
     Forall2 (holds (slots ++ new)) (slots_of operands (length slots)) vs ->
     runs (action vs) c tail (slots ++ new)) ->
  runs_in_frame (new_slots operands) (bind (in_order sources) action)
    (fill operands (length slots) (new_slots operands + length slots) ++ c) tail slots.
Proof.
  intros F R next rest v0 pending s0 m0 A0 K. rewrite <- app_assoc, <- (app_nil_r (repeat _ _)).
  apply fill_runs; auto; [cbn; lia|]. intros vs new v1 s m L A H. rewrite app_nil_r.
  apply R; auto. rewrite app_length. lia.
Qed.

Lemma application_runs p sources operands tail slots :
  Forall2 (supplies slots) sources operands ->
  runs (control (Primitive p) sources) (application p operands (length slots) tail) tail slots.
Proof.
  intros F. apply frame_if_needed_runs, operands_run; auto.
  intros vs new _ H next rest v pending s m A K. destruct (all_hold_each _ _ _ H) as (ds & D & E).
  destruct (finish_runs (IApply p (slots_of operands (length slots))) _ _ _ _ _ K) as (after & -> & K').
  advance. rewrite D. now apply perform_erases with (bindings := bindings).
Qed.

Lemma let_runs scope parameters body sources operands g tail slots :
  Forall2 (supplies slots) sources operands ->
  (forall vs new places, length parameters = length vs -> Forall2 (holds (slots ++ new)) places vs ->
     generates (slots ++ new) (evaluate (extend parameters vs scope) body) (g places)) ->
  runs (control Combination (give (Closure scope parameters body) :: sources))
       (let_code operands g (length slots) tail) tail slots.
Proof.
  intros F G. apply frame_runs, operands_run; auto. intros vs new <- H next rest v pending s m A K.
  apply follows_left. cbn [resume enter]. destruct Nat.eqb eqn:L; [|apply follows_erroneous].
  apply Nat.eqb_eq in L. specialize (G vs new _ L H [] tail). rewrite app_nil_r in G. now apply G.
Qed.

(** * Calls *)

(** That a procedure's code is right: the one thing that is proved by induction on [n]. *)
Definition calls_are_right : Prop :=
  forall f d vs ds places rest slots pending next s m,
  erases f d -> Forall2 erases vs ds -> each (nth_error slots) places = Some ds -> agree s m ->
  continues next (fun d m => pop d pending m) ->
  tracks (invoke f vs next s) (Pause (Machine (ICall places :: rest) d slots pending m)).

Hypothesis calls : calls_are_right.

Lemma transfer_runs slots more operator w places vs tail :
  refers slots operator w -> Forall2 (holds (slots ++ more)) places vs ->
  runs (let* f := operator in invoke f vs) (transfer w places (length (slots ++ more)) tail) tail (slots ++ more).
Proof.
  intros R H next rest v0 pending s m A K. destruct (all_hold_each _ _ _ H) as (ds & D & E). unfold bind.
  destruct (R more (fun f => invoke f vs next) s m A) as [-> | (f & d & -> & W & P)];
    [apply follows_erroneous|].
  unfold transfer. destruct tail; [|advance; rewrite firstn_all]; advance; rewrite W; eapply calls; eauto.
Qed.

Lemma call_variable_runs operator w sources operands tail slots :
  refers slots operator w -> Forall2 (supplies slots) sources operands ->
  runs (control Combination (operator :: sources)) (call_variable w operands (length slots) tail) tail slots.
Proof.
  intros R F. apply frame_if_needed_runs, operands_run; auto. intros vs new <- H. now apply transfer_runs.
Qed.

Lemma call_computed_runs operator g sources operands tail slots :
  generates slots operator g -> Forall2 (supplies slots) sources operands ->
  runs (control Combination (operator :: sources)) (call_computed g operands (length slots) tail) tail slots.
Proof.
  intros G F. apply frame_runs. intros next rest v0 pending s0 m0 A0 K.
  cbn [repeat]. rewrite repeat_cons, <- !app_assoc. apply fill_runs; auto; [cbn; lia|].
  intros vs new v1 s m L A H.
  assert (Last : new_slots operands + length slots = length (slots ++ new)) by (rewrite app_length; lia).
  apply (into_slot_runs _ _ operator); auto using generates_more; [rewrite last_length; lia|].
  intros f d s' m' E A'.
  replace (S (new_slots operands + length slots)) with (length (((slots ++ new) ++ [d]) ++ []))
    by (rewrite app_nil_r, last_length; lia).
  rewrite Last. apply (transfer_runs _ [] (give f)); auto using slot_refers, holds_last, all_hold_more.
  rewrite app_nil_r, <- app_assoc. apply K. rewrite last_length. lia.
Qed.

End Equations.
