package precert.cli.audit;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import precert.checker.m68k.Decoder;
import precert.checker.m68k.Instruction;
import precert.checker.m68k.Instruction.Mode;
import precert.checker.m68k.Instruction.Operand;
import precert.checker.m68k.Text;
import precert.checker.refusal.Rejection;
import precert.checker.target.Executable;

/** Prints the checker's own decoding of an executable's instructions, in Motorola's syntax. */
final class Disassembler {
  private static final List<String> CONDITIONS =
      List.of(
          "ra", "sr", "hi", "ls", "cc", "cs", "ne", "eq", "vc", "vs", "pl", "mi", "ge", "lt", "gt",
          "le");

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
    boolean isCell = operand.value() >= image.data() && operand.value() < image.layout().heap();
    return operand.mode() == Mode.ABSOLUTE && isCell ? image.cellNumberAt(operand.value()) : -1;
  }

  String hex(int address, Instruction instruction) {
    byte[] bytes = new byte[instruction.next() - address];
    text.bytes().get(address - text.address(), bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Whatever lies at an address, even if the checker admits no such instruction. */
  String printAt(int address) {
    try {
      return print(address, Decoder.decode(text, address));
    } catch (Rejection notAdmitted) {
      return "(" + notAdmitted.condition() + ")";
    }
  }

  /** The checker merges quick, immediate and address forms, so the first word tells them apart. */
  String print(int address, Instruction instruction) {
    int word = text.read(address, 2) & 0xffff;
    String name = instruction.operation().name().toLowerCase(Locale.ROOT);
    String size = instruction.size() == 1 ? ".b" : instruction.size() == 2 ? ".w" : ".l";
    String source = operand(instruction.source());
    String destination = operand(instruction.destination());
    return switch (instruction.operation()) {
      case RTS, NOP -> name;
      case TRAP -> line(name, "#0");
      case BCC, JMP, JSR ->
          line(word >> 12 == 6 ? "b" + CONDITIONS.get((word >> 8) & 15) : name, source);
      case SWAP -> line(name, destination);
      case EXT, CLR, TST, NEG, NOT -> line(name + size, destination);
      case LEA, EXG, BTST -> line(name, source + "," + destination);
      default -> {
        Operand target = instruction.destination();
        boolean toAddress = target.mode() == Mode.REGISTER && target.register() >= 8;
        String form =
            switch (word >> 12) {
              case 0 -> "i" + size;
              case 5 -> "q" + size;
              case 7 -> "q";
              default -> (toAddress ? "a" : "") + size;
            };
        yield line(name + form, source + "," + destination);
      }
    };
  }

  private static String line(String mnemonic, String operands) {
    return StringUtils.rightPad(mnemonic, 7) + " " + operands;
  }

  private static String operand(Operand operand) {
    String register = register(operand.register());
    String index = register(operand.index()) + (operand.indexSize() == 2 ? ".w" : ".l");
    int value = operand.value();
    return switch (operand.mode()) {
      case REGISTER -> register;
      case IMMEDIATE -> "#" + (value > 0xffff ? Listing.hex(value) : Integer.toString(value));
      case ABSOLUTE -> Listing.hex(value);
      case DISPLACED -> (value == 0 ? "" : Integer.toString(value)) + "(" + register + ")";
      case POSTINCREMENT -> "(" + register + ")+";
      case PREDECREMENT -> "-(" + register + ")";
      case INDEXED -> value + "(" + register + "," + index + ")";
      case TABLE -> Listing.hex(value) + "(pc," + index + ")";
    };
  }

  private static String register(int number) {
    return (number < 8 ? "d" : "a") + (number & 7);
  }
}
