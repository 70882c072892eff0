(** The derivation of PAL is correct: the code refines the Simple term. *)

From Coq Require Import Lia Permutation.
From Precert Require Export Pal.Derivation.
From Precert Require Import Pal.Equations.

(** A let needs the hypothesis for its lambda's body, which is a grandchild. *)
Lemma induction_with_grandchildren (P : term -> Prop) :
  (forall l h children,
     Forall P children -> Forall (fun '(Node _ _ below) => Forall P below) children -> P (Node l h children)) ->
  forall t, P t.
Proof.
  intros Step. enough (Both : forall t, P t /\ let 'Node _ _ below := t in Forall P below) by apply Both.
  fix IH 1. intros [l h children].
  assert (Forall P children /\ Forall (fun '(Node _ _ below) => Forall P below) children) as [? ?]; [|auto].
  induction children as [|child ? [? ?]]; [auto|]. destruct (IH child). auto.
Qed.

Lemma for_children {A B C} (R : B -> C -> Prop) (f : A -> B) (g : A -> C) (test : A -> bool) items :
  Forall (fun a => test a = true -> R (f a) (g a)) items -> forallb test items = true ->
  Forall2 R (map f items) (map g items).
Proof. induction 1; cbn; [|intros []%andb_prop]; auto. Qed.

Section Terms.
Context {placement : Placement} (address_of : variable -> word).
Variables (bindings : list (variable * term)) (entries : list (word * point)) (n : nat).

Notation holds := (holds address_of bindings).
Notation generates := (generates address_of bindings entries n).

(** Each bound variable's value is in its place. *)
Definition placed (bound : list variable) (scope : environment) (map : slot_map) (slots : list datum) :=
  forall x, In x bound ->
  match lookup x map with
  | Some i => holds slots i (scope x)
  | None => erases address_of bindings (scope x) (One (address_of x))
  end.

Lemma placed_more bound scope map slots more : placed bound scope map slots -> placed bound scope map (slots ++ more).
Proof. intros P x I. specialize (P x I). destruct lookup; auto using holds_more. Qed.

Lemma placed_extend bound scope map slots places vs :
  placed bound scope map slots -> Forall2 (holds slots) places vs ->
  forall parameters, length parameters = length vs ->
  placed (parameters ++ bound) (extend parameters vs scope) (combine parameters places ++ map) slots.
Proof.
  intros P. induction 1 as [|i v places vs H _ IH]; intros [|y parameters] L; try discriminate; [exact P|].
  injection L as L.
  intros x I. unfold extend. cbn. destruct (N.eqb_spec x y); [exact H|].
  apply (IH _ L). destruct I; [congruence|assumption].
Qed.

Lemma variable_refers bound scope map slots t w :
  placed bound scope map slots -> simple_term bound t = true -> variable_place map t = Some w ->
  refers address_of bindings slots (evaluate scope t) w /\
  forall i, w = Slot i -> exists v, evaluate scope t = give v /\ holds slots i v.
Proof.
  intros P S W. destruct t as [l [] children]; try discriminate; injection W as <-.
  - destruct children; [|discriminate]. cbn in S. rewrite andb_true_r in S.
    apply existsb_exists in S as (y & I & <-%N.eqb_eq). specialize (P x I).
    unfold place_of_local. destruct lookup; split; try discriminate.
    + now apply slot_refers.
    + intros i [= <-]. now exists (scope x).
    + intros more next s m _. right. now exists (scope x), (One (address_of x)).
  - split; [apply global_refers|discriminate].
Qed.

Definition code_is_right (t : term) : Prop :=
  forall bound scope map slots, placed bound scope map slots -> simple_term bound t = true ->
  generates slots (evaluate scope t) (term_code map t).

Lemma operands_supply bound scope places slots operands :
  placed bound scope places slots -> Forall code_is_right operands -> forallb (simple_term bound) operands = true ->
  Forall2 (supplies address_of bindings entries n slots)
    (map (evaluate scope) operands) (map (fun e => as_operand places e (term_code places e)) operands).
Proof.
  intros P F. apply for_children. revert F. apply Forall_impl. intros t R S. unfold as_operand.
  destruct (variable_place places t) as [[i| |]|] eqn:W; try (constructor; eauto).
  destruct (proj2 (variable_refers _ _ _ _ _ _ P S W) i eq_refl) as (v & -> & H). now constructor.
Qed.

Lemma children_generate bound scope places slots children :
  placed bound scope places slots -> Forall code_is_right children -> forallb (simple_term bound) children = true ->
  Forall2 (generates slots) (map (evaluate scope) children) (map (term_code places) children).
Proof. intros P F. apply for_children. revert F. apply Forall_impl. eauto. Qed.

(** A combination is a let, or else is tested and compiled as a call. *)
Lemma let_or_call l operator operands :
  let t := Node l Combination (operator :: operands) in
  (exists l' parameters body, operator = Node l' (Lambda parameters) [body]) \/
  (forall bound, simple_term bound t = simple_term bound operator && forallb (simple_term bound) operands) /\
  forall places used tail,
    let parts := map (fun e => as_operand places e (term_code places e)) operands in
    term_code places t used tail =
    match variable_place places operator with
    | Some w => call_variable w parts used tail
    | None => call_computed (term_code places operator) parts used tail
    end.
Proof. destruct operator as [l' [] children]; try (now right). destruct children as [|body [|]]; eauto. Qed.

Hypothesis calls : calls_are_right address_of bindings entries n.

Lemma combination_is_right l operator operands :
  code_is_right operator -> (let 'Node _ _ below := operator in Forall code_is_right below) ->
  Forall code_is_right operands -> code_is_right (Node l Combination (operator :: operands)).
Proof.
  intros Operator Below Operands bound scope places slots P S more tail.
  apply (placed_more _ _ _ _ more) in P.
  destruct (let_or_call l operator operands) as [(l' & parameters & body & ->) | [Test Code]].
  - apply andb_prop in S as [[_ S]%andb_prop B]. apply Forall_inv in Below.
    apply (let_runs _ _ _ _ scope parameters body (map (evaluate scope) operands)).
    + revert S. apply for_children. revert Operands. apply Forall_impl. constructor. eauto.
    + intros vs new theirs L H. eapply Below; [|exact B]. auto using placed_extend, placed_more.
  - rewrite Test in S. apply andb_prop in S as [O S]. rewrite Code.
    pose proof (operands_supply _ _ _ _ _ P Operands S) as F. destruct variable_place eqn:W.
    + exact (call_variable_runs _ _ _ _ calls _ _ _ _ _ _ (proj1 (variable_refers _ _ _ _ _ _ P O W)) F).
    + exact (call_computed_runs _ _ _ _ calls _ _ _ _ _ _ (Operator _ _ _ _ P O) F).
Qed.

Lemma generates_here slots source g tail :
  generates slots source g -> runs address_of bindings entries n source (g (length slots) tail) tail slots.
Proof. intros G. specialize (G [] tail). now rewrite app_nil_r in G. Qed.

Lemma term_is_right t : code_is_right t.
Proof.
  induction t as [l h children IH Below] using induction_with_grandchildren.
  intros bound scope places slots P S. destruct h; try discriminate.
  - intros more tail. apply constant_runs.
  - apply reference_generates, (variable_refers _ _ _ _ _ _ P S eq_refl).
  - apply reference_generates, global_refers.
  - destruct children; [discriminate|]. inversion IH. inversion Below. eapply combination_is_right; eauto.
  - apply andb_prop in S as [_ S]. intros more tail.
    apply (application_runs _ _ _ _ p (map (evaluate scope) children)).
    eapply operands_supply; eauto using placed_more.
  - apply andb_prop in S as [_ S]. exact (commands_generate _ _ _ _ _ _ _ (children_generate _ _ _ _ _ P IH S)).
  - apply andb_prop in S as [L S]. pose proof (children_generate _ _ _ _ _ P IH S) as G.
    destruct children as [|? [|? [|? [|]]]]; try discriminate.
    inversion_clear G as [|? ? ? ? G0 G']. inversion_clear G' as [|? ? ? ? G1 G]. inversion_clear G as [|? ? ? ? G2 _].
    intros more tail. exact (if_runs _ _ _ _ _ _ _ _ _ _ _ _ (G0 more false) (G1 more tail) (G2 more tail)).
  - apply andb_prop in S as [L%Nat.eqb_eq S]. destruct children as [|key branches]; [discriminate|].
    apply andb_prop in S as [K S]. inversion_clear IH as [|? ? Key Branches]. intros more tail.
    apply (case_runs _ _ _ _ arms (evaluate scope key) (map (evaluate scope) branches)).
    + now apply (Key _ _ _ _ P K).
    + revert S. apply for_children. revert Branches. apply Forall_impl. intros t R S. now apply (R _ _ _ _ P S).
    + rewrite map_length. cbn in L. lia.
  - apply andb_prop in S as [L S]. pose proof (children_generate _ _ _ _ _ P IH S) as G.
    destruct children as [|? [|]]; try discriminate. inversion_clear G as [|? ? ? ? G0 _].
    intros more tail. exact (assignment_runs _ _ _ _ x _ _ _ _ (G0 more false)).
Qed.

Lemma parameters_hold vs ds :
  Forall2 (erases address_of bindings) vs ds ->
  forall front, Forall2 (holds (front ++ ds)) (seq (length front) (length vs)) vs.
Proof.
  induction 1 as [|v d vs ds E _ IH]; intros front; cbn; [constructor|].
  change (d :: ds) with ([d] ++ ds). rewrite app_assoc, <- (last_length front d).
  auto using holds_more, holds_last.
Qed.

Lemma procedure_is_right names scope parameters body vs ds :
  placed names scope [] [] -> simple_term (parameters ++ names) body = true ->
  length parameters = length vs -> Forall2 (erases address_of bindings) vs ds ->
  runs address_of bindings entries n
    (evaluate (extend parameters vs scope) body) (procedure_code parameters body) true ds.
Proof.
  intros P S L F next rest v pending s m A K. apply follows_right. cbn [procedure_code app execute hd_error tl or_erroneous].
  assert (D : length vs = length ds) by (clear - F; induction F; cbn; congruence).
  rewrite L. rewrite D at 2. apply generates_here; auto. eapply term_is_right; [|exact S].
  apply placed_extend; [exact (placed_more _ _ _ _ ds P)|exact (parameters_hold _ _ F [])|exact L].
Qed.

End Terms.

(** * Where the procedures are *)

Lemma by_number_permutes names : Permutation names (by_number names).
Proof.
  induction names as [|x names IH]; cbn; [constructor|]. rewrite IH at 1. fold (by_number names).
  clear IH. induction (by_number names) as [|y sorted IH]; cbn; auto. destruct N.ltb; auto.
  rewrite perm_swap. auto.
Qed.

Lemma lay_out_finds code_of name names : In name names -> forall before,
  let program := lay_out code_of names (length before) in
  exists entry rest,
    lookup name (procedures program) = Some entry /\
    skipn entry (before ++ code program) = code_of name ++ rest.
Proof.
  induction names as [|first names IH]; [contradiction|]. intros I before. cbn.
  destruct (N.eqb_spec name first) as [->|Other]; [|destruct I as [|I]; [congruence|]].
  - do 2 eexists. split; [reflexivity|]. rewrite <- (Nat.add_0_r (length before)) at 1. now rewrite skipn_past.
  - destruct (IH I (before ++ code_of first)) as (entry & rest & E & S). exists entry, rest.
    rewrite app_length, Nat.add_comm in E, S. rewrite <- app_assoc in S. auto.
Qed.

Lemma same_word_equal a b : same_word a b = true -> a = b.
Proof.
  destruct a as [a A], b as [b B]. intros E%Z.eqb_eq. cbn in E. subst b.
  f_equal. apply Eqdep_dec.UIP_dec, bool_dec.
Qed.

Lemma lookup_is_listed {A} x (a : A) pairs : lookup x pairs = Some a -> In x (map fst pairs).
Proof. induction pairs as [|[y b] pairs IH]; [discriminate|]. cbn. destruct (N.eqb_spec x y); auto. Qed.

Lemma entries_find address_of program name entry :
  tells_apart address_of program -> lookup name (procedures program) = Some entry ->
  paired (address_of name) (entries_of address_of program) = Some (skipn entry (code program)).
Proof.
  unfold tells_apart, entries_of. induction (procedures program) as [|[other point] table IH]; [discriminate|].
  cbn in *. intros Apart. destruct (N.eqb_spec name other) as [->|Other].
  - intros [= ->]. unfold same_word. now rewrite Z.eqb_refl.
  - intros L. destruct same_word eqn:E; auto. apply same_word_equal in E.
    destruct Other. eauto using lookup_is_listed.
Qed.

Lemma lookup_is_bound {A} x (a : A) names : forall items,
  lookup x (combine names items) = Some a -> In x names /\ In a items.
Proof.
  induction names as [|y names IH]; intros [|b items]; cbn; try discriminate.
  destruct (N.eqb_spec x y); [intros [= ->]|intros []%IH]; auto.
Qed.

Lemma bound_is_found {A} x names : forall items : list A,
  length names = length items -> In x names -> exists a, lookup x (combine names items) = Some a.
Proof.
  induction names as [|y names IH]; intros [|b items] L []; try discriminate; cbn;
    destruct (N.eqb_spec x y); eauto; congruence.
Qed.

(** * Programs *)

Section Programs.
Context {placement : Placement} (address_of : variable -> word).
Variables (names : list variable) (lambdas : list term) (entries : list (word * point)).

Let bindings := combine names lambdas.
Let scope := extend_recursively bindings no_locals.

Hypothesis as_many : length names = length lambdas.
Hypothesis all_simple : forallb (simple_lambda names) lambdas = true.
Hypothesis all_laid_out : forall name, In name names ->
  exists rest, paired (address_of name) entries = Some (binding_code bindings name ++ rest).

Lemma procedures_placed : placed address_of bindings names scope [] [].
Proof.
  intros x I. destruct (bound_is_found x _ _ as_many I) as [lambda L].
  unfold scope, extend_recursively, bindings. cbn [lookup]. rewrite L. now constructor.
Qed.

Lemma all_calls_are_right n : calls_are_right address_of bindings entries n.
Proof.
  induction n as [|n IH]; intros f d vs ds places rest slots pending next s m E F D A K; [apply follows_zero|].
  destruct E as [| | |name lambda L]; try (apply follows_left, follows_erroneous).
  apply follows_both. cbn [execute hd_error or_erroneous word_of]. rewrite D. cbn [or_erroneous].
  destruct (lookup_is_bound _ _ _ _ L) as [Name Lambda], (all_laid_out _ Name) as [after ->].
  pose proof (proj1 (forallb_forall _ _) all_simple _ Lambda) as S. unfold binding_code. rewrite L.
  destruct lambda as [l [] [|body [|]]]; try discriminate.
  apply follows_left. cbn [resume enter]. destruct Nat.eqb eqn:Arity; [|apply follows_erroneous].
  apply Nat.eqb_eq in Arity.
  apply (procedure_is_right _ _ _ _ IH names scope _ _ _ _ procedures_placed S Arity F); auto.
  intros v result s' m' R A'. eapply follows_fewer; [now apply K|lia].
Qed.

End Programs.

Lemma root_evaluates {placement : Placement} root names lambdas body :
  root_parts root = (names, lambdas, body) -> Nat.eqb (length names) (length lambdas) = true ->
  start root = evaluate (extend [] [] (extend_recursively (combine names lambdas) no_locals)) body
                 (fun _ _ => Erroneous) initial_state.
Proof. destruct root as [l [] [|]]; intros [= <- <- <-] L; auto. unfold start. cbn [evaluate]. now rewrite L. Qed.

Theorem derive_correct root :
  simple root = true ->
  forall (placement : Placement) address_of world, tells_apart address_of (derive root) ->
  refines (run world root) (run_pal address_of world (derive root)).
Proof.
  intros S placement address_of world Apart. apply follows_refines. intros n.
  pose proof (fun name entry => entries_find _ _ name entry Apart) as Find. clear Apart. revert Find.
  generalize (entries_of address_of (derive root)) as entries. unfold simple, derive in *.
  destruct (root_parts root) as [[names lambdas] body] eqn:Parts.
  apply andb_prop in S as [[L Lambdas]%andb_prop Body]. rewrite (root_evaluates _ _ _ _ Parts L).
  apply Nat.eqb_eq in L. intros entries Find.
  assert (Calls : calls_are_right address_of (combine names lambdas) entries n).
  { apply all_calls_are_right; auto. intros name I%(Permutation_in _ (by_number_permutes names)).
    destruct (lay_out_finds (binding_code (combine names lambdas)) _ _ I (procedure_code [] body))
      as (entry & rest & E & Code).
    exists rest. rewrite <- Code. exact (Find _ _ E). }
  apply (procedure_is_right _ _ _ _ Calls names _ [] body [] []); auto using procedures_placed, initially_agree.
  intros v d s m _ _. apply follows_erroneous.
Qed.
