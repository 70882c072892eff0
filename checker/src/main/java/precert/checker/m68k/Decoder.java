package precert.checker.m68k;

import static precert.checker.m68k.Processor.A0;

import precert.checker.elf.Text;
import precert.checker.m68k.Instruction.Mode;
import precert.checker.m68k.Instruction.Operand;
import precert.checker.m68k.Instruction.Operation;
import precert.checker.refusal.Rejection;

/** Decodes the admitted instructions, in exactly the encodings that the 68000 has for them. */
public final class Decoder {
  // Sets of addressing modes. From the lowest bit: Dn, An, (An), (An)+, -(An), d(An), d(An,Xn),
  // abs.w, abs.l, d(pc), d(pc,Xn), immediate.
  private static final int ANY = 0b1111_1111_1111;
  private static final int DATA = 0b1111_1111_1101;
  private static final int CONTROL = 0b0111_1110_0100;
  private static final int ALTERABLE = 0b0001_1111_1111;
  private static final int DATA_ALTERABLE = 0b0001_1111_1101;
  private static final int MEMORY_ALTERABLE = 0b0001_1111_1100;

  private static final Operand NONE = immediate(0);

  private final Text text;
  private final int opcode;
  private int next;

  private Decoder(Text text, int address) {
    this.text = text;
    this.next = address;
    this.opcode = fetch(2) & 0xffff;
  }

  public static Instruction decode(Text text, int address) {
    return new Decoder(text, address).instruction();
  }

  private Instruction instruction() {
    return switch (bits(12, 4)) {
      case 0x0 -> withImmediate();
      case 0x1 -> move(1);
      case 0x2 -> move(4);
      case 0x3 -> move(2);
      case 0x4 -> miscellaneous();
      case 0x5 -> make(bit(8) ? Operation.SUB : Operation.ADD, size(), quick(), operand(ALTERABLE));
      case 0x6 -> branch();
      case 0x7 -> {
        admit(!bit(8));
        yield make(Operation.MOVE, 4, immediate((byte) opcode), register(bits(9, 3)));
      }
      case 0x8 -> binary(Operation.OR, DATA, MEMORY_ALTERABLE);
      case 0x9 -> arithmetic(Operation.SUB);
      case 0xb ->
          bit(8) && bits(6, 2) != 3
              ? binary(Operation.EOR, 0, DATA_ALTERABLE)
              : arithmetic(Operation.CMP);
      case 0xc -> andOrExchange();
      case 0xd -> arithmetic(Operation.ADD);
      case 0xe -> shift();
      default -> throw notAdmitted();
    };
  }

  private Instruction withImmediate() {
    if (opcode >> 3 == 0x0800 >> 3) {
      int number = fetch(2);
      admit(number >> 8 == 0);
      return make(Operation.BTST, 4, immediate(number), register(bits(0, 3)));
    }
    Operation operation =
        switch (bits(8, 4)) {
          case 0x0 -> Operation.OR;
          case 0x2 -> Operation.AND;
          case 0x4 -> Operation.SUB;
          case 0x6 -> Operation.ADD;
          case 0xa -> Operation.EOR;
          case 0xc -> Operation.CMP;
          default -> throw notAdmitted();
        };
    return make(operation, size(), immediate(fetch(size())), operand(DATA_ALTERABLE));
  }

  private Instruction move(int size) {
    Operand source = operand(bits(3, 3), bits(0, 3), size, ANY);
    return make(Operation.MOVE, size, source, operand(bits(6, 3), bits(9, 3), size, ALTERABLE));
  }

  private Instruction miscellaneous() {
    if (bits(6, 3) == 7) {
      return make(Operation.LEA, 4, control(), register(A0 + bits(9, 3)));
    } else if (opcode >> 7 == 0x4e80 >> 7) {
      return make(bit(6) ? Operation.JMP : Operation.JSR, 4, control(), NONE);
    } else if ((opcode & 0xff78) == 0x4840) {
      return make(bit(7) ? Operation.EXT : Operation.SWAP, 4, NONE, register(bits(0, 3)));
    }
    return switch (opcode) {
      case 0x4e40 -> make(Operation.TRAP, 4, NONE, NONE);
      case 0x4e71 -> make(Operation.NOP, 4, NONE, NONE);
      case 0x4e75 -> make(Operation.RTS, 4, NONE, NONE);
      default -> make(unary(), size(), NONE, operand(DATA_ALTERABLE));
    };
  }

  private Operation unary() {
    return switch (bits(8, 4)) {
      case 0x2 -> Operation.CLR;
      case 0x4 -> Operation.NEG;
      case 0x6 -> Operation.NOT;
      case 0xa -> Operation.TST;
      default -> throw notAdmitted();
    };
  }

