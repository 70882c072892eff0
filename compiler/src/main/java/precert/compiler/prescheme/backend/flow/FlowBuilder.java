package precert.compiler.prescheme.backend.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.link.MemoryMap;
import precert.compiler.prescheme.link.TooLargeException;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.term.Effect;
import precert.compiler.prescheme.term.Primitive;

/** Walks PAL from a gate, through tail calls and inlined calls, and makes the unit's graph. */
public final class FlowBuilder {
  /** How far to look for the test that a constant boolean is on its way to. */
  private static final int LOOKAHEAD = 16;

  private static final int SHORT_ENDING = 2;

  /** Each may become an entry of an instance, so this bounds the certificate. */
  private static final int MAX_PARAMETERS = 3_000_000;

  private final PalCode code;
  private final InliningPlan plan;
  private final MemoryMap memory;
  private final int gate;
  private final Loop unit = new Loop(null);
  private final Deque<Cursor> work = new ArrayDeque<>();
  private final Set<Integer> copiedGates = new HashSet<>();

  /** The blocks that call a procedure with copies, each with its gate. */
  private final Map<Block, Integer> guards = new HashMap<>();

  private int parameters;
  private int blocks;
  private int variables;

  private FlowBuilder(PalCode code, InliningPlan plan, MemoryMap memory, int gate) {
    this.code = code;
    this.plan = plan;
    this.memory = memory;
    this.gate = gate;
  }

  public static FlowGraph build(PalCode code, InliningPlan plan, MemoryMap memory, int gate) {
    FlowBuilder builder = new FlowBuilder(code, plan, memory, gate);
    Cursor entry = builder.open(new Context(), gate, plan.parameters(gate));
    entry.atLabel = true;
    while (!builder.work.isEmpty()) {
      builder.fill(builder.work.pop());
    }
    builder.guards.forEach(
        (block, called) -> block.guardsCall = builder.copiedGates.contains(called));
    Shortcuts.take(FlowGraph.reachable(entry.block), builder);
    return new FlowGraph(entry.block, builder.variables);
  }

  private Cursor open(Context context, int point, int[] live) {
    Block block =
        new Block(
            blocks++,
            new Position(point, context.continuations, context.base + code.slots(point)),
            unit);
    Cursor cursor = new Cursor(block, context, point, new HashMap<>());
    context.addSaved(block.slots, code);
    block.slots.addAll(code.words(point, live, context.base));
    for (Slot slot : block.slots) {
      Variable parameter = variable(block);
      block.parameters.add(parameter);
      cursor.contents.computeIfAbsent(slot.number(), unused -> new ArrayList<>(1)).add(parameter);
    }
    parameters += block.slots.size();
    if (parameters > MAX_PARAMETERS) {
      throw new TooLargeException(
          point, MAX_PARAMETERS + " live variables, summed over the branches of a procedure,");
    }
    work.push(cursor);
    return cursor;
  }

  Block block() {
    return new Block(blocks++, null, unit);
  }

  /** A block from which PAL goes on at a point. */
  Block fork(Cursor cursor, int point) {
    return branch(cursor, point).block;
  }

  private Cursor branch(Cursor cursor, int point) {
    Cursor fork = cursor.fork(block(), point);
    work.push(fork);
    return fork;
  }

  private Variable variable(Block block) {
    return new Variable(nextVariable(), block, null);
  }

  int nextVariable() {
    return variables++;
  }

  Variable constant(Block block, int word) {
    Variable result = new Variable(nextVariable(), block, word);
    block.steps.add(new Step.Constant(result, word));
    return result;
  }

  private Variable address(Block block, int address) {
    if (!memory.relocatable()) {
      return constant(block, address);
    }
    Variable result = variable(block);
    block.steps.add(new Step.InImage(result, address));
    return result;
  }

  private void fill(Cursor at) {
    Exit exit = null;
    while (exit == null) {
      at.block.inSystem |= plan.isSystemCode(at.point);
      at.block.doomed |= at.context.stops;
      if (at.atLabel && plan.isGate(at.point) && !runsInLine(at.point, at.context)) {
        if (plan.hasCopies(at.point) && !at.context.isOutermost() && !isGuard(at)) {
          exit = guard(at);
          break;
        }
        at.lastPoint = at.callPoint;
        List<Slot> passed = code.words(at.point, plan.parameters(at.point), at.context.base);
        exit = leave(at, new Callee.Known(at.point), at.words(passed), code.results(at.point));
      } else if (at.atLabel
          && (at.point == gate || (!isConstantSoonUsed(at) && !isAboutToEnd(at)))) {
        exit = join(at);
      } else {
        at.atLabel = false;
        exit = execute(at, code.at(at.point));
      }
    }
    at.block.end(exit);
  }

