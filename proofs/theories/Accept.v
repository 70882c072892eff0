(** The proved checker: it replays a certificate's steps, checks the types and derives PAL. *)

From Precert Require Export Replay.Step Types.Check Pal.Derivation.
From Precert Require Import Replay.Replay.

(** What a certificate offers for a first term. None of it is believed. *)
Record evidence := { steps : list step; fields : list field; types : list (N * type) }.

Inductive judgement :=
| Derived (program : pal)
| BadStep (number : N) (why : fault)
| NotSimple
| BadTypes (why : type_fault).

Definition accept (first : term) (offered : evidence) : judgement :=
  match replay first (steps offered) with
  | RefusedAt number why => BadStep number why
  | Replayed last =>
      if simple last then
        match find_type_fault (fields offered) (types offered) last with
        | Some why => BadTypes why
        | None => Derived (derive last)
        end
      else NotSimple
  end.
