(* An outside for the extracted semantics: as much of Linux as the prelude calls. It lets the
   semantics be tried on real programs, and no verdict depends on it. *)

open Proved

let heap_bytes = 64 * 1024 * 1024
let unsigned w = Numbers.of_word w land 0xFFFF_FFFF

(* * Memory at the start *)

(* The text segment of an ELF file, with its address. It holds the strings. *)
let text_segment path =
  let file = Certificate.contents path in
  if String.length file < 84 || not (String.starts_with ~prefix:"\x7FELF" file) then
    Stdlib.raise (Refusal.Unusable ("--run needs an executable for Linux, and " ^ path ^ " is not one"));
  (Int32.to_int (String.get_int32_be file 60), file)

(* argc, argv and the arguments' bytes, to lie at an address. *)
let argument_block address arguments =
  let block = Buffer.create 64 in
  let add_word n = Buffer.add_int32_be block (Int32.of_int n) in
  let point_to next argument =
    add_word next;
    next + String.length argument + 1
  in
  add_word (List.length arguments);
  ignore (List.fold_left point_to (address + (4 * (List.length arguments + 1))) arguments);
  List.iter (fun argument -> Buffer.add_string block (argument ^ "\000")) arguments;
  Buffer.contents block

let big_endian n = String.init 4 (fun i -> Char.chr ((n lsr (24 - (8 * i))) land 255))

let placement ~path (certificate : Certificate.t) arguments =
  let part key = Json.members (Json.get key certificate.members) in
  let executable = Json.text (Json.get "path" (part "executable")) in
  let heap = Json.number (Json.get "heap" (part "layout")) in
  let strings = Json.by_number Json.number (Json.get "strings" (part "layout")) in
  let stack = heap + heap_bytes in
  let regions =
    [ text_segment (Filename.concat (Filename.dirname path) executable);
      (stack, argument_block stack (executable :: arguments)) ]
    @ if certificate.version = 1 then [] else [ (heap + 4, big_endian stack) ]
  in
  let byte address =
    let within (start, bytes) =
      if address >= start && address - start < String.length bytes then Some (Char.code bytes.[address - start])
      else None
    in
    Option.value (List.find_map within regions) ~default:0
  in
  let initial_cell cell =
    let address = 4 * (Numbers.of_positive cell - 1) in
    Numbers.to_word (List.fold_left (fun word i -> (word lsl 8) + byte (address + i)) 0 [ 0; 1; 2; 3 ])
  in
  (* A string that the rewrites have removed has no address, and is never read. *)
  let string_address n = Numbers.to_word (Option.value (List.assoc_opt (Numbers.of_n n) strings) ~default:0) in
  { string_address; heap_start = Numbers.to_word heap; heap_end = Numbers.to_word stack; initial_cell }

(* * System calls *)

let descriptors = Hashtbl.of_seq (List.to_seq [ (0, Unix.stdin); (1, Unix.stdout); (2, Unix.stderr) ])

let file descriptor =
  match Hashtbl.find_opt descriptors descriptor with
  | Some file -> file
  | None -> Stdlib.raise (Unix.Unix_error (EBADF, "", ""))

let rec register ~from file =
  if Hashtbl.mem descriptors from then register ~from:(from + 1) file
  else (
    Hashtbl.add descriptors from file;
    from)

let error_number : Unix.error -> int = function
  | ENOENT -> 2
  | EBADF -> 9
  | EACCES -> 13
  | ENOTDIR -> 20
  | EISDIR -> 21
  | ENOSPC -> 28
  | _ -> 5

let answer n = Answer (Numbers.to_word n)
let guarded call = try call () with Unix.Unix_error (error, _, _) -> answer (-error_number error)

(* Reads memory until [enough] holds of the bytes so far, and then makes the call with them. *)
let fetch address ~enough call =
  let bytes = Buffer.create 64 in
  let rec next () =
    if enough bytes then guarded (fun () -> call (Buffer.contents bytes))
    else
      Read
        ( Numbers.to_word (address + Buffer.length bytes),
          fun byte ->
            Buffer.add_uint8 bytes (Numbers.of_word byte);
            next () )
  in
  next ()

let read descriptor address count =
  let bytes = Bytes.create (min count 65536) in
  let length = Unix.read (file descriptor) bytes 0 (Bytes.length bytes) in
  let rec deliver i =
    if i = length then answer length
    else Write (Numbers.to_word (address + i), Numbers.to_word (Bytes.get_uint8 bytes i), deliver (i + 1))
  in
  deliver 0

let write descriptor address count =
  fetch address
    ~enough:(fun bytes -> Buffer.length bytes = count)
    (fun bytes -> answer (Unix.write_substring (file descriptor) bytes 0 count))

let open_file address flags permissions =
  let mode : Unix.open_flag list = if flags land 1 = 1 then [ O_WRONLY; O_CREAT; O_TRUNC ] else [ O_RDONLY ] in
  fetch address
    ~enough:(fun bytes -> Buffer.length bytes > 0 && Buffer.nth bytes (Buffer.length bytes - 1) = '\000')
    (fun name ->
      answer (register ~from:0 (Unix.openfile (String.sub name 0 (String.length name - 1)) mode permissions)))

(* Standard error stays open here, for a message about the run. *)
let close descriptor =
  if file descriptor <> Unix.stderr then Unix.close (file descriptor);
  Hashtbl.remove descriptors descriptor;
  answer 0

let system_call = function
  | [ 3; descriptor; address; count ] -> read descriptor address count
  | [ 4; descriptor; address; count ] -> write descriptor address count
  | [ 5; name; flags; permissions ] -> open_file name flags permissions
  | [ 6; descriptor; _; _ ] -> close descriptor
  | [ 55; descriptor; 0; from ] -> answer (register ~from (Unix.dup (file descriptor)))
  | _ -> Stdlib.raise (Refusal.Unusable "the program makes a system call that --run does not serve")

(* The semantics asks once after each event, so the reply may act. *)
let outside = function
  | CalledSystem operands :: _ -> guarded (fun () -> system_call (List.map unsigned operands))
  | _ -> Stdlib.raise (Refusal.Unusable "the program accesses a device, and --run has none")
