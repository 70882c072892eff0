package precert.emulator;

/** The sixteen registers, and the reading and writing of operands in them and in memory. */
final class Operands {
  private final int[] registers = new int[16];
  private final Memory memory;

  /** Where the operand last given to {@link #load} is, if it is in memory. */
  private int loadedFrom;

  Operands(Memory memory) {
    this.memory = memory;
  }

  int get(int register) {
    return registers[register];
  }

  void set(int register, int value) {
    registers[register] = value;
  }

  /** The operand's value. Bits beyond {@code size} mean nothing. */
  int read(Operand operand, Size size) {
    Mode mode = operand.mode();
    if (mode.isRegister()) {
      return registers[operand.register()];
    }
    return mode.isConstant() ? operand.value() : memory.read(address(operand, size), size);
  }

  void write(Operand operand, Size size, int value) {
    if (operand.mode() == Mode.DATA_REGISTER) {
      merge(operand.register(), size, value);
    } else {
      memory.write(address(operand, size), size, value);
    }
  }

  /** Reads an operand that {@link #store} will write back, so that its mode takes effect once. */
  int load(Operand operand, Size size) {
    if (operand.mode() == Mode.DATA_REGISTER) {
      return registers[operand.register()];
    }
    loadedFrom = address(operand, size);
    return memory.read(loadedFrom, size);
  }

  void store(Operand operand, Size size, int value) {
    if (operand.mode() == Mode.DATA_REGISTER) {
      merge(operand.register(), size, value);
    } else {
      memory.write(loadedFrom, size, value);
    }
  }

  private void merge(int register, Size size, int value) {
    registers[register] = (registers[register] & ~size.mask) | (value & size.mask);
  }

  /** The address of an operand in memory. Steps the register if the mode does so. */
  int address(Operand operand, Size size) {
    int base = operand.register();
    return switch (operand.mode()) {
      case INDIRECT, DISPLACEMENT -> registers[base] + operand.value();
      case POSTINCREMENT -> {
        int address = registers[base];
        registers[base] = address + stride(base, size);
        yield address;
      }
      case PREDECREMENT -> {
        registers[base] -= stride(base, size);
        yield registers[base];
      }
      case INDEXED -> registers[base] + operand.value() + index(operand);
      case PC_INDEXED -> operand.value() + index(operand);
      default -> operand.value();
    };
  }

  private static int stride(int register, Size size) {
    return register == Operand.SP && size == Size.BYTE ? 2 : size.bytes;
  }

  private int index(Operand operand) {
    int index = registers[operand.index()];
    return operand.longIndex() ? index : (short) index;
  }

  void push(int value) {
    registers[Operand.SP] -= 4;
    memory.write(registers[Operand.SP], Size.LONG, value);
  }

  int pop(Size size) {
    int value = memory.read(registers[Operand.SP], size);
    registers[Operand.SP] += size.bytes;
    return value;
  }

  void exchange(int first, int second) {
    int held = registers[first];
    registers[first] = registers[second];
    registers[second] = held;
  }

  void link(int register, int displacement) {
    push(registers[register]);
    registers[register] = registers[Operand.SP];
    registers[Operand.SP] += displacement;
  }

  void unlink(int register) {
    registers[Operand.SP] = registers[register];
    registers[register] = pop(Size.LONG);
  }

  void loadMultiple(Operand place, int mask, Size size) {
    int address = address(place, size);
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      registers[Integer.numberOfTrailingZeros(rest)] = size.signExtend(memory.read(address, size));
      address += size.bytes;
    }
    if (place.mode() == Mode.POSTINCREMENT) {
      registers[place.register()] = address;
    }
  }

  void storeMultiple(int mask, Operand place, Size size) {
    if (place.mode() == Mode.PREDECREMENT) {
      pushMultiple(mask, place.register(), size);
      return;
    }
    int address = address(place, size);
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      memory.write(address, size, registers[Integer.numberOfTrailingZeros(rest)]);
      address += size.bytes;
    }
  }

  private void pushMultiple(int reversedMask, int base, Size size) {
    int address = registers[base];
    for (int rest = reversedMask; rest != 0; rest &= rest - 1) {
      address -= size.bytes;
      memory.write(address, size, registers[Operand.SP - Integer.numberOfTrailingZeros(rest)]);
    }
    registers[base] = address;
  }

  /** Reads every other byte, as {@code movep} does. */
  int readAlternateBytes(Operand place, Size size) {
    int address = address(place, size);
    int value = 0;
    for (int i = 0; i < size.bytes; i++) {
      value = (value << 8) | (memory.read(address + 2 * i, Size.BYTE) & 0xFF);
    }
    return value;
  }

  void writeAlternateBytes(Operand place, Size size, int value) {
    int address = address(place, size);
    for (int i = 0; i < size.bytes; i++) {
      memory.write(address + 2 * i, Size.BYTE, value >> (size.bits - 8 * (i + 1)));
    }
  }
}
