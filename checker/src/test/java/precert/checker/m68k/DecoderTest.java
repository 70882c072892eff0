package precert.checker.m68k;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertRejects;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.checker.Binutils;
import precert.checker.m68k.Instruction.Operand;
import precert.checker.m68k.Instruction.Operation;
import precert.checker.refusal.Rejection;

class DecoderTest {
  /** Whatever an opcode leaves of these words is whole instructions, so objdump stays in step. */
  private static final short[] EXTENSIONS = {0x7084, 0x7806, (short) 0x9081, 0x5882};

  private static final int SPACING = 2 + 2 * EXTENSIONS.length;
  private static final String[] CONDITIONS =
      "- - hi ls cc cs ne eq - - pl mi ge lt gt le".split(" ");

  /** The page's list, as objdump prints it. */
  private static final Pattern ADMITTED =
      Pattern.compile(
          "(move|movea|clr|tst|neg|not|(add|sub)[aiq]?|cmp[ai]?|(and|or|eor)i?)[bwl] (?!.*%(sr|ccr|usp)).*"
              + "|(moveq|lea|exg|swap|extl|lsll|lsrl|asrl|jmp|jsr) .*|btst #.*,%d.|rts|nop|trap #0"
              + "|b(ra|sr|hi|ls|cc|cs|ne|eq|pl|mi|ge|lt|gt|le)[sw] .*");

  private static final Pattern INDEX_OFFSET = Pattern.compile("(?<=@\\()(\\w+)(?=,)");
  private static final Pattern HEX = Pattern.compile("0x(\\w+)");

  @Test
  @Tag("slow")
  void agreesWithObjdumpOnEveryOpcode() throws Exception {
    assertAgreesWithObjdump(1);
  }

  @Test
  void agreesWithObjdumpOnASpreadOfOpcodes() throws Exception {
    assertAgreesWithObjdump(79);
  }

  private static void assertAgreesWithObjdump(int stride) throws Exception {
    ByteBuffer code = ByteBuffer.allocate(SPACING * (0xffff / stride + 1));
    for (int opcode = 0; opcode < 1 << 16; opcode += stride) {
      code.putShort((short) opcode);
      for (short extension : EXTENSIONS) {
        code.putShort(extension);
      }
      if (opcode >> 3 == 0x0800 >> 3) { // The number of a bit is a byte.
        code.putShort(opcode / stride * SPACING + 2, (short) 37);
      }
    }
    Map<Integer, String> listing = new HashMap<>();
    for (String line : Binutils.disassemble(code.array()).split("\n")) {
      String[] parts = line.split(":\t");
      if (parts.length == 2) {
        listing.put(Integer.parseInt(parts[0].strip(), 16), parts[1].strip());
      }
    }
    List<String> differences = new ArrayList<>();
    for (int opcode = 0; opcode < 1 << 16; opcode += stride) {
      int address = opcode / stride * SPACING;
      String theirs = listing.getOrDefault(address, "out of step");
      int length = 2;
      while (length < SPACING && !listing.containsKey(address + length)) {
        length += 2;
      }
      String expected = isAdmitted(opcode, theirs) ? plain(theirs) + " " + length : "rejected";
      String found = decoded(new Text(0, code), address);
      if (!expected.equals(found) || theirs.equals("out of step")) {
        differences.add("%04x %s: %s, not %s".formatted(opcode, theirs, found, expected));
      }
    }
    assertEquals(List.of(), differences.subList(0, Math.min(20, differences.size())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"60ff00000002", "20300200", "20300400", "20300100", "08000100", "49c0"})
  void rejectsWhatLaterProcessorsReadDifferently(String hex) {
    Text text = new Text(0, ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
    assertRejects("is not admitted", () -> Decoder.decode(text, 0));
  }

  @Test
  void rejectsAnInstructionThatTheTextCutsShort() {
    Text text = new Text(0, ByteBuffer.wrap(HexFormat.of().parseHex("203c0000")));
    assertRejects("outside the text", () -> Decoder.decode(text, 0));
  }

  /** objdump admits a byte in an address register, and an 8-bit displacement of -1. */
  private static boolean isAdmitted(int opcode, String listed) {
    return ADMITTED.matcher(listed).matches()
        && !listed.matches("\\w+b (.*,)?%(a.|fp|sp)(,.*)?(?<!\\))|\\w+b %(a.|fp|sp),.*")
        && (opcode & 0xf0ff) != 0x60ff;
  }

  /** objdump's text, with the forms of one operation spelled alike and numbers in decimal. */
  private static String plain(String listed) {
    String text =
        listed
            .replace("%fp", "%a6")
            .replace("%sp", "%a7")
            .replaceFirst("^moveq", "movel")
            .replaceFirst("^(move|add|sub|cmp|and|or|eor)[aiq](?=[bwl] )", "$1")
            .replaceFirst("^(lea|exg|swap|btst) ", "$1l ")
            .replaceFirst("^bra[sw]", "jmp")
            .replaceFirst("^bsr[sw]", "jsr")
            .replaceFirst("^(b..)[sw] ", "$1 ")
            .replaceAll("%pc@\\((0x\\w+)\\)", "$1")
            .replaceAll("@(?![-+(])", "@(0)");
    text =
        INDEX_OFFSET
            .matcher(text)
            .replaceAll(m -> m.group().startsWith("0x") ? m.group() : "0x" + m.group());
    return HEX.matcher(text).replaceAll(m -> "" + (int) Long.parseUnsignedLong(m.group(1), 16));
  }

  private static String decoded(Text text, int address) {
    Instruction instruction;
    try {
      instruction = Decoder.decode(text, address);
    } catch (Rejection rejection) {
      return "rejected";
    }
    Operation operation = instruction.operation();
    String name = operation.toString().toLowerCase(Locale.ROOT);
    String sized = name + " bw l".charAt(instruction.size()) + " ";
    String source = show(instruction.source(), instruction.size());
    String destination = show(instruction.destination(), instruction.size());
    String shown =
        switch (operation) {
          case RTS, NOP -> name;
          case TRAP -> "trap #0";
          case JMP, JSR -> name + " " + source;
          case BCC -> "b" + CONDITIONS[instruction.destination().value()] + " " + source;
          case SWAP, EXT, CLR, TST, NEG, NOT -> sized + destination;
          default -> sized + source + "," + destination;
        };
    return shown + " " + (instruction.next() - address);
  }

  private static String show(Operand operand, int size) {
    String register = register(operand.register());
    String index = "," + register(operand.index()) + (operand.indexSize() == 2 ? ":w)" : ":l)");
    return switch (operand.mode()) {
      case REGISTER -> register;
      case IMMEDIATE -> "#" + (size == 1 ? (byte) operand.value() : operand.value());
      case ABSOLUTE -> "" + operand.value();
      case DISPLACED -> register + "@(" + operand.value() + ")";
      case POSTINCREMENT -> register + "@+";
      case PREDECREMENT -> register + "@-";
      case INDEXED -> register + "@(" + operand.value() + index;
      case TABLE -> "%pc@(" + operand.value() + index;
    };
  }

  private static String register(int number) {
    return number < 8 ? "%d" + number : "%a" + (number - 8);
  }
}
