package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.select.Access;
import precert.compiler.prescheme.backend.select.Body;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Segment;
import precert.compiler.prescheme.backend.select.Statement;
import precert.compiler.prescheme.backend.select.Value;

/** Measures the lifetimes of a unit's values, and finds the copies between them. */
final class Lifetimes {
  static final double MOVE_CYCLES = 4;

  /** Reading or writing a frame word, beyond a register. */
  static final double MEMORY_CYCLES = 12;

  private static final double SAVE_CYCLES = 20;

  /** Where data registers are scarce, this sends what can do without one to an address register. */
  private static final double DATA_RENT = 0.025;

  /** Loads that are widened in a loop tend to one register, which then stays clear above them. */
  private static final Register WIDENED = Register.D7;

  private static final int CROWD = 7;

  /** An inner loop is weighed as if so many of the outer one's rounds entered it. */
  private static final double LEAST_ENTRY_SHARE = 0.5;

  private static final double MAX_BOOST = 64;

  /** Beyond this many live values, the rest are left to memory without being weighed. */
  private static final int MAX_LIVE = 64;

  final List<Lifetime> all = new ArrayList<>();
  final List<Lifetime.Copy> copies = new ArrayList<>();

  private final Map<Value, Lifetime> byValue = new HashMap<>();
  private final Map<Loop, Double> boosts = new HashMap<>();
  private final Unit unit;
  private final Linkages linkages;
  private int position;
  private double frequency;

  Lifetimes(Unit unit, Linkages linkages) {
    this.unit = unit;
    this.linkages = linkages;
    for (Body body : unit.bodies) {
      for (Value value : body.values()) {
        Lifetime lifetime = new Lifetime(value, body.region.loop);
        byValue.put(value, lifetime);
        all.add(lifetime);
      }
    }
    for (Body body : unit.bodies) {
      for (Value parameter : body.parameters) {
        of(parameter).add(position, position + 2);
      }
      position += 2;
      for (Segment segment : body.segments) {
        measure(body, segment);
      }
    }
    all.removeIf(lifetime -> lifetime.spans.isEmpty());
    frequency = 1;
    List<Value> parameters = unit.bodies.get(0).parameters;
    wish(parameters, linkages.unit(unit.gate).parameters);
    parameters.forEach(parameter -> of(parameter).costs[Lifetime.MEMORY] += MEMORY_CYCLES);
  }

  Lifetime of(Value value) {
    return Objects.requireNonNull(byValue.get(value));
  }

  private void measure(Body body, Segment segment) {
    frequency = segment.frequency * boost(segment.loop);
    Map<Value, Integer> starts = new LinkedHashMap<>();
    for (int index = segment.live.nextSetBit(0);
        index >= 0 && starts.size() < MAX_LIVE;
        index = segment.live.nextSetBit(index + 1)) {
      starts.put(body.values().get(index), position);
    }
    double rent = segment.pressure > CROWD ? DATA_RENT * frequency : 0;
    for (Statement statement : segment.statements) {
      weigh(statement, segment.loop);
      statement.writes.forEach(value -> starts.put(value, position + 1));
      for (Value value : statement.dying) {
        boolean late = statement.writes.contains(value) || isReadLate(statement, value);
        end(value, starts.remove(value), position + (late ? 2 : 1), rent);
      }
      position += 2;
    }
    starts.forEach((value, start) -> end(value, start, position, rent));
  }

  /** A loop behind many tests is entered more often than their odds say, and then matters most. */
  private double boost(Loop loop) {
    Double boost = loop.depth < 2 || loop.usesSystem() ? Double.valueOf(1) : boosts.get(loop);
    if (boost == null) {
      double lacking = LEAST_ENTRY_SHARE * loop.parent().frequency() / loop.entries();
      boost = Math.min(MAX_BOOST, Math.max(1, lacking) * boost(loop.parent()));
      boosts.put(loop, boost);
    }
    return boost;
  }