  private Instruction branch() {
    int condition = bits(8, 4);
    int displacement = (byte) opcode;
    // 8 and 9 test for overflow, and later processors read -1 as a 32-bit displacement.
    admit(condition != 8 && condition != 9 && displacement != -1);
    Operand target = absolute(next + (displacement == 0 ? fetch(2) : displacement));
    return condition < 2
        ? make(condition == 0 ? Operation.JMP : Operation.JSR, 4, target, NONE)
        : make(Operation.BCC, 4, target, immediate(condition));
  }

  private Instruction arithmetic(Operation operation) {
    if (bits(6, 2) != 3) {
      return binary(operation, ANY, MEMORY_ALTERABLE);
    }
    int size = bit(8) ? 4 : 2;
    Operand source = operand(bits(3, 3), bits(0, 3), size, ANY);
    return make(operation, size, source, register(A0 + bits(9, 3)));
  }

  private Instruction binary(Operation operation, int sources, int destinations) {
    Operand data = register(bits(9, 3));
    return bit(8)
        ? make(operation, size(), data, operand(destinations))
        : make(operation, size(), operand(sources), data);
  }

  private Instruction andOrExchange() {
    int form = opcode & 0x1f8;
    if (form != 0x140 && form != 0x148 && form != 0x188) {
      return binary(Operation.AND, DATA, MEMORY_ALTERABLE);
    }
    Operand first = register(bits(9, 3) + (form == 0x148 ? A0 : 0));
    return make(Operation.EXG, 4, first, register(bits(0, 4)));
  }

  private Instruction shift() {
    Operation operation =
        switch (opcode & 0x1d8) {
          case 0x080 -> Operation.ASR;
          case 0x088 -> Operation.LSR;
          case 0x188 -> Operation.LSL;
          default -> throw notAdmitted();
        };
    return make(operation, 4, bit(5) ? register(bits(9, 3)) : quick(), register(bits(0, 3)));
  }

  private Operand control() {
    return operand(bits(3, 3), bits(0, 3), 4, CONTROL);
  }

  private Operand operand(int admitted) {
    return operand(bits(3, 3), bits(0, 3), size(), admitted);
  }

  private Operand operand(int mode, int register, int size, int admitted) {
    int kind = mode == 7 ? 7 + register : mode;
    admit(((admitted >> kind) & 1) == 1 && !(kind == 1 && size == 1));
    return switch (kind) {
      case 0 -> register(register);
      case 1 -> register(A0 + register);
      case 2 -> new Operand(Mode.DISPLACED, A0 + register, 0);
      case 3 -> new Operand(Mode.POSTINCREMENT, A0 + register, 0);
      case 4 -> new Operand(Mode.PREDECREMENT, A0 + register, 0);
      case 5 -> new Operand(Mode.DISPLACED, A0 + register, fetch(2));
      case 6 -> indexed(Mode.INDEXED, A0 + register, 0);
      case 7 -> absolute(fetch(2));
      case 8 -> absolute(fetch(4));
      case 9 -> absolute(next + fetch(2));
      case 10 -> indexed(Mode.TABLE, 0, next);
      default -> immediate(fetch(size));
    };
  }

  private Operand indexed(Mode mode, int register, int origin) {
    int extension = fetch(2);
    admit((extension & 0x700) == 0); // Later processors scale the index by these bits.
    int indexSize = (extension & 0x800) == 0 ? 2 : 4;
    return new Operand(
        mode, register, origin + (byte) extension, (extension >> 12) & 15, indexSize);
  }

  private Operand quick() {
    return immediate(bits(9, 3) == 0 ? 8 : bits(9, 3));
  }

  private static Operand register(int number) {
    return new Operand(Mode.REGISTER, number, 0);
  }

  private static Operand immediate(int value) {
    return new Operand(Mode.IMMEDIATE, 0, value);
  }

  private static Operand absolute(int address) {
    return new Operand(Mode.ABSOLUTE, 0, address);
  }

  /** Comes after the operands, which have moved {@code next} past their extension words. */
  private Instruction make(Operation operation, int size, Operand source, Operand destination) {
    return new Instruction(operation, size, source, destination, next);
  }

  /** A byte takes a word of its own, and is unsigned. */
  private int fetch(int size) {
    int length = Math.max(size, 2);
    int value = text.read(next, length);
    next += length;
    return size == 1 ? value & 0xff : value;
  }

  private int size() {
    admit(bits(6, 2) != 3);
    return 1 << bits(6, 2);
  }

  private int bits(int lowest, int count) {
    return (opcode >> lowest) & ((1 << count) - 1);
  }

  private boolean bit(int number) {
    return bits(number, 1) == 1;
  }

  private void admit(boolean admitted) {
    if (!admitted) {
      throw notAdmitted();
    }
  }

  private Rejection notAdmitted() {
    return new Rejection("the instruction that begins " + Text.hex(opcode) + " is not admitted");
  }
}
