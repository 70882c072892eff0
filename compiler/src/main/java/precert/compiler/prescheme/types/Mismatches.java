package precert.compiler.prescheme.types;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Errors;
import precert.compiler.diagnostic.Remark;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;

/** Words the type errors, each with notes on where its two types came from. */
public final class Mismatches {
  private static final Set<String> INFIX = Set.of("+", "-", "*", "<", "<=", "=", ">=", ">");

  /** A value whose type has met another. A second such meeting is the same mistake. */
  private record Meeting(Term source, String other) {}

  private final Program program;
  private final Errors errors;
  private final Set<Meeting> meetings = new HashSet<>();

  Mismatches(Program program, Errors errors) {
    this.program = program;
    this.errors = errors;
  }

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
        throw mismatch(program, operand, expected.spelling(), found.spelling());
      }
    }
  }

  private static CompileError mismatch(Program program, Term term, String expected, String found) {
    return program.error(
        Roles.value(term).place(), Diagnostic.TYPE_MISMATCH, expected, found, Roles.of(term));
  }

  void report(Term term, Type expected, Type found, Type.Clash clash) {
    boolean isNew = meets(clash.found(), clash.expected());
    isNew &= meets(clash.expected(), clash.found());
    if (errors.isFull() || !isNew) {
      return;
    } else if (clash.circular()) {
      errors.add(
          program.error(
              Roles.value(term).place(), Diagnostic.TYPE_CONTAINS_ITSELF, Roles.of(term)));
      return;
    }
    Position at = Roles.value(term).place();
    List<Remark> notes = new ArrayList<>();
    advice(term, expected.describe()).ifPresent(advice -> notes.add(program.remark(at, advice)));
    notes.addAll(story(at, expected, clash.expected()));
    notes.addAll(story(at, found, clash.found()));
    errors.add(mismatch(program, term, expected.describe(), found.describe()).with(notes));
  }

  /**
   * Whether this is a new mistake. A type that comes from a use, and not from a value, is no
   * excuse.
   */
  private boolean meets(Type type, Type other) {
    Term source = null;
    for (Type.Cause cause = type.cause(); cause != null; cause = cause.other().cause()) {
      source = isWorthTelling(Roles.value(cause.term()), cause) ? cause.term() : source;
    }
    return source == null
        || source instanceof Reference
        || meetings.add(new Meeting(source, other.describe()));
  }

  void cannotCall(Combination call, Type found) {
    Term operator = call.operator();
    if (errors.isFull()) {
      return;
    } else if (found.shape() == Type.Shape.PROCEDURE) {
      String name = Roles.name(operator);
      errors.add(
          program.error(
              call.position(),
              Diagnostic.OPERAND_COUNT,
              name.equals(Roles.UNNAMED) ? "this procedure" : name,
              Diagnostic.operands(found.arity()),
              Integer.toString(call.operandCount())));
      return;
    }
    List<Remark> notes = story(operator.place(), found, found);
    notes.addAll(0, callAdvice(operator));
    errors.add(
        program.error(operator.place(), Diagnostic.NOT_A_PROCEDURE, found.describe()).with(notes));
  }

  /** Scheme lets any value be a test or be written, and #f stand for no value. */
  private static Optional<Diagnostic> advice(Term term, String expected) {
    String role = Roles.of(term);
    if (role.equals(Position.ANSWER)) {
      return Optional.of(Diagnostic.ANSWER_IS_STATUS);
    } else if (expected.equals(Sort.BOOL.spelling())
        && role.matches("a test .*|an operand of (and|or|not)")) {
      return Optional.of(Diagnostic.TESTS_ARE_BOOLEAN);
    } else if (Roles.isFalse(Roles.value(term))) {
      return Optional.of(Diagnostic.FALSE_IS_BOOLEAN);
    } else if (role.matches("an operand of write(-string|-char|-int)?")
        && !expected.equals(Sort.PORT.spelling())) {
      return Optional.of(Diagnostic.ONE_WRITE_EACH);
    }
    return role.startsWith("a branch") ? Optional.of(Diagnostic.BRANCHES_AGREE) : Optional.empty();
  }

  private List<Remark> callAdvice(Term operator) {
    Term first = operator.next();
    if (first instanceof Lambda && INFIX.contains(first.position().construct())) {
      return List.of(
          program.remark(first.place(), Diagnostic.OPERATOR_FIRST, first.position().construct()));
    }
    return first == null
        ? List.of(program.remark(operator.place(), Diagnostic.PARENTHESES_CALL))
        : List.of();
  }

  /** Notes on the terms through which a type came, the nearest first. */
  private List<Remark> story(Position error, Type whole, Type part) {
    Map<Position, Type.Cause> causes = new LinkedHashMap<>();
    for (Type start : List.of(whole, part)) {
      for (Type.Cause cause = start.cause(); cause != null; cause = cause.other().cause()) {
        Term term = Roles.value(cause.term());
        if (isWorthTelling(term, cause) && !term.place().equals(error)) {
          causes.putIfAbsent(term.place(), cause);
        }
      }
    }
    List<Type.Cause> told = new ArrayList<>(causes.values());
    if (!told.isEmpty()) {
      // The story is told by its source, and by the first variable on the way there.
      List<Type.Cause> between = told.subList(0, told.size() - 1);
      between.removeIf(cause -> Roles.name(Roles.value(cause.term())).equals(Roles.UNNAMED));
      between.subList(Math.min(1, between.size()), between.size()).clear();
    }
    List<Remark> notes = new ArrayList<>();
    for (Type.Cause cause : told) {
      Term term = Roles.value(cause.term());
      String type = cause.whole().describe();
      String name = Roles.name(term);
      String variable = Roles.receiver(cause.term());
      if (variable != null && name.equals(Roles.UNNAMED)) {
        notes.add(program.remark(term.place(), Diagnostic.TYPE_OF_VARIABLE, variable, type));
      } else {
        String role = Roles.of(cause.term());
        notes.add(program.remark(term.place(), Diagnostic.TYPE_COMES_FROM, name, type, role));
      }
      if (term.isOperator()) {
        notes.addAll(callAdvice(term));
      } else if (Roles.isFalse(term)) {
        notes.add(program.remark(term.place(), Diagnostic.FALSE_IS_BOOLEAN));
      }
    }
    return notes;
  }

  /** The user wrote neither the prelude nor what a form expands to, and knows what a lambda is. */
  private static boolean isWorthTelling(Term term, Type.Cause cause) {
    return term.place().file() > 0
        && !(term instanceof Lambda)
        && !term.place().equals(cause.term().parent().position());
  }
}
