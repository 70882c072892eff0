(** The terms of Macro-Free PreScheme (docs/format/expansion.md). *)

From Precert Require Export Semantics.Word.

(** Vectors, strings, ports and records are all pointers. *)
Inductive tag := Int | Chr | Bool | Pointer.

Inductive constant :=
| Literal (t : tag) (w : word)
| StringLiteral (number : N)
| UnspecifiedLiteral.

Inductive primitive :=
| Operation (o : operation)
| Same                    (* eq? *)
| Values | Result         (* values, %result *)
| Heap | HeapEnd          (* %heap, %heap-end *)
| Load (s : size)         (* vector-byte-ref, vector-half-ref, vector-ref *)
| Store (s : size)
| DeviceLoad (s : size)   (* device-byte-ref, device-half-ref, device-word-ref *)
| DeviceStore (s : size)
| SystemCall              (* %syscall *)
| Exit.                   (* %exit *)

(** A variable that a lambda or a letrec binds, by its number. *)
Definition variable := N.

(** A variable that a definition makes, by its number. *)
Inductive defined := Mutable (number : N) | Immutable (number : N).

(** What a node is, and beside it the node's children. *)
Inductive form :=
| Constant (c : constant)
| Local (x : variable)
| Defined (x : defined)
| Lambda (parameters : list variable)     (* the body *)
| Combination                             (* the operator, then the operands *)
| Primitive (p : primitive)               (* the operands *)
| Begin                                   (* one or more *)
| If                                      (* test, consequent, alternative *)
| Case (arms : list (list (tag * word)))  (* the key, a term for each arm, the default *)
| Assign (x : defined)                    (* the value *)
| Letrec (names : list variable).         (* the body first, then a lambda for each name *)

(** A label lets a certificate's step name a node, and has no bearing on what a term means.
    [place] stands for the node's file and line. Between steps every node is [Numbered]. *)
Inductive origin := Numbered | Made | Copied.
Record label := Label { origin_of : origin; number_of : N; place_of : N }.

Inductive term := Node (l : label) (h : form) (children : list term).
