(* Reads what the proved links need of a certificate (docs/format/certificate.md). *)

type t = {
  version : int;
  first : First_term.t;
  evidence : Proved.evidence;
  members : (string * Json.t) list;  (* all its fields, for whoever runs the program *)
}

let max_bytes = 256 * 1024 * 1024

let fields_of_version_1 =
  [ "format"; "version"; "language"; "sources"; "executable"; "term"; "steps"; "types";
    "origins"; "bytecode"; "layout"; "conventions"; "instances" ]

let contents path =
  let unreadable reason = raise (Refusal.Unusable (Printf.sprintf "cannot read %s: %s" path reason)) in
  match Unix.stat path with
  | exception Unix.Unix_error (error, _, _) -> unreadable (Unix.error_message error)
  | { st_kind = S_REG; st_size; _ } when st_size <= max_bytes -> (
      try
        let channel = open_in_bin path in
        Fun.protect ~finally:(fun () -> close_in channel) (fun () -> really_input_string channel st_size)
      with Sys_error _ | End_of_file -> unreadable "it cannot be opened, or has changed")
  | _ -> unreadable "it is not an ordinary file of at most 256 MiB"

let standard_input () =
  let bytes = Buffer.create 65536 in
  let unreadable reason = raise (Refusal.Unusable ("cannot read standard input: " ^ reason)) in
  try
    while Buffer.length bytes <= max_bytes do
      Buffer.add_channel bytes stdin 65536
    done;
    unreadable "it has more than 256 MiB"
  with
  | End_of_file -> Buffer.contents bytes
  | Sys_error reason -> unreadable reason

(* The version, and the fields. *)
let envelope bytes =
  let document = Json.read bytes in
  let get key = Json.get key (Json.members document) in
  if Json.text (get "format") <> "precert-certificate" then Refusal.malformed "unknown format";
  let version = Json.number (get "version") in
  if version < 1 || version > 3 then Refusal.malformed "unknown version %d" version;
  (match Json.text (get "language") with
  | "prescheme" -> ()
  | ("arith" | "macscheme" | "stg") as other ->
      raise (Refusal.Unusable ("the proved checker is for prescheme, and this certificate is for " ^ other))
  | other -> Refusal.malformed "unknown language %s" other);
  (version, Json.only (fields_of_version_1 @ if version >= 2 then [ "mutable"; "fields" ] else []) document)

let step json : Proved.step =
  let members = Json.only [ "rule"; "at"; "arguments"; "conditions"; "file"; "line" ] json in
  let get key = Json.get key members in
  let number json = Numbers.to_n (Json.number json) in
  let named table ~kind json = Spelling.meaning_in table ~kind (Json.text json) in
  List.iter (fun key -> ignore (Json.number (get key))) [ "file"; "line" ];
  { step_rule = named Spelling.rules ~kind:"rule" (get "rule");
    step_at = number (get "at");
    step_arguments = Json.list number (get "arguments");
    step_conditions = Json.list (named Spelling.conditions ~kind:"condition") (get "conditions");
    step_place = N0 }

let read path =
  let bytes = if path = "-" then standard_input () else contents path in
  let version, members = Refusal.within ~link:"format" ~place:"the certificate" (fun () -> envelope bytes) in
  let field link key read = Refusal.within ~link ~place:key (fun () -> read (Json.get key members)) in
  let listed_mutable =
    if version = 1 then None else Some (field "format" "mutable" (Json.list Json.number))
  in
  let first =
    field "format" "term" (fun json -> First_term.read ~listed_mutable (Json.list Json.text json))
  in
  let fields, read_type =
    if version = 1 then Claims.read_fields []
    else field "format" "fields" (fun json -> Claims.read_fields (Json.list Json.text json))
  in
  let numbered_step i json =
    Refusal.within ~link:"rewrites" ~place:(Printf.sprintf "step %d" (i + 1)) (fun () -> step json)
  in
  let claim (variable, text) =
    let place = Printf.sprintf "variable %d" variable in
    (Numbers.to_n variable, Refusal.within ~link:"types" ~place (fun () -> read_type text))
  in
  let steps = List.mapi numbered_step (field "format" "steps" (Json.list Fun.id)) in
  let types = List.map claim (field "format" "types" (Json.by_number Json.text)) in
  { version; first; evidence = { steps; fields; types }; members }
