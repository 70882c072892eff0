(* How the format spells primitives, rules, conditions and constants. *)

open Proved

let operations =
  [ ("+", Add); ("-", Subtract); ("*", Multiply);
    ("%quotient", Quotient); ("%remainder", Remainder); ("%modulo", Modulo);
    ("ashl", Ashl); ("shift-left", ShiftLeft);
    ("arithmetic-shift-right", ArithmeticShiftRight); ("logical-shift-right", LogicalShiftRight);
    ("bitwise-and", BitwiseAnd); ("bitwise-ior", BitwiseIor); ("bitwise-xor", BitwiseXor);
    ("<", Less); ("<=", LessOrEqual); ("=", Equal); (">=", GreaterOrEqual); (">", Greater);
    ("addr<", AddrLess); ("addr+", AddrAdd); ("%field", Field);
    ("integer->char", IntegerToChar); ("char->integer", CharToInteger);
    ("integer->addr", IntegerToAddr); ("addr->integer", AddrToInteger);
    ("integer->port", IntegerToPort); ("port->integer", PortToInteger);
    ("addr->string", AddrToString); ("string->addr", StringToAddr);
    ("%pointer", ToPointer); ("%address", ToAddress) ]

let primitives =
  List.map (fun (name, o) -> (name, Operation o)) operations
  @ [ ("eq?", Same); ("values", Values); ("%result", Result);
      ("%heap", Heap); ("%heap-end", HeapEnd); ("%syscall", SystemCall); ("%exit", Exit);
      ("vector-ref", Load Whole); ("vector-set!", Store Whole);
      ("vector-half-ref", Load Half); ("vector-half-set!", Store Half);
      ("vector-byte-ref", Load Byte); ("vector-byte-set!", Store Byte);
      ("device-word-ref", DeviceLoad Whole); ("device-word-set!", DeviceStore Whole);
      ("device-half-ref", DeviceLoad Half); ("device-half-set!", DeviceStore Half);
      ("device-byte-ref", DeviceLoad Byte); ("device-byte-set!", DeviceStore Byte) ]

let rules =
  [ ("fold", Fold); ("add-zero", AddZero); ("multiply-one", MultiplyOne);
    ("commute", Commute); ("associate", Associate);
    ("subtract-constant", SubtractConstant); ("shift-of-shift", ShiftOfShift);
    ("addr-of-addr", AddrOfAddr); ("ref-of-addr", RefOfAddr); ("set-of-addr", SetOfAddr);
    ("addr-zero", AddrZero); ("primitive-let", PrimitiveLet); ("result-of-values", ResultOfValues);
    ("if-constant", IfConstant); ("case-constant", CaseConstant);
    ("if-raise-combination", IfRaiseCombination); ("if-raise-begin", IfRaiseBegin);
    ("case-raise-combination", CaseRaiseCombination); ("case-raise-begin", CaseRaiseBegin);
    ("if-in-test", IfInTest); ("if-in-consequent", IfInConsequent);
    ("if-in-alternative", IfInAlternative);
    ("begin-introduction", BeginIntroduction); ("begin-flatten", BeginFlatten);
    ("begin-drop", BeginDrop); ("begin-single", BeginSingle); ("name-lambda", NameLambda);
    ("beta-invariable", BetaInvariable); ("beta-side-effect-free", BetaSideEffectFree);
    ("lambda-empty", LambdaEmpty); ("lambda-drop", LambdaDrop);
    ("letrec-substitute-body", LetrecSubstituteBody);
    ("letrec-substitute-binding", LetrecSubstituteBinding);
    ("letrec-empty", LetrecEmpty); ("letrec-drop", LetrecDrop); ("letrec-lift", LetrecLift);
    ("letrec-merge-binding", LetrecMergeBinding); ("letrec-merge-body", LetrecMergeBody);
    ("letrec-eliminate", LetrecEliminate); ("letrec-split", LetrecSplit); ("letrec-copy", LetrecCopy);
    ("rotate-combination", RotateCombination); ("rotate-begin", RotateBegin);
    ("defined-constant", DefinedConstant); ("unused-initializer", UnusedInitializer);
    ("lift-parameter", LiftParameter); ("let-split", LetSplit); ("name-operator", NameOperator);
    ("lower", Lower); ("divide-by-power", DivideByPower) ]

let conditions =
  [ ("side-effect-free", SideEffectFree); ("almost-side-effect-free", AlmostSideEffectFree);
    ("invariable", Invariable); ("same-direction", SameDirection); ("same-test", SameTest);
    ("unreferenced", Unreferenced); ("not-delayed", NotDelayed); ("not-captured", NotCaptured);
    ("immutable", IsImmutable); ("in-scope", InScope); ("only-called", OnlyCalled) ]

let name_in table meaning = fst (List.find (fun (_, m) -> m = meaning) table)

let meaning_in table ~kind name =
  match List.assoc_opt name table with
  | Some meaning -> meaning
  | None -> Refusal.malformed "unknown %s %s" kind name

let write_constant = function
  | Literal (Bool, w) -> if Numbers.of_word w = 0 then "#f" else "#t"
  | Literal (Chr, w) -> Printf.sprintf "#\\%d" (Numbers.of_word w)
  | Literal ((Int | Pointer), w) -> string_of_int (Numbers.of_word w)
  | StringLiteral n -> Printf.sprintf "#s%d" (Numbers.of_n n)
  | UnspecifiedLiteral -> "#u"

let read_constant word =
  let literal tag n = Literal (tag, Numbers.to_word n) in
  let after_prefix () = String.sub word 2 (String.length word - 2) in
  match word with
  | "#t" -> Some (literal Bool 1)
  | "#f" -> Some (literal Bool 0)
  | "#u" -> Some UnspecifiedLiteral
  | _ when String.starts_with ~prefix:"#\\" word ->
      Option.map (literal Chr) (Numbers.decimal (after_prefix ()))
  | _ when String.starts_with ~prefix:"#s" word ->
      Option.map (fun n -> StringLiteral (Numbers.to_n n)) (Numbers.natural (after_prefix ()))
  | _ -> Option.map (literal Int) (Numbers.decimal word)
