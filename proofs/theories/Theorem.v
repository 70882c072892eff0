(** The theorem. Its statement needs only these:

    - [accept], in Accept.v, which is the function that precert-proved runs;
    - [run], in Semantics/PreScheme.v, and [run_pal] and [tells_apart], in Pal/Machine.v;
    - [refines], [Placement] and [outside], in Semantics/Behaviour.v. *)

From Precert Require Import Semantics.PreScheme Accept Replay.Replay.
From Precert Require Import Relation.Follows Soundness.Replay Pal.Correct.

(** If the checker accepts, the PAL code refines the first term: wherever strings, the heap and
    the procedures lie, and however the outside replies. *)
Theorem accept_is_sound (first : term) (offered : evidence) (program : pal) :
  accept first offered = Derived program ->
  forall (placement : Placement) (address_of : variable -> word) (world : outside),
  tells_apart address_of program ->
  refines (run world first) (run_pal address_of world program).
Proof.
  unfold accept. destruct replay as [last|] eqn:Steps; [|discriminate].
  destruct (simple last) eqn:Simple; [|discriminate]. destruct find_type_fault; [discriminate|].
  intros [= <-] placement address_of world Apart.
  apply refines_trans with (run world last).
  - exact (replay_refines _ _ _ Steps placement world).
  - exact (derive_correct _ Simple placement address_of world Apart).
Qed.
