package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;

import java.util.List;
import precert.checker.elf.Executable;
import precert.checker.elf.Routine;
import precert.checker.elf.Text;
import precert.checker.layout.Instance.Convention;
import precert.checker.layout.Instance.Equation;
import precert.checker.layout.LayoutObserver.Edge;
import precert.checker.layout.LayoutObserver.Transfer;
import precert.checker.layout.Stop.Reason;
import precert.checker.m68k.Decoder;
import precert.checker.m68k.Instruction;
import precert.checker.m68k.Instruction.Mode;
import precert.checker.m68k.Instruction.Operand;
import precert.checker.m68k.Instruction.Operation;
import precert.checker.m68k.Memory;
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
final class Path implements Memory {
  private static final int MAX_TABLE = 1 << 16;
  private static final int FORKS_PER_LOOK_AHEAD = 8;

  private final Search search;
  private final Relation relation;
  private final Terms terms;
  private final Concrete concrete;
  private final Processor processor;
  private final Follower follower;
  private Facts facts;

  /** The address of the instruction being executed, and of the one to come. */
  private int address;

  private int next;
  private boolean hasEnded;
  private int forks;
  private Term lastCompared = Term.ZERO;

  /** A path does not arrive at the instance where it starts, but the entry point may be one. */
  private boolean mayArrive;

  Path(Search search, Assumption assumed) {
    this(
        search,
        assumed.concrete,
        new Follower(search.relation, assumed.state),
        new Facts(search.terms));
    address = search.start.address();
    next = address;
    mayArrive = search.start.index() < 0;
  }

  private Path(Search search, Concrete concrete, Follower follower, Facts facts) {
    this.search = search;
    this.relation = search.relation;
    this.terms = search.terms;
    this.concrete = concrete;
    this.processor = concrete.processor;
    this.follower = follower;
    this.facts = facts;
  }

  /** Follows this path to its end, and leaves those that split from it to the search. */
  void follow() {
    try {
      while (!hasEnded) {
        Instance target = mayArrive ? relation.at(next) : null;
        if (target == null) {
          step();
        } else {
          arrive(target);
        }
      }
    } catch (Rejection rejection) {
      throw rejection.at("address " + Text.hex(address) + ", on a path from " + search.start);
    }
  }

  private void step() {
    search.instructions.spend(1);
    relation.work.spend(1);
    Instruction instruction = Decoder.decode(relation.executable.text(), next);
    address = next;
    next = instruction.next();
    mayArrive = true;
    search.observer.decoded(address, instruction);
    if (instruction.source().mode() == Mode.TABLE && instruction.operation() != Operation.LEA) {
      splitOnTable(instruction);
    } else {
      execute(instruction);
    }
  }

  private void execute(Instruction instruction) {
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
    if (taken.left().isConstant() != taken.right().isConstant()) {
      lastCompared = taken.left().isConstant() ? taken.right() : taken.left();
    }
    if (facts.decide(taken)) {
      next = facts.allows(taken) ? target : next;
      return;
    }
    if (++forks % FORKS_PER_LOOK_AHEAD == 0) {
      follower.lookAhead(facts);
    }
    fork(taken).next = target;
    facts = facts.and(taken.not());
  }

  private Path fork(Condition fact) {
    Path fork = new Path(search, concrete.copy(), follower.copy(), facts.and(fact));
    fork.address = address;
    fork.next = next;
    fork.forks = forks;
    fork.lastCompared = lastCompared;
    fork.mayArrive = true;
    search.postpone(fork);
    return fork;
  }

