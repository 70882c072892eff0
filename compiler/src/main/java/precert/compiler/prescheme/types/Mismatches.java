package precert.compiler.prescheme.types;

import java.util.Set;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** Words a type error by what the user wrote, which rewriting may have changed beyond knowing. */
public final class Mismatches {
  private static final Set<String> WITH_TESTS =
      Set.of("if", "cond", "when", "unless", "do", "case");

  private Mismatches() {}

  /**
   * Refuses a primitive's operand whose wrong type shows without inference. Rewriting asks, because
   * it might otherwise drop the mistake unseen.
   */
  public static void checkEvident(Program program, Application application) {
    int index = 0;
    for (Term operand = application.firstOrNull(); operand != null; operand = operand.next()) {
      Sort expected = application.primitive().operand(index++);
      Sort found = Sort.ANY;
      if (operand instanceof Constant constant) {
        found = constant.sort();
      } else if (operand instanceof Application inner) {
        found = inner.primitive().result();
      }
      if (!found.agreesWith(expected)) {
        throw error(program, operand, Type.of(expected), Type.of(found));
      }
    }
  }

  static CompileError error(Program program, Term term, Type expected, Type found) {
    return program.error(
        place(term), Diagnostic.TYPE_MISMATCH, expected.print("?"), found.print("?"), role(term));
  }

  /**
   * Where the user wrote the expression that gives a term its value. A body or the rest of a cond
   * has the position of the whole form, which would be too vague.
   */
  static Position place(Term term) {
    boolean isPartOfForm = term.place().equals(term.parent().position());
    if (isPartOfForm && term instanceof Begin) {
      return place(term.last());
    } else if (isPartOfForm && term instanceof If rest && rest.place().construct().equals("cond")) {
      return place(rest.consequent());
    }
    return term.place();
  }

  /** What a term is to the form around it. */
  static String role(Term term) {
    Term parent = term.parent();
    String construct = parent.position().construct();
    if (construct.equals(Position.ANSWER)) {
      return construct;
    } else if (parent instanceof Assignment assignment) {
      return "the value for " + assignment.variable().label();
    } else if (parent instanceof Lambda lambda) {
      return "the result of " + subject(lambda);
    } else if (parent instanceof Combination call) {
      return operand(call, term);
    } else if (!WITH_TESTS.contains(construct)) {
      return "an operand of " + construct;
    } else if (term != parent.first()) {
      return "a branch of this " + construct + ", which must agree with the others";
    }
    return (parent instanceof Case ? "the key of this " : "a test of this ") + construct;
  }

  private static String operand(Combination call, Term operand) {
    int index = call.operands().indexOf(operand);
    if (call.operator() instanceof Reference operator) {
      Variable variable = operator.variable();
      if (variable.isInPrelude()) {
        return "an operand of " + call.position().construct();
      } else if (variable.isProcedure()) {
        Lambda callee = variable.lambda();
        return "the value that "
            + subject(callee)
            + " gets for "
            + callee.parameters().get(index).label();
      }
    }
    return index < 0 ? "the operator of this call" : "operand " + (index + 1) + " of this call";
  }

  static String subject(Lambda lambda) {
    return lambda.position().construct().equals("do") ? "the loop" : lambda.title().subject();
  }
}
