package precert.checker.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static precert.checker.Rejections.assertRejects;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import precert.certificates.Platform;
import precert.certificates.Proof.Layout;
import precert.checker.Table;
import precert.checker.m68k.Images;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Size;

class ExecutableTest {
  private static final int HEAP = Images.DATA + 12;
  private static final Map<Integer, String> STRINGS = Map.of(0, "four", 1, "\u00e9", 2, "");

  private final ByteBuffer file =
      Images.of("four\0\0\0\0\u00e9\0\0\0\0\0\0".getBytes(UTF_8), Images.CODE, 3);

  @Test
  void givesTheImageThatTheLoaderWillMake() {
    Executable executable = load(file.array());
    assertEquals(Images.CODE, executable.entry());
    assertEquals(3, executable.cells());
    assertEquals(0x666f7572, executable.text().constant(Images.CODE, Size.WORD).value());
    assertEquals(0xc3, executable.text().constant(Images.CODE + 8, Size.BYTE).value());
    assertEquals((short) 0xc3a9, executable.text().constant(Images.CODE + 8, Size.HALF).value());
    assertRejects(
        "outside the text", () -> executable.text().constant(Images.CODE + 14, Size.WORD).value());
    assertRejects(
        "outside the text", () -> executable.text().constant(Images.TEXT - 1, Size.BYTE).value());
  }

  @Test
  void theFlagsMayNameThe68000() {
    assertEquals(3, load(file.putInt(36, 0x01000000).array()).cells());
  }

  @Test
  void rejectsSegmentsInTheWrongPlace() {
    assertRejects("a multiple of 8 KiB", () -> loadAt(0x11000, Images.DATA));
    assertRejects("a multiple of 8 KiB", () -> loadAt(Images.TEXT, Images.DATA + 0x1000));
    assertRejects("too low or too high", () -> loadAt(0xe000, Images.DATA));
    assertRejects("too low or too high", () -> loadAt(Images.TEXT, Images.TEXT));
    assertRejects("too low or too high", () -> loadAt(Images.TEXT, 0x80000000));
    assertRejects("end below 0x40000000", () -> loadAt(Images.TEXT, 0x3c000000));
    assertRejects("end below 0x40000000", () -> loadAt(Images.TEXT, 0x7fffe000));
  }

  private void loadAt(int text, int data) {
    file.putInt(60, text).putInt(64, text).putInt(92, data).putInt(96, data);
    load(file.array(), Images.RUNTIME, data + 12, 0, 8, 12);
  }

  @Test
  void rejectsAChangedWord() {
    Table.forEachRow(
        """
        0 | 0x7f454c47 | not ELF
        4 | 0x01010100 | the kind of ELF file, at offset 4: expected 0x1020100, found 0x1010100
        4 | 0x02020100 | the kind of ELF file
        12 | 1 | the kind of ELF file
        16 | 0x00030004 | the kind of ELF file
        16 | 0x00020003 | the kind of ELF file
        20 | 2 | the kind of ELF file
        28 | 84 | the program headers' offset
        36 | 2 | another processor
        40 | 0x00400020 | the headers' sizes
        40 | 0x00340038 | the headers' sizes
        44 | 0x00040000 | not three program headers
        44 | 0x00020000 | not three program headers
        52 | 3 | the text, at offset 52
        56 | 0x2000 | the text, at offset 56
        68 | 0x200 | the text, at offset 68
        76 | 7 | the text, at offset 76
        80 | 0x40000000 | the text, at offset 80
        84 | 0x6474e551 | the data, at offset 84
        88 | 1 | the data, at offset 88
        100 | 4 | the data, at offset 100
        104 | 0x4000008 | the heap's size
        108 | 4 | the data, at offset 108
        116 | 3 | the stack, at offset 116
        140 | 7 | the stack, at offset 140
        256 | 0 | byte 0 of the runtime
        476 | 0x20024e71 | byte 223 of the runtime
        512 | 0x666f7573 | byte 3 of string 0
        516 | 1 | byte 7 of string 0
        520 | 0x43a90000 | byte 0 of string 1
        """,
        row -> {
          int offset = Integer.parseInt(row[0]);
          String word = row[1];
          String reason = row[2];
          ByteBuffer copy = ByteBuffer.wrap(file.array().clone());
          assertRejects(reason, () -> load(copy.putInt(offset, Integer.decode(word)).array()));
        });
  }

