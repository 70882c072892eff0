(** A certificate's step (docs/format/rules.md), and the ways in which one is refused. *)

From Precert Require Export Semantics.Syntax.

Inductive rule :=
| Fold | AddZero | MultiplyOne | Commute | Associate | SubtractConstant | ShiftOfShift
| AddrOfAddr | RefOfAddr | SetOfAddr | AddrZero | PrimitiveLet | ResultOfValues
| IfConstant | CaseConstant
| IfRaiseCombination | IfRaiseBegin | CaseRaiseCombination | CaseRaiseBegin
| IfInTest | IfInConsequent | IfInAlternative
| BeginIntroduction | BeginFlatten | BeginDrop | BeginSingle
| NameLambda | BetaInvariable | BetaSideEffectFree | LambdaEmpty | LambdaDrop
| LetrecSubstituteBody | LetrecSubstituteBinding | LetrecEmpty | LetrecDrop | LetrecLift
| LetrecMergeBinding | LetrecMergeBody | LetrecEliminate
| RotateCombination | RotateBegin | DefinedConstant | UnusedInitializer
| LiftParameter | LetrecSplit | LetrecCopy | LetSplit | NameOperator | Lower | DivideByPower.

Inductive condition :=
| SideEffectFree | AlmostSideEffectFree | Invariable | SameDirection | SameTest
| Unreferenced | NotDelayed | NotCaptured | IsImmutable | InScope | OnlyCalled.

(** [step_place] is compared with the label's [place_of], and [step_conditions] with the rule's. *)
Record step := {
  step_rule : rule;
  step_at : N;
  step_arguments : list N;
  step_conditions : list condition;
  step_place : N
}.

Inductive fault :=
| NoSuchNode
| WrongPattern
| WrongArguments
| WrongConditions
| WrongPlace
| Unmet (c : condition)
| NotAlphaConverted.

Inductive checked (A : Type) := Accepted (a : A) | Refused (why : fault).
Arguments Accepted {A}.
Arguments Refused {A}.

(** Steps count from 1. Step 0 is the first term. *)
Inductive verdict := Replayed (last : term) | RefusedAt (number : N) (why : fault).
