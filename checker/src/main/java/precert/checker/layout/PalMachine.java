package precert.checker.layout;

import static java.util.Objects.requireNonNull;
import static precert.checker.refusal.Rejection.requireFound;
import static precert.checker.symbolic.Name.Kind.PROCEDURE;
import static precert.checker.symbolic.Value.ZERO;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.certificates.Proof.Layout;
import precert.checker.prescheme.pal.Instruction;
import precert.checker.prescheme.pal.Instruction.Place;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.pal.PalProgram.Procedure;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Type;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;
import precert.checker.target.Executable;

/** PAL, on symbols. A string, the heap and a procedure value are the addresses in the layout. */
final class PalMachine {
  private static final String UNDECIDED = "a test that the facts do not decide";

  private final PalProgram program;
  private final Layout layout;
  private final int heapEnd;
  private final Set<Integer> assignedByProcedures = new HashSet<>();
  private final Map<Integer, Procedure> byAddress = new HashMap<>();

  PalMachine(PalProgram program, Executable executable) {
    this.program = program;
    layout = executable.layout();
    heapEnd = executable.heapEnd();
    for (Map.Entry<Integer, Procedure> named : program.procedures().entrySet()) {
      Integer address = layout.procedures().get(named.getKey());
      if (address != null) {
        byAddress.put(address, named.getValue());
      }
    }
    boolean inRoot = true;
    for (int point = 1; point < program.code().size(); point++) {
      inRoot &= !(at(point) instanceof Instruction.Entry);
      if (!inRoot && at(point) instanceof Instruction.Assign to && to.place() == Place.DEFINED) {
        assignedByProcedures.add(to.index());
      }
    }
  }

  int variables() {
    return program.definedVariables();
  }

  boolean isAssignedByProcedure(int variable) {
    return assignedByProcedures.contains(variable);
  }

  Procedure procedure(int variable) {
    return requireFound(program.procedures().get(variable), "there is no procedure p" + variable);
  }

  Value procedureValue(int variable, PalState state) {
    Integer address = layout.procedures().get(variable);
    return address == null
        ? state.algebra.symbol(PROCEDURE.numbered(variable))
        : state.ownAddress(address);
  }

  /** Pushes the continuation that the instruction at a point makes. */
  void suspend(PalState state, int point) {
    if (!(at(point) instanceof Instruction.MakeCont make)) {
      throw new Rejection("point " + point + " makes no continuation");
    }
    state.pending = new PalState.Continuation(point, point + 3, state.base, state.pending);
    state.base = state.own(make.saved());
  }

  /** Takes one step, and gives null if it was silent. An event's result is left to the caller. */
  @Nullable Stop step(PalState state) {
    int point = state.point;
    Instruction instruction = at(point);
    state.point++;
    if (instruction instanceof Instruction.Literal literal) {
      state.value = literal(literal.constant(), state);
    } else if (instruction instanceof Instruction.Fetch fetch) {
      state.value = fetch(fetch, state);
    } else if (instruction instanceof Instruction.Assign assign) {
      assign(assign, state);
    } else if (instruction instanceof Instruction.Reserve reserve) {
      state.push(Collections.nCopies(reserve.count(), ZERO));
    } else if (instruction instanceof Instruction.Dispose dispose) {
      state.top -= state.own(dispose.count()) - state.base;
    } else if (instruction instanceof Instruction.Apply apply) {
      return apply(apply.primitive(), operands(state, apply.slots()), state);
    } else if (instruction instanceof Instruction.Jump jump) {
      state.point += jump.skip();
    } else if (instruction instanceof Instruction.JumpIfFalse jump) {
      return skip(state, new TreeMap<>(Map.of(0, jump.skip())));
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      return skip(state, dispatch.skips());
    } else if (instruction instanceof Instruction.MakeCont) {
      state.value = fetch((Instruction.Fetch) at(point + 1), state);
      List<Value> arguments = operands(state, ((Instruction.Call) at(point + 2)).slots());
      suspend(state, point);
      return call(state, arguments);
    } else if (instruction instanceof Instruction.Call call) {
      return call(state, operands(state, call.slots()));
    } else if (instruction instanceof Instruction.Return && state.pending == null) {
      return new Stop.Return();
    } else if (instruction instanceof Instruction.Return) {
      state.resume();
    }
    return null;
  }

