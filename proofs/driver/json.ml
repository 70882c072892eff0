(* A JSON document, and its parts by their shapes. *)

type t = Yojson.Basic.t

let from_utf_16 unit_at bytes =
  let text = Buffer.create (String.length bytes / 2) in
  let rec copy i =
    if i < String.length bytes then (
      let first = unit_at bytes i in
      let is_pair = first land 0xFC00 = 0xD800 in
      let code =
        if is_pair then 0x10000 + ((first land 0x3FF) lsl 10) + (unit_at bytes (i + 2) land 0x3FF)
        else first
      in
      Buffer.add_utf_8_uchar text (Uchar.of_int code);
      copy (if is_pair then i + 4 else i + 2))
  in
  (try copy 0 with Invalid_argument _ -> Refusal.malformed "malformed UTF-16");
  Buffer.contents text

let decode bytes =
  let has prefix = String.starts_with ~prefix in
  let text =
    if has "\xFE\xFF" bytes || has "\x00" bytes then from_utf_16 String.get_uint16_be bytes
    else if has "\xFF\xFE" bytes || String.index_opt bytes '\x00' = Some 1 then
      from_utf_16 String.get_uint16_le bytes
    else bytes
  in
  if has "\xEF\xBB\xBF" text then String.sub text 3 (String.length text - 3) else text

(* Yojson also reads comments, bare words and raw control characters, which no certificate has. *)
let require_plain text =
  let rec scan ~quoted i =
    if i < String.length text then
      match text.[i] with
      | '"' -> scan ~quoted:(not quoted) (i + 1)
      | '\\' when quoted -> scan ~quoted (i + 2)
      | c when if quoted then c >= ' ' else String.contains "{}[]:,-0123456789 \t\n\r" c -> scan ~quoted (i + 1)
      | c -> Refusal.malformed "not JSON: %C is out of place, at offset %d" c i
  in
  scan ~quoted:false 0

let read bytes : t =
  let text = decode bytes in
  require_plain text;
  try Yojson.Basic.from_string text
  with Yojson.Json_error problem ->
    Refusal.malformed "not JSON: %s" (String.concat " " (String.split_on_char '\n' problem))

let members : t -> (string * t) list = function
  | `Assoc pairs ->
      if List.compare_lengths (List.sort_uniq compare (List.rev_map fst pairs)) pairs <> 0 then
        Refusal.malformed "a key is repeated";
      pairs
  | _ -> Refusal.malformed "expected an object"

(* The members of an object that has no key but these. *)
let only keys json =
  let pairs = members json in
  List.iter
    (fun (key, _) -> if not (List.mem key keys) then Refusal.malformed "unknown field \"%s\"" key)
    pairs;
  pairs

let get key pairs : t =
  match List.assoc_opt key pairs with
  | Some value -> value
  | None -> Refusal.malformed "missing field \"%s\"" key

let text : t -> string = function `String s -> s | _ -> Refusal.malformed "expected a string"

let number : t -> int = function
  | `Int n when n >= 0 && n <= 0x7FFF_FFFF -> n
  | _ -> Refusal.malformed "expected an integer from 0 to 2147483647"

let list convert : t -> 'a list = function
  | `List items -> List.map convert items
  | _ -> Refusal.malformed "expected an array"

let by_number convert json =
  let entry (key, value) =
    match Numbers.natural key with
    | Some n -> (n, convert value)
    | None -> Refusal.malformed "the key \"%s\" is not a number" key
  in
  List.map entry (members json)
