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
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.checker.Binutils;
import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Size;

class DecoderTest {
  /** Whatever an opcode leaves of these words is whole instructions, so objdump stays in step. */
  private static final short[] EXTENSIONS = {0x7084, 0x7806, (short) 0x9081, 0x5882};

  private static final int SPACING = 2 + 2 * EXTENSIONS.length;

  /** The page's list, as objdump prints it. */
  private static final Pattern ADMITTED =
      Pattern.compile(
          "(move|movea|clr|tst|neg|not|(add|sub)[aiq]?|cmp[ai]?|(and|or|eor)i?)[bwl] (?!.*%(sr|ccr|usp)).*"
              + "|(moveq|lea|exg|swap|ext[wl]|jmp|jsr|cmpm[bwl]|mul[us]w|divuw|dbf) .*|rts|nop|trap #0"
              + "|(lsl|lsr|asr|rol|ror)[bwl] .*,%d.|btst #[^,]*,(?!%pc|#).*"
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
      if (opcode >> 6 == 0x0800 >> 6) { // The number of a bit is a byte.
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
  @ValueSource(strings = {"20300200", "20300400", "20300100", "08000100", "49c0"})
  void rejectsWhatLaterProcessorsReadDifferently(String hex) {
    Text text = new Text(0, ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
    assertRejects("is not admitted", () -> Decoder.decode(text, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"60ff00000002", "6701", "67000003", "51c80005", "6103"})
  void rejectsABranchToAnOddAddress(String hex) {
    Text text = new Text(0, ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
    assertRejects("a branch to an odd address", () -> Decoder.decode(text, 0));
  }

  @ParameterizedTest
  @CsvSource({"0,false", "2,true", "4,false", "6,false", "8,true"})
  void readsAFixupOnlyAsAWholeImmediateOrAddress(int fixup, boolean isAdmitted) {
    ByteBuffer code = ByteBuffer.wrap(HexFormat.of().parseHex("217c0000000100044e714e71"));
    Text text = new Text(0, code, new TreeSet<>(List.of(fixup)));
    if (isAdmitted) {
      assertEquals(new Operand.Immediate(1, fixup == 2), Decoder.decode(text, 0).source());
    } else {
      assertRejects("a fixup changes part", () -> Decoder.decode(text, 0));
    }
  }

  @Test
  void rejectsAnInstructionThatTheTextCutsShort() {
    Text text = new Text(0, ByteBuffer.wrap(HexFormat.of().parseHex("203c0000")));
    assertRejects("outside the text", () -> Decoder.decode(text, 0));
  }

  /** objdump admits a byte in an address register, and odd displacements. */
  private static boolean isAdmitted(int opcode, String listed) {
    return ADMITTED.matcher(listed).matches()
        && !listed.matches("\\w+b (.*,)?%(a.|fp|sp)(,.*)?(?<!\\))|\\w+b %(a.|fp|sp),.*")
        && (opcode & 0xf001) != 0x6001;
  }

  /** objdump's text, with the forms of one operation spelled alike and numbers in decimal. */
  private static String plain(String listed) {
    String text =
        listed
            .replace("%fp", "%a6")
            .replace("%sp", "%a7")
            .replaceFirst("^moveq", "movel")
            .replaceFirst("^(move|add|sub|cmp|and|or|eor)[aiq](?=[bwl] )", "$1")
            .replaceFirst("^(lea|exg|swap) ", "$1l ")
            .replaceFirst("^cmpm", "cmp")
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
    MachineInstruction instruction;
    try {
      instruction = Decoder.decode(text, address);
    } catch (Rejection rejection) {
      return "rejected";
    }
    Operation operation = instruction.operation();
    String name = operation.toString().toLowerCase(Locale.ROOT);
    String sized = name + " bw l".charAt(instruction.size().bytes) + " ";
    String when = instruction.when().name().toLowerCase(Locale.ROOT);
    String source = show(instruction.source(), instruction.size());
    String destination = show(instruction.destination(), instruction.size());
    String shown =
        switch (operation) {
          case RTS, NOP -> name;
          case TRAP -> "trap #0";
          case JMP, JSR -> name + " " + source;
          case BCC -> "b" + when + " " + source;
          case DBRA -> "dbf " + destination + "," + source;
          case BTST -> name + " " + source + "," + destination;
          case SWAP, EXT, CLR, TST, NEG, NOT -> sized + destination;
          default -> sized + source + "," + destination;
        };
    return shown + " " + (instruction.next() - address);
  }

  private static String show(Operand operand, Size size) {
    if (operand instanceof Operand.Register it) {
      return register(it.number());
    } else if (operand instanceof Operand.Immediate it) {
      return "#" + (size == Size.BYTE ? (byte) it.value() : it.value());
    } else if (operand instanceof Operand.Absolute it) {
      return "" + it.address().value();
    } else if (operand instanceof Operand.Displaced it) {
      return register(it.register()) + "@(" + it.offset() + ")";
    } else if (operand instanceof Operand.PostIncrement it) {
      return register(it.register()) + "@+";
    } else if (operand instanceof Operand.PreDecrement it) {
      return register(it.register()) + "@-";
    } else if (operand instanceof Operand.Indexed it) {
      String base = show(it.base(), size);
      String start = it.base() instanceof Operand.Absolute ? "%pc@(" + base : base.replace(")", "");
      return start + "," + register(it.index()) + (it.indexSize() == Size.HALF ? ":w)" : ":l)");
    }
    return "";
  }

  private static String register(int number) {
    return number < 8 ? "%d" + number : "%a" + (number - 8);
  }
}
