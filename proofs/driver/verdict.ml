(* Runs the extracted [accept], and puts its answer in words. *)

open Proved

let step_fault = function
  | NoSuchNode -> "the node is not in the term"
  | WrongPattern -> "the pattern does not match"
  | WrongArguments -> "the arguments do not fit the rule"
  | WrongConditions -> "the conditions are not the rule's"
  | WrongPlace -> "the position is not the node's"
  | Unmet c -> "the side condition " ^ Spelling.name_in Spelling.conditions c ^ " does not hold"
  | NotAlphaConverted -> "a variable is unbound, bound twice or captured"

let step_name steps number =
  let step = List.nth steps (number - 1) in
  Printf.sprintf "step %d (%s at node %d)" number
    (Spelling.name_in Spelling.rules step.step_rule)
    (Numbers.of_n step.step_at)

(* The PAL code, if the certificate is accepted. *)
let derive ({ first; evidence; _ } : Certificate.t) =
  let reject link problem = Stdlib.raise (Refusal.Rejected (link, problem)) in
  match accept first.root evidence with
  | Derived program -> program
  | BadStep (N0, why) -> reject "format" ("term: " ^ step_fault why)
  | BadStep (number, why) ->
      reject "rewrites" (step_name evidence.steps (Numbers.of_n number) ^ ": " ^ step_fault why)
  | NotSimple -> reject "rewrites" "the last term is not Simple PreScheme"
  | BadTypes (IllTyped node) ->
      reject "types" (Printf.sprintf "node %d: a type is missing, or does not agree" (Numbers.of_n node))
  | BadTypes WrongVariables -> reject "types" "the types are not for exactly the last term's variables"

let acceptance (certificate : Certificate.t) program =
  Printf.sprintf "accepted: prescheme, %d steps, %d procedures; only from the first term to PAL"
    (List.length certificate.evidence.steps)
    (List.length program.procedures)
