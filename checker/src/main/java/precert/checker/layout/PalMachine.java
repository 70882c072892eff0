package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.certificates.Proof.Layout;
import precert.checker.layout.Stop.Reason;
import precert.checker.pal.Instruction;
import precert.checker.pal.Instruction.Place;
import precert.checker.pal.PalProgram;
import precert.checker.pal.PalProgram.Procedure;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Condition.Relation;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.term.Constant;
import precert.checker.term.Primitive;
import precert.checker.term.Type;

/** PAL, on terms. A string, the heap and a procedure value are the addresses in the layout. */
final class PalMachine implements AbstractMachine {
  private final PalProgram program;
  private final Layout layout;
  private final Budget work;
  private final BitSet assignedByProcedures = new BitSet();
  private final Map<Integer, List<Integer>> sortedKeys = new HashMap<>();

  /** By how its value prints: as an address, or else as its symbol. */
  private final Map<String, Procedure> byValue = new HashMap<>();

  PalMachine(PalProgram program, Layout layout, Budget work) {
    this.program = program;
    this.layout = layout;
    this.work = work;
    int endOfRoot = program.code().size();
    for (Map.Entry<Integer, Procedure> named : program.procedures().entrySet()) {
      Integer address = layout.procedures().get(named.getKey());
      byValue.put(address == null ? "p" + named.getKey() : address.toString(), named.getValue());
      endOfRoot = Math.min(endOfRoot, named.getValue().entry());
    }
    for (int point = 0; point < program.code().size(); point++) {
      if (at(point) instanceof Instruction.Dispatch dispatch) {
        List<Integer> keys = new ArrayList<>(dispatch.skips().keySet());
        Collections.sort(keys);
        sortedKeys.put(point, keys);
      } else if (at(point) instanceof Instruction.Assign assign
          && assign.place() == Place.DEFINED
          && point >= endOfRoot) {
        assignedByProcedures.set(assign.index());
      }
    }
  }

  @Override
  public int variables() {
    return program.definedVariables();
  }

  @Override
  public boolean isAssignedByProcedure(int variable) {
    return assignedByProcedures.get(variable);
  }

  @Override
  public Procedure procedure(int variable) {
    Procedure procedure = program.procedures().get(variable);
    if (procedure == null) {
      throw new Rejection("there is no procedure p" + variable);
    }
    return procedure;
  }

  @Override
  public Formula procedureValue(int variable) {
    procedure(variable);
    Integer address = layout.procedures().get(variable);
    return address == null ? new Formula.Opaque("p" + variable) : new Formula.Literal(address);
  }

  @Override
  public void suspend(State state, int point) {
    if (!(at(point) instanceof Instruction.MakeCont make)) {
      throw new Rejection("point " + point + " makes no continuation");
    }
    require(
        make.saved() <= state.top - state.base, "a continuation saves slots that are not there");
    state.pending = new State.Continuation(point, point + 3, state.base, state.pending);
    state.base += make.saved();
  }

  @Override
  public @Nullable Stop step(State state, Facts facts) {
    Instruction instruction = at(state.point);
    if (instruction instanceof Instruction.Apply apply) {
      return apply(apply.primitive(), operands(state, apply.slots()), state, facts);
    } else if (instruction instanceof Instruction.MakeCont) {
      return call(state, fetch(state, (Instruction.Fetch) at(state.point + 1)), state.point + 2);
    } else if (instruction instanceof Instruction.Call) {
      return call(state, state.value, state.point);
    } else if (instruction instanceof Instruction.JumpIfFalse jump) {
      Condition isFalse = new Condition(Relation.EQUAL, state.value, Term.ZERO, false);
      if (!facts.decide(isFalse)) {
        return stop(Reason.UNDECIDED, List.of(state.value), state);
      }
      state.point += 1 + (facts.allows(isFalse) ? jump.skip() : 0);
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      return dispatch(dispatch, state, facts);
    } else if (instruction instanceof Instruction.Return) {
      if (state.pending == null) {
        return stop(Reason.RETURN, List.of(), state);
      }
      state.resume();
    } else {
      execute(instruction, state);
      state.point++;
    }
    return null;
  }

  private void execute(Instruction instruction, State state) {
    if (instruction instanceof Instruction.Literal literal) {
      Constant constant = literal.constant();
      Integer word = constant.value();
      word = constant.type() == Type.Base.STRING ? layout.strings().get(word) : word;
      state.value = state.terms.constant(Objects.requireNonNull(word));
    } else if (instruction instanceof Instruction.Fetch fetch) {
      state.value = fetch(state, fetch);
    } else if (instruction instanceof Instruction.Assign assign) {
      if (assign.place() == Place.SLOT) {
        state.slots = state.slots.with(slotNumber(state, assign.index()), state.value);
      } else {
        state.assigned = state.assigned.with(assign.index(), state.value);
      }
      state.value = Term.ZERO;
    } else if (instruction instanceof Instruction.Reserve reserve) {
      push(state, Collections.nCopies(reserve.count(), Term.ZERO));
    } else if (instruction instanceof Instruction.Dispose dispose) {
      require(dispose.count() <= state.top - state.base, "PAL pops slots that are not there");
      state.top -= dispose.count();
    } else if (instruction instanceof Instruction.Jump jump) {
      state.point += jump.skip();
    }
  }

  private Term fetch(State state, Instruction.Fetch fetch) {
    return switch (fetch.place()) {
      case SLOT -> state.slot(slotNumber(state, fetch.index()));
      case DEFINED -> state.variable(fetch.index());
      case PROCEDURE -> {
        Integer address = layout.procedures().get(fetch.index());
        yield address == null
            ? state.terms.symbol("p" + fetch.index())
            : state.terms.constant(address);
      }
    };
  }

