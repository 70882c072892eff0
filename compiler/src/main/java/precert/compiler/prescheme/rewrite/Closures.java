package precert.compiler.prescheme.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Effect;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Variable;

/**
 * Gets rid of closures: procedures that need a lambda-bound variable and are used other than by a
 * call. Each round picks a remedy for every closure, and lets the simplifier carry it out.
 */
final class Closures {
  private static final int MAX_ROUNDS = 200;

  /** How many nodes all the remedies may add, beyond a multiple of those that there are. */
  private static final int SPARE_NODES = 200_000;

  private static final int GROWTH = 10;

  /** What to tell the user if a closure stays. Copies of a lambda share their first complaint. */
  private record Complaint(Position at, Diagnostic diagnostic, List<String> arguments) {}

  private final Editor editor;
  private final Simplifier simplifier;
  private final Survey survey;
  private final BitSet recursive;
  private final Set<Variable> substitutions = new LinkedHashSet<>();

  private Closures(Simplifier simplifier, Survey survey) {
    this.editor = simplifier.editor;
    this.simplifier = simplifier;
    this.survey = survey;
    this.recursive = survey.recursive();
  }

  /** Takes a survey of the program, and returns one in which there are no closures. */
  static Survey eliminate(Simplifier simplifier, Survey first) {
    Editor editor = simplifier.editor;
    long usualLimit = editor.nodeLimit;
    editor.nodeLimit = Math.min(usualLimit, GROWTH * editor.nodesMade() + SPARE_NODES);
    Map<Position, Complaint> complaints = new HashMap<>();
    Survey survey = first;
    List<Procedure.Use> escapes = escapes(survey);
    for (int round = 1; !escapes.isEmpty(); round++) {
      Closures closures = new Closures(simplifier, survey);
      Complaint complaint = closures.plan(escapes, complaints);
      if (round == MAX_ROUNDS || !closures.carryOut()) {
        String[] arguments = complaint.arguments().toArray(new String[0]);
        throw editor.program.error(complaint.at(), complaint.diagnostic(), arguments);
      }
      survey = Survey.droppingDead(editor);
      escapes = escapes(survey);
    }
    editor.nodeLimit = usualLimit;
    return survey;
  }

  private static List<Procedure.Use> escapes(Survey survey) {
    List<Procedure.Use> escapes = new ArrayList<>();
    for (Procedure procedure : survey.procedures) {
      for (Procedure.Use use : procedure.uses) {
        if (!procedure.needs.isEmpty() && !use.reference().isOperator()) {
          escapes.add(use);
        }
      }
    }
    return escapes;
  }

  /** Chooses the remedies. Unrolling may not end, so it waits until nothing else is left. */
  private Complaint plan(List<Procedure.Use> escapes, Map<Position, Complaint> complaints) {
    simplifier.calls.forced.clear();
    simplifier.calls.closures.clear();
    boolean remedied = false;
    for (Procedure.Use escape : escapes) {
      complaints.putIfAbsent(escape.reference().variable().position(), complaint(escape));
      remedied |= remedy(escape);
    }
    // One at a time, so that a failure is blamed on the closure that caused it.
    Procedure.Use blamed = escapes.get(0);
    if (!remedied) {
      unroll(blamed);
    }
    return requireNonNull(complaints.get(blamed.reference().variable().position()));
  }

  private boolean remedy(Procedure.Use escape) {
    Procedure receiver = receiver(escape);
    if (receiver != null && !recursive.get(receiver.index)) {
      inlineReceiver(escape);
      return true;
    }
    if (isReturned(escape.reference()) && force(escape.host(), false)) {
      return true;
    }
    return close(closure(escape)) || forceAround(escape, false);
  }

  private void unroll(Procedure.Use escape) {
    Procedure receiver = receiver(escape);
    if (receiver != null && !escape.host().isWithin(receiver)) {
      inlineReceiver(escape);
    } else {
      forceAround(escape, true);
    }
  }

