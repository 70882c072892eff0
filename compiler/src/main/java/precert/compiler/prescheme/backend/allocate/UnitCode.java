package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.allocate.Arrangement.Edge;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.PalCode;
import precert.compiler.prescheme.backend.select.Body;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Segment;
import precert.compiler.prescheme.backend.select.Statement;

/** Emits the blocks of one unit, body by body. */
final class UnitCode {
  final List<CodeBlock> blocks = new ArrayList<>();

  /** The registers that may have changed on a path that does not end the program. */
  int written;

  private final PalCode code;
  private final Linkages linkages;
  private final Lifetimes lifetimes;
  private final int kept;
  private final Map<Body, List<Edge>> waiting = new HashMap<>();
  private final Map<Body, CodeBlock> starts = new HashMap<>();
  private final Map<Loop, Arrangement> headers = new HashMap<>();

  /** The registers that the values of the body in hand have for their homes. */
  private int homes;

  private boolean isHot;
  private boolean isRepeated;

  UnitCode(Unit unit, Lifetimes lifetimes, PalCode code, Linkages linkages) {
    this.code = code;
    this.linkages = linkages;
    this.lifetimes = lifetimes;
    List<Body> bodies = unit.bodies;
    Linkage linkage = linkages.unit(unit.gate);
    kept = linkage.kept;
    Arrangement entry = new Arrangement(bodies.get(0));
    for (int i = 0; i < linkage.parameters.size(); i++) {
      entry.put(i, linkage.parameters.get(i));
    }
    emit(entry, linkage.label, List.of());
    for (Body body : bodies.subList(1, bodies.size())) {
      List<Edge> edges = Objects.requireNonNullElse(waiting.remove(body), List.of());
      emit(arrange(body, edges), new Label(), edges);
    }
  }

  private Arrangement arrange(Body body, List<Edge> edges) {
    Loop loop = body.region.loop;

    boolean header = body.region.isHeader || edges.isEmpty();
    Arrangement arrangement =
        header ? Joins.header(body, edges, lifetimes) : Joins.forward(body, edges);
    arrangement.depth = Math.max(arrangement.depth, floor(loop));
    if (header) {
      headers.putIfAbsent(loop, arrangement);
    }
    return arrangement;
  }

  private int floor(Loop loop) {
    Arrangement header = headers.get(loop);
    return header != null ? header.depth : loop.depth == 0 ? 0 : floor(loop.parent());
  }

  private CodeBlock block(Label label, double frequency) {
    CodeBlock block = new CodeBlock(label, frequency);
    block.isHot = isHot;
    block.isRepeated = isRepeated;
    blocks.add(block);
    return block;
  }

  private void emit(Arrangement arrangement, Label label, List<Edge> edges) {
    Body body = arrangement.body;
    isHot = body.region.isHot;
    isRepeated = body.region.isRepeated;
    CodeBlock start = block(label, body.region.frequency);
    start.arrangement = arrangement;
    starts.put(body, start);
    for (Edge edge : edges) {
      connect(edge, start);
    }
    homes = 0;
    body.values().forEach(value -> homes |= value.home.mask());
    emit(body.segments.get(0), arrangement.start(start, linkages));
  }

  private void connect(Edge edge, CodeBlock target) {
    Objects.requireNonNull(target.arrangement).establish(edge, linkages);
    edge.machine().block.next = target;
    written |= edge.machine().written;
  }

  private void emit(Segment segment, Machine machine) {
    machine.retain(segment.live);
    Allocator.Surroundings around =
        new Allocator.Surroundings(linkages, floor(segment.loop), homes, kept);
    for (Statement statement : segment.statements) {
      Allocator allocator = new Allocator(machine, statement, around);
      Operation operation = statement.operation();
      if (operation instanceof Operation.Arithmetic it) {
        new ArithmeticCode(allocator, it).emit();
      } else if (operation instanceof Operation.Load it) {
        new MemoryCode(allocator).load(it);
      } else if (operation instanceof Operation.Store it) {
        new MemoryCode(allocator).store(it);
      } else if (operation instanceof Operation.Read it) {
        new MemoryCode(allocator).read(it);
      } else if (operation instanceof Operation.Write it) {
        new MemoryCode(allocator).write(it);
      } else if (operation instanceof Operation.Call it) {
        new CallCode(allocator, linkages).call(it, code, around.floor(), blocks);
      } else {
        leave(operation, allocator);
        return;
      }
      allocator.releaseDying();
    }
  }

