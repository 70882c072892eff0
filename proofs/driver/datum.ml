(* The S-expressions in a certificate's strings: words, lists and comments
   (docs/format/expansion.md, "Text"). No term or type holds a string or a quotation. *)

type t = Word of string | List of t list

type reader = { text : string; mutable index : int }

let ended r = r.index >= String.length r.text

let skip r token =
  let length = String.length token in
  let rec matches i = i = length || (r.text.[r.index + i] = token.[i] && matches (i + 1)) in
  let found = r.index + length <= String.length r.text && matches 0 in
  if found then r.index <- r.index + length;
  found

let skip_while r holds =
  while (not (ended r)) && holds r.text.[r.index] do
    r.index <- r.index + 1
  done

let is_space c = String.contains " \t\n\012" c
let is_delimiter c = is_space c || String.contains "()\";'" c

let rec skip_block r =
  if ended r then Refusal.malformed "the text ends inside a comment"
  else if not (skip r "|#") then (
    if skip r "#|" then skip_block r else r.index <- r.index + 1;
    skip_block r)

let rec skip_space r =
  skip_while r is_space;
  if skip r ";" then (
    skip_while r (( <> ) '\n');
    skip_space r)
  else if skip r "#|" then (
    skip_block r;
    skip_space r)
  else if skip r "#;" then (
    ignore (datum r);
    skip_space r)

and datum r =
  skip_space r;
  if skip r "(" then List (items r [])
  else
    let start = r.index in
    skip_while r (fun c -> not (is_delimiter c));
    if r.index = start then Refusal.malformed "a word or a list is missing";
    Word (String.sub r.text start (r.index - start))

and items r earlier =
  skip_space r;
  if skip r ")" then List.rev earlier else items r (datum r :: earlier)

let read text =
  let r = { text; index = 0 } in
  let only = datum r in
  skip_space r;
  if not (ended r) then Refusal.malformed "there is text after the datum";
  only

let is_name word =
  let is_digit c = c >= '0' && c <= '9' in
  let signed = String.length word > 1 && String.contains "+-" word.[0] in
  let is_integer = String.for_all is_digit (if signed then String.sub word 1 (String.length word - 1) else word) in
  not (is_integer || word = "." || word.[0] = '#' || String.exists (String.contains "[]{}|\\`,") word)

let rec print out = function
  | Word word -> output_string out word
  | List items ->
      output_char out '(';
      List.iteri
        (fun i item ->
          if i > 0 then output_char out ' ';
          print out item)
        items;
      output_char out ')'
