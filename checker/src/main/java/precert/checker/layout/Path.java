package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;

import java.util.List;
import precert.checker.layout.LayoutObserver.Edge;
import precert.checker.layout.LayoutObserver.Transfer;
import precert.checker.layout.StorageLayout.Search;
import precert.checker.m68k.Decoder;
import precert.checker.m68k.Instruction;
import precert.checker.m68k.Instruction.Mode;
import precert.checker.m68k.Instruction.Operation;
import precert.checker.m68k.Processor;
import precert.checker.m68k.Text;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Term;
import precert.checker.target.Executable;
import precert.checker.target.Routine;

/**
 * One path from an instance. The 68000 leads, and the abstract machine catches up at each event.
 */
final class Path implements Processor.Memory {
  private static final int MAX_TABLE = 1 << 16;

  private final Search search;
  private final Relation relation;
  private final Instance start;

  private final StatePair pair;
  private final State state;
  private final Processor processor;

  /** The address of the instruction being executed, which is 0 before the first. */
  private int address;

  private int next;

  private Term lastCompared = Term.ZERO;
  private int length;
  private boolean hasEnded;

  Path(Relation relation, Instance start, Search search, StatePair pair) {
    this.search = search;
    this.pair = pair;
    state = pair.state;
    processor = pair.processor;
    this.relation = relation;
    this.start = start;
    next = start.given().address();
  }

  /** A copy of this path with one more fact, which waits for its turn. */
  private Path fork(Condition fact) {
    Path fork = new Path(relation, start, search, new StatePair(pair));
    fork.state.facts = state.facts.and(fact);
    fork.length = length;
    fork.address = address;
    fork.next = next;

    fork.lastCompared = lastCompared;
    search.forks().spend(1);
    search.waiting().push(fork);
    return fork;
  }

  /** A path does not arrive at the instance where it starts, but the entry point may be one. */
  void follow() {
    try {
      while (!hasEnded) {
        Instance target = relation.byAddress.get(next);
        if (target != null && (address != 0 || start.index() < 0)) {
          arrive(target);
        } else {
          step();
        }
      }
    } catch (Rejection rejection) {
      String place = Text.hex(address == 0 ? next : address);
      throw rejection.at("address " + place + ", on a path from " + start);
    }
  }

  private void step() {
    require(++length <= relation.executable.text().bytes().limit() / 2, "a loop has no instance");
    search.instructions().spend(1);
    relation.work.spend(1);
    Instruction instruction = Decoder.decode(relation.executable.text(), next);
    address = next;
    next = instruction.next();
    search.observer().decoded(address, instruction);
    execute(instruction);
  }

  private void execute(Instruction instruction) {
    if (instruction.source().mode() == Mode.TABLE && instruction.operation() != Operation.LEA) {
      splitOnTable(instruction, processor.index(instruction.source()));
      return;
    }
    switch (instruction.operation()) {
      case BCC -> branch(processor.condition(instruction), instruction.source().value());
      case JMP -> jump(processor.address(instruction.source()));
      case JSR -> call(processor.address(instruction.source()));
      case RTS -> returnToCaller();
      case TRAP -> trap();
      default -> processor.execute(instruction, this);
    }
  }

  // Splitting

  private void branch(Condition taken, int target) {
    lastCompared = taken.term().isConstant() ? lastCompared : taken.term();
    if (state.facts.decide(taken)) {
      next = state.facts.allows(taken) ? target : next;
    } else {
      fork(taken).next = target;
      state.facts = state.facts.and(taken.not());
    }
  }

  private void splitOnTable(Instruction instruction, Term index) {
    Text text = relation.executable.text();
    Term atom = state.terms.leadingAtom(index.withoutConstant());
    for (Term base : List.of(Term.ZERO, lastCompared, atom)) {
      for (int scale : new int[] {1, 2, 4, -1, -2, -4}) {
        Term offset = state.terms.combine(index, -scale, base);
        if (offset.isConstant()) {
          long value = state.facts.least(base, Integer.MIN_VALUE);
          long beyond = state.facts.least(base, Math.min(value + MAX_TABLE, Facts.NONE));
          require(beyond == Facts.NONE, "the facts do not bound the jump table's index");
          for (; value != Facts.NONE; value = state.facts.least(base, value + 1)) {
            int entry = scale * (int) value + offset.constant();
            fork(new Condition(base, (int) value, 1)).execute(instruction.withIndex(entry, text));
          }
          hasEnded = true;
          return;
        }
      }
    }
    throw new Rejection("the jump table's index has no base: " + index);
  }

  // Memory and the kernel

