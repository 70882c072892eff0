(** The predicates of Ramsdell's section 3.1.1 (docs/format/rules.md). *)

From Precert Require Export Replay.Terms.

(** Invariable, side-effect free, and almost side-effect free. Each is within the next. *)
Inductive class := ReadsNothing | OnlyReads | WritesLast.

Definition is_within (a b : class) : bool :=
  match a, b with
  | ReadsNothing, _ | _, WritesLast | OnlyReads, OnlyReads => true
  | _, _ => false
  end.

Definition class_of (p : primitive) : class :=
  match p with
  | Operation (AddrToString | StringToAddr) | Load _ => OnlyReads
  | Operation _ | Same | Values | Result | Heap | HeapEnd => ReadsNothing
  | Store _ | DeviceLoad _ | DeviceStore _ | SystemCall | Exit => WritesLast
  end.

(** What is asked of all that comes before a term's last action. *)
Definition earlier (c : class) : class := match c with WritesLast => OnlyReads | _ => c end.

Definition all_then_last (others last : term -> bool) : list term -> bool :=
  fix go ts := match ts with [] => false | [t] => last t | t :: rest => others t && go rest end.

Fixpoint within (c : class) (t : term) {struct t} : bool :=
  let 'Node _ h children := t in
  match h, children with
  | (Constant _ | Local _ | Defined (Immutable _)), _ | Lambda _, [_] => true
  | Defined (Mutable _), _ => is_within OnlyReads c
  | Primitive p, operands => is_within (class_of p) c && forallb (within (earlier c)) operands
  | Assign _, [operand] => is_within WritesLast c && within (earlier c) operand
  | Begin, parts => all_then_last (within (earlier c)) (within c) parts
  | (If | Case _), key :: branches => within (earlier c) key && forallb (within c) branches
  | Letrec _, body :: _ => within c body
  | Combination, Node _ (Lambda xs) [body] :: operands =>
      same_length xs operands && forallb (within (earlier c)) operands && within c body
  | _, _ => false
  end.

Definition invariable : term -> bool := within ReadsNothing.
Definition side_effect_free : term -> bool := within OnlyReads.
Definition almost_side_effect_free : term -> bool := within WritesLast.

(** Whether every lambda above a node that is wanted is an operator. *)
Fixpoint not_delayed (wanted : form -> bool) (t : term) {struct t} : bool :=
  let absent := forallb (everywhere (fun h => negb (wanted h))) in
  let 'Node _ h children := t in
  match h, children with
  | Combination, Node _ (Lambda _) [body] :: operands =>
      not_delayed wanted body && forallb (not_delayed wanted) operands
  | Lambda _, _ => absent children
  | Letrec _, body :: lambdas => not_delayed wanted body && absent lambdas
  | _, _ => forallb (not_delayed wanted) children
  end.

Fixpoint well_scoped (scope : variable_set) (t : term) : bool :=
  match t with
  | Node _ (Local x) _ => has scope x
  | Node _ h children => forallb (well_scoped (adding (binders h) scope)) children
  end.

(** Every local variable is bound, and by one binder alone. The proofs do not lean on this: each
    rule tests just the absence of capture that it needs, which an α-converted term always has. *)
Definition alpha_converted (t : term) : bool := distinct (bound_in t) && well_scoped (set_of []) t.
