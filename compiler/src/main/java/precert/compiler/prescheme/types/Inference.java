package precert.compiler.prescheme.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Errors;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;
import precert.compiler.prescheme.types.Type.Bound;
import precert.compiler.prescheme.types.Type.Shape;

/**
 * Infers types by Milner's algorithm W, so a procedure may be used at several. A certificate has
 * one type for each variable of a Simple program, so all but one of them are {@linkplain #conflicts
 * conflicts}, which the rewriter resolves by making copies.
 */
public final class Inference {
  /**
   * A use of a procedure at another type than its variable has.
   *
   * @param host the procedure that holds the reference; null in the root's body
   * @param cycle the procedures that must be copied with it; none unless it is recursive
   */
  public record Conflict(Reference reference, @Nullable Lambda host, List<Lambda> cycle) {}

  private record Instance(Reference reference, @Nullable Lambda host, Type type) {}

  private final Program program;
  private Mismatches mismatches;
  private final boolean isSimple;
  private final @Nullable Type[] types;
  private final @Nullable Variable[] variables;

  /** The level of the binding of each variable that may be used at several types. */
  private final Map<Variable, Integer> generalized = new HashMap<>();

  private final Map<Variable, List<Lambda>> cycles = new HashMap<>();
  private final List<Instance> instances = new ArrayList<>();
  private final List<Instance> tested = new ArrayList<>();
  private @Nullable Lambda host;
  private int level;

  private Inference(Program program, Errors errors, boolean isSimple) {
    this.program = program;
    this.mismatches = new Mismatches(program, errors);
    this.isSimple = isSimple;
    this.types = new Type[program.variableCount()];
    this.variables = new Variable[program.variableCount()];
    for (Dependencies.Group group : Dependencies.of(program)) {
      if (!isSimple
          && group.members().get(0).first() instanceof Lambda lambda
          && lambda.title().integrable()
          && group.members().size() == 1) {
        integrable(group);
      } else {
        group(group);
      }
    }
    host = null;
    int mark = enter();
    infer(program.body());
    leave(mark);
  }

  /**
   * Infers the types of a Simple program.
   *
   * @throws CompileError if there are none
   */
  public static Inference of(Program program) {
    Errors errors = new Errors(program.files());
    Inference inference = new Inference(program, errors, true);
    errors.throwIfAny();
    return inference;
  }

  /**
   * Finds the type errors of a first term, which is still as the user wrote it. They decide
   * nothing, because rewriting may drop the code that has them.
   */
  public static void findErrors(Program program, Errors errors) {
    try {
      new Inference(program, errors, false);
    } catch (CompileError tooLarge) {
      errors.add(tooLarge);
    }
  }

  /** Gives each procedure the type of its uses. Callers come first: theirs decide the callees'. */
  public List<Conflict> conflicts() {
    List<Conflict> conflicts = new ArrayList<>();
    while (!instances.isEmpty()) {
      Instance use = instances.remove(instances.size() - 1);
      Variable procedure = use.reference().variable();
      if (typeOf(procedure).unify(use.type(), use.reference()) != null) {
        List<Lambda> cycle = cycles.getOrDefault(procedure, List.of());
        conflicts.add(new Conflict(use.reference(), use.host(), cycle));
      }
    }
    return conflicts;
  }

  /** Each variable's type by number, once {@link #conflicts} has found none. */
  public SortedMap<Integer, String> types() {
    SortedMap<Integer, String> printed = new TreeMap<>();
    for (Variable variable : variables) {
      if (variable != null) {
        String type = typeOf(variable).spell();
        if (type.length() > Type.MAX_LENGTH) {
          throw tooLarge(variable);
        }
        printed.put(variable.number(), type);
      }
    }
    return printed;
  }

