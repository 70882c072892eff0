(* Reads the types that a certificate claims (docs/format/pal.md, "Types"). *)

open Proved

let max_characters = 100_000

(* [record] gives a record type's number by its name. *)
let rec type_of record : Datum.t -> type0 = function
  | Word "int" -> TInt
  | Word "chr" -> TChr
  | Word "bool" -> TBool
  | Word "string" -> TString
  | Word "port" -> TPort
  | Word "addr" -> TVector TInt
  | List [ Word "vector"; element ] -> TVector (type_of record element)
  | List [ Word "record"; Word name ] when Datum.is_name name -> TRecord (record name)
  | List (Word "values" :: parts) -> TValues (List.map (type_of record) parts)
  | List (Word "->" :: (_ :: _ as parts)) ->
      let backwards = List.rev_map (type_of record) parts in
      TProcedure (List.rev (List.tl backwards), List.hd backwards)
  | _ -> Refusal.malformed "not a type"

let datum text = Datum.read (String.lowercase_ascii text)

(* The declared fields, and a reader of types that numbers record types as they do. *)
let read_fields texts =
  let records = Hashtbl.create 16 in
  let number name =
    if not (Hashtbl.mem records name) then Hashtbl.add records name (Numbers.to_n (Hashtbl.length records));
    Hashtbl.find records name
  in
  let field text =
    match datum text with
    | List [ Word owner; t ] -> (number owner, type_of number t)
    | _ -> Refusal.malformed "not a field"
  in
  let read_type text =
    if String.length text > max_characters then
      Refusal.malformed "past the limit of %d characters" max_characters;
    type_of number (datum text)
  in
  (List.map field texts, read_type)
