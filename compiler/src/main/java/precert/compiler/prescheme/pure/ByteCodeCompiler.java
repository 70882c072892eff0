package precert.compiler.prescheme.pure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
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

/** From Pure PreScheme to byte code, by the equations of docs/reference/pure.md. */
public final class ByteCodeCompiler {
  /** What becomes of a term's value. */
  private enum Context {
    VALUE,
    COMMAND,
    TAIL
  }

  private final PureForms forms;
  private final List<ByteCode.Point> points = new ArrayList<>();
  private final SortedMap<Integer, String> strings = new TreeMap<>();
  private final List<String> groundNames = new ArrayList<>();

  /** The paper's symbol table γ: each variable's index in the store, by its number. */
  private final int[] places;

  private ByteCodeCompiler(Program program) {
    forms = new PureForms(program);
    places = new int[program.variableCount()];
  }

  /** Takes what {@link ReturningCalls#rewrite} left, and the numbers of the variables in it. */
  public static ByteCode compile(Program program, Set<Integer> variables) {
    return new ByteCodeCompiler(program).program(program, variables);
  }

  private ByteCode program(Program program, Set<Integer> variables) {
    Term main = program.body();
    for (Variable global : program.defined()) {
      if (variables.contains(global.number())) {
        Shape before = Shape.ground(groundNames.size() - 1);
        emit(main, before, Opcode.CONSTANT, 0, new Operand.Literal(Sort.ANY, 0));
        emit(main, before.pushValue(), Opcode.ADD_GLOBAL_TO_ENV, 0, name(global));
        addToGround(global);
      }
    }
    List<Lambda> own = forms.ownProcedures();
    Shape globals = Shape.ground(groundNames.size() - 1);
    List<Integer> entries = emit(main, globals, Opcode.CLOSERECS, own.size(), Operand.NONE);
    for (Lambda lambda : own) {
      addToGround(lambda.variable());
    }
    Shape ground = Shape.ground(groundNames.size() - 1);
    term(main, ground, Context.TAIL);
    List<ByteCode.Procedure> procedures = new ArrayList<>();
    for (Lambda lambda : own) {
      entries.add(points.size());
      procedures.add(
          new ByteCode.Procedure(
              lambda.variable().number(),
              lambda.title().name(),
              points.size(),
              lambda.parameters().size()));
      term(lambda.body(), bind(lambda, ground), Context.TAIL);
    }
    return new ByteCode(points, procedures, groundNames, strings, standard(forms.finish));
  }

  private void addToGround(Variable variable) {
    places[variable.number()] = groundNames.size();
    groundNames.add(name(variable).label());
  }

  private Shape bind(Lambda lambda, Shape outer) {
    int place = outer.up() + lambda.parameters().size();
    for (Variable parameter : lambda.parameters()) {
      places[parameter.number()] = place--;
    }
    return outer.bind(lambda.parameters().size());
  }

  private void term(Term whole, Shape shape, Context context) {
    Term term = context == Context.TAIL ? forms.withoutExit(whole) : whole;
    if (term instanceof Begin) {
      for (Term child = term.first(); child != term.last(); child = requireNonNull(child.next())) {
        term(child, shape, Context.COMMAND);
      }
      term(term.last(), shape, context);
    } else if (term instanceof If || term instanceof Case) {
      choice(term, shape, context);
    } else if (term instanceof Combination call && call.operator() instanceof Lambda lambda) {
      let(call, lambda, shape, context);
    } else if (term instanceof Combination call && PureForms.isOwnCall(call)) {
      Shape operands = push(call.operands(), shape);
      term(call.operator(), operands, Context.VALUE);
      emit(call, operands.pushValue(), Opcode.TAIL_CALL, call.operandCount(), Operand.NONE);
    } else {
      simple(term, shape, context == Context.COMMAND);
      if (context == Context.TAIL) {
        emit(term, shape.pushValue(), Opcode.HALT, 0, Operand.NONE);
      }
    }
  }