  private void group(Dependencies.Group group) {
    List<Lambda> lambdas = new ArrayList<>();
    List<Variable> general = new ArrayList<>();
    int mark = enter();
    for (Term member : group.members()) {
      if (member instanceof Lambda lambda) {
        lambdas.add(lambda);
        general.add(declare(lambda.variable(), signature(lambda)));
      } else if (member instanceof Assignment definition
          && !definition.variable().isMutable()
          && isGeneral(definition.value())) {
        general.add(declare(definition.variable(), unknown(Bound.ONE_VALUE)));
      }
    }
    for (Term member : group.members()) {
      if (member instanceof Lambda lambda) {
        host = lambda;
        expect(lambda.body(), typeOf(lambda.variable()).result());
      } else {
        host = null;
        define(member.first(), typeOf(((Assignment) member).variable()));
      }
    }
    leave(mark);
    for (Variable variable : general) {
      if (variable.isInPrelude() && isSimple) {
        typeOf(variable).fixAt(level);
      } else {
        generalized.put(variable, level);
        cycles.put(variable, group.recursive() ? lambdas : List.of());
      }
    }
  }

  /**
   * Such a procedure needs types only where it is inlined. If it has none, any use may be right.
   */
  private void integrable(Dependencies.Group group) {
    Mismatches reported = mismatches;
    Errors own = new Errors(program.files());
    mismatches = new Mismatches(program, own);
    group(group);
    mismatches = reported;
    if (!own.isEmpty() && group.members().get(0) instanceof Assignment definition) {
      declare(definition.variable(), Type.unknown(Bound.ANYTHING, level + 1));
    }
  }

  /** Whether rewriting would put a value in place of each reference to its variable. */
  private boolean isGeneral(Term value) {
    return !isSimple
        && (value instanceof Lambda || value instanceof Reference || value instanceof Constant);
  }

  /** A lambda's type is known before its body is met, so that a call of itself can be at fault. */
  private void define(Term value, Type type) {
    if (value instanceof Lambda lambda) {
      Type own = signature(lambda);
      match(value, type, own);
      expect(lambda.body(), own.result());
    } else {
      expect(value, type);
    }
  }

  private Type infer(Term term) {
    if (term instanceof Reference reference) {
      return reference(reference);
    } else if (term instanceof Constant constant) {
      return Type.of(constant.sort(), level);
    } else if (term instanceof Application application) {
      return operands(term.firstOrNull(), Signatures.of(application, program.fields(), level));
    } else if (term instanceof Combination call) {
      Lambda lambda = call.letLambda();
      return lambda != null ? let(lambda) : call(call);
    } else if (term instanceof If conditional) {
      return conditional(conditional);
    } else if (term instanceof Case choice) {
      expect(choice.key(), Type.of(choice.sort(), level));
      return branches(choice.children().subList(1, choice.childCount()));
    } else if (term instanceof Assignment assignment) {
      if (!assignment.isInitializer()) {
        expect(assignment.value(), typeOf(assignment.variable()));
      }
      return unknown(Bound.ANYTHING);
    } else if (term instanceof Lambda lambda) {
      Type type = signature(lambda);
      expect(lambda.body(), type.result());
      return type;
    } else if (term instanceof Letrec letrec) {
      return letrec(letrec);
    }
    for (Term child = term.first(); child != term.last(); child = requireNonNull(child.next())) {
      infer(child);
    }
    return infer(term.last());
  }

  private Type reference(Reference reference) {
    Type type = typeOf(reference.variable());
    Integer outer = generalized.get(reference.variable());
    if (outer == null) {
      return type;
    }
    Map<Type, Type> copies = new HashMap<>();
    Type instance = type.instance(outer, level, copies);
    if (copies.size() > Type.MAX_LENGTH) {
      throw tooLarge(reference.variable());
    }
    if (instance != type && isSimple) {
      instances.add(new Instance(reference, host, instance));
    }
    return instance;
  }

  private Type conditional(If term) {
    if (!isSimple && term.test() instanceof Constant known && known.sort() == Sort.BOOL) {
      // Rewriting drops the other branch unseen.
      return infer(known.value() != 0 ? term.consequent() : term.alternative());
    } else if (!isSimple && term.test() instanceof Reference variable) {
      tested.add(new Instance(variable, host, reference(variable)));
    } else {
      expect(term.test(), Type.of(Sort.BOOL, level));
    }
    return branches(List.of(term.consequent(), term.alternative()));
  }

