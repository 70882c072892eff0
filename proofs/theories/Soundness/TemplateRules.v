(** Each template computes the function of the primitive that it replaces. *)

From Coq Require Import Lia.
From Precert Require Export Soundness.PrimitiveRules Replay.TemplateRules.
Local Open Scope Z_scope.

Section Templates.
Context {placement : Placement} (l : label).

(** * Running a template *)

Definition yields (r : environment) (t : term) (u : tag) (x : word) : Prop :=
  forall s, gives (evaluate r t) s (Word u x).

Lemma yields_equal r t u x y : yields r t u x -> x = y -> yields r t u y.
Proof. now intros ? <-. Qed.

Lemma yields_int r n : yields r (make_int l n) Int (wrap n).
Proof. intros s k. constructor. Qed.

Lemma yields_local r x n : r x = Word Int n -> yields r (make_local l x) Int n.
Proof. intros E s k. simpl. rewrite E. constructor. Qed.

Lemma yields_operation r o a b u x y z :
  signature o = ([Int; Int], u) -> yields r a Int x -> yields r b Int y -> binary o x y = Some z ->
  yields r (make_operation l o a b) u z.
Proof.
  intros Signature A B Z s k. expose. eapply leads_trans; [apply A|]. eapply leads_trans; [apply B|].
  cbv [perform read inspect operate]. rewrite Signature. simpl. rewrite Z. constructor.
Qed.

Lemma yields_if r condition a b holds x y :
  yields r condition Bool (truth holds) -> (holds = true -> yields r a Int x) -> (holds = false -> yields r b Int y) ->
  yields r (make l If [condition; a; b]) Int (if holds then x else y).
Proof. intros C A B s k. expose. eapply leads_trans; [apply C|]. destruct holds; [now apply A|now apply B]. Qed.

Lemma yields_let r xs body operands ns x :
  Forall2 (fun t => yields r t Int) operands ns -> length xs = length ns ->
  yields (extend xs (map (Word Int) ns) r) body Int x -> yields r (make_let l xs body operands) Int x.
Proof.
  intros Operands Length Body s k. expose. eapply leads_trans.
  - apply (gives_in_order _ _ (map (Word Int) ns)), Forall2_maps, (Forall2_weaken _ _ _ _ Operands). auto.
  - constructor. simpl. rewrite map_length, Length, Nat.eqb_refl. apply Body.
Qed.

Lemma extend_two x a b r : extend [x; N.succ x] [a; b] r x = a /\ extend [x; N.succ x] [a; b] r (N.succ x) = b.
Proof. rewrite !extend_cons, !N.eqb_refl. destruct (N.eqb_spec (N.succ x) x); [lia|auto]. Qed.

(** Finds the word that a term yields, as an expression. *)
Ltac work_out :=
  repeat lazymatch goal with
  | |- yields _ (make_int _ _) _ _ => apply yields_int
  | |- yields _ (make_local _ _) _ _ => apply yields_local; eassumption
  | |- yields _ (make_operation _ _ _ _) _ _ =>
      eapply yields_operation; [reflexivity|work_out|work_out|cbv [binary]; reflexivity]
  | |- yields _ (make _ If _) _ _ => eapply yields_if; [work_out|intros ?Holds; work_out..]
  | |- _ => eassumption
  end.

(** Removes the wrapping of what is in range, from the inside out. *)
Ltac unwrap :=
  repeat match goal with
  | |- context [signed (wrap ?n)] => lazymatch n with context [wrap] => fail | _ => rewrite (signed_wrap n) by lia end
  end.

(** * The templates *)

Definition low_mask (k : term) : term :=
  make_operation l Subtract (make_int l (-1)) (make_operation l ShiftLeft (make_int l (-1)) k).

Lemma low_mask_yields r t k :
  yields r t Int k -> 0 <= signed k <= 30 -> yields r (low_mask t) Int (wrap (2 ^ signed k - 1)).
Proof.
  intros T K. unfold low_mask. eapply yields_equal; [work_out|]. pose proof (power_range _ _ K).
  rewrite Z.mod_small, Z.shiftl_mul_pow2 by lia. unwrap. f_equal. lia.
Qed.

Lemma masking n k : 0 <= k <= 30 -> Z.land n (signed (wrap (2 ^ k - 1))) = n mod 2 ^ k.
Proof. intros K. pose proof (power_range _ _ K). unwrap. now rewrite <- Z.land_ones, Z.ones_equiv by lia. Qed.

Lemma quotient_by_power_yields r x y n k :
  r x = Word Int n -> r y = Word Int k -> 0 <= signed k <= 31 ->
  yields r (quotient_by_power_body l x y) Int (wrap (Z.quot (signed n) (2 ^ signed k))).
Proof.
  intros X Y K. unfold quotient_by_power_body. eapply yields_equal; [work_out|].
  pose proof (power_range _ _ K). pose proof (signed_range n). unwrap.
  rewrite Z.mod_small, Z.shiftr_div_pow2, Z.shiftl_1_l by lia.
  replace (wrap (signed (wrap (2 ^ signed k)) - 1)) with (wrap (2 ^ signed k - 1)) by wrapped_sums.
  f_equal. destruct (Z.ltb_spec (signed n) 0); unwrap.
  - apply quotient_of_negative; lia.
  - symmetry. apply Z.quot_div_nonneg; lia.
Qed.

Lemma remainder_by_power_yields r x y n k :
  r x = Word Int n -> r y = Word Int k -> 0 <= signed k <= 30 ->
  yields r (remainder_by_power_body l x y) Int (wrap (Z.rem (signed n) (2 ^ signed k))).
