package precert.compiler.prescheme.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Primitive;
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
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/**
 * Infers the types of a Simple program, by Milner's algorithm W, so a procedure may be used at
 * several types. A certificate has one type for each variable, so all but one of them are
 * {@linkplain #conflicts conflicts}, which the rewriter resolves by making copies.
 */
public final class Inference {
  /**
   * A use of a procedure at another type than its variable has.
   *
   * @param host the procedure that holds the reference; null in the root's body
   * @param recursive whether the procedure that it names is
   */
  public record Conflict(Reference reference, @Nullable Lambda host, boolean recursive) {}

  private record Instance(Reference reference, @Nullable Lambda host, Type type) {}

  private final Program program;
  private final @Nullable Type[] types;
  private final @Nullable Variable[] variables;
  private final BitSet generalized = new BitSet();
  private final List<Instance> instances = new ArrayList<>();
  private final BitSet recursive = new BitSet();
  private final List<Instance> conflicting = new ArrayList<>();
  private @Nullable Lambda host;

  private Inference(Program program) {
    this.program = program;
    this.types = new Type[program.variableCount()];
    this.variables = new Variable[program.variableCount()];
  }

  /**
   * Infers the types.
   *
   * @throws CompileError if there are none
   */
  public static Inference of(Program program) {
    Inference inference = new Inference(program);
    for (Dependencies.Group group : Dependencies.of(program)) {
      inference.group(group);
    }
    inference.host = null;
    inference.infer(program.body());
    inference.reconcile();
    return inference;
  }

  public List<Conflict> conflicts() {
    List<Conflict> conflicts = new ArrayList<>();
    for (Instance use : conflicting) {
      boolean isRecursive = recursive.get(use.reference().variable().number());
      conflicts.add(new Conflict(use.reference(), use.host(), isRecursive));
    }
    return conflicts;
  }

  /** The error for conflicts that no copy can resolve. */
  public CompileError refusal() {
    Instance use = conflicting.get(0);
    Variable procedure = use.reference().variable();
    return program.error(
        use.reference().place(),
        Diagnostic.USED_AT_TWO_TYPES,
        use.type().print("?"),
        typeOf(procedure).print("?"),
        Mismatches.subject(procedure.lambda()));
  }

  /**
   * Each variable's type by number, given that there are no conflicts. What is left open is Int.
   */
  public SortedMap<Integer, String> types() {
    SortedMap<Integer, String> printed = new TreeMap<>();
    for (Variable variable : variables) {
      if (variable != null) {
        String type = typeOf(variable).print(Sort.INT.spelling());
        if (type.length() > Type.MAX_LENGTH) {
          throw tooLarge(variable);
        }
        printed.put(variable.number(), type);
      }
    }
    return printed;
  }

  private void group(Dependencies.Group group) {
    for (Term member : group.members()) {
      if (member instanceof Lambda lambda) {
        Type type = Type.procedure(lambda.parameters().size());
        declare(lambda.variable(), type);
        for (int i = 0; i < lambda.parameters().size(); i++) {
          declare(lambda.parameters().get(i), type.parameter(i));
        }
      }
    }
    for (Term member : group.members()) {
      if (member instanceof Lambda lambda) {
        host = lambda;
        expect(lambda.body(), typeOf(lambda.variable()).result());
      } else {
        host = null;
        expect(member.first(), typeOf(((Assignment) member).variable()));
      }
    }
    for (Term member : group.members()) {
      if (member instanceof Lambda lambda && lambda.variable().isInPrelude()) {
        typeOf(lambda.variable()).fix();
      } else if (member instanceof Lambda lambda) {
        generalized.set(lambda.variable().number());
        recursive.set(lambda.variable().number(), group.recursive());
      }
    }
  }

  /** Gives each procedure the type of its uses. Callers come first: theirs decide the callees'. */
  private void reconcile() {
    for (int i = instances.size() - 1; i >= 0; i--) {
      Instance instance = instances.get(i);
      Type own = typeOf(instance.reference().variable());
      if (own.unify(instance.type()) != Type.Outcome.UNIFIED) {
        conflicting.add(instance);
      }
    }
  }

