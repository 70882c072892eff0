package precert.checker.m68k;

import static precert.checker.m68k.Processor.A0;

import java.util.List;
import java.util.function.IntFunction;
import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.m68k.MachineInstruction.When;
import precert.checker.m68k.Operand.Absolute;
import precert.checker.m68k.Operand.Displaced;
import precert.checker.m68k.Operand.Immediate;
import precert.checker.m68k.Operand.Register;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Size;

/** Decodes the admitted instructions, in exactly the encodings that the 68000 has for them. */
public final class Decoder {
  /**
   * Each row is an opcode's bits, its operation, its size ({@code ANY} if bits 7 and 6 give it),
   * and the fields of its source and destination. The first row whose bits match decides.
   */
  private static final String TABLE =
      """
      0000_0000_...._.... OR    ANY  IMMEDIATE DATA_ALTERABLE
      0000_0010_...._.... AND   ANY  IMMEDIATE DATA_ALTERABLE
      0000_0100_...._.... SUB   ANY  IMMEDIATE DATA_ALTERABLE
      0000_0110_...._.... ADD   ANY  IMMEDIATE DATA_ALTERABLE
      0000_1000_0000_0... BTST  WORD BIT       DY
      0000_1000_00.._.... BTST  BYTE BIT       MEMORY_ALTERABLE
      0000_1010_...._.... EOR   ANY  IMMEDIATE DATA_ALTERABLE
      0000_1100_...._.... CMP   ANY  IMMEDIATE DATA_ALTERABLE
      0001_...._...._.... MOVE  BYTE ALL       MOVED_TO
      0010_...._...._.... MOVE  WORD ALL       MOVED_TO
      0011_...._...._.... MOVE  HALF ALL       MOVED_TO
      0100_...1_11.._.... LEA   WORD CONTROL   AX
      0100_0010_...._.... CLR   ANY  NONE      DATA_ALTERABLE
      0100_0100_...._.... NEG   ANY  NONE      DATA_ALTERABLE
      0100_0110_...._.... NOT   ANY  NONE      DATA_ALTERABLE
      0100_1000_0100_0... SWAP  WORD NONE      DY
      0100_1000_1000_0... EXT   HALF NONE      DY
      0100_1000_1100_0... EXT   WORD NONE      DY
      0100_1010_...._.... TST   ANY  NONE      DATA_ALTERABLE
      0100_1110_0100_0000 TRAP  WORD NONE      NONE
      0100_1110_0111_0001 NOP   WORD NONE      NONE
      0100_1110_0111_0101 RTS   WORD NONE      NONE
      0100_1110_10.._.... JSR   WORD CONTROL   NONE
      0100_1110_11.._.... JMP   WORD CONTROL   NONE
      0101_0001_1100_1... DBRA  HALF FAR_LABEL DY
      0101_...0_...._.... ADD   ANY  QUICK     ALTERABLE
      0101_...1_...._.... SUB   ANY  QUICK     ALTERABLE
      0110_0000_...._.... JMP   WORD LABEL     NONE
      0110_0001_...._.... JSR   WORD LABEL     NONE
      0110_...._...._.... BCC   WORD LABEL     NONE
      0111_...0_...._.... MOVE  WORD LOW_BYTE  DX
      1000_...0_11.._.... DIVU  HALF DATA      DX
      1000_...0_...._.... OR    ANY  DATA      DX
      1000_...1_...._.... OR    ANY  DX        MEMORY_ALTERABLE
      1001_...0_11.._.... SUB   HALF ALL       AX
      1001_...1_11.._.... SUB   WORD ALL       AX
      1001_...0_...._.... SUB   ANY  ALL       DX
      1001_...1_...._.... SUB   ANY  DX        MEMORY_ALTERABLE
      1011_...0_11.._.... CMP   HALF ALL       AX
      1011_...1_11.._.... CMP   WORD ALL       AX
      1011_...0_...._.... CMP   ANY  ALL       DX
      1011_...1_..00_1... CMP   ANY  AY_ONWARD AX_ONWARD
      1011_...1_...._.... EOR   ANY  DX        DATA_ALTERABLE
      1100_...0_11.._.... MULU  HALF DATA      DX
      1100_...1_11.._.... MULS  HALF DATA      DX
      1100_...1_0100_0... EXG   WORD DX        DY
      1100_...1_0100_1... EXG   WORD AX        ALL
      1100_...1_1000_1... EXG   WORD DX        ALL
      1100_...0_...._.... AND   ANY  DATA      DX
      1100_...1_...._.... AND   ANY  DX        MEMORY_ALTERABLE
      1101_...0_11.._.... ADD   HALF ALL       AX
      1101_...1_11.._.... ADD   WORD ALL       AX
      1101_...0_...._.... ADD   ANY  ALL       DX
      1101_...1_...._.... ADD   ANY  DX        MEMORY_ALTERABLE
      1110_...0_...0_0... ASR   ANY  COUNT     DY
      1110_...0_...0_1... LSR   ANY  COUNT     DY
      1110_...1_...0_1... LSL   ANY  COUNT     DY
      1110_...0_...1_1... ROR   ANY  COUNT     DY
      1110_...1_...1_1... ROL   ANY  COUNT     DY
      """;