  @Test
  void rejectsAWrongLayout() {
    byte[] bytes = file.array();
    assertRejects("string 2 has no address", () -> load(bytes, Images.RUNTIME, HEAP, 0, 8));
    assertRejects("overlaps another", () -> load(bytes, Images.RUNTIME, HEAP, 0, 8, 4));
    assertRejects("multiple of 4", () -> load(bytes, Images.RUNTIME, HEAP, 0, 8, 10));
    assertRejects("outside the text", () -> load(bytes, Images.RUNTIME, HEAP, 0, 8, 16));
    assertRejects("multiple of 2", () -> load(bytes, Images.RUNTIME + 1, HEAP, 0, 8, 12));
    file.putInt(104, (64 << 20) + 2);
    assertRejects("whole cells", () -> load(bytes, Images.RUNTIME, Images.DATA + 2));
    file.putInt(104, (64 << 20) - 4);
    assertRejects("whole cells", () -> load(bytes, Images.RUNTIME, Images.DATA - 4));
  }

  @Test
  void rejectsEveryTruncation() {
    for (int length = 0; length < file.limit(); length++) {
      byte[] start = Arrays.copyOf(file.array(), length);
      assertThrows(Rejection.class, () -> load(start));
    }
  }

  @Test
  @Tag("slow")
  void aDamagedHeaderIsRejectedOrChangesNothingButTheEntry() {
    Random random = new Random(3);
    for (int round = 0; round < 4000; round++) {
      byte[] bytes = file.array().clone();
      bytes[random.nextInt(148)] = (byte) random.nextInt();
      try {
        Executable executable = load(bytes);
        assertEquals(Images.TEXT, executable.text().address());
        assertEquals(Images.DATA, executable.data());
      } catch (Rejection rejection) {
        assertTrue(rejection.getMessage().length() > 10);
      }
    }
  }

  @Test
  void theRuntimeIsTheOneOnThePage() throws Exception {
    String page = Files.readString(Path.of("../docs/format/targets.md"));
    String blocks = page.replaceAll("\\s", "");
    assertTrue(blocks.contains("```" + Routine.MULTIPLY_CODE + "```"));
    assertTrue(blocks.contains("```" + Routine.DIVIDE_CODE + "```"));
  }

  @Test
  void theTextMayEndWhereTheDataBeginsAndThereMayBeNoCells() {
    int data = Images.TEXT + 0x2000;
    ByteBuffer full = Images.of(new byte[data - Images.CODE], Images.CODE, 0);
    Layout layout =
        new Layout(Images.RUNTIME, data, new TreeMap<>(), new TreeMap<>(), List.of(), List.of());
    byte[] bytes = full.putInt(92, data).putInt(96, data).array();
    assertEquals(0, Executable.load(bytes, 1, Platform.LINUX, layout, Map.of()).cells());
  }

  @Test
  void theHeapMayNotEndExactlyAtItsLimit() {
    byte[] bytes = file.putInt(92, 0x3c000000).putInt(96, 0x3c000000).putInt(104, 64 << 20).array();
    assertRejects("end below 0x40000000", () -> load(bytes, Images.RUNTIME, 0x3c000000, 0, 8, 12));
  }

  @Test
  void aWrongByteIsReportedWithItsAddressAndBothValues() {
    byte[] bytes = file.put(515, (byte) 's').array();
    assertEquals(
        "address 0x10203",
        assertRejects("expected 114, found 115", () -> load(bytes))
            .where()
            .orElseThrow()
            .toString());
  }

  private static Executable load(byte[] bytes) {
    return load(bytes, Images.RUNTIME, HEAP, 0, 8, 12);
  }

  private static Executable load(byte[] bytes, int runtime, int heap, int... stringOffsets) {
    Layout layout =
        new Layout(runtime, heap, new TreeMap<>(), new TreeMap<>(), List.of(), List.of());
    for (int offset : stringOffsets) {
      layout.strings().put(layout.strings().size(), Images.CODE + offset);
    }
    return Executable.load(bytes, 1, Platform.LINUX, layout, new TreeMap<>(STRINGS));
  }
}