  private Type infer(Term term) {
    if (term instanceof Reference reference) {
      return reference(reference);
    } else if (term instanceof Constant constant) {
      return Type.of(constant.sort());
    } else if (term instanceof Application application) {
      int index = 0;
      for (Term operand = term.firstOrNull(); operand != null; operand = operand.next()) {
        Sort sort = application.primitive().operand(index++);
        expect(operand, Type.of(sort == Sort.ANY ? Sort.INT : sort));
      }
      if (application.primitive() == Primitive.VECTOR_REF) {
        return Type.of(Sort.INT);
      }
      return Type.of(application.primitive().result());
    } else if (term instanceof Combination call) {
      return call.operator() instanceof Lambda lambda ? let(lambda) : call(call);
    } else if (term instanceof If conditional) {
      return conditional(conditional);
    } else if (term instanceof Case choice) {
      expect(choice.key(), Type.of(choice.sort()));
      Type type = infer(choice.second());
      for (Term arm = choice.second().next(); arm != null; arm = arm.next()) {
        expect(arm, type);
      }
      return type;
    } else if (term instanceof Assignment assignment) {
      if (!assignment.isInitializer()) {
        expect(assignment.value(), typeOf(assignment.variable()));
      }
      return Type.unknown();
    }
    for (Term child = term.first(); child != term.last(); child = requireNonNull(child.next())) {
      infer(child);
    }
    return infer(term.last());
  }

  private Type reference(Reference reference) {
    Type type = typeOf(reference.variable());
    if (!generalized.get(reference.variable().number())) {
      return type;
    }
    Map<Type, Type> copies = new HashMap<>();
    Type instance = type.instance(copies);
    if (copies.size() > Type.MAX_LENGTH) {
      throw tooLarge(reference.variable());
    }
    if (instance != type.resolve()) {
      instances.add(new Instance(reference, host, instance));
    }
    return instance;
  }

  private Type conditional(If term) {
    expect(term.test(), Type.of(Sort.BOOL));
    // The #f of an and is not the user's, so it is the other branch that is at fault.
    boolean isAnd = term.position().construct().equals("and");
    Type type = infer(isAnd ? term.alternative() : term.consequent());
    expect(isAnd ? term.consequent() : term.alternative(), type);
    return type;
  }

  private Type let(Lambda lambda) {
    int index = 0;
    for (Term operand = lambda.next(); operand != null; operand = operand.next()) {
      declare(lambda.parameters().get(index++), infer(operand));
    }
    return infer(lambda.body());
  }

  private Type call(Combination call) {
    Term operator = call.operator();
    Type type = infer(operator);
    if (type.isUnknown()) {
      type.unify(Type.procedure(call.operandCount()));
    } else if (!type.isProcedure()) {
      throw program.error(operator.place(), Diagnostic.NOT_A_PROCEDURE, type.print("?"));
    } else if (type.arity() != call.operandCount()) {
      throw program.error(
          call.position(),
          Diagnostic.OPERAND_COUNT,
          operator instanceof Reference name ? name.variable().label() : "this procedure",
          Diagnostic.operands(type.arity()),
          Integer.toString(call.operandCount()));
    }
    int index = 0;
    for (Term operand = operator.next(); operand != null; operand = operand.next()) {
      expect(operand, type.parameter(index++));
    }
    return type.result();
  }

  private void expect(Term term, Type expected) {
    Type found = infer(term);
    Type.Outcome outcome = expected.unify(found);
    if (outcome == Type.Outcome.CIRCULAR) {
      throw program.error(
          Mismatches.place(term), Diagnostic.TYPE_CONTAINS_ITSELF, Mismatches.role(term));
    } else if (outcome == Type.Outcome.DIFFERENT) {
      throw Mismatches.error(program, term, expected, found);
    }
  }

  private void declare(Variable variable, Type type) {
    types[variable.number()] = type;
    variables[variable.number()] = variable;
  }

  /** Only a defined variable can be met before it is declared. */
  private Type typeOf(Variable variable) {
    Type type = types[variable.number()];
    if (type == null) {
      type = Type.unknown();
      type.fix();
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