  private static final List<Row> ROWS = TABLE.lines().map(Row::parse).toList();
  private static final List<When> CONDITIONS = List.of(When.values());

  /** How an operand is encoded. X is the register in bits 11 to 9, and Y that in bits 2 to 0. */
  private enum Field {
    NONE,
    ALL,
    DATA,
    CONTROL,
    ALTERABLE,
    DATA_ALTERABLE,
    MEMORY_ALTERABLE,
    MOVED_TO,
    DX,
    DY,
    AX,
    AX_ONWARD,
    AY_ONWARD,
    IMMEDIATE,
    QUICK,
    LOW_BYTE,
    BIT,
    COUNT,
    LABEL,
    FAR_LABEL
  }

  /** It has one size, or one for each value of bits 7 and 6 but the last. */
  private record Row(
      int mask, int bits, Operation operation, List<Size> sizes, Field source, Field destination) {
    static Row parse(String line) {
      String[] words = line.split(" +", -1);
      String pattern = words[0].replace("_", "");
      return new Row(
          Integer.parseInt(pattern.replace('0', '1').replace('.', '0'), 2),
          Integer.parseInt(pattern.replace('.', '0'), 2),
          Operation.valueOf(words[1]),
          words[2].equals("ANY") ? List.of(Size.values()) : List.of(Size.valueOf(words[2])),
          Field.valueOf(words[3]),
          Field.valueOf(words[4]));
    }
  }

  private final Text text;
  private final int opcode;
  private int next;

  private Decoder(Text text, int address) {
    this.text = text;
    this.next = address;
    this.opcode = fetchHalf() & 0xffff;
  }

  public static MachineInstruction decode(Text text, int address) {
    Decoder decoder = new Decoder(text, address);
    for (Row row : ROWS) {
      if ((decoder.opcode & row.mask) == row.bits) {
        return decoder.instruction(row);
      }
    }
    throw decoder.notAdmitted();
  }

  private MachineInstruction instruction(Row row) {
    int choice = row.sizes.size() == 1 ? 0 : bits(6, 2);
    admit(choice < row.sizes.size());
    Size size = row.sizes.get(choice);
    When when = row.operation == Operation.BCC ? CONDITIONS.get(bits(8, 4)) : When.T;
    admit(when != When.VC && when != When.VS);
    Operand source = operand(row.source, size);
    Operand destination = operand(row.destination, size);
    return new MachineInstruction(row.operation, size, source, destination, when, next);
  }

