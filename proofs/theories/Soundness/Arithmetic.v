(** The laws of 32-bit words on which the rules for primitives rest. *)

From Coq Require Import Lia.
From Precert Require Export Replay.PrimitiveRules.
Local Open Scope Z_scope.

Lemma in_range_spec n : in_range n = true <-> -2147483648 <= n <= 2147483647.
Proof. unfold in_range. now rewrite andb_true_iff, !Z.leb_le. Qed.

Lemma signed_range w : -2147483648 <= signed w <= 2147483647.
Proof. apply in_range_spec, signed_in_range. Qed.

Lemma signed_wrap n : -2147483648 <= n <= 2147483647 -> signed (wrap n) = n.
Proof. intros R%in_range_spec. simpl. unfold reduce. now rewrite R. Qed.

Lemma wrap_signed w : wrap (signed w) = w.
Proof. apply signed_injective, signed_wrap, signed_range. Qed.

Lemma wrap_subtracts n : exists turns, signed (wrap n) = n + 4294967296 * turns.
Proof.
  simpl signed. unfold reduce. destruct (in_range n); [exists 0; lia|].
  exists (- ((n + 2147483648) / 4294967296)). rewrite Z.mod_eq; lia.
Qed.

(** From here on, [simpl] and [injection] leave a word as it is written. *)
Global Opaque wrap.

Lemma wrap_equal turns a b : a = b + 4294967296 * turns -> wrap a = wrap b.
Proof.
  intros E. apply signed_injective. destruct (wrap_subtracts a), (wrap_subtracts b).
  pose proof (signed_range (wrap a)). pose proof (signed_range (wrap b)). lia.
Qed.

(** For sums, in which wrapping on the way makes no difference. *)
Ltac wrapped_sums :=
  apply signed_injective;
  match goal with |- signed ?a = signed ?b => pose proof (signed_range a); pose proof (signed_range b) end;
  repeat match goal with
  | |- context [signed (wrap ?n)] =>
      let E := fresh in destruct (wrap_subtracts n) as [? E]; revert E; generalize dependent (signed (wrap n)); intros ?
  end; intros; lia.

Lemma wrap_times a b : wrap (signed (wrap a) * b) = wrap (a * b).
Proof. destruct (wrap_subtracts a) as [turns ->]. apply (wrap_equal (turns * b)). ring. Qed.

(** * Associative and commutative operations *)

Lemma sign_bits n : -2147483648 <= n <= 2147483647 <-> Z.shiftr n 31 = 0 \/ Z.shiftr n 31 = -1.
Proof. rewrite Z.shiftr_div_pow2 by lia. change (2 ^ 31) with 2147483648. Z.div_mod_to_equations. lia. Qed.

Lemma bitwise_fits (f : Z -> Z -> Z) x y :
  In f [Z.land; Z.lor; Z.lxor] -> signed (wrap (f (signed x) (signed y))) = f (signed x) (signed y).
Proof.
  intros Bitwise. apply signed_wrap, sign_bits.
  pose proof (proj1 (sign_bits _) (signed_range x)) as X. pose proof (proj1 (sign_bits _) (signed_range y)) as Y.
  destruct Bitwise as [<-|[<-|[<-|[]]]]; rewrite ?Z.shiftr_land, ?Z.shiftr_lor, ?Z.shiftr_lxor;
    destruct X as [-> | ->], Y as [-> | ->]; auto.
Qed.

Lemma associative_signature o : associative o = true -> signature o = ([Int; Int], Int).
Proof. now destruct o. Qed.

Lemma associative_law o x y z yz result :
  associative o = true -> binary o y z = Some yz -> binary o x yz = Some result ->
  exists2 xy, binary o x y = Some xy & binary o xy z = Some result.
Proof.
  destruct o; try discriminate; intros _; cbv [binary]; intros [= <-] [= <-]; eexists; try reflexivity; f_equal.
  - wrapped_sums.
  - rewrite (Z.mul_comm (signed x) (signed (wrap _))), !wrap_times. f_equal. ring.
  - rewrite !bitwise_fits, Z.land_assoc; simpl; auto.
  - rewrite !bitwise_fits, Z.lor_assoc; simpl; auto.
  - rewrite !bitwise_fits, Z.lxor_assoc; simpl; auto.
Qed.

Lemma commutative_law o x y : commutative o = true -> fst (signature o) = [Int; Int] /\ binary o y x = binary o x y.
Proof.
  destruct o; try discriminate; intros _; split; auto; cbv [binary]; do 2 f_equal;
    auto using Z.add_comm, Z.mul_comm, Z.land_comm, Z.lor_comm, Z.lxor_comm, Z.eqb_sym.