  private boolean runsInLine(int someGate, Context context) {
    if (someGate != gate || context.isOutermost()) {
      return someGate == gate || someGate == context.copiedGate;
    }
    context.runsGate = context.recursions() < plan.recursionsInLine(gate);
    return context.runsGate;
  }

  private boolean isGuard(Cursor at) {
    return guards.containsKey(at.block) && at.block.steps.isEmpty();
  }

  /** Gives a call a block of its own, where an instance can lie. */
  private Exit guard(Cursor at) {
    Cursor opened = open(at.context, at.point, code.live(at.point));
    opened.atLabel = true;
    opened.callPoint = at.callPoint;
    opened.usersPoint = at.usersPoint;
    guards.put(opened.block, at.point);
    return new Exit.Goto(origin(at, at.lastPoint), opened.block, at.words(opened.block.slots));
  }

  private Exit join(Cursor at) {
    int point = code.destination(at.point);
    Block target = at.context.blocks.get(point);
    if (target == null) {
      Cursor opened = open(at.context, point, code.live(point));
      opened.usersPoint = at.usersPoint;
      target = opened.block;
      target.isGate = at.point == gate;
      at.context.blocks.put(point, target);
    }
    return new Exit.Goto(origin(at, at.lastPoint), target, at.words(target.slots));
  }

  /** A copy of a short way to the return is cheaper than a jump to it. */
  private boolean isAboutToEnd(Cursor at) {
    return at.context.isOutermost() && plan.returnsSoon(code.destination(at.point), SHORT_ENDING);
  }

  /**
   * Whether the value is a constant that a test or a sum will absorb, so that no join need see it.
   */
  private boolean isConstantSoonUsed(Cursor at) {
    List<Variable> value = at.contents.get(PalCode.VALUE);
    if (value == null || value.size() > 1 || value.get(0).literal == null) {
      return false;
    }
    if (code.isJumpTarget(at.point) && code.afterOperation(at.point) >= 0) {
      return true;
    }
    Context context = at.context;
    int point = at.point;
    for (int step = 0; step < LOOKAHEAD; step++) {
      point = code.destination(point);
      Instruction instruction = code.at(point);
      if (instruction instanceof Instruction.JumpIfFalse) {
        return true;
      } else if (instruction instanceof Instruction.Dispose) {
        point++;
      } else if (instruction instanceof Instruction.Return && !context.isOutermost()) {
        point = context.resumption();
        context = context.parent();
      } else {
        return instruction instanceof Instruction.AssignSlot assign
            && code.at(point + 1) instanceof Instruction.Ignore
            && code.at(point + 2) instanceof Instruction.FetchSlot fetch
            && fetch.slot() == assign.slot()
            && code.at(point + 3) instanceof Instruction.JumpIfFalse;
      }
    }
    return false;
  }

  /** Carries out one instruction, and gives the block's exit if that ends it. */
  private @Nullable Exit execute(Cursor at, Instruction instruction) {
    int point = at.point;
    pass(at, point);
    if (instruction instanceof Instruction.Apply apply) {
      return apply(at, apply);
    } else if (instruction instanceof Instruction.Jump) {
      at.point = code.destination(point);
      at.atLabel = true;
    } else if (instruction instanceof Instruction.JumpIfFalse jump) {
      return jumpIfFalse(at, point + 1 + jump.offset());
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      return new CaseLowering(this, at, dispatch).exit();
    } else if (instruction instanceof Instruction.Return) {
      if (at.context.isOutermost()) {
        return new Exit.Return(
            origin(at, point), at.words(Slot.words(PalCode.VALUE, code.results(gate))));
      }
      at.resume();
    } else if (instruction instanceof Instruction.MakeCont) {
      return call(at, point + 1, at.context.enter(point, code));
    } else if (point + 1 < code.size() && code.at(point + 1) instanceof Instruction.Call) {
      return call(at, point, at.context);
    } else {
      move(at, instruction);
      advance(at);
    }
    return null;
  }

  private void pass(Cursor at, int point) {
    if (!code.isInPrelude(point)) {
      at.usersPoint = point;
    }
  }