  /** Whether anything changed, without passing a limit. */
  private boolean carryOut() {
    int before = editor.steps.size();
    try {
      for (Variable variable : substitutions) {
        Combination let = (Combination) variable.lambda().parent();
        int index = variable.lambda().parameters().indexOf(variable);
        new LambdaRules(editor).beta(Rule.BETA_INVARIABLE, let, index, let.operands().get(index));
      }
      simplifier.run();
    } catch (CompileError error) {
      if (error.diagnostic() == Diagnostic.ENDLESS_INTEGRATION
          || error.diagnostic() == Diagnostic.INTEGRATION_TOO_LARGE
          || error.diagnostic() == Diagnostic.PROGRAM_TOO_LARGE) {
        return false;
      }
      throw error;
    }
    return editor.steps.size() > before;
  }

  private void inlineReceiver(Procedure.Use escape) {
    simplifier.calls.closures.set(escape.reference().variable().number());
    editor.effects.unsettle(escape.reference());
  }

  /** Substitutes the variables that a closure needs and that lets bind, if all are invariable. */
  private boolean close(Procedure closure) {
    List<Variable> bound = new ArrayList<>();
    for (Variable variable : closure.needs) {
      Lambda binder = variable.lambda();
      if (binder.isOperator()) {
        Term value = binder.parent().children().get(binder.parameters().indexOf(variable) + 1);
        if (editor.effects.of(value) != Effect.INVARIABLE) {
          return false;
        }
        bound.add(variable);
      }
    }
    substitutions.addAll(bound);
    return !bound.isEmpty();
  }

  /** Inlines a procedure around a closure, so that its callers' operands become known. */
  private boolean forceAround(Procedure.Use escape, boolean evenIfRecursive) {
    for (Procedure around = escape.host(); around != null; around = around.host) {
      if (force(around, evenIfRecursive)) {
        return true;
      }
    }
    return false;
  }

  private boolean force(Procedure procedure, boolean evenIfRecursive) {
    if (procedure.isRootBody() || (recursive.get(procedure.index) && !evenIfRecursive)) {
      return false;
    }
    int variable = procedure.lambda().variable().number();
    if (simplifier.calls.forced.get(variable)) {
      return true;
    }
    for (Procedure.Use use : procedure.uses) {
      if (use.reference().isOperator() && !use.host().isWithin(procedure)) {
        simplifier.calls.forced.set(variable);
        editor.effects.unsettle(use.reference());
      }
    }
    return simplifier.calls.forced.get(variable);
  }

  /** The known procedure that takes a closure as an operand. */
  private @Nullable Procedure receiver(Procedure.Use escape) {
    Term value = escape.reference();
    for (Term outer = value; outer != null; outer = sameValue(outer)) {
      value = outer;
    }
    Lambda callee =
        value.parent() instanceof Combination call && !value.isOperator()
            ? Shapes.asProcedure(call.operator())
            : null;
    return callee == null || callee.variable().isInPrelude() ? null : survey.procedure(callee);
  }

  private static boolean isReturned(Term term) {
    Term outer = sameValue(term);
    if (outer != null) {
      return isReturned(outer);
    }
    boolean isBranch =
        (term.parent() instanceof If || term.parent() instanceof Case) && term.previous() != null;
    return isBranch ? isReturned(term.parent()) : term.parent() instanceof Lambda;
  }

  /** The let, begin or letrec whose value a term gives. */
  private static @Nullable Term sameValue(Term term) {
    Term parent = term.parent();
    if (parent instanceof Lambda) {
      return parent.isOperator() ? parent.parent() : null;
    }
    boolean endsIt = (parent instanceof Begin || parent instanceof Letrec) && term.next() == null;
    return endsIt && parent.isAttached() ? parent : null;
  }

  private Procedure closure(Procedure.Use escape) {
    return survey.owner(escape.reference().variable());
  }

  private Complaint complaint(Procedure.Use escape) {
    Lambda lambda = closure(escape).lambda();
    Position at = lambda.title().anonymous() ? lambda.position() : escape.reference().place();
    String subject = lambda.title().subject();
    String needed = closure(escape).needs.iterator().next().label();
    Procedure receiver = receiver(escape);
    if (receiver == null || !recursive.get(receiver.index)) {
      return new Complaint(at, Diagnostic.CLOSURE, List.of(subject, needed));
    }
    String name = receiver.lambda().title().name();
    return new Complaint(at, Diagnostic.CLOSURE_IN_RECURSION, List.of(subject, needed, name));
  }
}
