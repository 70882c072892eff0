package precert.compiler.prescheme.types;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Title;
import precert.compiler.prescheme.term.Variable;

/** Says what a term is in what the user wrote, which expansion and rewriting have changed. */
final class Roles {
  static final String UNNAMED = "this";

  private static final Set<String> WITH_TESTS =
      Set.of("if", "cond", "when", "unless", "do", "case");

  private Roles() {}

  static boolean isFalse(Term term) {
    return term instanceof Constant constant
        && constant.sort() == Sort.BOOL
        && constant.value() == 0;
  }

  /** The name of the variable that a definition, a set! or a let gives a term's value. */
  static @Nullable String receiver(Term term) {
    if (term.parent() instanceof Assignment assignment) {
      return assignment.variable().label();
    }
    Lambda let =
        term.parent() instanceof Combination call && !term.isOperator() ? call.letLambda() : null;
    Variable variable =
        let == null ? null : let.parameters().get(term.parent().children().indexOf(term) - 1);
    return variable != null && isNamed(variable) ? variable.label() : null;
  }

  /** A template or a record's procedure may name an operand, which is then what the user wrote. */
  static Term written(Term term) {
    if (term instanceof Reference reference && reference.variable().isParameter()) {
      Variable variable = reference.variable();
      Lambda binder = variable.lambda();
      if (variable.position().equals(term.position())
          && binder.isOperator()
          && binder.parent().childCount() > binder.parameters().size()) {
        return written(binder.parent().children().get(1 + binder.parameters().indexOf(variable)));
      }
    }
    return term;
  }

  /**
   * The expression that gives a term its value. A body or the rest of a cond has the position of
   * the whole form, which would be too vague.
   */
  static Term value(Term term) {
    boolean isPartOfForm = term.place().equals(term.parent().position());
    if (isPartOfForm && (term instanceof Begin || term instanceof Letrec)) {
      return value(term.last());
    } else if (isPartOfForm && term instanceof If rest && rest.place().construct().equals("cond")) {
      return value(rest.consequent());
    }
    return written(term);
  }

  /** What a term is to the form around it. */
  static String of(Term term) {
    Term parent = term.parent();
    String construct = parent.position().construct();
    if (construct.equals(Position.ANSWER)) {
      return construct;
    } else if (parent instanceof Assignment assignment) {
      return "the value for " + assignment.variable().label();
    } else if (parent instanceof Lambda lambda) {
      return "the result of " + subject(lambda);
    } else if (construct.equals("receive") || construct.equals("call-with-values")) {
      return "what this " + construct + " takes apart";
    } else if (parent instanceof Combination call) {
      return operand(call, term);
    } else if (!WITH_TESTS.contains(construct)) {
      return "an operand of " + construct;
    } else if (term != parent.first()) {
      return "a branch of this " + construct;
    }
    return (parent instanceof Case ? "the key of this " : "a test of this ") + construct;
  }

  private static String operand(Combination call, Term operand) {
    int index = call.operands().indexOf(operand);
    Lambda callee = callee(call.operator());
    if (index < 0) {
      return "the operator of this call";
    } else if (callee != null && index < callee.parameters().size()) {
      Variable parameter = callee.parameters().get(index);
      if (parameter.isInPrelude() || parameter.position().equals(callee.position())) {
        boolean isStandard = parameter.isInPrelude() || callee.isOperator();
        return "an operand of " + (isStandard ? call.position().construct() : subject(callee));
      }
      return callee.title().equals(Title.LET)
          ? "the value for " + parameter.label()
          : "the value that " + subject(callee) + " gets for " + parameter.label();
    }
    return "operand " + (index + 1) + " of this call";
  }

  private static @Nullable Lambda callee(Term operator) {
    return operator instanceof Reference reference
        ? reference.variable().knownProcedure()
        : operator instanceof Lambda lambda ? lambda : null;
  }

  static String subject(Lambda lambda) {
    return lambda.position().construct().equals("do") ? "the loop" : lambda.title().subject();
  }

  /** What a message calls a term that it points to. */
  static String name(Term term) {
    if (term instanceof Reference reference && reference.variable().isProcedure()) {
      return subject(reference.variable().lambda());
    }
    return term instanceof Reference reference && isNamed(reference.variable())
        ? reference.variable().label()
        : term instanceof Lambda lambda ? subject(lambda) : UNNAMED;
  }

  /** A variable that expansion made has the position of its whole form, and so a construct. */
  private static boolean isNamed(Variable variable) {
    return variable.position().construct().isEmpty();
  }
}
