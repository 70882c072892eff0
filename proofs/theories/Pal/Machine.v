(** What PreScheme Assembly Language means (docs/format/pal.md, "The machine").
    No value has a tag: a character, a truth value, a pointer and a procedure are all words. *)

From Coq Require Import FMapPositive.
From Precert Require Export Semantics.Syntax Semantics.Behaviour.
From Precert Require Import Semantics.PreScheme.  (* only for [let?] and [key] *)

(** * Code *)

Inductive place := Slot (index : nat) | Global (x : defined) | Procedure (name : variable).

Inductive instruction :=
| ILiteral (c : constant)  (* also (unspecified) *)
| IFetch (from : place)
| IAssign (to : place)
| IIgnore
| IEntry (arity : nat)
| IApply (p : primitive) (operands : list nat)
| IReserve (count : nat)
| IDispose (count : nat)
| IJump (skip : nat)
| IJumpIfFalse (skip : nat)
| IDispatch (skips : list (word * nat))
| IMakeCont (saved : nat)
| ICall (operands : list nat)
| IReturn.

(** The code, and the point at which each procedure starts. *)
Record pal := { code : list instruction; procedures : list (variable * nat) }.

(** * States *)

Inductive datum := One (w : word) | Several (results : list word).

Definition nothing : datum := One (wrap 0).

(** A word of memory that is not in [cells] is as the placement has it. *)
Record storage := { globals : PositiveMap.t word; cells : PositiveMap.t word }.

(** A point is kept as the code from that point on. *)
Definition point := list instruction.

Record continuation := Continuation { resumes : point; saves : list datum }.

