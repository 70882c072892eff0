package precert.checker.prescheme.rewrite;

import static precert.checker.prescheme.term.Head.Form.COMBINATION;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import precert.checker.prescheme.term.Effect;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/** Rules 3, 5, 6, 7 and 14, and the rules that name operands one at a time. */
final class LambdaRules {
  private LambdaRules() {}

  static void apply(String rule, Replay step, Term at) {
    switch (rule) {
      // ((lambda (I) E1) E0) ⇒ (begin E0 E1)
      case "begin-introduction" -> {
        step.pattern(let(step, at).size() == 1, "one parameter");
        step.condition("unreferenced", let(step, at).get(0).references.isEmpty());
        step.replace(step.make(Head.Form.BEGIN, at.last(), body(at)));
      }
      // L ⇒ (letrec ((t L)) t)
      case "name-lambda" -> {
        step.pattern(at.isProcedure(), "a lambda that is not an operator");
        Variable t = new Variable("t", Variable.Kind.PROCEDURE);
        step.program.wrap(at, lambda -> step.make(Head.Form.LETREC, lambda.named(t), step.make(t)));
      }
      // ((lambda (... I ...) C[I]) ... E ...) ⇒ ((lambda (... I ...) C[E]) ... E ...)
      case "beta-invariable" -> {
        Term operand = operand(step);
        step.invariable(operand);
        step.substitute(let(step, at).get(step.argument()), operand);
      }
      // The same, where nothing can change the store before a hole is evaluated.
      case "beta-side-effect-free" -> {
        Term operand = operand(step);
        Variable parameter = let(step, at).get(step.argument());
        step.sideEffectFree(at.allButFirst());
        boolean almost = step.analysis.classify(body(at)) != Effect.UNKNOWN;
        step.condition("almost-side-effect-free", almost);
        boolean delayed = false;
        for (Term reference : parameter.references) {
          delayed |= step.analysis.path(reference, at).stream().anyMatch(Term::isProcedure);
        }
        step.condition("not-delayed", !delayed);
        step.substitute(parameter, operand);
      }
      // ((lambda () E)) ⇒ E
      case "lambda-empty" -> {
        step.pattern(let(step, at).isEmpty(), "no parameters");
        step.replace(body(at));
      }
      // ((lambda (... I ...) E0) ... E ...) ⇒ ((lambda (... ...) E0) ... ...)
      case "lambda-drop" -> {
        Term operand = operand(step);
        step.condition("unreferenced", let(step, at).get(step.argument()).references.isEmpty());
        step.sideEffectFree(List.of(operand));
        step.analysis.parameters(at.first()).remove(step.argument()).lambda = null;
        step.program.remove(operand);
      }
      // (E0 ((lambda (I...) E1) E...)) ⇒ ((lambda (I...) (E0 E1)) E...)
      case "rotate-combination" -> {
        step.pattern(step.match(at, COMBINATION).size() == 2, "one operand");
        Term inner = at.last();
        List<Variable> parameters = let(step, inner);
        step.invariable(at.first());
        Term call = step.make(COMBINATION, at.first(), body(inner));
        step.replaceByLet(parameters, call, step.match(inner, COMBINATION).subList(1, inner.size));
      }
      // ((lambda (I0 I...) E) E0 E...) ⇒ ((lambda (I0) ((lambda (I...) E) E...)) E0)
      case "let-split" -> {
        List<Variable> parameters = let(step, at);
        step.pattern(!parameters.isEmpty(), "a parameter");
        List<Variable> others = List.copyOf(parameters.subList(1, parameters.size()));
        List<Term> operands = step.match(at, COMBINATION).subList(2, at.size);
        Term inner = Term.let(others, body(at), operands, at.position());
        step.replaceByLet(List.of(parameters.get(0)), inner, at.allButFirst());
      }
      // (E0 E...) ⇒ ((lambda (t... t0) (t0 t...)) E... E0)
      case "name-operator" -> {
        List<Term> parts = step.match(at, COMBINATION);
        List<Variable> t = Variable.temporaries(parts.size());
        List<Term> references = new ArrayList<>(Term.references(t, at.position()));
        Collections.rotate(parts, -1);
        Collections.rotate(references, 1);
        step.replaceByLet(t, step.make(COMBINATION).add(references), parts);
      }
      default -> LetrecRules.apply(rule, step, at);
    }
  }

  /** Matches {@code ((lambda (I...) E) E...)}, and gives the parameters. */
  private static List<Variable> let(Replay step, Term node) {
    step.pattern(node.isLet(), "a lambda with as many operands as parameters");
    return node.first().bound();
  }

  private static Term body(Term let) {
    return let.first().first();
  }

  /** Matches the same at the step's node, and gives the operand that the argument names. */
  private static Term operand(Replay step) {
    step.pattern(let(step, step.at).size() > step.argument(), "a parameter of that index");
    return step.analysis.child(step.at, step.argument() + 1);
  }
}