  private void simple(Term term, Shape shape, boolean ignored) {
    Opcode apply = ignored ? Opcode.PRIM_APPLY_IGNORE : Opcode.PRIM_APPLY;
    if (term instanceof Application application) {
      Operand primitive = new Operand.Builtin(application.primitive());
      emit(term, push(term.children(), shape), apply, term.childCount(), primitive);
    } else if (term instanceof Combination call) {
      Operand callee = standard(((Reference) call.operator()).variable());
      emit(term, push(call.operands(), shape), apply, call.operandCount(), callee);
    } else if (term instanceof Assignment assignment) {
      Shape value = push(term.children(), shape);
      Opcode update = ignored ? Opcode.UPDATE_STORE_IGNORE : Opcode.UPDATE_STORE;
      access(term, value, update, assignment.variable());
      if (!ignored) {
        emit(term, value, Opcode.PRIM_APPLY, 1, new Operand.Unspecify());
      }
    } else if (term instanceof Reference reference && !ignored) {
      Variable variable = reference.variable();
      access(
          term, shape, variable.isDefined() ? Opcode.FETCH_GLOBAL : Opcode.FETCH_LOCAL, variable);
    } else if (term instanceof Constant constant && !ignored) {
      if (constant.sort() == Sort.STRING) {
        strings.put(constant.value(), constant.text());
      }
      emit(term, shape, Opcode.CONSTANT, 0, new Operand.Literal(constant.sort(), constant.value()));
    }
  }

  private void let(Combination call, Lambda lambda, Shape shape, Context context) {
    Shape saved = shape;
    if (context != Context.TAIL) {
      emit(call, shape, Opcode.SAVE_ENV, 0, Operand.NONE);
      saved = shape.saveEnvironment();
    }
    int count = call.operandCount();
    Opcode add = count == 1 ? Opcode.ADD_ONE_TO_ENV : Opcode.ADD_TO_ENV;
    emit(call, push(call.operands(), saved), add, count, Operand.NONE);
    Shape inner = bind(lambda, saved);
    term(lambda.body(), inner, context);
    if (context == Context.VALUE) {
      emit(call, inner.pushValue(), Opcode.RESTORE_ENV, 0, Operand.NONE);
    } else if (context == Context.COMMAND) {
      emit(call, inner, Opcode.RESTORE_ENV_IGNORE, 0, Operand.NONE);
    }
  }

  private void choice(Term term, Shape shape, Context context) {
    term(term.first(), shape, Context.VALUE);
    List<Integer> arms =
        term instanceof Case choice
            ? emit(term, shape.pushValue(), Opcode.JMP, term.childCount() - 1, keys(choice))
            : emit(term, shape.pushValue(), Opcode.BRF, 0, Operand.NONE);
    Shape after = context == Context.VALUE ? shape.pushValue() : shape;
    List<List<Integer>> gotos = new ArrayList<>();
    for (Term arm = term.second(); arm != null; arm = arm.next()) {
      arms.add(points.size());
      term(arm, shape, context);
      if (context != Context.TAIL && arm == term.last()) {
        emit(arm, after, Opcode.LABEL, 0, Operand.NONE);
      } else if (context != Context.TAIL) {
        gotos.add(emit(arm, after, Opcode.GOTO, 0, Operand.NONE));
      }
    }
    for (List<Integer> targets : gotos) {
      targets.add(points.size());
    }
  }

  private static Operand keys(Case choice) {
    SortedMap<Integer, Integer> arms = new TreeMap<>();
    for (int arm = 0; arm < choice.data().size(); arm++) {
      for (int key : choice.data().get(arm)) {
        arms.putIfAbsent(key, arm);
      }
    }
    return new Operand.Keys(arms);
  }

  private Shape push(List<Term> operands, Shape shape) {
    Shape now = shape;
    for (Term operand : operands) {
      term(operand, now, Context.VALUE);
      now = now.pushValue();
    }
    return now;
  }

  private void access(Term term, Shape shape, Opcode opcode, Variable variable) {
    emit(term, shape, opcode, shape.up() - places[variable.number()], name(variable));
  }

  private static Operand.Name name(Variable variable) {
    return new Operand.Name(
        variable.number(),
        variable.isProcedure() ? variable.lambda().title().name() : variable.label());
  }

  private static Operand.Standard standard(Variable variable) {
    return new Operand.Standard(variable.number(), variable.lambda().title().name());
  }

  /** Gives the instruction's list of targets, to be filled when they are known. */
  private List<Integer> emit(Term term, Shape shape, Opcode opcode, int number, Operand operand) {
    // A substituted constant or variable belongs to the line that uses it.
    Position position = term.childCount() == 0 ? term.place() : term.position();
    List<Integer> targets = new ArrayList<>();
    points.add(
        new ByteCode.Point(new Instruction(opcode, number, operand, targets), shape, position));
    return targets;
  }
}
