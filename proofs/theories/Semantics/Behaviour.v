(** What a run shows to the outside, and what it is for one program to refine another.
    PreScheme and PAL share these. *)

From Precert Require Export Semantics.Word.

(** Where the executable puts things, and what memory holds at the start. *)
Class Placement := {
  string_address : N -> word;
  heap_start : word;
  heap_end : word;
  initial_cell : positive -> word
}.

Inductive event :=
| CalledSystem (operands : list word)
| ReadDevice (s : size) (address : word)
| WroteDevice (s : size) (address value : word)
| Sent (address byte : word)      (* the outside has read this byte of memory *)
| Received (address byte : word)  (* the outside has written it *)
| Answered (result : word).

(** After a system call or a device access, the outside may read and write any bytes of memory.
    Then it answers. *)
Inductive reply :=
| Answer (result : word)
| Read (address : word) (next : word -> reply)
| Write (address byte : word) (next : reply).

(** The input: how the outside replies after any events. Lists of events have the latest first. *)
Definition outside := list event -> reply.

(** What a machine does until it pauses. Every loop pauses, so this is finite. *)
Inductive process (paused : Type) :=
| Halt (status : word)
| Erroneous
| Emit (e : event) (next : process paused)
| Ask (next : reply -> process paused)
| Pause (state : paused).
Arguments Halt {paused}.
Arguments Erroneous {paused}.
Arguments Emit {paused}.
Arguments Ask {paused}.
Arguments Pause {paused}.

Inductive ending := Exited (status : word) | WentWrong | Unfinished.

Record behaviour := { events : list event; end_of : ending }.

(** Runs a process, resuming it at most [fuel] times. *)
Definition watch {paused} (resume : paused -> process paused) (world : outside) :=
  fix resuming (fuel : nat) :=
    fix proceed (p : process paused) (past : list event) : behaviour :=
      match p with
      | Halt status => {| events := past; end_of := Exited status |}
      | Erroneous => {| events := past; end_of := WentWrong |}
      | Emit e next => proceed next (e :: past)
      | Ask next => proceed (next (world past)) past
      | Pause state =>
          match fuel with
          | O => {| events := past; end_of := Unfinished |}
          | S less => resuming less (resume state) past
          end
      end.

(** * Refinement. A run is its behaviour for each amount of fuel. *)

(** [b] has the events of [a], in the same order, and perhaps later ones. *)
Definition goes_on_from (a b : behaviour) : Prop := exists later, events b = later ++ events a.

(** [b] does all that [a] does: exactly that, if [a] exits. *)
Definition does_as (a b : behaviour) : Prop :=
  match end_of a with
  | Exited _ => b = a
  | WentWrong | Unfinished => goes_on_from a b
  end.

Definition endless (run : nat -> behaviour) : Prop := forall fuel, end_of (run fuel) = Unfinished.

Record refines (source target : nat -> behaviour) : Prop := {
  (** Whatever the source does, up to its exit, its first erroneous act or any moment before,
      the target does too. *)
  does_all : forall fuel, exists fuel', does_as (source fuel) (target fuel');
  (** If the source runs for ever, so does the target, and it does nothing else. *)
  stays_endless : endless source -> endless target;
  does_no_more :
    endless source -> forall fuel', exists fuel, goes_on_from (target fuel') (source fuel)
}.