  private Value literal(Constant constant, PalState state) {
    return constant.type() == Type.Base.STRING
        ? state.ownAddress(requireNonNull(layout.strings().get(constant.value())))
        : state.algebra.constant(constant.value());
  }

  private Value fetch(Instruction.Fetch fetch, PalState state) {
    return switch (fetch.place()) {
      case SLOT -> state.ownSlot(fetch.index());
      case DEFINED -> state.variable(fetch.index());
      case PROCEDURE -> procedureValue(fetch.index(), state);
    };
  }

  private static void assign(Instruction.Assign assign, PalState state) {
    if (assign.place() == Place.SLOT) {
      state.slots = state.slots.with(state.own(assign.index() + 1) - 1, state.value);
    } else {
      state.assigned = state.assigned.with(assign.index(), state.value);
    }
    state.value = ZERO;
  }

  private @Nullable Stop call(PalState state, List<Value> arguments) {
    state.top = state.base;
    state.push(arguments);
    Name symbol = state.value.is(Operator.SYMBOL) ? state.value.atom.name() : null;
    Optional<Procedure> known =
        symbol != null && symbol.kind() == PROCEDURE
            ? Optional.of(procedure(symbol.number()))
            : state.nominal(state.value).map(byAddress::get);
    if (known.isEmpty()) {
      return new Stop.UnknownCall(state.value);
    }
    state.point = known.get().entry();
    return null;
  }

  /** The value may be known by the reduced form that it had earlier, or by the facts of then. */
  private static @Nullable Stop skip(PalState state, NavigableMap<Integer, Integer> skips) {
    Facts facts = state.facts;
    Optional<Integer> skip =
        onlySkip(state.value, skips, facts)
            .or(() -> facts.inHindsight(then -> onlySkip(then.reduce(state.value), skips, facts)))
            .or(() -> facts.inHindsight(then -> onlySkip(state.value, skips, then)));
    if (skip.isEmpty()) {
      return new Stop.Stuck(UNDECIDED, List.of(state.value));
    }
    state.point += skip.get();
    return null;
  }

  /** Every word that the value may be must skip alike. One word speaks for a gap between keys. */
  private static Optional<Integer> onlySkip(
      Value value, NavigableMap<Integer, Integer> skips, Facts facts) {
    OptionalInt next = facts.least(value, Integer.MIN_VALUE);
    int ifImpossible = skips.getOrDefault(next.orElse(0), 0);
    Set<Integer> possible = new HashSet<>();
    while (next.isPresent() && possible.size() < 2) {
      int word = next.getAsInt();
      // The search may stop at a word that is refuted only when it is asked about alone.
      if (!skips.containsKey(word) || facts.allows(Condition.between(value, word, word))) {
        possible.add(skips.getOrDefault(word, 0));
      }
      Integer key = skips.ceilingKey(word);
      next = key == null ? OptionalInt.empty() : facts.least(value, Math.max(key, word + 1L));
    }
    int skip = possible.stream().findAny().orElse(ifImpossible);
    return possible.size() < 2 ? Optional.of(skip) : Optional.empty();
  }

  private @Nullable Stop apply(Primitive primitive, List<Value> operands, PalState state) {
    state.value = ZERO;
    return switch (primitive) {
      case VECTOR_SET, VECTOR_HALF_SET, VECTOR_BYTE_SET -> {
        Value address = element(sizeOf(primitive), operands, state.algebra);
        yield new Stop.Store(sizeOf(primitive), address, operands.get(2), false);
      }
      case DEVICE_WORD_SET, DEVICE_HALF_SET, DEVICE_BYTE_SET ->
          new Stop.Store(sizeOf(primitive), operands.get(0), operands.get(1), true);
      case DEVICE_WORD_REF, DEVICE_HALF_REF, DEVICE_BYTE_REF ->
          new Stop.DeviceRead(sizeOf(primitive), operands.get(0));
      case SYSCALL -> new Stop.SystemCall(operands);
      case EXIT -> new Stop.Exit(operands.get(0));
      case EQ, EQUAL, LESS, ADDR_LESS, GREATER, LESS_OR_EQUAL, GREATER_OR_EQUAL ->
          compare(primitive, operands, state);
      default -> {
        state.risks = withRisk(primitive, operands, state);
        state.value = valueOf(primitive, operands, state);
        yield null;
      }
    };
  }

