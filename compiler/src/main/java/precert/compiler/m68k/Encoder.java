package precert.compiler.m68k;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.EffectiveAddress.Absolute;
import precert.compiler.m68k.EffectiveAddress.AddressOf;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indexed;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.EffectiveAddress.PostIncrement;
import precert.compiler.m68k.EffectiveAddress.PreDecrement;
import precert.compiler.m68k.EffectiveAddress.Relative;

/** Picks the best member of an instruction's family, and gives its bytes and its GNU syntax. */
public final class Encoder {
  private final String mnemonic;
  private final String suffix;
  private final int operationWord;
  private final Item.Plain instruction;
  private final Size immediateSize;

  /** Whether the operation word has the whole source, so that it needs no extension words. */
  private final boolean quick;

  private Encoder(
      Item.Plain instruction, String mnemonic, String suffix, int word, Size size, boolean quick) {
    this.instruction = instruction;
    this.mnemonic = mnemonic;
    this.suffix = suffix;
    this.operationWord = word;
    this.immediateSize = size;
    this.quick = quick;
  }

  /** Whether {@code moveq} can load the value. */
  public static boolean isByte(int value) {
    return value == (byte) value;
  }

  public static boolean isShort(int value) {
    return value == (short) value;
  }

  /** Whether {@code addq}, {@code subq} and the shifts can hold the value. */
  public static boolean isQuick(int value) {
    return value >= 1 && value <= 8;
  }

  public static Encoder of(Item.Plain it) {
    EffectiveAddress source = it.source();
    EffectiveAddress destination = it.destination();
    if (destination == null) {
      return switch (it.opcode()) {
        case RTS -> unsized(it, 0x4E75);
        case NOP -> unsized(it, 0x4E71);
        case TRAP -> unsized(it, 0x4E40);
        default -> throw unencodable(it);
      };
    }
    return source == null ? unary(it, mode(destination)) : binary(it, source, destination);
  }

  private static Encoder unary(Item.Plain it, int mode) {
    return switch (it.opcode()) {
      case SWAP -> unsized(it, 0x4840 | mode);
      case EXT -> sized(it, "", (it.size() == Size.LONG ? 0x48C0 : 0x4880) | mode);
      case CLR -> sized(it, "", 0x4200 | it.size().field | mode);
      case NEG -> sized(it, "", 0x4400 | it.size().field | mode);
      case NOT -> sized(it, "", 0x4600 | it.size().field | mode);
      case TST -> sized(it, "", 0x4A00 | it.size().field | mode);
      case JSR -> unsized(it, 0x4E80 | mode);
      case JMP -> unsized(it, 0x4EC0 | mode);
      default -> throw unencodable(it);
    };
  }

  private static Encoder binary(Item.Plain it, EffectiveAddress from, EffectiveAddress to) {
    return switch (it.opcode()) {
      case MOVE -> move(it, from, to);
      case LEA -> unsized(it, 0x41C0 | upper(to) | mode(from));
      case EXG -> exchange(it, (Register) from, (Register) to);
      case ADD -> arithmetic(it, from, to, 0xD000, 0x0600);
      case SUB -> arithmetic(it, from, to, 0x9000, 0x0400);
      case CMP -> arithmetic(it, from, to, 0xB000, 0x0C00);
      case AND -> arithmetic(it, from, to, 0xC000, 0x0200);
      case OR -> arithmetic(it, from, to, 0x8000, 0x0000);
      case EOR -> arithmetic(it, from, to, 0xB000, 0x0A00);
      case LSL -> shift(it, from, 0xE108 | mode(to));
      case LSR -> shift(it, from, 0xE008 | mode(to));
      case ASR -> shift(it, from, 0xE000 | mode(to));
      case ROL -> shift(it, from, 0xE118 | mode(to));
      case ROR -> shift(it, from, 0xE018 | mode(to));
      case MULU -> byHalf(it, 0xC0C0 | upper(to) | mode(from));
      case MULS -> byHalf(it, 0xC1C0 | upper(to) | mode(from));
      case DIVU -> byHalf(it, 0x80C0 | upper(to) | mode(from));
      case BTST -> new Encoder(it, "btst", "", 0x0800 | mode(to), Size.WORD, false);
      default -> throw unencodable(it);
    };
  }

