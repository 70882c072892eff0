(* Between OCaml's integers and Coq's. *)

let rec to_positive n =
  if n = 1 then Proved.XH
  else if n land 1 = 0 then XO (to_positive (n lsr 1))
  else XI (to_positive (n lsr 1))

let rec of_positive : Proved.positive -> int = function
  | XH -> 1
  | XO p -> 2 * of_positive p
  | XI p -> (2 * of_positive p) + 1

let to_n n = if n = 0 then Proved.N0 else Npos (to_positive n)
let of_n : Proved.n -> int = function N0 -> 0 | Npos p -> of_positive p

let of_nat n =
  let rec count total : Proved.nat -> int = function O -> total | S less -> count (total + 1) less in
  count 0 n

(* Modulo 2^32. *)
let to_word n =
  Proved.wrap (if n = 0 then Z0 else if n > 0 then Zpos (to_positive n) else Zneg (to_positive (-n)))

let of_word : Proved.word -> int = function
  | Z0 -> 0
  | Zpos p -> of_positive p
  | Zneg p -> -of_positive p

(* The signed 32-bit integer that the text is the one way to write. *)
let decimal text =
  match int_of_string_opt text with
  | Some n when string_of_int n = text && n >= -0x8000_0000 && n <= 0x7FFF_FFFF -> Some n
  | _ -> None

let natural text = match decimal text with Some n when n >= 0 -> Some n | _ -> None
