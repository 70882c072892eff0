(** Turns the checker and the two semantics into OCaml. [ExtrOcamlBasic] maps booleans, options,
    pairs and lists to OCaml's. Nothing else is replaced: numbers stay Coq's own. *)

From Coq Require Import Extraction ExtrOcamlBasic.
(** Of two things with one name, that which is loaded first keeps it. *)
From Precert Require Import Semantics.Syntax Replay.Step Semantics.PreScheme Accept.

Extraction "proved.ml" accept run run_pal.
