package precert.checker.prescheme.rewrite;

import static precert.checker.prescheme.term.Head.Form.BEGIN;
import static precert.checker.prescheme.term.Head.Form.IF;

import java.util.List;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/** The rules for conditionals, begins and initialisers: 2, 4, 15, 16 and 17. */
final class ControlRules {
  private ControlRules() {}

  static void apply(String rule, Replay step, Term at) {
    switch (rule) {
      // (if K E1 E2) ⇒ E2 if K is false, else E1
      case "if-constant" -> {
        List<Term> parts = step.match(at, IF);
        step.replace(parts.get(step.constant(parts.get(0)).equals(Constant.FALSE) ? 2 : 1));
      }
      // (case K ... ((... K ...) E) ...) ⇒ E
      case "case-constant" -> {
        List<List<Constant>> arms = step.match(at, Head.Case.class, "case").arms();
        Constant key = step.constant(at.first());
        boolean alike = arms.stream().flatMap(List::stream).allMatch(k -> k.type() == key.type());
        step.pattern(alike, "data of the key's type");
        long passed = arms.stream().takeWhile(data -> !data.contains(key)).count();
        step.replace(at.allButFirst().get((int) passed));
      }
      // (if E0 E1 E2) ⇒ ((lambda (t) (if t E1 E2)) E0), and likewise for case
      case "if-raise-combination" -> raise(step, at.head == IF, "if", Head.Form.COMBINATION);
      case "if-raise-begin" -> raise(step, at.head == IF, "if", BEGIN);
      case "case-raise-combination" ->
          raise(step, at.head instanceof Head.Case, "case", Head.Form.COMBINATION);
      case "case-raise-begin" -> raise(step, at.head instanceof Head.Case, "case", BEGIN);
      // (if (if E0 E1 E2) E3 E4) ⇒ (if E0 (if E1 E3 E4) (if E2 E3 E4))
      case "if-in-test" -> {
        List<Term> inner = step.match(step.match(at, IF).get(0), IF);
        Term alternative = step.make(IF, inner.get(2));
        for (Term branch : at.allButFirst()) {
          step.pattern(branch.isAtom(), "branches that are constants or references");
          alternative.add(branch.copy());
        }
        Term consequent = step.make(IF, inner.get(1)).add(at.allButFirst());
        step.replace(step.make(IF, inner.get(0), consequent, alternative));
      }
      // (if E0 (if E0 E1 E2) E3) ⇒ (if E0 E1 E3), and its mirror
      case "if-in-consequent" -> ifInBranch(step, step.match(at, IF), 1);
      case "if-in-alternative" -> ifInBranch(step, step.match(at, IF), 2);
      // (begin E0... (begin E1...) E2...) ⇒ (begin E0... E1... E2...), at the inner one
      case "begin-flatten" -> {
        step.pattern(at.parent().head == BEGIN, "a begin around it");
        step.match(at, BEGIN).forEach(term -> term.moveBefore(at));
        step.program.remove(at);
      }
      // (begin E0... E E1... E2) ⇒ (begin E0... E1... E2), at E
      case "begin-drop" -> {
        step.pattern(at.parent().head == BEGIN && at.parent().last() != at, "a command of a begin");
        step.sideEffectFree(List.of(at));
        step.program.remove(at);
      }
      // (begin E) ⇒ E
      case "begin-single" -> {
        step.pattern(step.match(at, BEGIN).size() == 1, "one term");
        step.replace(at.first());
      }
      // (E0 (begin E... E1)) ⇒ (begin E... (E0 E1))
      case "rotate-begin" -> {
        step.pattern(step.match(at, Head.Form.COMBINATION).size() == 2, "one operand");
        List<Term> terms = step.match(at.last(), BEGIN);
        step.invariable(at.first());
        Term call = step.make(Head.Form.COMBINATION, at.first(), terms.remove(terms.size() - 1));
        step.replace(step.make(BEGIN).add(terms).add(call));
      }
      // C[(set! I E), I] ⇒ C[(set! I E), E]. Only its initialiser assigns an immutable variable.
      case "defined-constant" -> {
        Variable variable = step.match(at, Head.Assignment.class, "set!").variable();
        step.pattern(at.first().isAtom(), "a constant or a reference");
        boolean immutable = variable.kind == Variable.Kind.IMMUTABLE;
        if (at.first().head instanceof Variable other) {
          boolean global = other.isDefined() || step.program.binder(other) == step.program.root();
          step.pattern(global && other != variable, "another variable that is in scope everywhere");
          immutable &= other.kind != Variable.Kind.MUTABLE;
        }
        step.condition("immutable", immutable);
        step.substitute(variable, at.first());
      }
      // (set! I E) ⇒ #u
      case "unused-initializer" -> {
        Variable variable = step.match(at, Head.Assignment.class, "set!").variable();
        step.condition("immutable", variable.kind == Variable.Kind.IMMUTABLE);
        step.condition("unreferenced", variable.references.isEmpty());
        step.sideEffectFree(at.children());
        step.replace(step.make(Constant.UNSPECIFIED));
      }
      default -> LambdaRules.apply(rule, step, at);
    }
  }

  private static void raise(Replay step, boolean matches, String conditional, Head raised) {
    step.pattern(matches, conditional);
    step.match(step.at.first(), raised);
    List<Variable> t = Variable.temporaries(1);
    Term body = step.make(step.at.head, step.make(t.get(0))).add(step.at.allButFirst());
    step.replaceByLet(t, body, List.of(step.at.first()));
  }

  private static void ifInBranch(Replay step, List<Term> outer, int branch) {
    List<Term> inner = step.match(outer.get(branch), IF);
    String test = step.analysis.print(outer.get(0));
    step.condition("same-test", test.equals(step.analysis.print(inner.get(0))));
    step.sideEffectFree(outer.subList(0, 1));
    outer.set(branch, inner.get(branch));
    step.replace(step.make(IF).add(outer));
  }
}