  @Override
  public Term load(int size, Term from, boolean absolute) {
    int cell = relation.executable.cellAt(from.constant(), size, absolute);
    if (cell >= 0) {
      return pair.cell(cell);
    }
    Term loaded = state.terms.load(size == 1, from, state.events);
    pair.risks = pair.risks.with(loaded.id, loaded);
    return loaded;
  }

  @Override
  public void store(int size, Term to, boolean absolute, Term value) {
    int cell = relation.executable.cellAt(to.constant(), size, absolute);
    if (cell >= 0) {
      pair.cells = pair.cells.with(cell, value);
      return;
    }
    List<Term> store = meet(size == 1 ? Stop.BYTE_STORE : Stop.WORD_STORE);
    state.requireSame("its ", "address", store.get(0), to);
    if (size != 1 || state.terms.lowByteOnTop(store.get(1)) != state.terms.lowByteOnTop(value)) {
      state.requireSame("its ", "value", store.get(1), value);
    }
    pair.passEvent();
  }

  private void trap() {
    boolean exits = state.facts.equate(processor.register(0), state.terms.constant(1));
    int register = exits ? 1 : 0;
    for (Term operand : meet(exits ? Stop.EXIT : Stop.SYSTEM_CALL)) {
      state.requireSame("", Processor.NAMES.get(register), operand, processor.register(register++));
    }
    pair.passEvent();
    processor.clobber(1);
    state.value = processor.register(0);
    if (exits) {
      report(Transfer.EXIT, 0, true);
    }
  }

  /** The abstract machine catches up with an event, and this gives the event's operands. */
  private List<Term> meet(String event) {
    List<Term> operands = state.reach(event).operands();
    pair.requireSharedRisks();
    return operands;
  }

  // Transfers

  private void arrive(Instance target) {

    state.reach("arriving at ", target, () -> requireArrival(target));
    report(Transfer.ARRIVAL, target.index(), true);
  }

  /** From here on the target's paths speak for this activation, as after a tail call. */
  private void requireArrival(Instance target) {
    require(state.hasMoved || target.index() > start.index(), "PAL stands still");
    Rejection.requireEqual("continuations", target.given().continuations(), state.continuations());
    relation.requireKeeps(target, start);
    pair.requirePreserved(start.convention());
    pair.requireInstance(target, false);
  }

  private void returnToCaller() {
    Rejection.requireEqual("the frame's depth at rts", 0, processor.depth());
    meet(Stop.RETURN);
    pair.requirePreserved(start.convention());
    pair.requireHolds(start.convention().returns(), 0);
    report(Transfer.RETURN, 0, true);
  }

  /** 0 is no address, but it is what a call of an unspecified value goes to. */
  private static boolean isKnown(Term target) {
    return target.isConstant() && target != Term.ZERO;
  }

  private void jump(Term target) {
    if (isKnown(target)) {
      next = target.constant();
    } else {
      enterUnknown(target, true);
    }
  }

  private void call(Term target) {
    Routine routine = relation.executable.routineAt(target.constant()).orElse(Routine.OVERFLOW);
    int offset = routine == Routine.DIVIDE ? Executable.DIVIDE : Executable.MULTIPLY;
    if (!isKnown(target)) {
      enterUnknown(target, false);
    } else if (routine == Routine.MULTIPLY || routine == Routine.DIVIDE) {
      if (offset == Executable.DIVIDE) {
        Term divisor = processor.register(1);
        pair.risks = state.terms.withDivision(pair.risks, processor.register(0), divisor);
      }
      processor.callRuntime(offset == Executable.DIVIDE);
      report(Transfer.RUNTIME_CALL, offset, false);
    } else {
      Instance callee = relation.callable(target.constant());
      state.reach("calling ", callee, () -> pair.requireInstance(callee, true));
      report(Transfer.CALL, callee.index(), false);
      pair.passCall(callee.convention());
    }
  }

  /** If no procedure value has the call's arity, no defined run makes it. */
  private void enterUnknown(Term target, boolean isJump) {
    state.requireSame("its ", "procedure", meet(Stop.CALL).get(0), target);
    int arity = state.top - state.base;
    Instance callee = relation.byArity.get(arity);
    if (callee != null && isJump) {

      requireArrival(callee);
    } else if (callee != null) {
      pair.requireInstance(callee, true);
      pair.passCall(callee.convention());
    }
    report(isJump ? Transfer.UNKNOWN_JUMP : Transfer.UNKNOWN_CALL, arity, isJump || callee == null);
  }

  private void report(Transfer transfer, int target, boolean endsPath) {
    Edge edge =
        new Edge(start.index(), address, transfer, target, processor.depth(), processor.deepest());
    search.observer().edge(edge);
    hasEnded = endsPath;
  }
}
