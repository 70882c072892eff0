package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.flow.PalCode;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Value;

/** The instructions that call something, or leave the activation. */
final class CallCode {
  private static final int SYS_EXIT = 1;

  private final Allocator allocator;
  private final Machine machine;
  private final Linkages linkages;

  CallCode(Allocator allocator, Linkages linkages) {
    this.allocator = allocator;
    this.linkages = linkages;
    machine = allocator.machine;
  }

  void call(Operation.Call call, PalCode code, int floor, List<CodeBlock> blocks) {
    Callee callee = call.callee();
    Linkage linkage = linkage(callee, call.inputs());
    if (callee.isProcedure() || callee instanceof Callee.SystemCall) {
      for (int cell : new ArrayList<>(machine.cells.keySet())) {
        if (linkages.isScratch(cell)
            || (callee.isProcedure() && code.isAssignedByProcedures(cell))) {
          allocator.vacate(cell);
        }
      }
    }
    List<Operand> arguments = arguments(call);
    int destroyed = linkage.clobbers;
    for (int i = 0; i < arguments.size(); i++) {
      Place place = linkage.parameters.get(i);
      destroyed |= machine.at(place) == arguments.get(i) ? 0 : place.mask();
    }
    save(destroyed, allocator.free() & ~destroyed & ~registers(linkage.parameters));
    int depth = machine.frame.size();
    while (depth > floor
        && (machine.frame.get(depth - 1) == null
            || allocator.isDying(Objects.requireNonNull(machine.frame.get(depth - 1))))) {
      depth--;
    }
    Shuffle shuffle = new Shuffle(machine, linkages);
    shuffle.addAll(linkage.parameters, arguments);
    shuffle.runAbove(depth);
    if (callee instanceof Callee.Unknown) {
      machine.block.add(machine.point, new Item.Arity(arguments.size() - 1));
      transfer(Item.Plain.of(Opcode.JSR, target(linkage)), linkage);
    } else if (callee instanceof Callee.Device device) {
      access(device.size(), call.outputs().isEmpty());
    } else if (callee instanceof Callee.SystemCall) {
      transfer(Item.Plain.of(Opcode.TRAP), linkage);
    } else if (callee instanceof Callee.Divide) {
      new ShortDivision(allocator, blocks)
          .around(call, () -> transfer(new Item.Subroutine(linkage.label), linkage));
    } else {
      transfer(new Item.Subroutine(linkage.label), linkage);
    }
    destroy(linkage, destroyed);
    for (int i = 0; i < call.outputs().size(); i++) {
      machine.set(Register.at(i), call.outputs().get(i));
    }
  }

  /** A procedure value is called through the address register that it is in, if that is free. */
  private Linkage linkage(Callee callee, List<Operand> inputs) {
    Linkage shared = linkages.of(callee, inputs.size());
    if (!(callee instanceof Callee.Unknown)) {
      return shared;
    }
    int holding =
        machine.holding(inputs.get(inputs.size() - 1))
            & Register.ADDRESS
            & ~registers(shared.parameters);
    Linkage linkage = new Linkage(shared.label, shared.parameters, shared.clobbers);
    linkage.pending = shared.pending;
    linkage.parameters.add(Place.of(holding != 0 ? Register.firstOf(holding) : Linkages.TARGET));
    return linkage;
  }

  private static EffectiveAddress target(Linkage linkage) {
    return new EffectiveAddress.Indirect(
        linkage.parameters.get(linkage.parameters.size() - 1).register(), 0);
  }

  private void access(Size size, boolean isWrite) {
    EffectiveAddress device = new EffectiveAddress.Indirect(Linkages.TARGET, 0);
    if (!isWrite && size != Size.LONG) {
      machine.emit(Opcode.MOVE, new EffectiveAddress.Immediate(0), Register.D0);
    }
    if (!isWrite) {
      machine.block.add(machine.point, new Item.DeviceRead());
    }
    machine.block.addBarrier(
        machine.point,
        isWrite
            ? new Item.Plain(Opcode.MOVE, size, Register.D0, device)
            : new Item.Plain(Opcode.MOVE, size, device, Register.D0),
        Linkages.TARGET.mask() | Register.D0.mask(),
        isWrite ? 0 : Register.D0.mask());
  }

  private void transfer(Item item, Linkage linkage) {
    machine.block.addBarrier(machine.point, item, registers(linkage.parameters), linkage.clobbers);
  }

  private List<Operand> arguments(Operation.Call call) {
    List<Operand> inputs = call.inputs();
    boolean crossed =
        call.callee() instanceof Callee.Multiply
            && (Register.D1.isIn(machine.holding(inputs.get(0)))
                || Register.D0.isIn(machine.holding(inputs.get(1))));
    return crossed ? List.of(inputs.get(1), inputs.get(0)) : inputs;
  }

  private static int registers(List<Place> places) {
    int registers = 0;
    for (Place place : places) {
      registers |= place.mask();
    }
    return registers;
  }

  /** The values needed soonest get the safe registers, or else the top of the frame. */
  private void save(int clobbers, int safe) {
    List<Value> exposed = new ArrayList<>();
    for (Value value : machine.registers) {
      if (value != null
          && !allocator.isDying(value)
          && (machine.holding(value) & ~clobbers) == 0
          && !exposed.contains(value)
          && !machine.isSaved(value)) {
        exposed.add(value);
      }
    }
    exposed.sort(Comparator.comparingInt(value -> -allocator.distance(value)));
    int spilled = exposed.size() - Integer.bitCount(safe);
    for (Value value : exposed) {
      allocator.save(
          Place.of(Register.firstOf(machine.holding(value))),
          value,
          spilled-- > 0 ? 0 : allocator.free() & safe);
    }
  }

  private void destroy(Linkage linkage, int destroyed) {
    for (int rest = destroyed; rest != 0; rest &= rest - 1) {
      machine.set(Register.firstOf(rest), null);
    }
    machine.written |= linkage.pending ? 0 : linkage.clobbers;
    machine.forgetConstants(linkage.clobbers);
    machine.flags = null;
  }

  void tailCall(Operation.TailCall call) {
    Linkage linkage = linkage(call.callee(), call.inputs());
    leave(linkage.parameters, call.inputs());
    if (call.callee() instanceof Callee.Unknown) {
      machine.block.add(machine.point, new Item.Arity(call.inputs().size() - 1));
    }
    transfer(
        call.callee() instanceof Callee.Unknown
            ? Item.Plain.of(Opcode.JMP, target(linkage))
            : new Item.Jump(linkage.label),
        linkage);
    destroy(linkage, linkage.clobbers);
  }

  void returnValues(List<Operand> values) {
    List<Place> results = Linkages.results(values.size());
    leave(results, values);
    machine.block.addBarrier(machine.point, Item.Plain.of(Opcode.RTS), registers(results), 0);
  }

  private void leave(List<Place> places, List<Operand> operands) {
    Shuffle shuffle = new Shuffle(machine, linkages);
    shuffle.addAll(places, operands);
    shuffle.run(0);
  }

  void stop(Operand status) {
    Shuffle shuffle = new Shuffle(machine, linkages);
    shuffle.addAll(
        List.of(Place.of(Register.D1), Place.of(Register.D0)),
        List.of(status, new Operand.Constant(SYS_EXIT)));
    shuffle.runAbove(machine.frame.size());
    machine.block.addBarrier(
        machine.point, Item.Plain.of(Opcode.TRAP), Register.D0.mask() | Register.D1.mask(), 0);
    machine.block.add(machine.point, new Item.End());
  }
}