  private void splitOnTable(Instruction instruction) {
    Term index = processor.index(instruction.source());
    if (index.isConstant()) {
      executeWithIndex(instruction, index.constant());
      return;
    }
    follower.lookAhead(facts);
    for (Term base : List.of(lastCompared, terms.leadingAtom(index.withoutConstant()))) {
      for (int scale : new int[] {1, 2, 4, -1, -2, -4}) {
        Term offset = terms.combine(index, -scale, base);
        if (offset.isConstant()) {
          List<Integer> values = facts.allowedValues(base, MAX_TABLE + 1);
          if (values.size() > MAX_TABLE) {
            throw new Rejection("the facts do not bound the jump table's index, " + index);
          }
          for (int value : values) {
            fork(new Condition(Condition.Relation.EQUAL, base, terms.constant(value), false))
                .executeWithIndex(instruction, scale * value + offset.constant());
          }
          hasEnded = true;
          return;
        }
      }
    }
    throw new Rejection("the jump table's index has no base: " + index);
  }

  private void executeWithIndex(Instruction instruction, int index) {
    Operand table = instruction.source();
    int entry = table.value() + (table.indexSize() == 2 ? (short) index : index);
    if (instruction.operation() == Operation.JMP || instruction.operation() == Operation.JSR) {
      execute(instruction.withSource(Mode.ABSOLUTE, entry));
    } else {
      int size = instruction.size();
      int value = relation.executable.text().read(entry, size);
      execute(instruction.withSource(Mode.IMMEDIATE, size == 1 ? value & 0xff : value));
    }
  }

  // Memory and the kernel

  @Override
  public Term load(int size, Term from, boolean absolute) {
    int cell = cellAt(size, from, absolute);
    if (cell >= 0) {
      return concrete.cell(cell, follower.state);
    }
    Term symbol = terms.load(size == 1, from, follower.state.events);
    concrete.risks = concrete.risks.with(symbol);
    return size == 1 ? terms.apply(Operator.AND, symbol, 0xff) : symbol;
  }

  @Override
  public void store(int size, Term to, boolean absolute, Term value) {
    int cell = cellAt(size, to, absolute);
    if (cell >= 0) {
      concrete.cells = concrete.cells.with(cell, value);
      return;
    }
    Stop store = follower.reach(size == 1 ? Reason.BYTE_STORE : Reason.WORD_STORE, facts);
    Term expected = store.operands().get(1);
    boolean sameByte = size == 1 && terms.lowByteOnTop(expected) == terms.lowByteOnTop(value);
    compare(follower.state)
        .same("its address", store.operands().get(0), to)
        .same("its value", expected, sameByte ? expected : value)
        .require("the store for point " + store.point());
    passEvent();
  }

  /** The number of the cell that an access names, or -1 if it is to the heap or a string. */
  private int cellAt(int size, Term at, boolean absolute) {
    Executable executable = relation.executable;
    int word = at.constant();
    if (!absolute || word < executable.data() || word >= executable.layout().heap()) {
      require(size != 2, "a 16-bit access to memory is not admitted");
      return -1;
    }
    require(size == 4 && word % 4 == 0, "the access is not to a whole cell");
    return (word - executable.data()) / 4;
  }

  private void trap() {
    boolean exits = facts.equate(processor.register(0), terms.constant(1));
    Stop call = follower.reach(exits ? Reason.EXIT : Reason.SYSTEM_CALL, facts);
    Comparison comparison = compare(follower.state);
    int register = exits ? 1 : 0;
    for (Term operand : call.operands()) {
      comparison.same(Processor.name(register), operand, processor.register(register++));
    }
    comparison.require("the system call for point " + call.point());
    passEvent();
    processor.clobber(1);
    follower.state.value = processor.register(0);
    if (exits) {
      end(Transfer.EXIT, 0);
    }
  }

  private void passEvent() {
    follower.state.passEvent();
    concrete.risks = Risks.NONE;
  }

  // Transfers

  private void arrive(Instance target) {
    int depth = processor.frame.depth();
    if (depth != target.depth()) {
      throw new Rejection("the frame's depth on arriving at " + target, target.depth(), depth);
    }
    relation.requireKeeps(target, search.start.convention());
    follower.reach(
        target, "arriving at ", facts, state -> compare(state).arrival(search.start, target));
    end(Transfer.ARRIVAL, target.index());
  }