Qed.

Lemma element_of_element base i j :
  wrap (signed (wrap (signed base + 4 * signed i)) + 4 * signed j) =
  wrap (signed base + 4 * signed (wrap (signed i + signed j))).
Proof. wrapped_sums. Qed.

(** * Shifts *)

Lemma power_range k limit : 0 <= k <= limit -> 0 < 2 ^ k <= 2 ^ limit.
Proof. intros. split; [apply Z.pow_pos_nonneg|apply Z.pow_le_mono_r]; lia. Qed.

Lemma ashl_left n k : 0 <= k -> wrap (ashl n k) = wrap (n * 2 ^ k).
Proof.
  intros. unfold ashl. destruct (Z.leb_spec 32 (Z.abs k)), (Z.leb_spec 0 k); auto; try lia.
  symmetry. apply (wrap_equal (n * 2 ^ (k - 32))). replace k with (k - 32 + 32) at 1 by lia.
  rewrite Z.pow_add_r by lia. change (2 ^ 32) with 4294967296. ring.
Qed.

Lemma ashl_right x k : k <= 0 -> ashl (signed x) k = Z.quot (signed x) (2 ^ (- k)).
Proof.
  intros. pose proof (signed_range x). unfold ashl. destruct (Z.leb_spec 32 (Z.abs k)), (Z.leb_spec 0 k); auto; try lia.
  - pose proof (power_range 32 (- k)). symmetry. apply Z.quot_small_iff; lia.
  - replace k with 0 by lia. now rewrite Z.quot_1_r, Z.mul_1_r.
Qed.

Lemma quotient_fits x d : 0 < d -> signed (wrap (Z.quot (signed x) d)) = Z.quot (signed x) d.
Proof. intros. pose proof (signed_range x). apply signed_wrap. Z.quot_rem_to_equations. nia. Qed.

Lemma shifts_merge x j k :
  0 <= j * k -> wrap (ashl (signed (wrap (ashl (signed x) j))) k) = wrap (ashl (signed x) (j + k)).
Proof.
  intros. assert (0 <= j /\ 0 <= k \/ j <= 0 /\ k <= 0) as [[]|[]] by nia.
  - rewrite !ashl_left, wrap_times, Z.pow_add_r by lia. f_equal. ring.
  - pose proof (power_range (- j) (- j)). pose proof (power_range (- k) (- k)).
    rewrite !ashl_right, quotient_fits, Z.quot_quot, <- Z.pow_add_r by lia. do 3 f_equal. lia.
Qed.

(** * Division *)

Lemma quotient_of_negative n d : 0 < d -> n < 0 -> (n + (d - 1)) / d = Z.quot n d.
Proof.
  intros. pose proof (Z.quot_rem' n d). pose proof (Z.rem_bound_pos_neg n d).
  symmetry. apply Z.div_unique with (Z.rem n d + d - 1); lia.
Qed.

Lemma modulo_from_remainder n d :
  d <> 0 -> let r := Z.rem n d in
  Z.abs r < Z.abs d /\ n mod d = if d <? 0 then if 0 <? r then r + d else r else if r <? 0 then r + d else r.
Proof.
  intros ? r. pose proof (Z.quot_rem' n d) as Parts. pose proof (Z.rem_bound_abs n d) as Bound.
  fold r in Parts, Bound. split; auto. symmetry.
  destruct (Z.ltb_spec d 0), (Z.ltb_spec 0 r), (Z.ltb_spec r 0);
    first [apply Z.mod_unique with (Z.quot n d); lia|apply Z.mod_unique with (Z.quot n d - 1); lia].
Qed.

Lemma low_bits_of_wrap n k : 0 <= k <= 32 -> signed (wrap n) mod 2 ^ k = n mod 2 ^ k.
Proof.
  intros. destruct (wrap_subtracts n) as [turns ->]. pose proof (power_range k 32).
  replace (4294967296 * turns) with (turns * 2 ^ (32 - k) * 2 ^ k); [apply Z.mod_add; lia|].
  rewrite <- Z.mul_assoc, <- Z.pow_add_r, Z.sub_add by lia. lia.
Qed.

Lemma logarithm_range d : signed d = 2 ^ Z.log2 (signed d) -> 0 <= Z.log2 (signed d) <= 30.
Proof.
  intros. pose proof (Z.log2_nonneg (signed d)). pose proof (signed_range d).
  pose proof (power_range 31 (Z.log2 (signed d))). lia.
Qed.
