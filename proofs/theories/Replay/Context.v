(** A term with a hole, where a step's node is. *)

From Precert Require Export Replay.Terms.

(** A node without one of its children. [before] has the nearest sibling first. *)
Record frame := Frame { frame_label : label; frame_form : form; before : list term; after : list term }.

(** The hole's parent comes first, and the root last. *)
Definition context := list frame.

Definition children_with (f : frame) (t : term) : list term := rev_append (before f) (t :: after f).

Definition fill (t : term) (f : frame) : term := Node (frame_label f) (frame_form f) (children_with f t).

Definition plug (c : context) (t : term) : term := fold_left fill c t.

Definition bound_around (c : context) : list variable := flat_map (fun f => binders (frame_form f)) c.

(** All that is outside the hole: each ancestor by itself, and its other children. *)
Definition surroundings (c : context) : list term :=
  flat_map (fun f => Node (frame_label f) (frame_form f) [] :: before f ++ after f) c.

Fixpoint locate (number : N) (c : context) (t : term) {struct t} : option (context * term) :=
  let 'Node l h children := t in
  if N.eqb (number_of l) number then Some (c, t)
  else
    (fix search (passed rest : list term) {struct rest} :=
       match rest with
       | [] => None
       | child :: rest =>
           match locate number (Frame l h passed rest :: c) child with
           | None => search (child :: passed) rest
           | found => found
           end
       end) [] children.

(** The node with this number among [rest], which follow [passed] as the children of a node. *)
Fixpoint locate_after (number : N) (l : label) (h : form) (c : context) (passed rest : list term) :=
  match rest with
  | [] => None
  | child :: rest =>
      match locate number (Frame l h passed rest :: c) child with
      | None => locate_after number l h c (child :: passed) rest
      | found => found
      end
  end.

(** Likewise among [passed], the nearest first. *)
Fixpoint locate_before (number : N) (l : label) (h : form) (c : context) (passed rest : list term) :=
  match passed with
  | [] => None
  | child :: passed =>
      match locate number (Frame l h passed rest :: c) child with
      | None => locate_before number l h c passed (child :: rest)
      | found => found
      end
  end.

Fixpoint locate_outside (number : N) (c : context) (t : term) : option (context * term) :=
  match c with
  | [] => None
  | (Frame l h passed rest as f) :: outer =>
      if N.eqb (number_of l) number then Some (outer, fill t f)
      else
        match locate_after number l h outer (t :: passed) rest with
        | None =>
            match locate_before number l h outer passed (t :: rest) with
            | None => locate_outside number outer (fill t f)
            | found => found
            end
        | found => found
        end
  end.

(** A step is usually near the one before, so the search starts at the hole and works outward. *)
Definition move_to (number : N) (c : context) (t : term) : option (context * term) :=
  match locate number c t with None => locate_outside number c t | found => found end.

(** The nearest ancestor that is wanted, with the frames inside it and those outside it. *)
Fixpoint ancestor (wanted : frame -> bool) (c : context) : option (context * frame * context) :=
  match c with
  | [] => None
  | f :: outer =>
      if wanted f then Some ([], f, outer)
      else let? (inner, found, outer) := ancestor wanted outer in Some (f :: inner, found, outer)
  end.

Definition is_operator (c : context) : bool :=
  match c with Frame _ Combination [] _ :: _ => true | _ => false end.

(** Whether the hole is a lambda that a letrec binds. *)
Definition is_binding (c : context) : bool :=
  match c with Frame _ (Letrec _) (_ :: _) _ :: _ => true | _ => false end.
