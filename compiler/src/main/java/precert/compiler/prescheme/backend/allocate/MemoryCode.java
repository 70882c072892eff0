package precert.compiler.prescheme.backend.allocate;

import precert.compiler.m68k.EffectiveAddress;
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
    if (size == Size.LONG && load.access().next() == null) {
      allocator.reuseDying();
    }
    Register register =
        allocator.allocate(load.result(), size == Size.LONG ? Register.ANY : Register.DATA);
    allocator.load(size, memory, register);
    machine.set(register, load.result());
    if (size == Size.LONG && register.isData()) {
      machine.flags = new Machine.Flags(load.result(), new Operand.Constant(0), true);
    }
  }

  /** The value stays in the cell until it is needed. */
  void read(Operation.Read read) {
    allocator.vacate(read.cell());
    machine.cells.put(read.cell(), read.result());
  }

  void store(Operation.Store store) {
    EffectiveAddress memory = allocator.address(store.access());
    Size size = store.access().size();
    if (size != Size.LONG) {
      machine.emit(
          new Item.Plain(Opcode.MOVE, size, allocator.narrowSource(store.value(), size), memory));
    } else {
      assign(store.opcode(), store.value(), memory);
    }
  }

  void write(Operation.Write write) {
    allocator.vacate(write.cell());
    assign(write.opcode(), write.value(), machine.address(Place.cell(write.cell())));
    if (write.opcode() == Opcode.MOVE
        && write.value() instanceof Value value
        && value.folded() == null) {
      machine.cells.put(write.cell(), value);
    }
  }

  private void assign(Opcode opcode, Operand unresolved, EffectiveAddress memory) {
    Operand operand = allocator.resolve(unresolved);
    if (opcode == Opcode.MOVE) {
      machine.emit(opcode, allocator.source(operand, Register.ANY), memory);
    } else if (opcode == Opcode.ADD
        && operand instanceof Operand.Constant constant
        && Encoder.isQuick(Math.abs(constant.word()))) {
      machine.addConstant(memory, constant.word());
    } else {
      machine.emit(opcode, allocator.inRegister(operand, Register.DATA), memory);
    }
  }
}