Record machine := Machine {
  at_point : point;
  accumulator : datum;  (* the manual's v *)
  own_slots : list datum;
  continuations : list continuation;
  stored : storage
}.

Definition or_erroneous {A} (a : option A) (next : A -> process machine) : process machine :=
  match a with Some a => next a | None => Erroneous end.

Notation "'let!' x := a 'in' b" := (or_erroneous a (fun x => b))
  (at level 200, x name, a at level 200, b at level 200).

Fixpoint each {A B} (f : A -> option B) (items : list A) : option (list B) :=
  match items with
  | [] => Some []
  | a :: rest => let? b := f a in let? bs := each f rest in Some (b :: bs)
  end.

Definition word_of (d : datum) : option word := match d with One w => Some w | Several _ => None end.

Section Placed.
Context {placement : Placement}.

(** * Memory *)

Definition word_at (address : word) (m : storage) : word :=
  match PositiveMap.find (cell address) (cells m) with
  | Some w => w
  | None => initial_cell (cell address)
  end.

Definition peek (z : size) (address : word) (m : storage) : option word :=
  if aligned z address
  then Some (match z with Whole => word_at address m | _ => extract z address (word_at address m) end)
  else None.

Definition poke (z : size) (address w : word) (m : storage) : option storage :=
  let new := match z with Whole => w | _ => insert z address (word_at address m) w end in
  if aligned z address
  then Some {| globals := globals m; cells := PositiveMap.add (cell address) new (cells m) |}
  else None.

(** * The outside *)

Fixpoint obey (r : reply) (next : word -> storage -> process machine) (m : storage) : process machine :=
  match r with
  | Answer result => Emit (Answered result) (next result m)
  | Read address more =>
      let! byte := peek Byte address m in Emit (Sent address byte) (obey (more byte) next m)
  | Write address byte more =>
      let! m := poke Byte address byte m in Emit (Received address byte) (obey more next m)
  end.

Definition exchange (e : event) (next : word -> storage -> process machine) (m : storage) :=
  Emit e (Ask (fun r => obey r next m)).

(** * Primitives *)

(** Those that change nothing. *)
Definition compute (p : primitive) (operands : list datum) (m : storage) : option datum :=
  match p, operands with
  | Operation o, _ => let? words := each word_of operands in option_map One (calculate o words)
  | Same, [One a; One b] => Some (One (truth (same_word a b)))
  | Values, _ => option_map Several (each word_of operands)
  | Result, [Several results; _; One index] =>
      option_map One (nth_error results (Z.to_nat (signed index)))
  | Heap, [] => Some (One heap_start)
  | HeapEnd, [] => Some (One heap_end)
  | Load z, [One base; One index] => option_map One (peek z (element z base index) m)
  | _, _ => None
  end.

Definition apply (p : primitive) (operands : list datum)
    (next : datum -> storage -> process machine) (m : storage) : process machine :=
  match p, each word_of operands with
  | Store z, Some [base; index; w] => let! m := poke z (element z base index) w m in next nothing m
  | DeviceLoad z, Some [address] =>
      exchange (ReadDevice z address) (fun w => next (One (truncate z w))) m
  | DeviceStore z, Some [address; w] =>
      exchange (WroteDevice z address (truncate z w)) (fun _ => next nothing) m
  | SystemCall, Some words => exchange (CalledSystem words) (fun w => next (One w)) m
  | Exit, Some [status] => Halt status
  | _, _ => let! d := compute p operands m in next d m
  end.

(** * Instructions *)

(** The word that stands for each procedure. *)
Variable address_of : variable -> word.

Definition constant_word (c : constant) : word :=
  match c with
  | Literal _ w => w
  | StringLiteral n => string_address n
  | UnspecifiedLiteral => wrap 0
  end.

Definition held (w : place) (slots : list datum) (m : storage) : option datum :=
  match w with
  | Slot i => nth_error slots i
  | Global x => option_map One (PositiveMap.find (key x) (globals m))
  | Procedure name => Some (One (address_of name))
  end.

Definition set_global (x : defined) (w : word) (m : storage) : storage :=
  {| globals := PositiveMap.add (key x) w (globals m); cells := cells m |}.

Fixpoint set_slot (i : nat) (d : datum) (slots : list datum) : option (list datum) :=
  match i, slots with
  | _, [] => None
  | O, _ :: rest => Some (d :: rest)
  | S i, first :: rest => option_map (cons first) (set_slot i d rest)
  end.

(** What is first paired with a word. *)
Fixpoint paired {A} (w : word) (pairs : list (word * A)) : option A :=
  match pairs with
  | [] => None
  | (k, a) :: rest => if same_word w k then Some a else paired w rest
  end.

Definition pop (v : datum) (pending : list continuation) (m : storage) : process machine :=
  match pending with
  | k :: older => Pause (Machine (resumes k) v (saves k) older m)
  | [] => Erroneous
  end.

(** One instruction. [entries] pairs each procedure's word with its point. *)
Definition execute (entries : list (word * point)) (now : machine) : process machine :=
  let 'Machine here v slots pending m := now in
  let! current := hd_error here in
  let rest := tl here in
  let give v m := Pause (Machine rest v slots pending m) in
  let with_slots v slots := Pause (Machine rest v slots pending m) in
  let skip n := Pause (Machine (skipn n rest) v slots pending m) in
  match current with
  | ILiteral c => give (One (constant_word c)) m
  | IFetch w => let! d := held w slots m in give d m
  | IAssign (Slot i) => let! slots := set_slot i v slots in with_slots nothing slots
  | IAssign (Global x) => let! w := word_of v in give nothing (set_global x w m)
  | IAssign (Procedure _) => Erroneous
  | IIgnore | IEntry _ => give v m
  | IApply p operands => let! ds := each (nth_error slots) operands in apply p ds give m
  | IReserve n => with_slots v (slots ++ repeat nothing n)
  | IDispose n => with_slots v (firstn (length slots - n) slots)
  | IJump n => skip n
  | IJumpIfFalse n => let! w := word_of v in skip (if is_true w then 0 else n)
  | IDispatch skips => let! w := word_of v in skip (match paired w skips with Some n => n | None => 0 end)
  | IMakeCont n => Pause (Machine rest v slots (Continuation (skipn 2 rest) (firstn n slots) :: pending) m)
  | ICall operands =>
      let! ds := each (nth_error slots) operands in
      let! w := word_of v in
      let! entry := paired w entries in
      Pause (Machine entry v ds pending m)
  | IReturn => pop v pending m
  end.

(** * Programs *)

Definition entries_of (program : pal) : list (word * point) :=
  map (fun '(name, entry) => (address_of name, skipn entry (code program))) (procedures program).

Definition empty_storage : storage :=
  {| globals := PositiveMap.empty word; cells := PositiveMap.empty word |}.

Definition start_pal (program : pal) : process machine :=
  Pause (Machine (code program) nothing [] [] empty_storage).

Definition run_pal (world : outside) (program : pal) (fuel : nat) : behaviour :=
  watch (execute (entries_of program)) world fuel (start_pal program) [].

(** All that is asked of the procedures' words: no two are the same. *)
Definition tells_apart (program : pal) : Prop :=
  let names := map fst (procedures program) in
  forall f g, In f names -> In g names -> address_of f = address_of g -> f = g.

End Placed.