  /** Where code is put down to. The prelude's, when it runs in line, counts as its caller's. */
  int origin(Cursor at, int point) {
    return at.usersPoint >= 0 && code.isInPrelude(point) ? at.usersPoint : point;
  }

  private void advance(Cursor at) {
    at.lastPoint = at.point++;
    at.atLabel = code.isJumpTarget(at.point);
  }

  private void move(Cursor at, Instruction instruction) {
    Block block = at.block;
    if (instruction instanceof Instruction.Literal literal) {
      at.setValue(constant(block, literal.word()));
    } else if (instruction instanceof Instruction.StringLiteral string) {
      at.setValue(address(block, memory.string(string.number())));
    } else if (instruction instanceof Instruction.Unspecified) {
      at.setValue(constant(block, 0));
    } else if (instruction instanceof Instruction.FetchSlot fetch) {
      at.contents.put(PalCode.VALUE, at.whole(fetch.slot()));
    } else if (instruction instanceof Instruction.FetchDefined fetch) {
      at.setValue(variable(block));
      block.steps.add(new Step.Read(origin(at, at.point), at.value(), fetch.variable()));
    } else if (instruction instanceof Instruction.FetchProcedure fetch) {
      at.setValue(variable(block));
      block.steps.add(new Step.ProcedureValue(at.value(), fetch.variable()));
    } else if (instruction instanceof Instruction.AssignSlot assign) {
      at.contents.put(at.absolute(assign.slot()), at.whole(PalCode.VALUE));
      at.setValue(constant(block, 0));
    } else if (instruction instanceof Instruction.AssignDefined assign) {
      block.steps.add(new Step.Write(origin(at, at.point), assign.variable(), at.value()));
      at.setValue(constant(block, 0));
    }
  }

  private @Nullable Exit apply(Cursor at, Instruction.Apply apply) {
    List<Variable> operands = at.slots(apply.slots());
    Primitive primitive = apply.primitive();
    if (PalCode.isComparison(apply)) {
      return compare(at, primitive, operands.get(0), operands.get(1));
    } else if (primitive == Primitive.EXIT) {
      return new Exit.Stop(origin(at, at.point), operands.get(0));
    } else if (Conversions.keepsWord(primitive)) {
      at.setValue(operands.get(0));
    } else if (primitive == Primitive.HEAP || primitive == Primitive.HEAP_END) {
      at.setValue(
          address(at.block, primitive == Primitive.HEAP ? memory.heap() : memory.heapEnd()));
    } else if (primitive == Primitive.VALUES) {
      at.contents.put(PalCode.VALUE, operands);
    } else if (primitive == Primitive.RESULT) {
      at.setValue(Cursor.word(at.whole(apply.slots().get(0)), code.widths.selection(at.point)));
    } else {
      operate(at, primitive, operands);
    }
    advance(at);
    return null;
  }

  private void operate(Cursor at, Primitive primitive, List<Variable> operands) {
    Callee outside = outside(primitive);
    if (outside instanceof Callee.Device && operands.size() > 1) {
      at.block.steps.add(new Step.Call(origin(at, at.point), List.of(), outside, operands));
      at.setValue(constant(at.block, 0));
      return;
    }
    at.setValue(variable(at.block));
    at.value().isLoaded = primitive.effect() == Effect.SIDE_EFFECT_FREE;
    at.value().isWrapped =
        primitive == Primitive.AND
            || primitive == Primitive.REMAINDER
            || primitive == Primitive.MODULO;
    at.block.steps.add(
        outside != null
            ? new Step.Call(origin(at, at.point), List.of(at.value()), outside, operands)
            : new Step.Apply(origin(at, at.point), at.value(), primitive, operands));
  }

  /** What the outside can see is a call, so that it is never dropped, merged or moved. */
  private static @Nullable Callee outside(Primitive primitive) {
    return switch (primitive) {
      case SYSCALL -> new Callee.SystemCall();
      case DEVICE_BYTE_REF, DEVICE_BYTE_SET -> new Callee.Device(Size.BYTE);
      case DEVICE_HALF_REF, DEVICE_HALF_SET -> new Callee.Device(Size.WORD);
      case DEVICE_WORD_REF, DEVICE_WORD_SET -> new Callee.Device(Size.LONG);
      default -> null;
    };
  }

