(** Rules 8 to 13, [letrec-split] and [letrec-copy]. *)

From Precert Require Export Replay.Context.

Definition bindings := list (variable * term).

Definition parts_of_letrec (t : term) : option (bindings * term) :=
  match t with
  | Node _ (Letrec names) (body :: lambdas) =>
      if same_length names lambdas then Some (combine names lambdas, body) else None
  | _ => None
  end.

Definition letrec_term (l : label) (b : bindings) (body : term) : term :=
  Node l (Letrec (map fst b)) (body :: map snd b).

Definition is_lambda (t : term) : bool := match t with Node _ (Lambda _) [_] => true | _ => false end.

Definition keep (wanted : variable -> bool) (b : bindings) : bindings := filter (fun p => wanted (fst p)) b.

Definition discard (unwanted : variable -> bool) : bindings -> bindings := keep (fun x => negb (unwanted x)).

(** Whether a step's arguments are distinct variables of these bindings. *)
Definition all_bound_by (b : bindings) (names : list variable) : bool :=
  distinct names && forallb (among (map fst b)) names.

(** Whether the bindings mean at the hole what they mean outside the context. *)
Definition not_captured (c : context) (b : bindings) : bool := none_free (bound_around c) (map snd b).

Definition not_hidden (c : context) (b : bindings) : bool := disjoint (map fst b) (bound_around c).

(** * At a reference *)

Definition is_letrec_of (x : variable) (f : frame) : bool :=
  match frame_form f with Letrec names => existsb (N.eqb x) names | _ => false end.

Fixpoint choose (b : bindings) (names : list variable) : option bindings :=
  match names with
  | [] => Some []
  | x :: rest => let? lambda := lookup x b in let? others := choose b rest in Some ((x, lambda) :: others)
  end.

(** The bindings of [names] in the letrec that binds [x], and the frame of that letrec. *)
Definition bindings_in_scope (x : variable) (names : list variable) (c : context) (t : term)
  : checked (bindings * frame) :=
  find (inner, f, _) := ancestor (is_letrec_of x) c or WrongPattern;
  find (b, _) := parts_of_letrec (fill (plug inner t) f) or WrongPattern;
  find chosen := choose b names or WrongArguments;
  check not_captured inner chosen && not_hidden inner chosen or NotAlphaConverted;
  Accepted (chosen, f).

Definition letrec_substitute (in_binding : bool) (c : context) (t : term) : checked term :=
  match t with
  | Node _ (Local x) _ =>
      let! (chosen, f) := bindings_in_scope x [x] c t in
      find lambda := lookup x chosen or WrongPattern;
      check is_lambda lambda && eqb (is_binding [f]) in_binding or WrongPattern;
      Accepted (copy 0 lambda)
  | _ => Refused WrongPattern
  end.

Definition letrec_copy (names : list variable) (c : context) (t : term) : checked term :=
  match t with
  | Node l (Local x) _ =>
      let! (chosen, _) := bindings_in_scope x names c t in
      check distinct names && among names x or WrongArguments;
      Accepted (copy 0 (letrec_term l chosen t))
  | _ => Refused WrongPattern
  end.

(** * At a letrec *)

Definition letrec_empty (t : term) : checked term :=
  match parts_of_letrec t with Some ([], body) => Accepted body | _ => Refused WrongPattern end.

Definition letrec_drop (names : list variable) (t : term) : checked term :=
  find (b, body) := parts_of_letrec t or WrongPattern;
  check negb (is_empty names) && all_bound_by b names or WrongArguments;
  let kept := discard (among names) b in
  check none_free names (body :: map snd kept) or Unmet Unreferenced;
  Accepted (letrec_term (label_of t) kept body).

Definition letrec_eliminate (t : term) : checked term :=
  match parts_of_letrec t with
  | Some ([(x, lambda)], body) =>
      check is_local x (form_of body) && is_lambda lambda or WrongPattern;
      check none_free [x] [lambda] or Unmet Unreferenced;
      Accepted lambda
  | _ => Refused WrongPattern
  end.

Definition letrec_split (names : list variable) (t : term) : checked term :=
  find (b, body) := parts_of_letrec t or WrongPattern;
  check all_bound_by b names or WrongArguments;
  let outer := keep (among names) b in
  let inner := discard (among names) b in
  check none_free (map fst inner) (map snd outer) or Unmet NotCaptured;
  let l := made 0 (label_of t) in
  Accepted (letrec_term l outer (letrec_term l inner body)).

(** Whether bindings that come to be outside the context change nothing in it. *)
Definition captures_nothing (c : context) (b : bindings) : bool :=
  not_hidden c b && none_free (map fst b) (surroundings c).

Definition letrec_lift (top : N) (c : context) (t : term) : checked (context * term) :=
  find (b, body) := parts_of_letrec t or WrongPattern;
  find (inner, f, outer) := ancestor (fun f => N.eqb (number_of (frame_label f)) top) c or WrongArguments;
  let passed := inner ++ [f] in
  check negb (is_binding outer) or WrongPattern;
  check not_captured passed b or Unmet NotCaptured;
  check captures_nothing passed b or NotAlphaConverted;
  Accepted (outer, letrec_term (made 0 (label_of t)) b (plug passed body)).

(** The bindings of [t] join those of the letrec [f], which is just outside [inner]. *)
Definition merge (inner : context) (f : frame) (t : term) : checked term :=
  find (b, body) := parts_of_letrec t or WrongPattern;
  find (joined, whole) := parts_of_letrec (fill (plug inner body) f) or WrongPattern;
  check not_captured inner b or Unmet NotCaptured;
  check captures_nothing (inner ++ [f]) b or NotAlphaConverted;
  Accepted (letrec_term (frame_label f) (joined ++ b) whole).

Definition letrec_merge_binding (c : context) (t : term) : checked (context * term) :=
  match c with
  | lambda :: f :: outer =>
      check is_binding [f] or WrongPattern;
      let! merged := merge [lambda] f t in Accepted (outer, merged)
  | _ => Refused WrongPattern
  end.

Definition letrec_merge_body (c : context) (t : term) : checked (context * term) :=
  match c with
  | f :: outer =>
      check negb (is_binding [f]) or WrongPattern;
      let! merged := merge [] f t in Accepted (outer, merged)
  | _ => Refused WrongPattern
  end.
