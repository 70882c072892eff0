(** What a term of core PreScheme means (docs/reference/language.md, docs/format/pal.md).

    Memory has no bounds here. An access outside a vector, which the manual calls erroneous, has
    the meaning that it has in PAL, so the theorem covers more runs than the manual promises. *)

From Coq Require Import FMapPositive.
From Precert Require Export Semantics.Syntax Semantics.Behaviour.

Inductive value :=
| Word (t : tag) (w : word)
| Unspecified
| Results (results : list value)
(** A lambda, with the variables that it sees. *)
| Closure (scope : variable -> value) (parameters : list variable) (body : term)
(** One lambda of a letrec, with all the letrec's bindings and the variables around it. *)
| Recursive (scope : variable -> value) (bindings : list (variable * term)) (lambda : term).

Definition environment := variable -> value.

(** A word of memory that is not in [memory] is as the placement has it, and is an Int. *)
Record state := { variables : PositiveMap.t value; memory : PositiveMap.t value }.

Notation "'let?' x := a 'in' b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, a at level 200, b at level 200).

(** * Variables *)

Fixpoint lookup {A} (x : variable) (pairs : list (variable * A)) : option A :=
  match pairs with
  | [] => None
  | (y, a) :: rest => if N.eqb x y then Some a else lookup x rest
  end.

Definition extend (names : list variable) (values : list value) (scope : environment) : environment :=
  let pairs := combine names values in
  fun x => match lookup x pairs with Some v => v | None => scope x end.

Definition extend_recursively (bindings : list (variable * term)) (scope : environment) : environment :=
  fun x =>
    match lookup x bindings with Some lambda => Recursive scope bindings lambda | None => scope x end.

Definition key (x : defined) : positive :=
  match x with Mutable n => xO (N.succ_pos n) | Immutable n => xI (N.succ_pos n) end.

(** [None] until the variable's definition has run. *)
Definition fetch (x : defined) (s : state) : option value := PositiveMap.find (key x) (variables s).

Definition storable (v : value) : bool := match v with Results _ => false | _ => true end.

(** Only its definition assigns an immutable variable. *)
Definition assignable (x : defined) (s : state) : bool :=
  match x, fetch x s with Immutable _, Some _ => false | _, _ => true end.

Definition assign (x : defined) (v : value) (s : state) : option state :=
  if storable v && assignable x s
  then Some {| variables := PositiveMap.add (key x) v (variables s); memory := memory s |}
  else None.

(** * Tags *)

Definition same_tag (a b : tag) : bool :=
  match a, b with Int, Int | Chr, Chr | Bool, Bool | Pointer, Pointer => true | _, _ => false end.

(** The words of values that have just these tags. *)
Fixpoint untag (tags : list tag) (values : list value) : option (list word) :=
  match tags, values with
  | [], [] => Some []
  | t :: tags, Word t' w :: values =>
      if same_tag t t' then let? ws := untag tags values in Some (w :: ws) else None
  | _, _ => None
  end.

(** The tags of an operation's operands, and that of its result. *)
Definition signature (o : operation) : list tag * tag :=
  match o with
  | Add | Subtract | Multiply | Quotient | Remainder | Modulo
  | Ashl | ShiftLeft | ArithmeticShiftRight | LogicalShiftRight
  | BitwiseAnd | BitwiseIor | BitwiseXor => ([Int; Int], Int)
  | Less | LessOrEqual | Equal | GreaterOrEqual | Greater => ([Int; Int], Bool)
  | AddrLess => ([Pointer; Pointer], Bool)
  | AddrAdd | Field => ([Pointer; Int], Pointer)
  | IntegerToChar => ([Int], Chr)
  | CharToInteger => ([Chr], Int)
  | IntegerToAddr | IntegerToPort | ToPointer => ([Int], Pointer)
  | AddrToInteger | PortToInteger | ToAddress => ([Pointer], Int)
  | AddrToString | StringToAddr => ([Pointer], Pointer)
  end.

Definition operate (o : operation) (operands : list value) : option value :=
  let? words := untag (fst (signature o)) operands in
  let? w := calculate o words in
  Some (Word (snd (signature o)) w).

(** The number of the first arm that lists the key, or else that of the default. *)
Fixpoint first_arm (w : word) (arms : list (list (tag * word))) : nat :=
  match arms with
  | [] => 0
  | data :: rest => if existsb (fun d => same_word w (snd d)) data then 0 else S (first_arm w rest)
  end.

Definition select (arms : list (list (tag * word))) (key : value) : option nat :=
  match key with
  | Word t w =>
      if forallb (forallb (fun d => same_tag t (fst d))) arms then Some (first_arm w arms) else None
  | _ => None
  end.

Definition test (v : value) : option bool :=
  match v with Word Bool w => Some (is_true w) | _ => None end.

(** * Computations. Each is given what is to follow it, and the state. A call pauses. *)

Inductive call :=
  Call (operator : value) (operands : list value) (next : value -> state -> process call) (s : state).

Definition computation A := (A -> state -> process call) -> state -> process call.

Definition give {A} (a : A) : computation A := fun next => next a.

Definition bind {A B} (first : computation A) (rest : A -> computation B) : computation B :=
  fun next => first (fun a => rest a next).

Notation "'let*' x := a 'in' b" := (bind a (fun x => b))
  (at level 200, x name, a at level 200, b at level 200).

Definition erroneous {A} : computation A := fun _ _ => Erroneous.

(** In these three, [None] is erroneous. *)
Definition require {A} (a : option A) : computation A :=
  match a with Some a => give a | None => erroneous end.

Definition read {A} (look : state -> option A) : computation A :=
  fun next s => require (look s) next s.

Definition change (edit : state -> option state) : computation unit :=
  fun next s => match edit s with Some s' => next tt s' | None => Erroneous end.

Definition emit (e : event) : computation unit := fun next s => Emit e (next tt s).

Definition ask : computation reply := fun next s => Ask (fun r => next r s).

Definition halt {A} (status : word) : computation A := fun _ _ => Halt status.

Definition invoke (operator : value) (operands : list value) : computation value :=
  fun next s => Pause (Call operator operands next s).

Fixpoint in_order (parts : list (computation value)) : computation (list value) :=
  match parts with
  | [] => give []
  | first :: rest => let* v := first in let* vs := in_order rest in give (v :: vs)
  end.

Fixpoint sequence (parts : list (computation value)) : computation value :=
  match parts with
  | [] => erroneous
  | [last] => last
  | first :: rest => let* _ := first in sequence rest
  end.

Section Placed.
Context {placement : Placement}.

(** * Memory. A whole word holds any value but several results. A procedure has no parts. *)

Definition contents (address : word) (s : state) : value :=
  match PositiveMap.find (cell address) (memory s) with
  | Some v => v
  | None => Word Int (initial_cell (cell address))
  end.

Definition bits_of (v : value) : option word :=
  match v with Word _ w => Some w | Unspecified => Some (wrap 0) | _ => None end.

Definition load_part (z : size) (address : word) (s : state) : option word :=
  let? whole := bits_of (contents address s) in Some (extract z address whole).

Definition load (z : size) (address : word) (s : state) : option value :=
  if aligned z address then
    match z with
    | Whole => Some (contents address s)
    | _ => let? part := load_part z address s in Some (Word Int part)
    end
  else None.

Definition overwrite (z : size) (address : word) (old new : value) : option value :=
  match z, new with
  | Whole, _ => if storable new then Some new else None
  | _, Word Int part => let? whole := bits_of old in Some (Word Int (insert z address whole part))
  | _, _ => None
  end.

Definition store (z : size) (address : word) (v : value) (s : state) : option state :=
  if aligned z address then
    let? new := overwrite z address (contents address s) v in
    Some {| variables := variables s; memory := PositiveMap.add (cell address) new (memory s) |}
  else None.

(** * The outside *)

Fixpoint serve (r : reply) : computation word :=
  match r with
  | Answer result => let* _ := emit (Answered result) in give result
  | Read address next =>
      let* byte := read (load_part Byte address) in
      let* _ := emit (Sent address byte) in
      serve (next byte)
  | Write address byte next =>
      let* _ := change (store Byte address (Word Int byte)) in
      let* _ := emit (Received address byte) in
      serve next
  end.

Definition interact (e : event) : computation word :=
  let* _ := emit e in let* r := ask in serve r.

(** * Primitives. A wrong tag or number of operands is erroneous. *)

Definition result (results : list value) (count index : word) : option value :=
  if ((signed count =? Z.of_nat (length results)) && (0 <=? signed index) && (signed index <? signed count))%Z
  then nth_error results (Z.to_nat (signed index))
  else None.

(** Those that change nothing. *)
Definition inspect (p : primitive) (operands : list value) (s : state) : option value :=
  match p, operands with
  | Operation o, _ => operate o operands
  | Same, [Word t a; Word t' b] =>
      if same_tag t t' then Some (Word Bool (truth (same_word a b))) else None
  | Values, _ :: _ :: _ => if forallb storable operands then Some (Results operands) else None
  | Result, [Results results; Word Int count; Word Int index] => result results count index
  | Heap, [] => Some (Word Int heap_start)
  | HeapEnd, [] => Some (Word Int heap_end)
  | Load z, [Word Pointer base; Word Int index] => load z (element z base index) s
  | _, _ => None
  end.

Definition zero : value := Word Int (wrap 0).

Definition perform (p : primitive) (operands : list value) : computation value :=
  match p with
  | Store z =>
      match operands with
      | [Word Pointer base; Word Int index; v] =>
          let* _ := change (store z (element z base index) v) in give zero
      | _ => erroneous
      end
  | DeviceLoad z =>
      match operands with
      | [Word Int address] => let* w := interact (ReadDevice z address) in give (Word Int (truncate z w))
      | _ => erroneous
      end
  | DeviceStore z =>
      match operands with
      | [Word Int address; Word Int w] =>
          let* _ := interact (WroteDevice z address (truncate z w)) in give zero
      | _ => erroneous
      end
  | SystemCall =>
      let* words := require (untag [Int; Int; Int; Int] operands) in
      let* w := interact (CalledSystem words) in
      give (Word Int w)
  | Exit =>
      match operands with
      | [Word Int status] => halt status
      | [Unspecified] => halt (wrap 0)
      | _ => erroneous
      end
  | _ => read (inspect p operands)
  end.

(** * Terms *)

Definition constant_value (c : constant) : value :=
  match c with
  | Literal t w => Word t w
  | StringLiteral n => Word Pointer (string_address n)
  | UnspecifiedLiteral => Unspecified
  end.

(** A node that neither binds nor reads a local variable, from what its children mean. *)
Definition control (h : form) (children : list (computation value)) : computation value :=
  match h, children with
  | Constant c, _ => give (constant_value c)
  | Defined x, _ => read (fetch x)
  | Combination, operator :: operands =>
      let* vs := in_order operands in let* f := operator in invoke f vs
  | Primitive p, operands => let* vs := in_order operands in perform p vs
  | Begin, parts => sequence parts
  | If, [condition; consequent; alternative] =>
      let* v := condition in let* holds := require (test v) in if holds then consequent else alternative
  | Case arms, key :: branches =>
      let* v := key in let* n := require (select arms v) in nth n branches erroneous
  | Assign x, [operand] => let* v := operand in let* _ := change (assign x v) in give Unspecified
  | _, _ => erroneous
  end.

Fixpoint evaluate (scope : environment) (t : term) {struct t} : computation value :=
  fun next =>
    match t with
    | Node _ (Local x) _ => next (scope x)
    | Node _ (Lambda parameters) [body] => next (Closure scope parameters body)
    | Node _ (Letrec names) (body :: lambdas) =>
        if Nat.eqb (length names) (length lambdas)
        then evaluate (extend_recursively (combine names lambdas) scope) body next
        else erroneous next
    | Node _ h children => control h (map (evaluate scope) children) next
    end.

Definition enter (operator : value) (operands : list value) : computation value :=
  match operator with
  | Closure scope parameters body =>
      if Nat.eqb (length parameters) (length operands)
      then evaluate (extend parameters operands scope) body
      else erroneous
  | Recursive scope bindings lambda =>
      let* f := evaluate (extend_recursively bindings scope) lambda in invoke f operands
  | _ => erroneous
  end.

Definition resume (c : call) : process call :=
  let 'Call operator operands next s := c in enter operator operands next s.

(** * Programs. Expansion ends each one with [%exit], and leaves no local variable unbound. *)

Definition no_locals : environment := fun _ => Unspecified.

Definition initial_state : state :=
  {| variables := PositiveMap.empty value; memory := PositiveMap.empty value |}.

Definition start (program : term) : process call :=
  evaluate no_locals program (fun _ _ => Erroneous) initial_state.

Definition run (world : outside) (program : term) (fuel : nat) : behaviour :=
  watch resume world fuel (start program) [].

End Placed.