  private static Encoder move(Item.Plain it, EffectiveAddress from, EffectiveAddress to) {
    boolean toAddress = to instanceof Register register && !register.isData();
    Size size = it.size();
    if (from instanceof Immediate constant && size == Size.LONG && to instanceof Register) {
      if (!toAddress && isByte(constant.value())) {
        return new Encoder(
            it, "moveq", "", 0x7000 | upper(to) | (constant.value() & 0xFF), size, true);
      }
      size = toAddress && isShort(constant.value()) ? Size.WORD : size;
    }
    int word = size.moveField | upper(to) | ((mode(to) & 0x38) << 3) | mode(from);
    return new Encoder(it, toAddress ? "movea" : "move", size.suffix, word, size, false);
  }

  private static Encoder exchange(Item.Plain it, Register from, Register to) {
    if (!from.isData() && to.isData()) {
      return exchange(Item.Plain.of(Opcode.EXG, to, from), to, from);
    }
    int kinds = to.isData() ? 0x40 : from.isData() ? 0x88 : 0x48;
    return unsized(it, 0xC100 | upper(from) | kinds | to.number());
  }

  private static Encoder arithmetic(
      Item.Plain it, EffectiveAddress from, EffectiveAddress to, int general, int immediate) {
    Opcode opcode = it.opcode();
    Size size = it.size();
    boolean additive = opcode == Opcode.ADD || opcode == Opcode.SUB;
    if (additive && from instanceof Immediate constant && isQuick(constant.value())) {
      int word = (opcode == Opcode.ADD ? 0x5000 : 0x5100) | ((constant.value() & 7) << 9);
      return new Encoder(
          it, opcode.spelling + "q", size.suffix, word | size.field | mode(to), size, true);
    }
    if (to instanceof Register register && !register.isData()) {
      if ((!additive && opcode != Opcode.CMP) || size != Size.LONG) {
        throw unencodable(it);
      }
      size = from instanceof Immediate constant && isShort(constant.value()) ? Size.WORD : size;
      int word = general | upper(to) | (size == Size.WORD ? 0xC0 : 0x1C0) | mode(from);
      return new Encoder(it, opcode.spelling + "a", size.suffix, word, size, false);
    }
    if (from instanceof Immediate || from instanceof AddressOf) {
      return sized(it, "i", immediate | size.field | mode(to));
    }
    if (opcode == Opcode.CMP && from instanceof PostIncrement one && to instanceof PostIncrement) {
      return sized(it, "m", 0xB108 | upper(to) | size.field | one.base().number());
    }
    if (to instanceof Register && opcode != Opcode.EOR) {
      return sized(it, "", general | upper(to) | size.field | mode(from));
    }
    if (from instanceof Register register && register.isData() && opcode != Opcode.CMP) {
      return sized(it, "", general | upper(from) | 0x100 | size.field | mode(to));
    }
    throw unencodable(it);
  }

  private static Encoder shift(Item.Plain it, EffectiveAddress count, int word) {
    int field =
        count instanceof Immediate constant ? (constant.value() & 7) << 9 : upper(count) | 0x20;
    return new Encoder(
        it,
        it.opcode().spelling,
        it.size().suffix,
        word | it.size().field | field,
        it.size(),
        true);
  }

  private static Encoder byHalf(Item.Plain it, int word) {
    return new Encoder(it, it.opcode().spelling, Size.WORD.suffix, word, Size.WORD, false);
  }

  private static Encoder sized(Item.Plain it, String form, int word) {
    return new Encoder(it, it.opcode().spelling + form, it.size().suffix, word, it.size(), false);
  }

  private static Encoder unsized(Item.Plain it, int word) {
    return new Encoder(it, it.opcode().spelling, "", word, it.size(), false);
  }

  private static IllegalArgumentException unencodable(Item.Plain it) {
    return new IllegalArgumentException("the 68000 has no " + it);
  }

  /** An operand's register number where the operation word has its second register. */
  private static int upper(EffectiveAddress operand) {
    return (mode(operand) & 7) << 9;
  }