  private void end(Value value, @Nullable Integer start, int end, double rent) {
    if (start != null) {
      Lifetime lifetime = of(value);
      lifetime.add(start, end);
      lifetime.length += frequency * (end - start) / 2;
      lifetime.charge(Register.DATA, rent);
      lifetime.costs[Lifetime.MEMORY] += rent;
    }
  }

  /** Whether the result's register is written before this operand is read. */
  private static boolean isReadLate(Statement statement, Value value) {
    if (statement.operation() instanceof Operation.Arithmetic it) {
      return value != it.left()
          && !(it.commutes() && value == it.right())
          && !(steps(it.left(), value) || steps(it.right(), value));
    }
    return statement.operation() instanceof Operation.Load it
        && it.access().size().bytes() < it.result().width().bytes()
        && value == it.access().index();
  }

  private static boolean steps(Operand operand, Value base) {
    Access access = operand instanceof Value value ? value.folded() : null;
    return access != null && access.next() != null && access.base() == base;
  }

  private void weigh(Statement statement, Loop loop) {
    Operation operation = statement.operation();
    if (operation instanceof Operation.Goto jump) {
      pass(jump.inputs(), jump.target().parameters, true);
      return;
    }
    for (Value value : statement.reads) {
      Operand.Constant constant = value.constant();
      double cycles =
          constant == null
              ? MEMORY_CYCLES
              : MOVE_CYCLES * (Encoder.isByte(constant.word()) ? 1 : 2);
      of(value).costs[Lifetime.MEMORY] += cycles * frequency;
    }
    for (Value value : statement.writes) {
      double cycles = operation instanceof Operation.Read ? 0 : MEMORY_CYCLES;
      of(value).costs[Lifetime.MEMORY] += cycles * frequency;
    }
    for (Operand input : operation.inputs()) {
      if (input instanceof Value value) {
        address(value.folded());
      }
    }
    Callee callee = operation.callee();
    if (callee != null) {
      call(statement, callee, loop);
    } else if (operation instanceof Operation.Return) {
      wish(operation.inputs(), Linkages.results(operation.inputs().size()));
    } else {
      classify(statement);
    }
  }

  /** Notes which kind of register each operand needs. */
  private void classify(Statement statement) {
    Operation operation = statement.operation();
    if (operation instanceof Operation.Arithmetic it) {
      arithmetic(statement, it);
    } else if (operation instanceof Operation.Load it) {
      address(it.access());
      if (it.access().size().bytes() < it.result().width().bytes() && frequency > 1) {
        of(it.result()).charge(~WIDENED.mask(), frequency / 4);
      }
      need(it.result(), 1, it.access().size() == Size.LONG ? Register.ANY : Register.DATA);
    } else if (operation instanceof Operation.Store it) {
      address(it.access());
      if (it.access().size() != Size.LONG || it.opcode() != Opcode.MOVE) {
        need(it.value(), 0, Register.DATA);
      }
    } else if (operation instanceof Operation.Compare it) {
      boolean data = it.size() != Size.LONG || it.right().is(0);
      need(it.left(), 0, data ? Register.DATA : Register.ANY);
      prefer(it.right(), data ? Register.DATA : Register.ANY);
    } else if (operation instanceof Operation.CountDown it) {
      need(it.next(), 1, Register.DATA);
      copy(it.counter(), it.next(), false);
    } else if (operation instanceof Operation.TestBit || operation instanceof Operation.Table) {
      need(operation.inputs().get(0), 0, Register.DATA);
    }
  }

  private void arithmetic(Statement statement, Operation.Arithmetic it) {
    boolean narrowLoad = isNarrowLoad(it.left()) || isNarrowLoad(it.right());
    boolean anywhere =
        it.isAdditive()
            && !it.left().is(0)
            && !it.left().is(-1)
            && it.size() == Size.LONG
            && !narrowLoad;
    if (anywhere && !it.right().is(0) && it.worksIn(Size.WORD, it.left(), it.right())) {
      prefer(it.result(), Register.DATA);
    }
    need(it.result(), 1, anywhere ? Register.ANY : Register.DATA);
    prefer(it.right(), anywhere ? Register.ANY : Register.DATA);
    boolean isChoice = it.commutes() && statement.dying.containsAll(it.inputs());
    for (Operand operand : it.commutes() ? it.inputs() : List.of(it.left())) {
      if (operand instanceof Value value && statement.dying.contains(value)) {
        copy(value, it.result(), false, isChoice);
      }
    }
  }

