(** The test for Simple PreScheme (docs/format/pal.md). It also requires that each node has the
    children that its form calls for, and that no local variable is unbound. *)

From Precert Require Export Semantics.Syntax.

Definition is_lowered (p : primitive) : bool :=
  match p with Operation Ashl | Operation Modulo => false | _ => true end.

(** Whether a node with so many children may stand here, unless it is a let. *)
Definition simple_form (bound : list variable) (h : form) (children : nat) : bool :=
  match h with
  | Constant _ | Defined _ => children =? 0
  | Local x => (children =? 0) && existsb (N.eqb x) bound
  | Combination | Begin => negb (children =? 0)
  | Primitive p => is_lowered p
  | If => children =? 3
  | Case arms => children =? 2 + length arms
  | Assign _ => children =? 1
  | Lambda _ | Letrec _ => false
  end.

Fixpoint simple_term (bound : list variable) (t : term) {struct t} : bool :=
  match t with
  | Node _ Combination (Node _ (Lambda parameters) [body] :: operands) =>
      (length parameters =? length operands)
      && forallb (simple_term bound) operands
      && simple_term (parameters ++ bound) body
  | Node _ h children => simple_form bound h (length children) && forallb (simple_term bound) children
  end.

Definition simple_lambda (bound : list variable) (t : term) : bool :=
  match t with
  | Node _ (Lambda parameters) [body] => simple_term (parameters ++ bound) body
  | _ => false
  end.

(** A root that is no letrec is the body of one that binds nothing. *)
Definition root_parts (root : term) : list variable * list term * term :=
  match root with
  | Node _ (Letrec names) (body :: lambdas) => (names, lambdas, body)
  | _ => ([], [], root)
  end.

Definition simple (root : term) : bool :=
  let '(names, lambdas, body) := root_parts root in
  (length names =? length lambdas) && forallb (simple_lambda names) lambdas && simple_term names body.
