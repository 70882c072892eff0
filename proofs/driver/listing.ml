(* Prints PAL, an instruction to a line, and then the point at which each procedure starts.
   sN is a slot, gN a defined variable and pN a procedure. *)

open Proved

let count n = string_of_int (Numbers.of_nat n)
let slot i = "s" ^ count i

let place = function
  | Slot i -> slot i
  | Global (Mutable x | Immutable x) -> Printf.sprintf "g%d" (Numbers.of_n x)
  | Procedure x -> Printf.sprintf "p%d" (Numbers.of_n x)

(* In the order of the words. Only the first pair for each counts. *)
let table skips =
  let module Words = Map.Make (Stdlib.Int) in
  List.fold_right (fun (w, skip) -> Words.add (Numbers.of_word w) skip) skips Words.empty
  |> Words.bindings
  |> List.map (fun (w, skip) -> Printf.sprintf "(%d %s)" w (count skip))

let words = function
  | ILiteral c -> [ "literal"; Spelling.write_constant c ]
  | IFetch w -> [ "fetch"; place w ]
  | IAssign w -> [ "assign"; place w ]
  | IIgnore -> [ "ignore" ]
  | IEntry n -> [ "entry"; count n ]
  | IApply (p, operands) -> Spelling.name_in Spelling.primitives p :: List.map slot operands
  | IReserve n -> [ "reserve"; count n ]
  | IDispose n -> [ "dispose"; count n ]
  | IJump n -> [ "jump"; count n ]
  | IJumpIfFalse n -> [ "jump-if-false"; count n ]
  | IDispatch skips -> "dispatch" :: table skips
  | IMakeCont n -> [ "make-cont"; count n; "2" ]
  | ICall operands -> "call" :: List.map slot operands
  | IReturn -> [ "return" ]

let print out program =
  let line words = Printf.fprintf out "(%s)\n" (String.concat " " words) in
  List.iter (fun i -> line (words i)) program.code;
  List.iter (fun (x, entry) -> line [ "procedure"; place (Procedure x); count entry ]) program.procedures
