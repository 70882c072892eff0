(** Types, and those of the primitives (docs/format/pal.md). The theorem does not rest on them,
    since a use of a wrong tag is erroneous. They are checked because the format requires it. *)

From Precert Require Export Semantics.Syntax.
From Precert Require Import Semantics.PreScheme.  (* only for [let?] *)

Inductive type :=
| TInt | TChr | TBool | TString | TPort
| TVector (element : type)
| TRecord (name : N)
| TValues (parts : list type)
| TProcedure (parameters : list type) (result : type)
| TAny | TPointer.  (* the open types, which no variable has *)

Definition TAddr : type := TVector TInt.

(** A declared field: the name of its record, and its type. *)
Definition field := (N * type)%type.

Definition provided (holds : bool) (t : type) : option type := if holds then Some t else None.

Definition is_pointer (t : type) : bool :=
  match t with TString | TPort | TVector _ | TRecord _ | TPointer => true | _ => false end.

Definition is_single (t : type) : bool := match t with TValues _ => false | _ => true end.

(** Whether a variable may have the type. *)
Fixpoint well_formed (t : type) : bool :=
  match t with
  | TAny | TPointer => false
  | TVector element => is_single element && well_formed element
  | TValues parts => (2 <=? length parts) && forallb is_single parts && forallb well_formed parts
  | TProcedure parameters result => forallb well_formed parameters && well_formed result
  | _ => true
  end.

(** * Agreement *)

Definition zip_with {A B} (f : A -> A -> option B) : list A -> list A -> option (list B) :=
  fix zip these those :=
    match these, those with
    | [], [] => Some []
    | a :: these, b :: those => let? c := f a b in option_map (cons c) (zip these those)
    | _, _ => None
    end.

(** The type, if the two are equal. *)
Fixpoint same_type (a b : type) {struct a} : option type :=
  match a, b with
  | TInt, TInt | TChr, TChr | TBool, TBool | TString, TString | TPort, TPort => Some a
  | TVector x, TVector y => let? _ := same_type x y in Some a
  | TRecord x, TRecord y => provided (N.eqb x y) a
  | TValues xs, TValues ys => let? _ := zip_with same_type xs ys in Some a
  | TProcedure xs x, TProcedure ys y => let? _ := zip_with same_type xs ys in let? _ := same_type x y in Some a
  | _, _ => None
  end.

(** The closest of two types, if they agree. *)
Fixpoint closest (a b : type) {struct a} : option type :=
  match a, b with
  | TAny, t | t, TAny => Some t
  | TPointer, t | t, TPointer => provided (is_pointer t) t
  | TValues xs, TValues ys => option_map TValues (zip_with closest xs ys)
  | _, _ => same_type a b
  end.

(** The result, if the operands agree with the parameters. *)
Definition applied (parameters : list type) (result : type) (operands : list type) : option type :=
  let? _ := zip_with closest parameters operands in Some result.

(** * Primitives *)

(** The T of a V. *)
Definition element_type (vector : type) : option type :=
  match vector with TVector t => Some t | TAny | TPointer => Some TAny | _ => None end.

(** The value of a term that is an Int constant, and not negative. *)
Definition index_in (t : term) : option N :=
  match t with
  | Node _ (Constant (Literal Int w)) _ => if (signed w <? 0)%Z then None else Some (Z.to_N (signed w))
  | _ => None
  end.

Fixpoint item {A} (items : list A) (index : N) : option A :=
  match items with
  | [] => None
  | a :: rest => if N.eqb index 0 then Some a else item rest (N.pred index)
  end.

Definition operation_type (o : operation) (operands : list type) : option type :=
  match o, operands with
  | AddrLess, [a; b] => let? v := closest a b in let? _ := element_type v in Some TBool
  | AddrAdd, [v; n] => let? _ := element_type v in let? _ := closest TInt n in closest TPointer v
  | AddrToInteger, [v] => let? _ := element_type v in Some TInt
  | (AddrLess | AddrAdd | AddrToInteger | Field), _ => None
  | IntegerToChar, _ => applied [TInt] TChr operands
  | CharToInteger, _ => applied [TChr] TInt operands
  | IntegerToAddr, _ => applied [TInt] TAddr operands
  | IntegerToPort, _ => applied [TInt] TPort operands
  | PortToInteger, _ => applied [TPort] TInt operands
  | AddrToString, _ => applied [TAddr] TString operands
  | StringToAddr, _ => applied [TString] TAddr operands
  | ToPointer, _ => applied [TInt] TPointer operands
  | ToAddress, _ => applied [TPointer] TInt operands
  | (Less | LessOrEqual | Equal | GreaterOrEqual | Greater), _ => applied [TInt; TInt] TBool operands
  | (Add | Subtract | Multiply | Quotient | Remainder | Modulo | Ashl | ShiftLeft | ArithmeticShiftRight
     | LogicalShiftRight | BitwiseAnd | BitwiseIor | BitwiseXor), _ => applied [TInt; TInt] TInt operands
  end.

Definition field_type (fields : list field) (record : type) (number : term) : option type :=
  let? k := index_in number in
  let? (owner, t) := item fields k in
  applied [TRecord owner] (TVector t) [record].

Definition result_type (results : type) (count index : term) : option type :=
  let? n := index_in count in
  let? k := index_in index in
  match results with
  | TAny => provided (k <? n)%N TAny
  | TValues parts => if (N.of_nat (length parts) =? n)%N then item parts k else None
  | _ => None
  end.

(** [operands] are the types of [terms]. *)
Definition primitive_type (fields : list field) (p : primitive) (terms : list term) (operands : list type)
  : option type :=
  match p, operands, terms with
  | Operation Field, [record; _], [_; number] => field_type fields record number
  | Operation o, _, _ => operation_type o operands
  | Same, [a; b], _ =>
      match closest a b with None | Some (TValues _ | TProcedure _ _) => None | Some _ => Some TBool end
  | Values, _ :: _ :: _, _ => provided (forallb is_single operands) (TValues operands)
  | Result, [results; _; _], [_; count; index] => result_type results count index
  | (Heap | HeapEnd), [], _ => Some TInt
  | Load Whole, [v; i], _ => let? _ := closest TInt i in element_type v
  | Load (Byte | Half), _, _ => applied [TAddr; TInt] TInt operands
  | Store Whole, [v; i; new], _ =>
      let? t := element_type v in if is_single new then applied [TInt; t] TInt [i; new] else None
  | Store (Byte | Half), _, _ => applied [TAddr; TInt; TInt] TInt operands
  | DeviceLoad _, _, _ => applied [TInt] TInt operands
  | DeviceStore _, _, _ => applied [TInt; TInt] TInt operands
  | SystemCall, _, _ => applied [TInt; TInt; TInt; TInt] TInt operands
  | Exit, _, _ => applied [TInt] TAny operands
  | _, _, _ => None
  end.
