package precert.compiler.prescheme.expand;

import java.util.HashSet;
import java.util.Set;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** Finds what is allowed in a first term, but can hardly be meant. */
final class Warnings {
  private static final int MAX_COUNT = 20;

  private final Program program;

  /** The variables that are defined by now, or have been warned of. */
  private final Set<Variable> settled = new HashSet<>();

  private final Set<Variable> called = new HashSet<>();
  private int count;

  private Warnings(Program program) {
    this.program = program;
  }

  static void addTo(Program program) {
    for (Variable variable : program.defined()) {
      if (variable.label().equals("main")
          && variable.knownProcedure() != null
          && variable.references().stream().allMatch(use -> isWithin(use, variable))) {
        program.warn(variable.position(), Diagnostic.MAIN_NOT_CALLED);
      }
    }
    new Warnings(program).run(program.root());
  }

  private static boolean isWithin(Term term, Variable procedure) {
    return term.isAttached()
        && (term.parent() == procedure.initializer() || isWithin(term.parent(), procedure));
  }

  /** Follows what is certain to be evaluated, if all that comes before it returns. */
  private void run(Term term) {
    if (term instanceof Reference reference) {
      read(reference);
    } else if (term instanceof If || term instanceof Case) {
      run(term.first());
    } else if (term instanceof Letrec letrec) {
      run(letrec.body());
    } else if (term instanceof Combination call) {
      call.operands().forEach(this::run);
      run(call.operator());
      enter(call.operator());
    } else if (!(term instanceof Lambda)) {
      term.children().forEach(this::run);
    }
    if (term instanceof Assignment assignment && assignment.isInitializer()) {
      settled.add(assignment.variable());
    }
  }

  /** More is defined at each later call, so only the first is followed. */
  private void enter(Term operator) {
    Lambda callee = operator instanceof Lambda let ? let : null;
    if (operator instanceof Reference name && called.add(name.variable())) {
      callee = name.variable().knownProcedure();
    }
    if (callee != null) {
      run(callee.body());
    }
  }

  private void read(Reference reference) {
    Variable variable = reference.variable();
    if (variable.isDefined()
        && !variable.isInPrelude()
        && settled.add(variable)
        && ++count <= MAX_COUNT) {
      String where = variable.position().describe(reference.position(), program.files());
      program.warn(reference.position(), Diagnostic.READ_TOO_EARLY, variable.label(), where);
    }
  }
}