  private Exit compare(Cursor at, Primitive primitive, Variable left, Variable right) {
    Cursor yes = branch(at, at.point + 1);
    Cursor no = branch(at, at.point + 1);
    yes.setValue(constant(yes.block, 1));
    no.setValue(constant(no.block, 0));
    return switch (primitive) {
      case EQUAL, EQ ->
          new Exit.Test(origin(at, at.point), Relation.EQUAL, left, right, yes.block, no.block);
      case ADDR_LESS ->
          new Exit.Test(origin(at, at.point), Relation.BELOW, left, right, yes.block, no.block);
      case LESS ->
          new Exit.Test(origin(at, at.point), Relation.LESS, left, right, yes.block, no.block);
      case GREATER ->
          new Exit.Test(origin(at, at.point), Relation.LESS, right, left, yes.block, no.block);
      case LESS_OR_EQUAL ->
          new Exit.Test(origin(at, at.point), Relation.LESS, right, left, no.block, yes.block);
      default ->
          new Exit.Test(origin(at, at.point), Relation.LESS, left, right, no.block, yes.block);
    };
  }

  private @Nullable Exit jumpIfFalse(Cursor at, int target) {
    Variable value = at.value();
    if (value.literal == null) {
      return new Exit.Test(
          origin(at, at.point),
          Relation.EQUAL,
          value,
          constant(at.block, 0),
          fork(at, target),
          fork(at, at.point + 1));
    }
    at.point = value.literal == 0 ? target : at.point + 1;
    at.atLabel = true;
    return null;
  }

  /** The {@code fetch} at a point and the {@code call} after it, with the callee's context. */
  private @Nullable Exit call(Cursor at, int point, Context context) {
    boolean returns = context != at.context;
    List<List<Variable>> operands = new ArrayList<>();
    for (int slot : ((Instruction.Call) code.at(point + 1)).slots()) {
      operands.add(at.whole(slot));
    }
    Exit exit = null;
    at.lastPoint = point;
    at.callPoint = point;
    pass(at, point + 1);
    if (plan.isCopiedAt(point) && code.at(point) instanceof Instruction.FetchProcedure fetch) {
      context.copiedGate = plan.entry(fetch.variable());
      copiedGates.add(context.copiedGate);
    }
    if (returns
        && code.at(point) instanceof Instruction.FetchProcedure fetch
        && plan.isGate(plan.entry(fetch.variable()))
        && !plan.hasCopies(plan.entry(fetch.variable()))
        && !runsInLine(plan.entry(fetch.variable()), context)) {
      int entry = plan.entry(fetch.variable());
      List<Variable> passed = new ArrayList<>();
      for (Slot slot : code.words(entry, plan.parameters(entry), 0)) {
        passed.add(Cursor.word(operands.get(slot.number()), slot.word()));
      }
      at.context = context;
      exit = leave(at, new Callee.Known(entry), passed, code.results(entry));
      at.atLabel = code.isJumpTarget(at.point);
    } else if (code.at(point) instanceof Instruction.FetchProcedure fetch) {
      at.context = context;
      for (int slot = 0; slot < operands.size(); slot++) {
        at.contents.put(at.absolute(slot), operands.get(slot));
      }
      at.point = plan.entry(fetch.variable());
      at.atLabel = !plan.copiesTest(at.point);
    } else {
      move(at, code.at(point));
      List<Variable> arguments = wordsToValue(operands);
      arguments.add(at.value());
      at.context = context;
      exit =
          leave(at, new Callee.Unknown(), arguments, code.widths.returnedByValue(operands.size()));
      at.atLabel &= !returns || code.isJumpTarget(at.point);
    }
    return exit;
  }

  private List<Variable> wordsToValue(List<List<Variable>> operands) {
    List<Variable> words = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      for (int word = 0; word < code.widths.passedToValue(operands.size(), i); word++) {
        words.add(Cursor.word(operands.get(i), word));
      }
    }
    return words;
  }

  /** A call that the 68000 makes too: by a jump if no continuation is pending. */
  private @Nullable Exit leave(Cursor at, Callee callee, List<Variable> arguments, int width) {
    at.block.inSystem |= callee instanceof Callee.Known known && plan.isSystemCode(known.gate());
    at.block.recurses |= callee instanceof Callee.Known known && known.gate() == gate;
    if (at.context.isOutermost()) {
      return new Exit.TailCall(origin(at, at.lastPoint), callee, arguments);
    }
    List<Variable> results = new ArrayList<>(width);
    while (results.size() < width) {
      results.add(variable(at.block));
    }
    at.contents.put(PalCode.VALUE, results);
    at.block.steps.add(new Step.Call(origin(at, at.lastPoint), results, callee, arguments));
    at.resume();
    return null;
  }
}
