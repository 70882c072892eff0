package precert.compiler.prescheme.pal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.compiler.prescheme.pal.PalProgram.Procedure;
import precert.compiler.prescheme.pal.PalProgram.SourceLine;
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
import precert.compiler.prescheme.term.TermPrinter;
import precert.compiler.prescheme.term.Variable;

/** From Simple PreScheme to PAL, by the equations of docs/format/pal.md. */
public final class Derivation {
  private static final Instruction IGNORE = new Instruction.Ignore();
  private static final Instruction RETURN = new Instruction.Return();

  private final List<Instruction> code = new ArrayList<>();
  private final List<SourceLine> lines = new ArrayList<>();
  private final SortedMap<Integer, String> strings = new TreeMap<>();

  /** The slot of each lambda-bound variable, by its number. */
  private final int[] slots;

  private Derivation(Program program) {
    slots = new int[program.variableCount()];
  }

  /** The code of a program in Simple PreScheme. */
  public static PalProgram derive(Program program) {
    Derivation derivation = new Derivation(program);
    derivation.procedure(program.body(), List.of(), program.body());
    SortedMap<Integer, Lambda> lambdas = new TreeMap<>();
    for (Lambda lambda : program.procedures()) {
      lambdas.put(lambda.variable().number(), lambda);
    }
    List<Procedure> procedures = new ArrayList<>();
    for (Lambda lambda : lambdas.values()) {
      int entry = derivation.code.size();
      procedures.add(
          new Procedure(
              lambda.variable().number(),
              lambda.title().name(),
              entry,
              lambda.parameters().size()));
      derivation.procedure(lambda, lambda.parameters(), lambda.body());
    }
    List<String> definedNames = new ArrayList<>();
    for (Variable variable : program.defined()) {
      definedNames.add(variable.label());
    }
    return new PalProgram(
        derivation.code, derivation.lines, procedures, definedNames, derivation.strings);
  }

  private void procedure(Term whole, List<Variable> parameters, Term body) {
    emit(whole, new Instruction.Entry(parameters.size()));
    assignSlots(parameters, 0);
    term(body, parameters.size(), true);
  }

  /** The code of a term with {@code used} slots in use. */
  private void term(Term term, int used, boolean tail) {
    if (term instanceof Combination call && call.operator() instanceof Lambda lambda) {
      int count = call.operandCount();
      evaluate(term, call.operands(), used);
      assignSlots(lambda.parameters(), used);
      term(lambda.body(), used + count, tail);
      dispose(term, count, tail);
    } else if (term instanceof Combination || term instanceof Application) {
      apply(term, used, tail);
    } else if (term instanceof If conditional) {
      conditional(conditional, used, tail);
    } else if (term instanceof Case choice) {
      choice(choice, used, tail);
    } else if (term instanceof Begin) {
      for (Term child = term.first(); child != term.last(); child = requireNonNull(child.next())) {
        term(child, used, false);
        emit(child, IGNORE);
      }
      term(term.last(), used, tail);
    } else if (term instanceof Assignment assignment) {
      term(assignment.value(), used, false);
      finish(term, new Instruction.AssignDefined(assignment.variable().number()), tail);
    } else if (term instanceof Reference reference) {
      finish(term, fetch(reference.variable()), tail);
    } else {
      finish(term, literal((Constant) term), tail);
    }
  }

  /** A primitive application or a call, with a new slot for each part that needs one. */
  private void apply(Term term, int used, boolean tail) {
    List<Term> named = new ArrayList<>();
    List<Integer> operands = new ArrayList<>();
    for (Term operand : term instanceof Combination call ? call.operands() : term.children()) {
      if (operand instanceof Reference reference && reference.variable().isParameter()) {
        operands.add(slots[reference.variable().number()]);
      } else {
        operands.add(used + named.size());
        named.add(operand);
      }
    }
    if (term instanceof Combination call && !(call.operator() instanceof Reference)) {
      named.add(call.operator());
    }
    if (!named.isEmpty()) {
      evaluate(term, named, used);
    }
    int inUse = used + named.size();
    if (term instanceof Application application) {
      finish(term, new Instruction.Apply(application.primitive(), operands), tail);
    } else {
      if (!tail) {
        emit(term, new Instruction.MakeCont(inUse));
      }
      emit(
          term,
          term.first() instanceof Reference operator
              ? fetch(operator.variable())
              : new Instruction.FetchSlot(inUse - 1));
      emit(term, new Instruction.Call(operands));
    }
    if (!named.isEmpty()) {
      dispose(term, named.size(), tail);
    }
  }