  private static boolean isNarrowLoad(Operand operand) {
    return operand instanceof Value value
        && value.folded() != null
        && value.folded().size() != Size.LONG;
  }

  private void address(@Nullable Access access) {
    if (access != null && access.base() != null) {
      need(access.base(), 0, Register.ADDRESS);
      need(access.index(), 0, Register.ANY);
      if (access.next() != null) {
        need(access.next(), 1, Register.ADDRESS);
        copy(access.base(), access.next(), false);
      }
    }
  }

  private void call(Statement statement, Callee callee, Loop loop) {
    List<Operand> inputs = statement.operation().inputs();
    Linkage linkage = linkages.of(callee, inputs.size());
    if (callee.equals(new Callee.Known(unit.gate)) && linkage.pending) {
      pass(inputs, unit.bodies.get(0).parameters, false);
    }
    wish(inputs, linkage.parameters);
    if (callee instanceof Callee.Unknown) {
      prefer(inputs.get(inputs.size() - 1), Register.ADDRESS);
    }
    List<Value> outputs = statement.operation().outputs();
    wish(outputs, Linkages.results(outputs.size()));
    for (Value survivor : statement.survivors()) {
      int destroyed = linkage.clobbers;
      for (int i = 0; i < linkage.parameters.size(); i++) {
        destroyed |= inputs.get(i) == survivor ? 0 : linkage.parameters.get(i).mask();
      }
      boolean invariant = survivor.term != null && survivor.term.level() < loop.depth;
      double cycles = frequency * (invariant ? MEMORY_CYCLES : SAVE_CYCLES);
      Lifetime lifetime = of(survivor);
      lifetime.exposed |= destroyed;
      lifetime.charge(destroyed, cycles);
      // Outside loops a register loses nothing, since it is saved only when the call comes.
      lifetime.costs[Lifetime.MEMORY] += loop.depth == 0 ? cycles : 0;
    }
  }

  private void pass(List<Operand> inputs, List<Value> parameters, boolean isEdge) {
    for (int i = 0; i < inputs.size(); i++) {
      if (inputs.get(i) instanceof Value value) {
        copy(value, parameters.get(i), isEdge);
      } else {
        Lifetime parameter = of(parameters.get(i));
        boolean constant = parameters.get(i).constant() != null;
        parameter.charge(constant ? Register.ANY : Register.ADDRESS, MOVE_CYCLES * frequency);
        parameter.costs[Lifetime.MEMORY] += constant ? 0 : MEMORY_CYCLES * frequency;
      }
    }
  }

  private void copy(Value from, Value to, boolean isEdge) {
    copy(from, to, isEdge, false);
  }

  private void copy(Value from, Value to, boolean isEdge, boolean isChoice) {
    if (from != to) {
      Lifetime.Copy copy = new Lifetime.Copy(of(from), of(to), frequency, isEdge, isChoice);
      copies.add(copy);
      of(from).copies.add(copy);
      of(to).copies.add(copy);
    }
  }

  private void wish(List<? extends Operand> operands, List<Place> places) {
    for (int i = 0; i < places.size(); i++) {
      prefer(operands.get(i), places.get(i).mask());
    }
  }

  private void prefer(@Nullable Operand operand, int registers) {
    if (operand instanceof Value value) {
      of(value).charge(~registers, MOVE_CYCLES * frequency);
    }
  }

  private void need(@Nullable Operand operand, int offset, int registers) {
    prefer(operand, registers);
    if (operand instanceof Value value) {
      of(value).needs.add(new Lifetime.Need(position + offset, registers, frequency));
    }
  }
}