  private void returnToCaller() {
    Rejection.requireEqual("the frame's depth at rts", 0, processor.frame.depth());
    Stop stop = follower.reach(Reason.RETURN, facts);
    compare(follower.state)
        .returning(search.start.convention())
        .require("the return for point " + stop.point());
    end(Transfer.RETURN, 0);
  }

  private void jump(Term target) {
    if (isKnown(target)) {
      next = target.constant();
      return;
    }
    Rejection.requireEqual("the frame's depth at a tail call", 0, processor.frame.depth());
    int arity = reachCallOf(target);
    require(follower.state.pending == null, "the 68000 jumps, but PAL's call must return");
    Instance callee = relation.ofArity(arity);
    if (callee != null) {
      relation.requireKeeps(callee, search.start.convention());
      compare(follower.state)
          .preserved(search.start.convention())
          .instance(callee, 0)
          .require("jumping to a procedure value such as " + callee);
    }
    end(Transfer.UNKNOWN_JUMP, arity);
  }

  private void call(Term target) {
    if (!isKnown(target)) {
      callUnknown(target);
      return;
    }
    for (Routine routine : Routine.values()) {
      if (target.constant() == relation.executable.layout().runtime() + routine.offset) {
        callRuntime(routine);
        return;
      }
    }
    Instance callee = relation.at(target.constant());
    if (callee == null) {
      throw new Rejection(
          "no instance lies at " + Text.hex(target.constant()) + ", which is called");
    }
    Relation.requireCallable(callee);
    follower.reach(callee, "calling ", facts, state -> compare(state).call(callee));
    report(Transfer.CALL, callee.index());
    passCall(callee.convention());
  }

  private void callRuntime(Routine routine) {
    if (routine == Routine.DIVIDE) {
      concrete.risks =
          concrete.risks.withDivision(terms, processor.register(0), processor.register(1));
    }
    processor.call(routine);
    report(Transfer.RUNTIME_CALL, routine.offset);
  }

  private void callUnknown(Term target) {
    int arity = reachCallOf(target);
    Instance callee = relation.ofArity(arity);
    if (callee == null) {
      end(Transfer.UNKNOWN_CALL, arity);
      return;
    }
    compare(follower.state).call(callee).require("calling a procedure value such as " + callee);
    report(Transfer.UNKNOWN_CALL, arity);
    passCall(callee.convention());
  }

  /** 0 is no address, but it is what a call of an unspecified value goes to. */
  private static boolean isKnown(Term target) {
    return target.isConstant() && target != Term.ZERO;
  }

  /** Takes the abstract machine into a call of that value, and gives the call's arity. */
  private int reachCallOf(Term target) {
    Stop call = follower.reach(Reason.CALL, facts);
    compare(follower.state)
        .same("its procedure", call.operands().get(0), target)
        .require("the call for point " + call.point());
    return follower.state.top - follower.state.base;
  }

  /** Forgets all but what the callee's convention promises. */
  private void passCall(Convention convention) {
    follower.state.passCall();
    concrete.risks = Risks.NONE;
    concrete.cells = new Trie<>();
    for (int variable : convention.stale()) {
      concrete.cells = concrete.cells.with(variable, terms.unknown("c" + variable));
    }
    processor.clobber(convention.clobbers());
    for (Equation equation : convention.returns().values()) {
      Term value = equation.formula().value(terms, concrete.beside(follower.state, 0));
      processor.setRegister(equation.location().number(), value);
    }
  }

  private Comparison compare(State state) {
    return new Comparison(concrete, state, facts, relation.work);
  }

  private void end(Transfer transfer, int target) {
    report(transfer, target);
    hasEnded = true;
  }

  private void report(Transfer transfer, int target) {
    int depth = processor.frame.depth();
    search.observer.edge(
        new Edge(
            search.start.index(), address, transfer, target, depth, processor.frame.deepest()));
  }
}
