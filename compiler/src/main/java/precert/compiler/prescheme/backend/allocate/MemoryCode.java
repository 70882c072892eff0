package precert.compiler.prescheme.backend.allocate;

import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Value;

/** The instructions for loads, stores and assignments to cells. */
final class MemoryCode {
  private final Allocator allocator;
  private final Machine machine;

  MemoryCode(Allocator allocator) {
    this.allocator = allocator;
    machine = allocator.machine;
  }

  void load(Operation.Load load) {
    Size size = load.access().size();
    EffectiveAddress memory = allocator.address(load.access());
    if (load.result().width().bytes() <= size.bytes() && load.access().next() == null) {
      allocator.reuseDying();
    }
    Register register =
        allocator.allocate(load.result(), size == Size.LONG ? Register.ANY : Register.DATA);
    allocator.load(size, memory, load.result(), register);
    machine.set(register, load.result());
  }

  /** The value stays in the cell until it is needed. */
  void read(Operation.Read read) {
    allocator.vacate(read.cell());
    machine.cells.put(read.cell(), read.result());
  }

  void store(Operation.Store store) {
    EffectiveAddress memory = allocator.address(store.access());
    assign(store.opcode(), store.access().size(), store.value(), memory);
  }

  void write(Operation.Write write) {
    allocator.vacate(write.cell());
    assign(write.opcode(), Size.LONG, write.value(), machine.address(Place.cell(write.cell())));
    if (write.opcode() == Opcode.MOVE
        && write.value() instanceof Value value
        && value.folded() == null) {
      machine.cells.put(write.cell(), value);
    }
  }

  private void assign(Opcode opcode, Size size, Operand unresolved, EffectiveAddress memory) {
    Operand operand = allocator.resolve(unresolved);
    if (opcode == Opcode.MOVE) {
      machine.emit(
          new Item.Plain(opcode, size, allocator.source(operand, size, Register.ANY), memory));
      machine.flags = operand instanceof Value value ? Machine.Flags.of(value, size, true) : null;
    } else if (opcode == Opcode.ADD
        && operand instanceof Operand.Constant constant
        && Encoder.isQuick(Math.abs(constant.word()))) {
      Immediate amount = new Immediate(Math.abs(constant.word()));
      machine.emit(new Item.Plain(constant.word() < 0 ? Opcode.SUB : opcode, size, amount, memory));
    } else {
      EffectiveAddress source =
          operand instanceof Operand.Constant
              ? allocator.source(operand, size, Register.DATA)
              : allocator.inRegister(operand, Register.DATA);
      machine.emit(new Item.Plain(opcode, size, source, memory));
    }
  }
}