  /** Reserves a slot for each value, and fills them in order. */
  private void evaluate(Term whole, List<Term> values, int used) {
    emit(whole, new Instruction.Reserve(values.size()));
    for (int i = 0; i < values.size(); i++) {
      term(values.get(i), used + values.size(), false);
      emit(values.get(i), new Instruction.AssignSlot(used + i));
      emit(values.get(i), IGNORE);
    }
  }

  private void conditional(If term, int used, boolean tail) {
    term(term.test(), used, false);
    int branch = placeholder(term.test());
    term(term.consequent(), used, tail);
    int jump = tail ? -1 : placeholder(term.consequent());
    code.set(branch, new Instruction.JumpIfFalse(skippedFrom(branch)));
    term(term.alternative(), used, tail);
    if (!tail) {
      code.set(jump, new Instruction.Jump(skippedFrom(jump)));
    }
  }

  private void choice(Case term, int used, boolean tail) {
    term(term.key(), used, false);
    int dispatch = placeholder(term);
    term(term.otherwise(), used, tail);
    SortedMap<Integer, Integer> offsets = new TreeMap<>();
    List<Integer> jumps = new ArrayList<>();
    List<Term> arms = term.arms();
    for (int i = 0; i < arms.size(); i++) {
      if (!tail) {
        jumps.add(placeholder(i == 0 ? term.otherwise() : arms.get(i - 1)));
      }
      for (int key : term.data().get(i)) {
        offsets.putIfAbsent(key, skippedFrom(dispatch));
      }
      term(arms.get(i), used, tail);
    }
    code.set(dispatch, new Instruction.Dispatch(offsets));
    for (int jump : jumps) {
      code.set(jump, new Instruction.Jump(skippedFrom(jump)));
    }
  }

  private Instruction fetch(Variable variable) {
    return switch (variable.kind()) {
      case PARAMETER -> new Instruction.FetchSlot(slots[variable.number()]);
      case PROCEDURE -> new Instruction.FetchProcedure(variable.number());
      case DEFINED, MUTABLE -> new Instruction.FetchDefined(variable.number());
    };
  }

  private Instruction literal(Constant constant) {
    if (constant.sort() == Sort.ANY) {
      return new Instruction.Unspecified();
    } else if (constant.sort() == Sort.STRING) {
      strings.put(constant.value(), constant.text());
      return new Instruction.StringLiteral(constant.value());
    }
    return new Instruction.Literal(
        constant.value(), TermPrinter.constant(constant.sort(), constant.value()));
  }

  private void assignSlots(List<Variable> variables, int first) {
    for (int i = 0; i < variables.size(); i++) {
      slots[variables.get(i).number()] = first + i;
    }
  }

  private void dispose(Term term, int count, boolean tail) {
    if (!tail) {
      emit(term, new Instruction.Dispose(count));
    }
  }

  private void finish(Term term, Instruction instruction, boolean tail) {
    emit(term, instruction);
    if (tail) {
      emit(term, RETURN);
    }
  }

  /** Keeps a point for an instruction whose offsets are not known yet. */
  private int placeholder(Term term) {
    emit(term, IGNORE);
    return code.size() - 1;
  }

  private int skippedFrom(int point) {
    return code.size() - point - 1;
  }

  private void emit(Term term, Instruction instruction) {
    // A substituted constant or variable belongs to the line that uses it.
    Position at = term.childCount() == 0 ? term.place() : term.position();
    SourceLine last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
    boolean same = last != null && last.file() == at.file() && last.line() == at.line();
    lines.add(last != null && same ? last : new SourceLine(at.file(), at.line()));
    code.add(instruction);
  }
}
