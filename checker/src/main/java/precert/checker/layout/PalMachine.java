package precert.checker.layout;

import static java.util.Objects.requireNonNull;
import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import precert.certificates.Proof.Layout;
import precert.checker.pal.Instruction;
import precert.checker.pal.PalProgram;
import precert.checker.pal.PalProgram.Procedure;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.term.Primitive;
import precert.checker.term.Type;

/** PAL, on terms. A string, the heap and a procedure value are the addresses in the layout. */
final class PalMachine implements AbstractMachine {
  private static final String UNDECIDED = "a test that the facts do not decide";

  private final PalProgram program;
  private final Layout layout;
  private final Set<Integer> assignedByProcedures = new HashSet<>();
  private final Map<Integer, List<Integer>> sortedKeys = new HashMap<>();

  /** By how its value prints: as an address, or else as its symbol. */
  private final Map<String, Procedure> byValue = new HashMap<>();

  PalMachine(PalProgram program, Layout layout) {
    this.program = program;
    this.layout = layout;
    for (Map.Entry<Integer, Procedure> named : program.procedures().entrySet()) {
      Integer address = layout.procedures().get(named.getKey());
      byValue.put(address == null ? "p" + named.getKey() : address.toString(), named.getValue());
    }
    boolean inRoot = true;
    for (int point = 1; point < program.code().size(); point++) {
      inRoot &= !(at(point) instanceof Instruction.Entry);
      if (at(point) instanceof Instruction.Dispatch dispatch) {
        sortedKeys.put(point, new ArrayList<>(new TreeSet<>(dispatch.skips().keySet())));
      } else if (!inRoot
          && at(point) instanceof Instruction.Assign to
          && to.place() == Instruction.Place.DEFINED) {
        assignedByProcedures.add(to.index());
      }
    }
  }

  @Override
  public int variables() {
    return program.definedVariables();
  }

  @Override
  public boolean isAssignedByProcedure(int variable) {
    return assignedByProcedures.contains(variable);
  }

  @Override
  public Procedure procedure(int variable) {
    require(program.procedures().containsKey(variable), "there is no procedure p" + variable);
    return requireNonNull(program.procedures().get(variable));
  }

  @Override
  public Term procedureValue(int variable, Terms terms) {
    Integer address = layout.procedures().get(variable);
    return address == null ? terms.symbol("p" + variable) : terms.constant(address);
  }

  @Override
  public void suspend(State state, int point) {
    if (!(at(point) instanceof Instruction.MakeCont make)) {
      throw new Rejection("point " + point + " makes no continuation");
    }
    state.pending = new State.Continuation(point, point + 3, state.base, state.pending);
    state.base = state.own(make.saved());
  }

  @Override
  public @Nullable Stop step(State state, Facts facts) {
    int point = state.point++;
    Instruction instruction = at(point);
    if (instruction instanceof Instruction.Literal literal) {
      int word = literal.constant().value();
      boolean isString = literal.constant().type() == Type.Base.STRING;
      state.value =
          state.terms.constant(isString ? requireNonNull(layout.strings().get(word)) : word);
    } else if (instruction instanceof Instruction.Fetch fetch) {
      state.value =
          switch (fetch.place()) {
            case SLOT -> state.ownSlot(fetch.index());
            case DEFINED -> state.variable(fetch.index());
            case PROCEDURE -> procedureValue(fetch.index(), state.terms);
          };
    } else if (instruction instanceof Instruction.Assign assign) {
      if (assign.place() == Instruction.Place.SLOT) {
        state.slots = state.slots.with(state.own(assign.index() + 1) - 1, state.value);
      } else {
        state.assigned = state.assigned.with(assign.index(), state.value);
      }
      state.value = Term.ZERO;
    } else if (instruction instanceof Instruction.Reserve reserve) {
      state.push(Collections.nCopies(reserve.count(), Term.ZERO));
    } else if (instruction instanceof Instruction.Dispose dispose) {
      state.top -= state.own(dispose.count()) - state.base;
    } else if (instruction instanceof Instruction.Apply apply) {
      return apply(apply.primitive(), operands(state, apply.slots()), state, facts);
    } else if (instruction instanceof Instruction.Jump jump) {
      state.point += jump.skip();
    } else if (instruction instanceof Instruction.JumpIfFalse jump) {
      return skip(state, facts, List.of(0), Map.of(0, jump.skip()));
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      return skip(state, facts, requireNonNull(sortedKeys.get(point)), dispatch.skips());
    } else if (instruction instanceof Instruction.MakeCont) {
      step(state, facts);
      return call(state, point, (Instruction.Call) at(point + 2));
    } else if (instruction instanceof Instruction.Call call) {
      return call(state, point, call);
    } else if (instruction instanceof Instruction.Return) {
      if (state.pending == null) {
        return new Stop(RETURN, point, List.of());
      }
      state.resume();
    }
    return null;
  }

