package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.symbolic.Name.Kind.REGISTER;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import precert.certificates.SystemLayer;
import precert.checker.layout.LayoutObserver.Edge;
import precert.checker.layout.LayoutObserver.Transfer;
import precert.checker.layout.StorageLayout.Search;
import precert.checker.m68k.Decoder;
import precert.checker.m68k.MachineInstruction;
import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.m68k.MachineInstruction.When;
import precert.checker.m68k.Operand;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Fault;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;
import precert.checker.target.Routine;

/** One path from an instance. The 68000 leads, and PAL catches up at each event. */
final class Path {
  private static final String NO_TEST = "a7 is compared other than in a test of the stack";

  private final Search search;
  private final Relation relation;
  private final Instance start;
  private final StatePair pair;
  private final PalState pal;
  private final Processor processor;

  /** The nominal addresses of the instruction being executed, and of the one to come. */
  private int address;

  private int next;
  private int length;
  private boolean hasEnded;
  private Value lastCompared = Value.ZERO;

  /** How many bytes below the return address a test has shown the stack to have. */
  private OptionalLong room = OptionalLong.empty();

  Path(Relation relation, Instance start, Search search, StatePair pair) {
    this.relation = relation;
    this.start = start;
    this.search = search;
    this.pair = pair;
    pal = pair.pal;
    processor = pair.processor;
    address = start.given().address();
    next = address;
  }

  /** A copy of this path, which waits for its turn. */
  private Path fork() {
    Path fork = new Path(relation, start, search, new StatePair(pair));
    fork.address = address;
    fork.next = next;
    fork.length = length;
    fork.lastCompared = lastCompared;
    fork.room = room;
    search.forks().spend(1);
    search.waiting().push(fork);
    return fork;
  }

  /** A path does not arrive at the instance where it starts, but the entry point may be one. */
  void follow() {
    try {
      while (!hasEnded) {
        Instance target = relation.byAddress.get(next);
        if (target != null && (length > 0 || start.isEntryPoint())) {
          arrive(target);
        } else {
          execute(fetch());
        }
      }
    } catch (Rejection rejection) {
      // No run takes a path whose facts contradict each other. That is costly to ask any sooner.
      if (rejection.fault() instanceof Fault.Limit || !pal.facts.areContradictory()) {
        throw rejection.at(new LayoutPlace.OnPath(start.place(), address, pal.comparedPoint));
      }
    }
  }

  private MachineInstruction fetch() {
    length++;
    require(length <= relation.text.bytes().limit() / 2, "a loop has no instance");
    search.instructions().spend(1);
    relation.work.spend(1);
    relation.text.requireWithin(next, Size.HALF); // A wild jump is the last instruction's fault.
    address = next;
    MachineInstruction instruction = Decoder.decode(relation.text, address);
    next = instruction.next();
    search.observer().decoded(address, instruction);
    return instruction;
  }

  private void execute(MachineInstruction instruction) {
    Optional<Table> table = Table.of(instruction, pair);
    if (table.isPresent()) {
      splitOnTable(instruction, table.get());
      return;
    } else if (instruction.operation() == Operation.CMP
        && instruction.destination().equals(Processor.STACK_POINTER)) {
      testStack(instruction);
      return;
    }
    switch (instruction.operation()) {
      case BCC ->
          split(
              processor.readings(instruction.when()),
              path -> path.next = label(instruction),
              path -> {});
      case DBRA -> countDown(instruction);
      case JMP -> jump(processor.address(instruction.source()));
      case JSR -> call(processor.address(instruction.source()));
      case RTS -> returnToCaller();
      case TRAP -> trap();
      default -> {
        boolean readsDevice = relation.deviceReads.contains(address);
        processor.execute(instruction, new Memory(relation, pair, instruction, readsDevice));
      }
    }
  }

  // Splitting

  /** The readings all say one thing, so any may decide it, and each is a fact about a half. */
  private void split(List<Condition> readings, Consumer<Path> ifMet, Consumer<Path> otherwise) {
    Value compared = readings.get(0).value();
    lastCompared = compared.isConstant() ? lastCompared : compared;
    Optional<Boolean> truth =
        readings.stream().flatMap(reading -> pal.facts.truth(reading).stream()).findFirst();
    if (truth.isEmpty()) {
      fork().take(readings, true, ifMet);
    }
    boolean isMet = truth.orElse(false);
    take(readings, isMet, isMet ? ifMet : otherwise);
  }

  private void take(List<Condition> readings, boolean isMet, Consumer<Path> action) {
    List<Condition> facts = readings.stream().map(it -> isMet ? it : it.not()).toList();
    facts.stream().filter(fact -> !pal.facts.proves(fact)).toList().forEach(this::assume);
    action.accept(this);
  }

  private void assume(Condition fact) {
    pal.facts = pal.facts.and(fact);
  }

  /** The 68000 reads a word at the target even where the count ends. */
  private void countDown(MachineInstruction instruction) {
    relation.text.requireWithin(label(instruction), Size.HALF);
    int register = ((Operand.Register) instruction.destination()).number();
    split(
        List.of(processor.countEnds(register)),
        path -> path.processor.count(register, true),
        path -> {
          path.assume(Condition.isZero(path.processor.register(register)).not());
          path.processor.count(register, false);
          path.next = label(instruction);
        });
  }

  /** A branch's target, which counts from the program counter. */
  private static int label(MachineInstruction branch) {
    return ((Operand.Absolute) branch.source()).address().value();
  }

  private void splitOnTable(MachineInstruction instruction, Table table) {
    for (Table.Entry entry : table.entries(lastCompared)) {
      Path fork = fork();
      fork.assume(entry.fact());
      fork.execute(instruction.withEntry(entry.address(), relation.text));
    }
    hasEnded = true;
  }

