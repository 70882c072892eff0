(* The two ways in which a certificate is not accepted. *)

(* It is wrong, at the link that is named first. *)
exception Rejected of string * string

(* Nothing was judged. *)
exception Unusable of string

(* Some text is not what the format says. [within] supplies the link and the place. *)
exception Malformed of string

let malformed format = Printf.ksprintf (fun problem -> raise (Malformed problem)) format

let within ~link ~place read =
  try read () with Malformed problem -> raise (Rejected (link, place ^ ": " ^ problem))
