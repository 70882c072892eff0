package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.util.List;
import precert.checker.elf.Executable;
import precert.checker.elf.Text;
import precert.checker.layout.AbstractMachine.Stop;
import precert.checker.layout.LayoutObserver.Transfer;
import precert.checker.m68k.Decoder;
import precert.checker.m68k.Instruction;
import precert.checker.m68k.Instruction.Mode;
import precert.checker.m68k.Instruction.Operation;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.symbolic.Trie;

/**
 * One path from an instance. The 68000 leads, and the abstract machine catches up at each event.
 */
final class Path implements Processor.Memory {
  private static final int MAX_TABLE = 1 << 16;
  private static final int FORKS_PER_LOOK_AHEAD = 8;

  private final StorageLayout.Search search;
  private final Terms terms;
  private final Concrete concrete;
  private final Follower follower;
  private Facts facts;

  /** The address of the instruction being executed, which is 0 before the first. */
  private int address;

  private int next;
  private int forks;
  private Term lastCompared = Term.ZERO;
  private boolean hasEnded;

  Path(StorageLayout.Search search, State state) {
    this.search = search;
    terms = state.terms;
    concrete = new Concrete(search.start(), state);
    follower = new Follower(state, List.of());
    facts = new Facts(terms);
    next = search.start().given().address();
  }

  /** Splits from a path with one more fact, and waits for its turn. */
  private Path(Path parent, Condition fact) {
    search = parent.search;
    terms = parent.terms;
    concrete = new Concrete(parent.concrete);
    follower = parent.follower.copy();
    facts = parent.facts.and(fact);
    address = parent.address;
    next = parent.next;
    forks = parent.forks;
    lastCompared = parent.lastCompared;
    search.forks().spend(1);
    search.waiting().push(this);
  }

  /** A path does not arrive at the instance where it starts, but the entry point may be one. */
  void follow() {
    try {
      while (!hasEnded) {
        Instance target = search.relation().byAddress.get(next);
        if (target != null && (address != 0 || search.start().index() < 0)) {
          arrive(target);
        } else {
          step();
        }
      }
    } catch (Rejection rejection) {
      throw rejection.at(
          "address "
              + Text.hex(address == 0 ? next : address)
              + ", on a path from "
              + search.start());
    }
  }

  private void step() {
    search.instructions().spend(1);
    terms.work.spend(1);
    Instruction instruction = Decoder.decode(search.relation().executable.text(), next);
    address = next;
    next = instruction.next();
    search.observer().decoded(address, instruction);
    execute(instruction);
  }

  private void execute(Instruction instruction) {
    if (instruction.source().mode() == Mode.TABLE && instruction.operation() != Operation.LEA) {
      splitOnTable(instruction, concrete.processor.index(instruction.source()));
      return;
    }
    switch (instruction.operation()) {
      case BCC -> branch(concrete.processor.condition(instruction), instruction.source().value());
      case JMP -> jump(concrete.processor.address(instruction.source()));
      case JSR -> call(concrete.processor.address(instruction.source()));
      case RTS -> returnToCaller();
      case TRAP -> trap();
      default -> concrete.processor.execute(instruction, this);
    }
  }

  // Splitting

  private void branch(Condition taken, int target) {
    if (taken.left().isConstant() != taken.right().isConstant()) {
      lastCompared = taken.left().isConstant() ? taken.right() : taken.left();
    }
    if (facts.decide(taken)) {
      next = facts.allows(taken) ? target : next;
      return;
    } else if (++forks % FORKS_PER_LOOK_AHEAD == 0) {
      follower.lookAhead(search.relation(), facts);
    }
    new Path(this, taken).next = target;
    facts = facts.and(taken.not());
  }