  /** Where a #f and another branch differ, it is the #f that is at fault, unless an and made it. */
  private Type branches(List<Term> branches) {
    Type type = unknown(Bound.ANYTHING);
    List<Term> last = new ArrayList<>();
    boolean agree = true;
    for (Term branch : branches) {
      if (Roles.isFalse(branch) == branch.parent().position().construct().equals("and")) {
        agree &= expect(branch, type);
      } else {
        last.add(branch);
      }
    }
    for (Term branch : last) {
      agree &= expect(branch, type);
    }
    return agree ? type : unknown(Bound.ANYTHING);
  }

  /** Starts on a binding whose type may be general. Gives the mark that {@link #leave} needs. */
  private int enter() {
    level++;
    return tested.size();
  }

  /**
   * A variable that is tested and also used otherwise is at fault in the test, so that comes last.
   */
  private void leave(int mark) {
    List<Instance> tests = tested.subList(mark, tested.size());
    for (Instance test : tests) {
      match(test.reference(), Type.of(Sort.BOOL, level), test.type());
    }
    tests.clear();
    level--;
  }

  private Type let(Lambda lambda) {
    int index = 0;
    for (Term operand = lambda.next(); operand != null; operand = operand.next()) {
      Variable variable = lambda.parameters().get(index++);
      if (isGeneral(operand)) {
        int mark = enter();
        define(operand, typeOf(declare(variable, unknown(Bound.ANYTHING))));
        leave(mark);
        generalized.put(variable, level);
      } else {
        define(operand, typeOf(declare(variable, unknown(Bound.ANYTHING))));
      }
    }
    return infer(lambda.body());
  }

  private Type letrec(Letrec letrec) {
    List<Lambda> lambdas = letrec.lambdas();
    for (List<Lambda> cycle : Dependencies.among(lambdas)) {
      int mark = enter();
      for (Lambda lambda : cycle) {
        declare(lambda.variable(), signature(lambda));
      }
      for (Lambda lambda : cycle) {
        expect(lambda.body(), typeOf(lambda.variable()).result());
      }
      leave(mark);
      for (Lambda lambda : cycle) {
        generalized.put(lambda.variable(), level);
      }
    }
    return infer(letrec.body());
  }

  private Type signature(Lambda lambda) {
    List<Type> parameters = new ArrayList<>();
    for (Variable parameter : lambda.parameters()) {
      parameters.add(typeOf(declare(parameter, unknown(Bound.ANYTHING))));
    }
    return Type.procedure(parameters, unknown(Bound.ANYTHING));
  }

  private Type call(Combination call) {
    Type found = infer(call.operator());
    List<Type> parameters = new ArrayList<>();
    for (int i = 0; i < call.operandCount(); i++) {
      parameters.add(unknown(Bound.ANYTHING));
    }
    Type type = Type.procedure(parameters, unknown(Bound.ANYTHING));
    if (found.shape() == Shape.PROCEDURE && found.arity() == type.arity()) {
      type = found;
    } else if (type.unify(found, call.operator()) != null) {
      mismatches.cannotCall(call, found);
    }
    return operands(call.operator().next(), type);
  }

  /** The result of a procedure that gets these siblings. */
  private Type operands(@Nullable Term first, Type procedure) {
    int index = 0;
    for (Term operand = first; operand != null; operand = operand.next()) {
      expect(operand, procedure.parts().get(index++));
    }
    return procedure.result();
  }

  private boolean expect(Term term, Type expected) {
    return match(term, expected, infer(term));
  }

  private boolean match(Term term, Type expected, Type found) {
    Type.Clash clash = expected.unify(found, term);
    if (clash != null) {
      mismatches.report(term, expected, found, clash);
    }
    return clash == null;
  }

  private Type unknown(Bound bound) {
    return Type.unknown(bound, level);
  }

  private Variable declare(Variable variable, Type type) {
    types[variable.number()] = type;
    variables[variable.number()] = variable;
    return variable;
  }

  /** Only a defined variable can be met before it is declared. */
  private Type typeOf(Variable variable) {
    Type type = types[variable.number()];
    if (type == null) {
      type = Type.unknown(Bound.ONE_VALUE, 0);
      declare(variable, type);
    }
    return type;
  }

  private CompileError tooLarge(Variable variable) {
    String name = variable.isProcedure() ? variable.lambda().title().subject() : variable.label();
    String limit = Integer.toString(Type.MAX_LENGTH);
    return program.error(variable.position(), Diagnostic.TYPE_TOO_LARGE, name, limit);
  }
}