  /** The point is that of the {@code make-cont}, if one comes first. */
  private @Nullable Stop call(State state, int point, Instruction.Call call) {
    List<Term> arguments = operands(state, call.slots());
    if (at(point) instanceof Instruction.MakeCont) {
      suspend(state, point);
    }
    state.top = state.base;
    state.push(arguments);
    Procedure known = byValue.get(state.value.toString());
    if (known == null) {
      return new Stop(CALL, point, List.of(state.value));
    }
    state.point = known.entry();
    return null;
  }

  private static @Nullable Stop skip(
      State state, Facts facts, List<Integer> keys, Map<Integer, Integer> skips) {
    Set<Integer> possible = new HashSet<>();
    for (int word : facts.allowedAmong(state.value, keys)) {
      possible.add(skips.getOrDefault(word, 0));
    }
    if (possible.size() != 1) {
      return new Stop(UNDECIDED, state.point - 1, List.of(state.value));
    }
    state.point += possible.iterator().next();
    return null;
  }

  private @Nullable Stop apply(Primitive primitive, List<Term> operands, State state, Facts facts) {
    Terms terms = state.terms;
    int point = state.point - 1;
    Term a = operands.isEmpty() ? Term.ZERO : operands.get(0);
    Term b = operands.size() < 2 ? Term.ZERO : operands.get(1);
    Condition test =
        switch (primitive) {
          case EQUAL -> Condition.equal(a, b);
          case LESS, ADDR_LESS -> Condition.less(a, b, primitive == Primitive.LESS);
          case GREATER -> Condition.less(b, a, true);
          case LESS_OR_EQUAL -> Condition.less(b, a, true).not();
          case GREATER_OR_EQUAL -> Condition.less(a, b, true).not();
          default -> null;
        };
    if (primitive.effect == Primitive.Effect.CHANGES_THE_STORE) {
      state.value = Term.ZERO;
      return switch (primitive) {
        case VECTOR_SET ->
            new Stop(WORD_STORE, point, List.of(terms.combine(a, 4, b), operands.get(2)));
        case VECTOR_BYTE_SET ->
            new Stop(BYTE_STORE, point, List.of(terms.combine(a, 1, b), operands.get(2)));
        default -> new Stop(primitive == Primitive.EXIT ? EXIT : SYSTEM_CALL, point, operands);
      };
    } else if (test != null && !facts.decide(test)) {
      return new Stop(UNDECIDED, point, List.of(terms.symbol(primitive.toString()), a, b));
    }
    state.value =
        test == null ? value(primitive, a, b, state) : terms.constant(facts.allows(test) ? 1 : 0);
    return null;
  }

  private Term value(Primitive primitive, Term a, Term b, State state) {
    Terms terms = state.terms;
    if (primitive == Primitive.QUOTIENT || primitive == Primitive.REMAINDER) {
      state.risks = terms.withDivision(state.risks, a, b);
    }
    return switch (primitive) {
      case HEAP -> terms.constant(layout.heap());
      case ADDR_ADD -> terms.combine(a, 4, b);
      case VECTOR_REF -> state.load(false, terms.combine(a, 4, b));
      case VECTOR_BYTE_REF ->
          terms.apply(Operator.AND, state.load(true, terms.combine(a, 1, b)), 0xff);
      case INTEGER_TO_CHAR, CHAR_TO_INTEGER, INTEGER_TO_ADDR, ADDR_TO_INTEGER -> a;
      case INTEGER_TO_PORT, PORT_TO_INTEGER, ADDR_TO_STRING, STRING_TO_ADDR -> a;
      default -> terms.apply(Operator.spelled(primitive.toString()), a, b);
    };
  }

  private static List<Term> operands(State state, List<Integer> slots) {
    List<Term> operands = new ArrayList<>();
    for (int slot : slots) {
      operands.add(state.ownSlot(slot));
    }
    return operands;
  }

  private Instruction at(int point) {
    require(point < program.code().size(), "a point lies outside the PAL code");
    return program.code().get(point);
  }
}
