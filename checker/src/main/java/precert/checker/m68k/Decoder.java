package precert.checker.m68k;

import static precert.checker.m68k.Processor.A0;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import precert.checker.m68k.Instruction.Mode;
import precert.checker.m68k.Instruction.Operand;
import precert.checker.m68k.Instruction.Operation;
import precert.checker.refusal.Rejection;

/** Decodes the admitted instructions, in exactly the encodings that the 68000 has for them. */
public final class Decoder {
  /**
   * Each row is an opcode's bits, its operation, its size in bytes ({@code s} if bits 7 and 6 give
   * it), and the kinds of its source and destination. The first row whose bits match decides.
   */
  private static final String TABLE =
      """
      0000_0000_...._.... OR   s #         data-alterable
      0000_0010_...._.... AND  s #         data-alterable
      0000_0100_...._.... SUB  s #         data-alterable
      0000_0110_...._.... ADD  s #         data-alterable
      0000_1000_0000_0... BTST 4 #bit      Dy
      0000_1010_...._.... EOR  s #         data-alterable
      0000_1100_...._.... CMP  s #         data-alterable
      0001_...._...._.... MOVE 1 any       moved-to
      0010_...._...._.... MOVE 4 any       moved-to
      0011_...._...._.... MOVE 2 any       moved-to
      0100_...1_11.._.... LEA  4 control   Ax
      0100_0010_...._.... CLR  s -         data-alterable
      0100_0100_...._.... NEG  s -         data-alterable
      0100_0110_...._.... NOT  s -         data-alterable
      0100_1000_0100_0... SWAP 4 -         Dy
      0100_1000_1100_0... EXT  4 -         Dy
      0100_1010_...._.... TST  s -         data-alterable
      0100_1110_0100_0000 TRAP 4 -         -
      0100_1110_0111_0001 NOP  4 -         -
      0100_1110_0111_0101 RTS  4 -         -
      0100_1110_10.._.... JSR  4 control   -
      0100_1110_11.._.... JMP  4 control   -
      0101_...0_...._.... ADD  s #quick    alterable
      0101_...1_...._.... SUB  s #quick    alterable
      0110_0000_...._.... JMP  4 label     -
      0110_0001_...._.... JSR  4 label     -
      0110_...._...._.... BCC  4 label     condition
      0111_...0_...._.... MOVE 4 #byte     Dx
      1000_...0_...._.... OR   s data      Dx
      1000_...1_...._.... OR   s Dx        memory-alterable
      1001_...0_11.._.... SUB  2 any       Ax
      1001_...1_11.._.... SUB  4 any       Ax
      1001_...0_...._.... SUB  s any       Dx
      1001_...1_...._.... SUB  s Dx        memory-alterable
      1011_...0_11.._.... CMP  2 any       Ax
      1011_...1_11.._.... CMP  4 any       Ax
      1011_...0_...._.... CMP  s any       Dx
      1011_...1_...._.... EOR  s Dx        data-alterable
      1100_...1_0100_0... EXG  4 Dx        Dy
      1100_...1_0100_1... EXG  4 Ax        any
      1100_...1_1000_1... EXG  4 Dx        any
      1100_...0_...._.... AND  s data      Dx
      1100_...1_...._.... AND  s Dx        memory-alterable
      1101_...0_11.._.... ADD  2 any       Ax
      1101_...1_11.._.... ADD  4 any       Ax
      1101_...0_...._.... ADD  s any       Dx
      1101_...1_...._.... ADD  s Dx        memory-alterable
      1110_...0_10.0_0... ASR  4 count     Dy
      1110_...0_10.0_1... LSR  4 count     Dy
      1110_...1_10.0_1... LSL  4 count     Dy
      """;

  private record Form(int mask, int bits, Operation operation, char size, String from, String to) {}

  private static final List<Form> FORMS = new ArrayList<>();

  static {
    for (StringTokenizer words = new StringTokenizer(TABLE); words.hasMoreTokens(); ) {
      String pattern = words.nextToken().replace("_", "");
      int mask = Integer.parseInt(pattern.replace('0', '1').replace('.', '0'), 2);
      int bits = Integer.parseInt(pattern.replace('.', '0'), 2);
      Operation operation = Operation.valueOf(words.nextToken());
      char size = words.nextToken().charAt(0);
      FORMS.add(new Form(mask, bits, operation, size, words.nextToken(), words.nextToken()));
    }
  }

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
    for (Form form : FORMS) {
      if ((opcode & form.mask) == form.bits) {
        int size = form.size == 's' ? 1 << bits(6, 2) : form.size - '0';
        admit(size <= 4);
        Operand source = operand(form.from, size);
        return new Instruction(form.operation, size, source, operand(form.to, size), next);
      }
    }
    throw notAdmitted();
  }

  /**
   * Reads an operand, and moves {@code next} past its extension words. A set of addressing modes
   * has, from its lowest bit: Dn, An, (An), (An)+, -(An), d(An), d(An,Xn), abs.w, abs.l, d(pc),
   * d(pc,Xn), immediate.
   */
  private Operand operand(String kind, int size) {
    int x = bits(9, 3);
    int y = bits(0, 3);
    int mode = bits(3, 3);
    return switch (kind) {
      case "any" -> operand(mode, y, size, 0b1111_1111_1111);
      case "data" -> operand(mode, y, size, 0b1111_1111_1101);
      case "control" -> operand(mode, y, size, 0b0111_1110_0100);
      case "alterable" -> operand(mode, y, size, 0b0001_1111_1111);
      case "data-alterable" -> operand(mode, y, size, 0b0001_1111_1101);
      case "memory-alterable" -> operand(mode, y, size, 0b0001_1111_1100);
      case "moved-to" -> operand(bits(6, 3), x, size, 0b0001_1111_1111);
      case "Dx" -> register(x);
      case "Ax" -> register(A0 + x);
      case "Dy" -> register(y);
      case "#" -> immediate(fetch(size));
      case "#quick" -> immediate(x == 0 ? 8 : x);
      case "#byte" -> immediate((byte) opcode);
      case "#bit" -> {
        admit(text.read(next, 1) == 0);
        yield immediate(fetch(1));
      }
      case "count" -> operand(bits(5, 1) == 1 ? "Dx" : "#quick", size);
      case "label" -> {
        // Conditions 8 and 9 test for overflow. Later processors read 255 as a 32-bit displacement.
        admit(bits(9, 3) != 4 && bits(0, 8) != 255);
        yield absolute(next + (bits(0, 8) == 0 ? fetch(2) : (byte) opcode));
      }
      case "condition" -> immediate(bits(8, 4));
      default -> immediate(0);
    };
  }

  private Operand operand(int mode, int register, int size, int admitted) {
    int kind = mode == 7 ? 7 + register : mode;
    admit(((admitted >> kind) & 1) == 1 && !(kind == 1 && size == 1));
    return switch (kind) {
      case 0, 1 -> register(A0 * kind + register);
      case 2, 5 -> new Operand(Mode.DISPLACED, A0 + register, kind == 2 ? 0 : fetch(2));
      case 3 -> new Operand(Mode.POSTINCREMENT, A0 + register, 0);
      case 4 -> new Operand(Mode.PREDECREMENT, A0 + register, 0);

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
    int displaced = origin + (byte) extension;
    int index = (extension >> 12) & 15;
    return new Operand(mode, register, displaced, index, (extension & 0x800) == 0 ? 2 : 4);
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

  /** A byte takes a word of its own, and is unsigned. */
  private int fetch(int size) {
    int length = Math.max(size, 2);
    int value = text.read(next, length);
    next += length;
    return size == 1 ? value & 0xff : value;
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