  private void leave(Operation operation, Allocator allocator) {
    Machine machine = allocator.machine;
    if (operation instanceof Operation.Compare it) {
      branch(
          machine,
          new TestCode(allocator).compare(it.condition(), it.size(), it.left(), it.right()),
          it.yes(),
          it.no());
    } else if (operation instanceof Operation.TestBit it) {
      branch(machine, new TestCode(allocator).testBit(it), it.clear(), it.set());
    } else if (operation instanceof Operation.CountDown it) {
      countDown(it, allocator);
    } else if (operation instanceof Operation.Table it) {
      table(it, allocator);
    } else if (operation instanceof Operation.Goto it) {
      Edge edge = new Edge(machine, it.inputs());
      CodeBlock target = starts.get(it.target());
      if (target != null) {
        connect(edge, target);
      } else {
        waiting.computeIfAbsent(it.target(), unused -> new ArrayList<>()).add(edge);
      }
    } else if (operation instanceof Operation.TailCall it) {
      new CallCode(allocator, linkages).tailCall(it);
      written |= machine.written;
    } else if (operation instanceof Operation.Return it) {
      new CallCode(allocator, linkages).returnValues(it.inputs());
      written |= machine.written;
    } else if (operation instanceof Operation.Stop it) {
      new CallCode(allocator, linkages).stop(it.status());
    }
  }

  private void branch(Machine machine, Condition condition, Segment yes, Segment no) {
    Machine taken = machine.fork(block(new Label(), yes.frequency));
    Machine next = machine.fork(block(new Label(), no.frequency));
    machine.block.branch(machine.point, condition, taken.block, next.block);
    boolean first = yes.frequency >= no.frequency;
    emit(first ? yes : no, first ? taken : next);
    emit(first ? no : yes, first ? next : taken);
  }

  private void countDown(Operation.CountDown count, Allocator allocator) {
    Machine machine = allocator.machine;
    Register register = allocator.overwritable(count.counter(), count.next(), Register.DATA);
    allocator.releaseDying();
    machine.written |= register.mask();
    machine.forgetConstants(register.mask());
    machine.flags = null;
    machine.set(register, count.next());
    Machine onward = machine.fork(block(new Label(), count.onward().frequency));
    Machine done = machine.fork(block(new Label(), count.done().frequency));
    machine.block.countDown(machine.point, register, onward.block, done.block);
    machine.block.countsFar = !count.fits();
    emit(count.onward(), onward);
    emit(count.done(), done);
  }

  private void table(Operation.Table table, Allocator allocator) {
    Machine machine = allocator.machine;
    List<Segment> arms = table.branches();
    Register index = allocator.inRegister(table.index(), Register.DATA);
    Register offset =
        allocator.isDying(table.index()) && !index.isIn(kept)
            ? index
            : allocator.temporary(Register.DATA);
    Size check = table.check();
    if (check != null) {
      // The checker finds a table's index only in a comparison of that very term.
      new TestCode(allocator)
          .subtract(check, table.index(), new Operand.Constant(table.choices().size()));
    }
    Machine outside = machine.fork(block(new Label(), arms.get(0).frequency));
    if (check != null) {
      CodeBlock inside = block(new Label(), machine.block.frequency);
      machine.block.branch(machine.point, Condition.LOWER, inside, outside.block);
      machine.block = inside;
    }
    if (offset != index) {
      machine.emit(Opcode.MOVE, index, offset);
    }
    machine.emit(new Item.Plain(Opcode.ADD, Size.WORD, offset, offset));
    machine.set(offset, null);
    List<Machine> machines = new ArrayList<>(List.of(outside));
    for (Segment arm : arms.subList(1, arms.size())) {
      machines.add(machine.fork(block(new Label(), arm.frequency)));
    }
    machines.forEach(arm -> machine.block.arms.add(arm.block));
    List<Label> targets = new ArrayList<>();
    for (int choice : table.choices()) {
      targets.add(machines.get(choice).block.label);
    }
    machine.block.add(machine.point, new Item.JumpTable(offset, targets));
    for (int i = 0; i < arms.size(); i++) {
      emit(arms.get(i), machines.get(i));
    }
  }
}