  private void splitOnTable(Instruction instruction, Term index) {
    Text text = search.relation().executable.text();
    if (index.isConstant()) {
      execute(instruction.withIndex(index.constant(), text));
      return;
    }
    follower.lookAhead(search.relation(), facts);
    for (Term base : List.of(lastCompared, terms.leadingAtom(index.withoutConstant()))) {
      for (int scale : new int[] {1, 2, 4, -1, -2, -4}) {
        Term offset = terms.combine(index, -scale, base);
        if (offset.isConstant()) {
          List<Integer> values = facts.allowedValues(base, MAX_TABLE + 1);
          require(values.size() <= MAX_TABLE, "the facts do not bound the jump table's index");
          for (int value : values) {
            new Path(this, Condition.equal(base, terms.constant(value)))
                .execute(instruction.withIndex(scale * value + offset.constant(), text));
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
    int cell = search.relation().executable.cellAt(from.constant(), size, absolute);
    if (cell >= 0) {
      return concrete.cell(cell, follower.state);
    }
    Term symbol = terms.load(size == 1, from, follower.state.events);
    concrete.risks = concrete.risks.with(symbol.id, symbol);
    return size == 1 ? terms.apply(Operator.AND, symbol, 0xff) : symbol;
  }

  @Override
  public void store(int size, Term to, boolean absolute, Term value) {
    int cell = search.relation().executable.cellAt(to.constant(), size, absolute);
    if (cell >= 0) {
      concrete.cells = concrete.cells.with(cell, value);
      return;
    }
    Stop store =
        follower.reach(size == 1 ? AbstractMachine.BYTE_STORE : AbstractMachine.WORD_STORE, facts);
    Term expected = store.operands().get(1);
    boolean sameByte = size == 1 && terms.lowByteOnTop(expected) == terms.lowByteOnTop(value);
    compare(follower.state)
        .same("its ", "address", store.operands().get(0), to)
        .same("its ", "value", expected, sameByte ? expected : value)
        .require(store);
    passEvent();
  }

  private void trap() {
    Processor processor = concrete.processor;
    boolean exits = facts.equate(processor.register(0), terms.constant(1));
    Stop call = follower.reach(exits ? AbstractMachine.EXIT : AbstractMachine.SYSTEM_CALL, facts);
    Comparison comparison = compare(follower.state);
    int register = exits ? 1 : 0;
    for (Term operand : call.operands()) {
      comparison.same("", Processor.NAMES.get(register), operand, processor.register(register++));
    }
    comparison.require(call);
    passEvent();
    processor.clobber(1);
    follower.state.value = processor.register(0);
    if (exits) {
      report(Transfer.EXIT, 0, true);
    }
  }

  private void passEvent() {
    follower.state.events++;
    follower.state.risks = new Trie<>();
    concrete.risks = new Trie<>();
  }

  // Transfers

  private void arrive(Instance target) {
    requireEqual(
        "the frame's depth on arriving at an instance",
        target.given().depth(),
        concrete.processor.depth());
    search.relation().requireKeeps(target, search.start());
    follower.reach(
        "arriving at ", target, facts, state -> compare(state).arrival(search.start(), target));
    report(Transfer.ARRIVAL, target.index(), true);
  }

  private void returnToCaller() {
    requireEqual("the frame's depth at rts", 0, concrete.processor.depth());
    Stop stop = follower.reach(AbstractMachine.RETURN, facts);
    Instance.Convention owed = search.start().convention();
    compare(follower.state)
        .preserved(search.start())
        .holds(owed.returns(), 0, owed.stale())
        .require(stop);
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
      requireEqual("the frame's depth at a tail call", 0, concrete.processor.depth());
      enterUnknown(target, true);
    }
  }

  private void call(Term target) {
    Processor processor = concrete.processor;
    int offset = target.constant() - search.relation().executable.layout().runtime();
    if (!isKnown(target)) {
      enterUnknown(target, false);
    } else if (offset == Executable.MULTIPLY || offset == Executable.DIVIDE) {
      if (offset == Executable.DIVIDE) {
        concrete.risks =
            terms.withDivision(concrete.risks, processor.register(0), processor.register(1));
      }
      processor.callRuntime(offset == Executable.DIVIDE);
      report(Transfer.RUNTIME_CALL, offset, false);
    } else {
      Instance callee = search.relation().callable(target.constant());
      follower.reach("calling ", callee, facts, state -> compare(state).call(callee));
      report(Transfer.CALL, callee.index(), false);
      passCall(callee.convention());
    }
  }

  /** If no procedure value has the call's arity, no defined run makes it. */
  private void enterUnknown(Term target, boolean isJump) {
    Stop call = follower.reach(AbstractMachine.CALL, facts);
    State state = follower.state;
    Comparison comparison =
        compare(state).same("its ", "procedure", call.operands().get(0), target);
    Instance callee = search.relation().byArity.get(state.top - state.base);
    if (callee != null && isJump) {
      require(state.pending == null, "the 68000 jumps, but PAL's call must return");
      search.relation().requireKeeps(callee, search.start());
      comparison.preserved(search.start()).instance(callee, 0);
    } else if (callee != null) {
      comparison.call(callee);
    }
    comparison.require(call);
    Transfer transfer = isJump ? Transfer.UNKNOWN_JUMP : Transfer.UNKNOWN_CALL;
    report(transfer, state.top - state.base, isJump || callee == null);
    if (!isJump && callee != null) {
      passCall(callee.convention());
    }
  }

  /** Forgets all but what the callee's convention promises. */
  private void passCall(Instance.Convention convention) {
    passEvent();
    follower.state.passCall();
    concrete.cells = new Trie<>();
    for (int variable : convention.stale()) {
      concrete.cells = concrete.cells.with(variable, terms.unknown("c" + variable));
    }
    concrete.processor.clobber(convention.clobbers());
    convention
        .returns()
        .byLocation()
        .forEach(
            (name, term) ->
                concrete.processor.setRegister(
                    Processor.NAMES.indexOf(name), concrete.value(term, follower.state, 0)));
  }

  private Comparison compare(State state) {
    return new Comparison(concrete, state, facts);
  }

  private void report(Transfer transfer, int target, boolean endsPath) {
    int from = search.start().index();
    Processor at = concrete.processor;
    search
        .observer()
        .edge(new LayoutObserver.Edge(from, address, transfer, target, at.depth(), at.deepest()));
    hasEnded = endsPath;
  }
}