  /** The call is at a later point than the state if a {@code make-cont} comes first. */
  private @Nullable Stop call(State state, Term callee, int point) {
    List<Term> arguments = operands(state, ((Instruction.Call) at(point)).slots());
    boolean isLeaf = callee.isConstant() || callee.is(Operator.SYMBOL);
    Procedure known = isLeaf ? byValue.get(callee.toString()) : null;
    State entered = known == null ? state.copy() : state;
    if (point != state.point) {
      suspend(entered, state.point);
    }
    entered.top = entered.base;
    push(entered, arguments);
    entered.value = callee;
    if (known == null) {
      return new Stop(Reason.CALL, state.point, List.of(callee), entered);
    }
    state.point = known.entry();
    return null;
  }

  private @Nullable Stop dispatch(Instruction.Dispatch dispatch, State state, Facts facts) {
    List<Integer> keys = Objects.requireNonNull(sortedKeys.get(state.point));
    Set<Integer> skips = new HashSet<>();
    for (int key : facts.allowedAmong(state.value, keys)) {
      skips.add(dispatch.skips().getOrDefault(key, 0));
    }
    if (skips.size() != 1) {
      return stop(Reason.UNDECIDED, List.of(state.value), state);
    }
    state.point += 1 + skips.iterator().next();
    return null;
  }

  private @Nullable Stop apply(Primitive primitive, List<Term> operands, State state, Facts facts) {
    Terms terms = state.terms;
    Term a = operands.isEmpty() ? Term.ZERO : operands.get(0);
    Term b = operands.size() < 2 ? Term.ZERO : operands.get(1);
    Condition test = comparison(primitive, a, b);
    if (primitive.effect == Primitive.Effect.CHANGES_THE_STORE) {
      return event(primitive, operands, state);
    } else if (test == null) {
      state.value = value(primitive, a, b, state);
    } else if (facts.decide(test)) {
      state.value = terms.constant(facts.allows(test) ? 1 : 0);
    } else {
      return stop(Reason.UNDECIDED, List.of(terms.symbol(primitive.toString()), a, b), state);
    }
    state.point++;
    return null;
  }

  private static @Nullable Condition comparison(Primitive primitive, Term a, Term b) {
    return switch (primitive) {
      case EQUAL -> new Condition(Relation.EQUAL, a, b, false);
      case LESS -> new Condition(Relation.LESS, a, b, false);
      case GREATER -> new Condition(Relation.LESS, b, a, false);
      case LESS_OR_EQUAL -> new Condition(Relation.LESS, b, a, true);
      case GREATER_OR_EQUAL -> new Condition(Relation.LESS, a, b, true);
      case ADDR_LESS -> new Condition(Relation.BELOW, a, b, false);
      default -> null;
    };
  }

  private Term value(Primitive primitive, Term a, Term b, State state) {
    Terms terms = state.terms;
    return switch (primitive) {
      case HEAP -> terms.constant(layout.heap());
      case ADDR_ADD -> terms.combine(a, 4, b);
      case VECTOR_REF -> load(state, false, terms.combine(a, 4, b));
      case VECTOR_BYTE_REF ->
          terms.apply(Operator.AND, load(state, true, terms.combine(a, 1, b)), 0xff);
      case INTEGER_TO_CHAR, CHAR_TO_INTEGER, INTEGER_TO_ADDR, ADDR_TO_INTEGER -> a;
      case INTEGER_TO_PORT, PORT_TO_INTEGER, ADDR_TO_STRING, STRING_TO_ADDR -> a;
      default -> {
        Operator operator = Objects.requireNonNull(Operator.spelled(primitive.toString()));
        if (operator.divides()) {
          state.risks = state.risks.withDivision(terms, a, b);
        }
        yield terms.apply(operator, a, b);
      }
    };
  }

  private static Term load(State state, boolean isByte, Term address) {
    Term symbol = state.terms.load(isByte, address, state.events);
    state.risks = state.risks.with(symbol);
    return symbol;
  }

  private static Stop event(Primitive primitive, List<Term> operands, State state) {
    State after = state.copy();
    after.point++;
    after.value = Term.ZERO;
    if (primitive == Primitive.SYSCALL || primitive == Primitive.EXIT) {
      Reason reason = primitive == Primitive.EXIT ? Reason.EXIT : Reason.SYSTEM_CALL;
      return new Stop(reason, state.point, operands, after);
    }
    boolean isByte = primitive == Primitive.VECTOR_BYTE_SET;
    Term address = state.terms.combine(operands.get(0), isByte ? 1 : 4, operands.get(1));
    Reason reason = isByte ? Reason.BYTE_STORE : Reason.WORD_STORE;
    return new Stop(reason, state.point, List.of(address, operands.get(2)), after);
  }

  private static Stop stop(Reason reason, List<Term> operands, State state) {
    return new Stop(reason, state.point, operands, state);
  }

  private List<Term> operands(State state, List<Integer> slots) {
    work.spend(slots.size());
    List<Term> operands = new ArrayList<>();
    for (int slot : slots) {
      operands.add(state.slot(slotNumber(state, slot)));
    }
    return operands;
  }

  private void push(State state, List<Term> values) {
    work.spend(values.size());
    require(values.size() <= Integer.MAX_VALUE - state.top, "PAL has too many slots");
    for (Term value : values) {
      state.slots = state.slots.with(state.top++, value);
    }
  }

  private static int slotNumber(State state, int index) {
    require(index < state.top - state.base, "PAL uses a slot that is not there");
    return state.base + index;
  }

  private Instruction at(int point) {
    require(point < program.code().size(), "a point lies outside the PAL code");
    return program.code().get(point);
  }
}
