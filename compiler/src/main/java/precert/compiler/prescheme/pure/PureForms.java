package precert.compiler.prescheme.pure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** How a program in Simple PreScheme reads as Pure PreScheme. */
final class PureForms {
  /** The prelude's procedure that the root's last {@code exit} calls. */
  final Variable finish;

  private final Program program;

  PureForms(Program program) {
    this.program = program;
    Term end = program.body();
    while (end instanceof Begin) {
      end = end.last();
    }
    Variable callee = isExit(end) ? standardCallee(end.first()) : null;
    if (callee == null) {
      throw new IllegalStateException("the root does not end in exit");
    }
    finish = callee;
  }

  /** The procedures that are not the prelude's, in the order of their variables. */
  List<Lambda> ownProcedures() {
    List<Lambda> own = new ArrayList<>();
    for (Lambda lambda : program.procedures()) {
      if (lambda.position().file() != 0) {
        own.add(lambda);
      }
    }
    own.sort(Comparator.comparingInt(lambda -> lambda.variable().number()));
    return own;
  }

  /** The prelude's procedure that a term calls, if it is such a call. */
  static @Nullable Variable standardCallee(Term term) {
    return term instanceof Combination call
            && call.operator() instanceof Reference operator
            && operator.variable().isProcedure()
            && operator.variable().lambda().position().file() == 0
        ? operator.variable()
        : null;
  }

  /** Whether a term is a call that only {@code tail-call} can make. */
  static boolean isOwnCall(Term term) {
    return term instanceof Combination call
        && !(call.operator() instanceof Lambda)
        && standardCallee(term) == null;
  }

  /** A term in tail position, less any {@code exit} around it: {@code halt} does the same. */
  Term withoutExit(Term term) {
    Term answer = term;
    while (isExit(answer) && standardCallee(answer.first()) == finish) {
      answer = answer.first().last();
    }
    return answer;
  }

  private static boolean isExit(Term term) {
    return term instanceof Application application && application.primitive() == Primitive.EXIT;
  }
}