  private static Risks withRisk(Primitive primitive, List<Value> operands, PalState state) {
    Size size = sizeOf(primitive);
    return switch (primitive) {
      case QUOTIENT, REMAINDER -> state.risks.withDivision(operands.get(1));
      case VECTOR_REF, VECTOR_HALF_REF, VECTOR_BYTE_REF ->
          state.risks.withAccess(size, element(size, operands, state.algebra));
      default -> state.risks;
    };
  }

  private Value valueOf(Primitive primitive, List<Value> operands, PalState state) {
    Algebra algebra = state.algebra;
    Size size = sizeOf(primitive);
    return switch (primitive) {
      case HEAP -> state.ownAddress(layout.heap());
      case HEAP_END -> state.ownAddress(heapEnd);
      case ADDR_ADD -> element(Size.WORD, operands, algebra);
      case VECTOR_REF, VECTOR_HALF_REF, VECTOR_BYTE_REF ->
          algebra.load(size, element(size, operands, algebra), state.events);
      case VALUES -> algebra.values(operands);
      case RESULT -> algebra.apply(Operator.RESULT, operands.get(0), operands.get(2));
      case INTEGER_TO_CHAR, CHAR_TO_INTEGER, INTEGER_TO_ADDR, ADDR_TO_INTEGER -> operands.get(0);
      case INTEGER_TO_PORT, PORT_TO_INTEGER, ADDR_TO_STRING, STRING_TO_ADDR -> operands.get(0);
      case TO_POINTER, TO_ADDRESS, FIELD -> operands.get(0);
      default -> algebra.apply(Operator.of(primitive), operands.get(0), operands.get(1));
    };
  }

  private static Size sizeOf(Primitive access) {
    return switch (access) {
      case VECTOR_BYTE_REF, VECTOR_BYTE_SET, DEVICE_BYTE_REF, DEVICE_BYTE_SET -> Size.BYTE;
      case VECTOR_HALF_REF, VECTOR_HALF_SET, DEVICE_HALF_REF, DEVICE_HALF_SET -> Size.HALF;
      default -> Size.WORD;
    };
  }

  /** The address that a vector and an index name. */
  private static Value element(Size size, List<Value> operands, Algebra algebra) {
    return algebra.combine(operands.get(0), size.bytes, operands.get(1));
  }

  private static @Nullable Stop compare(
      Primitive comparison, List<Value> operands, PalState state) {
    Algebra algebra = state.algebra;
    Value a = operands.get(0);
    Value b = operands.get(1);
    Condition condition =
        switch (comparison) {
          case LESS -> Condition.less(algebra, a, b, true);
          case ADDR_LESS -> Condition.less(algebra, a, b, false);
          case GREATER -> Condition.less(algebra, b, a, true);
          case LESS_OR_EQUAL -> Condition.less(algebra, b, a, true).not();
          case GREATER_OR_EQUAL -> Condition.less(algebra, a, b, true).not();
          default -> Condition.equal(algebra, a, b);
        };
    Optional<Boolean> truth = state.facts.truthInHindsight(condition);
    if (truth.isEmpty()) {
      return new Stop.Stuck(UNDECIDED + " (" + comparison + ")", operands);
    }
    state.value = algebra.constant(truth.get() ? 1 : 0);
    return null;
  }

  private static List<Value> operands(PalState state, List<Integer> slots) {
    state.algebra.work.spend(slots.size());
    return slots.stream().map(state::ownSlot).toList();
  }

  private Instruction at(int point) {
    Rejection.require(point < program.code().size(), "a point lies outside the PAL code");
    return program.code().get(point);
  }
}
