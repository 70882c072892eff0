package precert.checker.layout;

import static java.util.Objects.requireNonNull;
import static precert.checker.refusal.Rejection.requireFound;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.certificates.Proof.Layout;
import precert.checker.prescheme.pal.Instruction;
import precert.checker.prescheme.pal.Instruction.Place;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.pal.PalProgram.Procedure;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Type;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;

/** PAL, on terms. A string, the heap and a procedure value are the addresses in the layout. */
final class PalMachine {
  private static final String UNDECIDED = "a test that the facts do not decide";

  private final PalProgram program;
  private final Layout layout;
  private final int heapEnd;
  private final Set<Integer> assignedByProcedures = new HashSet<>();

  /** By how its value prints: as an address, or else as its symbol. */
  private final Map<String, Procedure> byValue = new HashMap<>();

  PalMachine(PalProgram program, Layout layout, int heapEnd) {
    this.heapEnd = heapEnd;
    this.program = program;
    this.layout = layout;
    for (Map.Entry<Integer, Procedure> named : program.procedures().entrySet()) {
      Integer address = layout.procedures().get(named.getKey());
      byValue.put(address == null ? "p" + named.getKey() : address.toString(), named.getValue());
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

  Term procedureValue(int variable, Terms terms) {
    Integer address = layout.procedures().get(variable);
    return address == null ? terms.symbol("p" + variable) : terms.constant(address);
  }

  /** Pushes the continuation that the instruction at a point makes. */
  void suspend(State state, int point) {
    if (!(at(point) instanceof Instruction.MakeCont make)) {
      throw new Rejection("point " + point + " makes no continuation");
    }
    state.pending = new State.Continuation(point, point + 3, state.base, state.pending);
    state.base = state.own(make.saved());
  }

  /** Takes one step, and gives null if it was silent. An event's result is left to the caller. */
  @Nullable Stop step(State state) {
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
      if (assign.place() == Place.SLOT) {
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
      return apply(apply.primitive(), operands(state, apply.slots()), state);
    } else if (instruction instanceof Instruction.Jump jump) {
      state.point += jump.skip();
    } else if (instruction instanceof Instruction.JumpIfFalse jump) {
      return skip(state, new TreeMap<>(Map.of(0, jump.skip())));
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      return skip(state, dispatch.skips());
    } else if (instruction instanceof Instruction.MakeCont) {
      step(state);
      List<Term> arguments = operands(state, ((Instruction.Call) at(point + 2)).slots());
      suspend(state, point);
      return call(state, point, arguments);
    } else if (instruction instanceof Instruction.Call call) {
      return call(state, point, operands(state, call.slots()));
    } else if (instruction instanceof Instruction.Return && state.pending == null) {
      return new Stop(Stop.RETURN, point, List.of());
    } else if (instruction instanceof Instruction.Return) {
      state.resume();
    }
    return null;
  }

  private @Nullable Stop call(State state, int point, List<Term> arguments) {
    state.top = state.base;
    state.push(arguments);
    Procedure known = byValue.get(state.value.toString());
    if (known == null) {
      return new Stop(Stop.CALL, point, List.of(state.value));
    }
    state.point = known.entry();
    return null;
  }

  /** Every word that the value may be must skip alike. One word speaks for a gap between keys. */
  private static @Nullable Stop skip(State state, NavigableMap<Integer, Integer> skips) {
    long word = state.facts.least(state.value, Integer.MIN_VALUE);
    int skip = skips.getOrDefault((int) word, 0);
    while (word != Facts.NONE) {
      if (skips.getOrDefault((int) word, 0) != skip) {
        return new Stop(UNDECIDED, state.point - 1, List.of(state.value));
      }
      Integer key = skips.ceilingKey((int) word);
      word = key == null ? Facts.NONE : state.facts.least(state.value, Math.max(key, word + 1));
    }
    state.point += skip;
    return null;
  }

  private @Nullable Stop apply(Primitive primitive, List<Term> operands, State state) {
    Terms terms = state.terms;
    int point = state.point - 1;
    Term a = operands.isEmpty() ? Term.ZERO : operands.get(0);
    Term b = operands.size() < 2 ? Term.ZERO : operands.get(1);
    boolean divides = primitive == Primitive.QUOTIENT || primitive == Primitive.REMAINDER;
    state.risks = divides ? terms.withDivision(state.risks, a, b) : state.risks;
    state.value = Term.ZERO;
    switch (primitive) {
      case VECTOR_SET, VECTOR_BYTE_SET -> {
        boolean isByte = primitive == Primitive.VECTOR_BYTE_SET;
        Term address = terms.combine(a, isByte ? 1 : 4, b);
        return new Stop(
            isByte ? Stop.BYTE_STORE : Stop.WORD_STORE, point, List.of(address, operands.get(2)));
      }
      case SYSCALL, EXIT -> {
        return new Stop(
            primitive == Primitive.EXIT ? Stop.EXIT : Stop.SYSTEM_CALL, point, operands);
      }
      case EQ, EQUAL, LESS, ADDR_LESS, GREATER, LESS_OR_EQUAL, GREATER_OR_EQUAL -> {
        Condition test = condition(primitive, terms, a, b);
        if (!state.facts.decide(test)) {
          return new Stop(UNDECIDED, point, List.of(terms.symbol(primitive.toString()), a, b));
        }
        state.value = terms.constant(state.facts.allows(test) ? 1 : 0);
      }
      case HEAP -> state.value = terms.constant(layout.heap());
      case HEAP_END -> state.value = terms.constant(heapEnd);
      case TO_POINTER, TO_ADDRESS, FIELD -> state.value = a;
      case VALUES -> state.value = terms.values(operands);
      case RESULT -> state.value = terms.apply(Operator.RESULT, a, operands.get(2));
      case ADDR_ADD -> state.value = terms.combine(a, 4, b);
      case VECTOR_REF -> state.value = state.load(false, terms.combine(a, 4, b));
      case VECTOR_BYTE_REF -> state.value = state.load(true, terms.combine(a, 1, b));
      case INTEGER_TO_CHAR, CHAR_TO_INTEGER, INTEGER_TO_ADDR, ADDR_TO_INTEGER -> state.value = a;
      case INTEGER_TO_PORT, PORT_TO_INTEGER, ADDR_TO_STRING, STRING_TO_ADDR -> state.value = a;

      default -> state.value = terms.apply(Operator.spelled(primitive.toString()), a, b);
    }
    return null;
  }

  private static Condition condition(Primitive comparison, Terms terms, Term a, Term b) {
    return switch (comparison) {
      case LESS, ADDR_LESS -> Condition.less(terms, a, b, comparison == Primitive.LESS);
      case GREATER -> Condition.less(terms, b, a, true);
      case LESS_OR_EQUAL -> Condition.less(terms, b, a, true).not();
      case GREATER_OR_EQUAL -> Condition.less(terms, a, b, true).not();
      default -> Condition.equal(terms, a, b);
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
    Rejection.require(point < program.code().size(), "a point lies outside the PAL code");
    return program.code().get(point);
  }
}