Proof.
  intros X Y K. pose proof (low_mask_yields r _ k (yields_local r y k Y) K) as Mask.
  unfold remainder_by_power_body, low_bits. fold (low_mask (make_local l y)). eapply yields_equal; [work_out|].
  rewrite !masking, low_bits_of_wrap by lia. pose proof (power_range _ _ K).
  rewrite (signed_wrap 0), (Z.sub_0_l (signed n)) by lia. pose proof (Z.mod_pos_bound (- signed n) (2 ^ signed k)).
  unwrap.
  destruct (Z.ltb_spec (signed n) 0); f_equal; rewrite <- Z.rem_mod_nonneg, ?Z.rem_opp_l' by lia; lia.
Qed.

Lemma lower_ashl_yields r x y n k :
  r x = Word Int n -> r y = Word Int k -> yields r (lower_ashl_body l x y) Int (wrap (ashl (signed n) (signed k))).
Proof.
  intros X Y. unfold lower_ashl_body. eapply yields_equal.
  - eapply yields_if; [work_out|intros _; work_out|rewrite signed_wrap by lia; intros Negative%Z.leb_gt].
    eapply yields_if; [work_out|rewrite signed_wrap by lia; intros Small%Z.ltb_lt|intros _; work_out].
    eapply yields_let; [repeat constructor; work_out|reflexivity|].
    apply quotient_by_power_yields; try apply extend_two. unwrap. lia.
  - unwrap. unfold ashl.
    destruct (Z.leb_spec 0 (signed k)), (Z.ltb_spec (signed k) 32), (Z.ltb_spec (-32) (signed k)),
      (Z.leb_spec 32 (Z.abs (signed k)));
      try lia; unwrap; auto. now rewrite Z.mod_small, Z.shiftl_mul_pow2 by lia.
Qed.

Lemma lower_modulo_yields r x y n d :
  r x = Word Int n -> r y = Word Int d -> signed d <> 0 ->
  yields r (lower_modulo_body l x y) Int (wrap (signed n mod signed d)).
Proof.
  intros X Y Divisor. unfold lower_modulo_body. set (remainder := wrap (Z.rem (signed n) (signed d))).
  apply yields_let with [remainder]; auto.
  { repeat constructor. eapply yields_operation; [reflexivity|work_out..|].
    cbv [binary]. now destruct (Z.eqb_spec (signed d) 0). }
  pose proof (extend_same (N.succ y) (Word Int remainder) r).
  assert (extend [N.succ y] [Word Int remainder] r y = Word Int d) by (rewrite extend_other; simpl; auto; lia).
  eapply yields_equal; [work_out|]. destruct (modulo_from_remainder (signed n) _ Divisor) as [Bound ->].
  pose proof (signed_range d). unfold remainder. unwrap. now repeat destruct (_ <? _).
Qed.

End Templates.

(** * The rules *)

Section Rules.
Context {placement : Placement}.

Lemma target_yields w r t x k k' :
  continues values w k k' -> yields r t Int x -> runs w (k (Word Int x)) (evaluate r t k').
Proof. intros K Y. now apply (target_gives (Y _)), K. Qed.

Theorem lower_sound fresh : sound (lower fresh).
Proof.
  unfold sound, lower, lower_modulo, with_operands. matched; start; both_evaluate a a' A.
  - apply target_enters; auto. expose.
    apply fundamental; [apply target_extended; [auto|now apply none_free_in_one]|given b b' B].
    operate n d z Applied. cbv [binary] in Applied. destruct (Z.eqb_spec (signed d) 0); [easy|].
    injection Applied as <-.
    apply target_enters, target_yields, lower_modulo_yields; auto using extend_same.
    rewrite extend_other; [apply extend_same|simpl; lia].
  - both_evaluate b b' B. operate n count z Applied. injection Applied as <-.
    apply target_enters, target_yields, lower_ashl_yields; auto; apply extend_two.
Qed.

Theorem divide_by_power_sound fresh : sound (divide_by_power fresh).
Proof.
  unfold sound, divide_by_power, with_operands, low_bits. intros t t' Rule. cbv zeta in Rule.
  destruct (operation_of t) as [[[o e] divisor]|] eqn:Parts; [|easy].
  destruct (integer_of divisor) as [d|] eqn:Divisor; [|easy].
  destruct (Z.eqb_spec (signed d) (2 ^ Z.log2 (signed d))) as [Power|]; [|easy].
  pose proof (logarithm_range d Power) as Range. set (exponent := Z.log2 (signed d)) in *. clearbody exponent.
  assert (Small : signed (wrap exponent) = exponent) by (apply signed_wrap; lia).
  set (l := label_of t) in *. clearbody l. fold (low_mask l (make_int l exponent)) in Rule.
  matched; start; both_evaluate a a' A; operate n d' z Applied; cbv [binary] in Applied;
    destruct (signed d' =? 0); try easy; injection Applied as <-; rewrite Power.
  - rewrite <- Small at 1. apply target_enters, target_yields, quotient_by_power_yields; auto; try apply extend_two.
    lia.
  - rewrite <- Small at 1. apply target_enters, target_yields, remainder_by_power_yields; auto; try apply extend_two.
    lia.
  - eapply target_gives; [apply low_mask_yields; [apply yields_int|lia]|].
    eapply target_operates; [reflexivity..|]. rewrite Small, masking by auto. now apply K.
Qed.

End Rules.