  private static int mode(EffectiveAddress operand) {
    if (operand instanceof Register register) {
      return register.index();
    } else if (operand instanceof Indirect indirect) {
      return (indirect.displacement() == 0 ? 0x10 : 0x28) | indirect.base().number();
    } else if (operand instanceof PostIncrement stepped) {
      return 0x18 | stepped.base().number();
    } else if (operand instanceof PreDecrement stepped) {
      return 0x20 | stepped.base().number();
    } else if (operand instanceof Indexed indexed) {
      return 0x30 | indexed.base().number();
    }
    return operand instanceof Absolute ? 0x39 : operand instanceof Relative ? 0x3A : 0x3C;
  }

  public int length() {
    return 2
        + (quick ? 0 : extensionLength(instruction.source()))
        + extensionLength(instruction.destination());
  }

  private int extensionLength(@Nullable EffectiveAddress operand) {
    if (operand instanceof Indirect indirect) {
      return indirect.displacement() == 0 ? 0 : 2;
    } else if (operand instanceof Immediate) {
      return immediateSize == Size.LONG ? 4 : 2;
    } else if (operand instanceof Absolute || operand instanceof AddressOf) {
      return 4;
    }
    return operand instanceof Indexed || operand instanceof Relative ? 2 : 0;
  }

  public void write(ByteBuffer out) {
    out.putShort((short) operationWord);
    if (!quick) {
      writeExtension(instruction.source(), out);
    }
    writeExtension(instruction.destination(), out);
  }

  private void writeExtension(@Nullable EffectiveAddress operand, ByteBuffer out) {
    if (operand instanceof Indirect indirect && indirect.displacement() != 0) {
      out.putShort((short) indirect.displacement());
    } else if (operand instanceof Indexed indexed) {
      int size = indexed.indexSize() == Size.LONG ? 0x800 : 0;
      out.putShort(
          (short) ((indexed.index().index() << 12) | size | (indexed.displacement() & 0xFF)));
    } else if (operand instanceof Absolute absolute) {
      out.putInt(absolute.address());
    } else if (operand instanceof Relative near) {
      out.putShort((short) (near.address() - near.counter()));
    } else if (operand instanceof AddressOf code) {
      out.putInt(code.label().address());
    } else if (operand instanceof Immediate constant) {
      if (immediateSize == Size.LONG) {
        out.putInt(constant.value());
      } else {
        out.putShort((short) constant.value());
      }
    }
  }

  /** The instruction in GNU syntax. */
  public String text() {
    EffectiveAddress source = instruction.source();
    EffectiveAddress destination = instruction.destination();
    if (destination == null) {
      return instruction.opcode() == Opcode.TRAP ? "trap #0" : mnemonic;
    }
    return mnemonic + suffix + " " + (source == null ? "" : text(source) + ",") + text(destination);
  }

  private static String hex(int address) {
    return "0x" + Integer.toHexString(address);
  }

  private static String text(EffectiveAddress operand) {
    if (operand instanceof Register register) {
      return "%" + (register == Register.A7 ? "sp" : register.spelling());
    } else if (operand instanceof Indirect indirect) {
      int displacement = indirect.displacement();
      return (displacement == 0 ? "(" : displacement + "(") + text(indirect.base()) + ")";
    } else if (operand instanceof PostIncrement stepped) {
      return "(" + text(stepped.base()) + ")+";
    } else if (operand instanceof PreDecrement stepped) {
      return "-(" + text(stepped.base()) + ")";
    } else if (operand instanceof Indexed indexed) {
      return indexed.displacement()
          + "("
          + text(indexed.base())
          + ","
          + text(indexed.index())
          + indexed.indexSize().suffix
          + ")";
    } else if (operand instanceof Absolute absolute) {
      return hex(absolute.address());
    } else if (operand instanceof Relative near) {
      return hex(near.address()) + "-" + hex(near.counter()) + "(%pc)";
    } else if (operand instanceof AddressOf code) {
      return "#" + code.label().name();
    }
    return "#" + ((Immediate) operand).value();
  }
}
