(* The command line of precert-proved. *)

let usage =
  {|Usage: precert-proved CERT
Checks a PreScheme certificate from its first term to PAL, with code that is proved in Coq.
It reads neither sources nor executable: precert check --proved CERT checks every link.
  --print CERT                   also print the first term and the PAL; CERT may be -
  --run first|pal CERT [ARG]...  run the first term or the PAL in the extracted semantics
  --help
The status is 0 if accepted, 1 if rejected, and 2 for bad usage or an unreadable file.|}

let max_heap_words = (4 lsl 30) / 8
let max_line = 2000
let erroneous_status = 71

(* A message may quote the certificate, which must not drive the terminal. *)
let printable ~shown text =
  let line = Buffer.create 80 in
  let add i c =
    if i < max_line then if shown c then Buffer.add_char line c else Printf.bprintf line "\\x%02x" (Char.code c)
  in
  String.iteri add text;
  Buffer.contents line ^ if String.length text > max_line then "..." else ""

let check ~print path =
  let certificate = Certificate.read path in
  let program = Verdict.derive certificate in
  print_endline (Verdict.acceptance certificate program);
  if print then (
    First_term.print stdout certificate.first;
    Listing.print stdout program);
  0

let run ~on_pal path arguments =
  let certificate = Certificate.read path in
  let placement =
    Refusal.within ~link:"format" ~place:"the certificate" (fun () -> Linux.placement ~path certificate arguments)
  in
  let rec endless_fuel = Proved.S endless_fuel in
  (* Any words will do for the procedures, if they differ. *)
  let address_of x = Numbers.to_word (Numbers.of_n x + 1) in
  let behaviour =
    if on_pal then Proved.run_pal placement address_of Linux.outside (Verdict.derive certificate) endless_fuel
    else Proved.run placement Linux.outside certificate.first.root endless_fuel
  in
  match behaviour.end_of with
  | Exited status -> Numbers.of_word status land 255
  | WentWrong | Unfinished ->
      prerr_endline "precert-proved: error: the program has done something erroneous";
      erroneous_status

let command = function
  | [ "--help" ] ->
      print_endline usage;
      0
  | [ path ] when not (String.starts_with ~prefix:"-" path) -> check ~print:false path
  | [ "--print"; path ] -> check ~print:true path
  | "--run" :: (("first" | "pal") as stage) :: path :: arguments -> run ~on_pal:(stage = "pal") path arguments
  | _ ->
      prerr_endline ("precert-proved: error: expected one certificate, after any option\n" ^ usage);
      2

let reject problem =
  print_endline (printable ~shown:(fun c -> c >= ' ' && c <= '~') ("rejected: " ^ problem));
  1

let fail problem =
  prerr_endline (printable ~shown:(fun c -> c >= ' ' && c <> '\127') ("precert-proved: error: " ^ problem));
  2

let judged arguments =
  (* A few steps can ask for a term of any size. *)
  let watch = Gc.create_alarm (fun () -> if (Gc.quick_stat ()).heap_words > max_heap_words then raise Out_of_memory) in
  match Fun.protect ~finally:(fun () -> Gc.delete_alarm watch) (fun () -> command arguments) with
  | status -> status
  | exception Refusal.Rejected (link, problem) -> reject (link ^ ": " ^ problem)
  | exception Refusal.Unusable problem -> fail problem
  | exception Stack_overflow -> reject "past the limit of the proved checker's stack"
  | exception Out_of_memory -> reject "past the limit of the proved checker's memory"

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  try
    let status = judged (List.tl (Array.to_list Sys.argv)) in
    flush stdout;
    exit status
  with Sys_error problem ->
    close_out_noerr stdout;
    exit (fail ("cannot write standard output: " ^ problem))
