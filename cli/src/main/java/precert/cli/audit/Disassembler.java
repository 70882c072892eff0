package precert.cli.audit;

import java.util.HexFormat;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import precert.checker.m68k.Decoder;
import precert.checker.m68k.MachineInstruction;
import precert.checker.m68k.Operand;
import precert.checker.m68k.Text;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Size;
import precert.checker.target.Executable;

/** Prints the checker's own decoding of an executable's instructions, in Motorola's syntax. */
final class Disassembler {
  private final Executable image;
  private final Text text;

  Disassembler(Executable image) {
    this.image = image;
    text = image.text();
  }

  int entry() {
    return image.entry();
  }

  /** The number of the cell that an operand would be, or a negative one. */
  int cell(Operand operand) {
    int address = operand instanceof Operand.Absolute it ? it.address().value() : -1;
    boolean isCell = address >= image.data() && address < image.layout().heap();
    return isCell ? image.cellNumberAt(address) : -1;
  }

  String hex(int address, MachineInstruction instruction) {
    byte[] bytes = new byte[instruction.next() - address];
    text.bytes().get(address - text.address(), bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Whatever lies at an address, even if the checker admits no such instruction. */
  String printAt(int address) {
    try {
      return print(address, Decoder.decode(text, address));
    } catch (Rejection notAdmitted) {
      return "(" + notAdmitted.fault() + ")";
    }
  }

  /** The checker merges quick, immediate and address forms, so the first word tells them apart. */
  String print(int address, MachineInstruction instruction) {
    int word = text.constant(address, Size.HALF).value() & 0xffff;
    String name = instruction.operation().name().toLowerCase(Locale.ROOT);
    String when = instruction.when().name().toLowerCase(Locale.ROOT);
    String size = suffix(instruction.size());
    String source = operand(instruction.source());
    String destination = operand(instruction.destination());
    return switch (instruction.operation()) {
      case RTS, NOP -> name;
      case TRAP -> line(name, "#0");
      case JMP -> line(word >> 12 == 6 ? "bra" : name, source);
      case JSR -> line(word >> 12 == 6 ? "bsr" : name, source);
      case BCC -> line("b" + when, source);
      case DBRA -> line(name, destination + "," + source);
      case SWAP -> line(name, destination);
      case EXT, CLR, TST, NEG, NOT -> line(name + size, destination);
      case LEA, EXG, BTST -> line(name, source + "," + destination);
      default -> {
        Operand target = instruction.destination();
        boolean toAddress = target instanceof Operand.Register it && it.number() >= 8;
        String form =
            switch (word >> 12) {
              case 0 -> "i" + size;
              case 5 -> "q" + size;
              case 7 -> "q";
              default -> (toAddress ? "a" : "") + size;
            };
        boolean isCmpm =
            name.equals("cmp") && word >> 12 != 0 && target instanceof Operand.PostIncrement;
        yield line(isCmpm ? "cmpm" + size : name + form, source + "," + destination);
      }
    };
  }

  private static String suffix(Size size) {
    return switch (size) {
      case BYTE -> ".b";
      case HALF -> ".w";
      case WORD -> ".l";
    };
  }

  private static String line(String mnemonic, String operands) {
    return StringUtils.rightPad(mnemonic, 7) + " " + operands;
  }

  private static String operand(Operand operand) {
    if (operand instanceof Operand.Register it) {
      return register(it.number());
    } else if (operand instanceof Operand.Immediate it) {
      return "#" + (it.value() > 0xffff ? Listing.hex(it.value()) : Integer.toString(it.value()));
    } else if (operand instanceof Operand.Absolute it) {
      return Listing.hex(it.address().value());
    } else if (operand instanceof Operand.Displaced it) {
      return (it.offset() == 0 ? "" : it.offset()) + "(" + register(it.register()) + ")";
    } else if (operand instanceof Operand.PostIncrement it) {
      return "(" + register(it.register()) + ")+";
    } else if (operand instanceof Operand.PreDecrement it) {
      return "-(" + register(it.register()) + ")";
    } else if (operand instanceof Operand.Indexed it) {
      String base =
          it.base() instanceof Operand.Displaced at
              ? at.offset() + "(" + register(at.register())
              : operand(it.base()) + "(pc";
      return base + "," + register(it.index()) + suffix(it.indexSize()) + ")";
    }
    return "";
  }

  private static String register(int number) {
    return (number < 8 ? "d" : "a") + (number & 7);
  }
}
