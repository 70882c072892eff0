package precert.checker.prescheme.pal;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.checker.prescheme.pal.Instruction.Place;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Program;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;

/** Derives the code of a Simple program. Throughout, {@code used} is the page's ν. */
public final class Derivation {
  public static final Instruction IGNORE = new Instruction.Ignore();

  /** Holds the point of a jump until its skip is known. */
  private static final Instruction PENDING = new Instruction.Jump(0);

  private final Program program;
  public final List<Instruction> code = new ArrayList<>();
  public final Map<Variable, Integer> slots = new HashMap<>();
  private final SortedMap<Integer, String> strings = new TreeMap<>();

  public Derivation(Program program) {
    this.program = program;
  }

  public static PalProgram derive(Program program) {
    Derivation derivation = new Derivation(program);
    Term root = program.root();
    derivation.procedure(List.of(), root.head() == Head.Form.LETREC ? root.last() : root);
    SortedMap<Integer, PalProgram.Procedure> procedures = new TreeMap<>();
    for (Variable name : root.bound().stream().sorted(comparingInt(Variable::number)).toList()) {
      int entry = derivation.code.size();
      List<Variable> parameters = name.lambda().bound();
      derivation.procedure(parameters, name.lambda().first());
      procedures.put(name.number(), new PalProgram.Procedure(name.label, entry, parameters.size()));
    }
    return new PalProgram(
        derivation.code, procedures, program.defined().size(), derivation.strings);
  }

  private void procedure(List<Variable> parameters, Term body) {
    emit(new Instruction.Entry(parameters.size()));
    scope(parameters, body, parameters.size(), true);
  }

  /** The body, with the parameters in the last of the slots in use. */
  private void scope(List<Variable> parameters, Term body, int used, boolean tail) {
    for (int i = 0; i < parameters.size(); i++) {
      slots.put(parameters.get(i), used - parameters.size() + i);
    }
    term(body, used, tail);
    parameters.forEach(slots::remove);
  }

  private void term(Term term, int used, boolean tail) {
    Head head = term.head();
    if (head instanceof Constant constant) {
      if (constant.type() == Type.Base.STRING) {
        strings.put(constant.value(), program.string(constant.value()));
      }
      finish(new Instruction.Literal(constant), tail);
    } else if (head instanceof Variable variable) {
      finish(fetch(variable), tail);
    } else if (head instanceof Head.Assignment assignment) {
      term(term.first(), used, false);
      finish(new Instruction.Assign(Place.DEFINED, assignment.variable().number()), tail);
    } else if (head == Head.Form.BEGIN) {
      for (Term command : term.allButLast()) {
        term(command, used, false);
        emit(IGNORE);
      }
      term(term.last(), used, tail);
    } else if (head == Head.Form.IF) {
      conditional(term, used, tail);
    } else if (head instanceof Head.Case selection) {
      selection(term, selection.arms(), used, tail);
    } else if (term.isLet()) {
      int inUse = reserve(term.allButFirst(), used);
      scope(term.first().bound(), term.first().first(), inUse, tail);
      emitIf(!tail, new Instruction.Dispose(inUse - used));
    } else {
      application(term, used, tail);
    }
  }

  private void conditional(Term term, int used, boolean tail) {
    term(term.first(), used, false);
    int choose = emit(PENDING);
    List<Integer> skips = branches(term.allButFirst(), used, tail);
    code.set(choose, new Instruction.JumpIfFalse(skips.get(1)));
  }

  private void selection(Term term, List<List<Constant>> arms, int used, boolean tail) {
    term(term.first(), used, false);
    int choose = emit(PENDING);
    List<Term> defaultFirst = term.allButFirst();
    Collections.rotate(defaultFirst, 1);
    List<Integer> skips = branches(defaultFirst, used, tail);
    TreeMap<Integer, Integer> table = new TreeMap<>();
    for (int arm = 0; arm < arms.size(); arm++) {
      int skip = skips.get(arm + 1);
      arms.get(arm).forEach(datum -> table.putIfAbsent(datum.value(), skip));
    }
    code.set(choose, new Instruction.Dispatch(table));
  }

  /** The branches with J between them. Gives how far each starts from the first. */
  private List<Integer> branches(List<Term> branches, int used, boolean tail) {
    int start = code.size();
    List<Integer> skips = new ArrayList<>();
    List<Integer> jumps = new ArrayList<>();
    for (Term branch : branches) {
      if (!tail && !skips.isEmpty()) {
        jumps.add(emit(PENDING));
      }
      skips.add(code.size() - start);
      term(branch, used, tail);
    }
    jumps.forEach(jump -> code.set(jump, new Instruction.Jump(code.size() - jump - 1)));
    return skips;
  }

  /** A primitive application or a call, with a new slot for each part that needs one. */
  private void application(Term term, int used, boolean tail) {
    List<Term> named = new ArrayList<>();
    List<Integer> operands = new ArrayList<>();
    for (Term operand : term.head() instanceof Primitive ? term.children() : term.allButFirst()) {
      if (operand.head() instanceof Variable variable && variable.kind == Variable.Kind.PARAMETER) {
        operands.add(fetch(variable).index());
      } else {
        operands.add(used + named.size());
        named.add(operand);
      }
    }
    if (term.head() == Head.Form.COMBINATION && !(term.first().head() instanceof Variable)) {
      named.add(term.first());
    }
    int inUse = named.isEmpty() ? used : reserve(named, used);
    if (term.head() instanceof Primitive primitive) {
      finish(new Instruction.Apply(primitive, List.copyOf(operands)), tail);
    } else {
      Instruction lastSlot = new Instruction.Fetch(Place.SLOT, inUse - 1);
      emitIf(!tail, new Instruction.MakeCont(inUse));
      emit(term.first().head() instanceof Variable operator ? fetch(operator) : lastSlot);
      emit(new Instruction.Call(List.copyOf(operands)));
    }
    emitIf(!tail && !named.isEmpty(), new Instruction.Dispose(named.size()));
  }

  /** Evaluates the operands into new slots. Gives the number then in use. */
  private int reserve(List<Term> operands, int used) {
    emit(new Instruction.Reserve(operands.size()));
    for (int i = 0; i < operands.size(); i++) {
      term(operands.get(i), used + operands.size(), false);
      emit(new Instruction.Assign(Place.SLOT, used + i));
      emit(IGNORE);
    }
    return used + operands.size();
  }

  /** Replay keeps terms well scoped. Should it ever fail to, this is where that shows. */
  public Instruction.Fetch fetch(Variable variable) {
    Integer slot = slots.get(variable);
    if (slot != null) {
      return new Instruction.Fetch(Place.SLOT, slot);
    } else if (variable.isDefined()) {
      return new Instruction.Fetch(Place.DEFINED, variable.number());
    }
    Rejection.require(program.binder(variable) == program.root(), "a variable is out of scope");
    return new Instruction.Fetch(Place.PROCEDURE, variable.number());
  }

  /** The instruction, and R. */
  private void finish(Instruction instruction, boolean tail) {
    emit(instruction);
    emitIf(tail, new Instruction.Return());
  }

  private void emitIf(boolean needed, Instruction instruction) {
    if (needed) {
      emit(instruction);
    }
  }

  private int emit(Instruction instruction) {
    code.add(instruction);
    return code.size() - 1;
  }
}
