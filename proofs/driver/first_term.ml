(* Reads and prints the first term (docs/format/expansion.md, "Terms").

   A certificate does not give the nodes' positions, which only the text shows. So every node here
   has place 0, and the file and line of a step are left to the Java checker. *)

open Proved

type t = { root : term; names : (int, string) Hashtbl.t  (* of the variables, by number *) }

type reader = {
  known_names : (int, string) Hashtbl.t;
  defined_variables : (int, defined) Hashtbl.t;
  mutable nodes : int;
}

let variable_number names = function
  | Datum.List _ -> Refusal.malformed "a list stands for a variable"
  | Word word -> (
      let after dot = Numbers.natural (String.sub word (dot + 1) (String.length word - dot - 1)) in
      match Option.bind (String.rindex_opt word '.') after with
      | None -> Refusal.malformed "%s is not a variable" word
      | Some number ->
          if Option.value (Hashtbl.find_opt names number) ~default:word <> word then
            Refusal.malformed "variable %d has two names" number;
          Hashtbl.replace names number word;
          number)

(* An immutable variable's one assignment is a child of the root, and so runs at most once.
   Version 1 lists no mutable variables, so there they are just those that have another. *)
let find_defined names ~listed_mutable forms =
  let defined = Hashtbl.create 256 in
  let assign ~at_top name =
    let number = variable_number names name in
    let again = Hashtbl.mem defined number || not at_top in
    let is_mutable = match listed_mutable with Some listed -> List.mem number listed | None -> again in
    if again && not is_mutable then
      Refusal.malformed "%s is assigned, but is not listed as mutable" (Hashtbl.find names number);
    let n = Numbers.to_n number in
    Hashtbl.replace defined number (if is_mutable then Mutable n else Immutable n)
  in
  let rec visit ~at_top = function
    | Datum.Word _ -> ()
    | List [ Word "set!"; name; value ] ->
        assign ~at_top name;
        visit ~at_top:false value
    | List items -> List.iter (visit ~at_top:false) items
  in
  List.iter (visit ~at_top:true) forms;
  defined

let local r name =
  let number = variable_number r.known_names name in
  if Hashtbl.mem r.defined_variables number then
    Refusal.malformed "variable %d is both defined and bound" number;
  Numbers.to_n number

let reference r name =
  let number = variable_number r.known_names name in
  match Hashtbl.find_opt r.defined_variables number with
  | Some x -> Defined x
  | None -> Local (Numbers.to_n number)

let case_datum datum =
  match (match datum with Datum.Word word -> Spelling.read_constant word | List _ -> None) with
  | Some (Literal (tag, w)) -> (tag, w)
  | _ -> Refusal.malformed "a case lists what is not a constant"

(* The data of each arm, and the terms of the arms and the default. *)
let rec case_arms : Datum.t list -> _ = function
  | [ List [ Word "else"; default ] ] -> ([], [ default ])
  | List [ List data; arm ] :: rest ->
      let arms, branches = case_arms rest in
      (List.map case_datum data :: arms, arm :: branches)
  | _ -> Refusal.malformed "a case is malformed"

let binding : Datum.t -> _ = function
  | List [ name; (List (Word "lambda" :: _) as lambda) ] -> (name, lambda)
  | _ -> Refusal.malformed "a letrec is malformed"

(* A node's form, and its children in the order in which they are numbered. *)
let parts r : Datum.t -> form * Datum.t list = function
  | Word word as name -> (
      match Spelling.read_constant word with Some c -> (Constant c, []) | None -> (reference r name, []))
  | List [ Word "lambda"; List parameters; body ] -> (Lambda (List.map (local r) parameters), [ body ])
  | List (Word "begin" :: (_ :: _ as commands)) -> (Begin, commands)
  | List (Word "if" :: ([ _; _; _ ] as children)) -> (If, children)
  | List (Word "case" :: key :: rest) ->
      let arms, branches = case_arms rest in
      (Case arms, key :: branches)
  | List [ Word "set!"; name; value ] ->
      (Assign (Hashtbl.find r.defined_variables (variable_number r.known_names name)), [ value ])
  | List [ Word "letrec"; List bindings; body ] ->
      let names, lambdas = List.split (List.map binding bindings) in
      (Letrec (List.map (local r) names), lambdas @ [ body ])
  | List (Word word :: operands) when List.mem_assoc word Spelling.primitives ->
      (Primitive (List.assoc word Spelling.primitives), operands)
  | List (_ :: _ as children) -> (Combination, children)
  | List [] -> Refusal.malformed "a list is empty"

let rec node r datum =
  let label = { origin_of = Numbered; number_of = Numbers.to_n r.nodes; place_of = N0 } in
  r.nodes <- r.nodes + 1;
  let form, data = parts r datum in
  match (form, List.fold_left (fun earlier child -> node r child :: earlier) [] data) with
  | Letrec _, body :: lambdas -> Node (label, form, body :: List.rev lambdas)
  | _, children -> Node (label, form, List.rev children)

let read ~listed_mutable texts =
  let forms = List.map Datum.read texts in
  let names = Hashtbl.create 4096 in
  let r = { known_names = names; defined_variables = find_defined names ~listed_mutable forms; nodes = 0 } in
  { root = node r (List (Word "begin" :: forms)); names }

(* The defined variables that a term refers to or assigns, each as often as it does. *)
let rec defined_in found (Node (_, form, children)) =
  List.fold_left defined_in (match form with Defined x | Assign x -> x :: found | _ -> found) children

let print_kinds out root =
  let print kind number_if_so =
    let numbers = List.sort_uniq Stdlib.compare (List.filter_map number_if_so (defined_in [] root)) in
    Printf.fprintf out "(%s)\n" (String.concat " " (kind :: List.map string_of_int numbers))
  in
  print "mutable" (function Mutable x -> Some (Numbers.of_n x) | Immutable _ -> None);
  print "immutable" (function Immutable x -> Some (Numbers.of_n x) | Mutable _ -> None)

(* Prints what Coq was given, and not what was read, so that a slip in reading shows. *)
let print out { root; names } =
  let name x = Datum.Word (Hashtbl.find names (Numbers.of_n x)) in
  let constant c = Datum.Word (Spelling.write_constant c) in
  let rec datum (Node (_, form, terms)) : Datum.t =
    match (form, List.map datum terms) with
    | Constant c, _ -> constant c
    | (Local x | Defined (Mutable x | Immutable x)), _ -> name x
    | Lambda xs, body -> List (Word "lambda" :: List (List.map name xs) :: body)
    | Combination, children -> List children
    | Primitive p, operands -> List (Word (Spelling.name_in Spelling.primitives p) :: operands)
    | Begin, commands -> List (Word "begin" :: commands)
    | If, children -> List (Word "if" :: children)
    | Assign (Mutable x | Immutable x), value -> List (Word "set!" :: name x :: value)
    | Case arms, children ->
        let data arm = Datum.List (List.map (fun (tag, w) -> constant (Literal (tag, w))) arm) in
        let clause test branch = Datum.List [ test; branch ] in
        let clauses = List.map2 clause (List.map data arms @ [ Word "else" ]) (List.tl children) in
        List (Word "case" :: List.hd children :: clauses)
    | Letrec xs, children ->
        let bindings = List.map2 (fun x lambda -> Datum.List [ name x; lambda ]) xs (List.tl children) in
        List [ Word "letrec"; List bindings; List.hd children ]
  in
  Datum.print out (datum root);
  output_char out '\n';
  print_kinds out root