  /**
   * Reads an operand, and moves {@code next} past its extension words. A set of addressing modes
   * has, from its lowest bit: Dn, An, (An), (An)+, -(An), d(An), d(An,Xn), abs.w, abs.l, d(pc),
   * d(pc,Xn), immediate.
   */
  private Operand operand(Field field, Size size) {
    int x = bits(9, 3);
    int y = bits(0, 3);
    int mode = bits(3, 3);
    return switch (field) {
      case NONE -> new Operand.None();
      case ALL -> operand(mode, y, size, 0b1111_1111_1111);
      case DATA -> operand(mode, y, size, 0b1111_1111_1101);
      case CONTROL -> operand(mode, y, size, 0b0111_1110_0100);
      case ALTERABLE -> operand(mode, y, size, 0b0001_1111_1111);
      case DATA_ALTERABLE -> operand(mode, y, size, 0b0001_1111_1101);
      case MEMORY_ALTERABLE -> operand(mode, y, size, 0b0001_1111_1100);
      case MOVED_TO -> operand(bits(6, 3), x, size, 0b0001_1111_1111);
      case DX -> new Register(x);
      case DY -> new Register(y);
      case AX -> new Register(A0 + x);
      case AX_ONWARD -> new Operand.PostIncrement(A0 + x);
      case AY_ONWARD -> new Operand.PostIncrement(A0 + y);
      case IMMEDIATE -> fetch(size);
      case QUICK -> new Immediate(x == 0 ? 8 : x, false);
      case LOW_BYTE -> new Immediate((byte) opcode, false);
      case BIT -> bitNumber();
      case COUNT -> operand(bits(5, 1) == 1 ? Field.DX : Field.QUICK, size);
      case LABEL -> bits(0, 8) == 0 ? operand(Field.FAR_LABEL, size) : label(next, (byte) opcode);
      case FAR_LABEL -> label(next, fetchHalf());
    };
  }

  private Operand operand(int mode, int register, Size size, int admitted) {
    int kind = mode == 7 ? 7 + register : mode;
    admit(((admitted >> kind) & 1) == 1 && !(kind == 1 && size == Size.BYTE));
    int here = next;
    return switch (kind) {
      case 0 -> new Register(register);
      case 1 -> new Register(A0 + register);
      case 2 -> new Displaced(A0 + register, 0);
      case 3 -> new Operand.PostIncrement(A0 + register);
      case 4 -> new Operand.PreDecrement(A0 + register);
      case 5 -> new Displaced(A0 + register, fetchHalf());
      case 6 -> indexed(offset -> new Displaced(A0 + register, offset));
      case 7 -> new Absolute(fetch(Size.HALF));
      case 8 -> new Absolute(fetch(Size.WORD));
      case 9 -> own(here + fetchHalf());
      case 10 -> indexed(offset -> own(here + offset));
      default -> fetch(size);
    };
  }

  private Operand indexed(IntFunction<Operand> baseAtOffset) {
    int extension = fetchHalf();
    admit((extension & 0x700) == 0); // Later processors scale the index by these bits.
    Size size = (extension & 0x800) == 0 ? Size.HALF : Size.WORD;
    return new Operand.Indexed(baseAtOffset.apply((byte) extension), (extension >> 12) & 15, size);
  }

  private Operand bitNumber() {
    Immediate number = fetch(Size.HALF);
    admit(number.value() >> 8 == 0);
    return number;
  }

  /** An odd target may fault even if it is not taken, and later processors read -1 otherwise. */
  private Operand label(int origin, int displacement) {
    Rejection.require(displacement % 2 == 0, "a branch to an odd address is not admitted");
    return own(origin + displacement);
  }

  private static Operand own(int address) {
    return new Absolute(new Immediate(address, true));
  }

  /** A byte takes a half of its own, and is unsigned. */
  private Immediate fetch(Size size) {
    if (size == Size.BYTE) {
      return new Immediate(fetchHalf() & 0xff, false);
    }
    Immediate constant = text.constant(next, size);
    next += size.bytes;
    return constant;
  }

  private int fetchHalf() {
    return fetch(Size.HALF).value();
  }

  private int bits(int lowest, int count) {
    return (opcode >> lowest) & ((1 << count) - 1);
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