  /** The half that goes to the overflow address has run out of stack, and is promised nothing. */
  private void testStack(MachineInstruction comparison) {
    require(comparison.size() == Size.WORD, NO_TEST);
    if (!(comparison.source() instanceof Operand.Immediate given)) {
      throw new Rejection(NO_TEST);
    }
    Optional<Integer> limit = pal.nominal(processor.constant(given));
    MachineInstruction branch = fetch();
    require(limit.isPresent() && branch.operation() == Operation.BCC, NO_TEST);
    MachineInstruction toOverflow = branch;
    if (branch.when() == When.CC) {
      toOverflow = fetch();
      next = label(branch);
    }
    boolean goesIfBelow =
        branch.when() == When.CC
            ? toOverflow.operation() == Operation.JMP
            : branch.when() == When.CS;
    require(goesIfBelow && toOverflow.source() instanceof Operand.Absolute, NO_TEST);
    Optional<Routine> routine =
        pal.nominal(processor.address(toOverflow.source())).flatMap(relation.executable::routineAt);
    require(routine.equals(Optional.of(Routine.OVERFLOW)), "a test does not lead to the overflow");
    room = OptionalLong.of(search.stack().addTest(limit.get()) + 4L * processor.depth());
    processor.clobber(0);
  }

  // The system

  private void trap() {
    require(relation.executable.layer() == SystemLayer.LINUX, "only Linux answers trap #0");
    callSystem();
  }

  private void callSystem() {
    if (pal.facts.equate(processor.register(0), pal.algebra.constant(1))) {
      pair.requireSame("d1", pair.meet(Stop.Exit.class, "an exit").status(), processor.register(1));
      end(new Transfer.Exit());
      return;
    }
    require(relation.executable.layer() != SystemLayer.BOARD, "a board has no system to call");
    List<Value> operands = pair.meet(Stop.SystemCall.class, "a system call").operands();
    for (int number = 0; number < operands.size(); number++) {
      String register = REGISTER.numbered(number).toString();
      pair.requireSame(register, operands.get(number), processor.register(number));
    }
    pal.events++;
    processor.clobber(1);
    pal.value = processor.register(0);
  }

  // Transfers

  private void arrive(Instance target) {
    pal.reach("arriving at ", target, () -> requireArrival(target));
    end(new Transfer.Arrival(target.index().getAsInt()));
  }

  /** From here on the target's paths speak for this activation, as after a tail call. */
  private void requireArrival(Instance target) {
    boolean isLater = start.isEntryPoint() || start.index().getAsInt() < target.index().getAsInt();
    require(pal.hasMoved || isLater, "PAL stands still");
    relation.requireKeeps(target, start);
    pair.requirePreserved(start.convention());
    pair.requireArrival(target);
  }

  private void returnToCaller() {
    Rejection.requireEqual("the frame's depth at rts", 0, processor.depth());
    pair.meet(Stop.Return.class, "a return");
    pair.requirePreserved(start.convention());
    pair.requireClaims(start.convention().returns(), 0);
    end(new Transfer.Return());
  }

  /** 0 is no address, but it is what a call of an unspecified value goes to. */
  private Optional<Integer> known(Value target) {
    return target == Value.ZERO ? Optional.empty() : pal.nominal(target);
  }

  private void jump(Value target) {
    Optional<Integer> known = known(target);
    if (known.isPresent()) {
      next = known.get();
      return;
    }
    meetUnknownCall(target).ifPresent(this::requireArrival);
    end(new Transfer.UnknownJump(pal.top - pal.base));
  }

  private void call(Value target) {
    Optional<Integer> known = known(target);
    Optional<Routine> routine = known.flatMap(relation.executable::routineAt);
    if (known.isEmpty()) {
      callUnknown(target);
    } else if (routine.isPresent()) {
      callRuntime(routine.get());
    } else {
      Instance callee = relation.callable(known.get());
      pal.reach("calling ", callee, () -> pair.requireEntry(callee));
      report(new Transfer.Call(callee.index().getAsInt()));
      pair.passCall(callee.convention());
    }
  }

  private void callRuntime(Routine routine) {
    report(new Transfer.RuntimeCall(routine));
    switch (routine) {
      case MULTIPLY -> processor.multiply();
      case DIVIDE -> {
        pair.risks = pair.risks.withDivision(processor.register(1));
        processor.divide();
      }
      case SYSTEM -> callSystem();
      case OVERFLOW -> throw new Rejection("the overflow is reached other than by a test");
    }
  }

  private void callUnknown(Value target) {
    Optional<Instance> callee = meetUnknownCall(target);
    Transfer transfer = new Transfer.UnknownCall(pal.top - pal.base);
    if (callee.isEmpty()) {
      end(transfer);
      return;
    }
    pair.requireEntry(callee.get());
    report(transfer);
    pair.passCall(callee.get().convention());
  }

  /** Gives a procedure value of the call's arity. If there is none, no defined run makes it. */
  private Optional<Instance> meetUnknownCall(Value target) {
    Stop.UnknownCall call = pair.meet(Stop.UnknownCall.class, "a call of an unknown procedure");
    pair.requireSame("its procedure", call.procedure(), target);
    return relation.byArity.getOrDefault(pal.top - pal.base, List.of()).stream().findFirst();
  }

  private void end(Transfer transfer) {
    report(transfer);
    hasEnded = true;
  }

  private void report(Transfer transfer) {
    Edge edge = new Edge(start.index(), address, transfer, processor.depth(), processor.deepest());
    search.stack().add(edge, room);
    search.observer().edge(edge);
  }
}
