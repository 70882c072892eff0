package precert.checker.target;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertOutcome;
import static precert.checker.Rejections.assertRejects;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import precert.checker.Table;

/** TOS programs and hunk files, and the image that either loader makes. */
class RelocationTest {
  private static final int NOMINAL = 0x1000;
  private static final HexFile TOS =
      new HexFile(
          """
          magic=601a size=0000000c data=00000000 bss=00000010 symbols=00000000 reserved=00000000
          flags=00000001 absolute=0000 text=4e714e710000000200000008 first=00000004 steps=04 end=00
          """);
  private static final HexFile HUNK =
      new HexFile(
          """
          magic=000003f3 libraries=00000000 hunks=00000001 first=00000000 last=00000000
          memory=00000007 kind=000003e9 size=00000003 text=4e714e710000000200000008
          fixups=000003ec count=00000002 hunk=00000000 offsets=0000000400000008 more=
          zero=00000000 end=000003f2
          """);

  @Test
  void bothLoadersAddTheNominalAddressAtEachFixup() {
    String blocks = "count=00000001 offsets=00000004 more=000000010000000000000008";
    for (Image image :
        List.of(
            Tos.load(TOS.bytes(), NOMINAL),
            Hunks.load(HUNK.bytes(), NOMINAL),
            Hunks.load(HUNK.with(blocks), NOMINAL))) {
      assertEquals(
          List.of(0x1000, 0x1000, 0x100c, 0x101c),
          List.of(image.text().address(), image.start(), image.data(), image.end()));
      assertEquals(Set.of(0x1004, 0x1008), image.text().fixups());
      byte[] text = HexFormat.of().parseHex("4e714e710000100200001008");
      assertEquals(ByteBuffer.wrap(text), image.text().bytes());
    }
  }

  @Test
  void aStepOfOneSkips254BytesAndIsNoFixup() {
    Image image = Tos.load(TOS.with("size=00000200 text=00*512 steps=0102f0"), NOMINAL);
    assertEquals(Set.of(0x1004, 0x1104, 0x11f4), image.text().fixups());
  }

  @Test
  void judgesEachFieldOfATosProgram() {
    Table.forEachRow(
        """
        magic=601b | not a TOS program
        size=01000004 | the text is too large
        size=fffffffc | the text is too large
        size=01000000 | ends too soon
        size=0000000e text=00*14 bss=00000012 | not whole words
        data=00000004 | the size of the data
        bss=00000000 | accepted
        bss=00000012 | not whole words
        bss=00fffff4 | accepted
        bss=00fffff8 | too small or too large
        bss=01000004 | the BSS is too large
        bss=fffffffc | the BSS is too large
        symbols=0000000e | at offset 14
        reserved=00000001 | at offset 18
        flags=00000007 | at offset 22
        absolute=0001 | says that there are no fixups
        first=00000000 | there are no fixups
        first=00000002 | accepted
        first=00000003 | odd address
        first=fffffffc | beyond the one before
        first=0000000a steps= | outside the text
        steps= | accepted
        steps=02 | beyond the one before
        steps=06 | outside the text
        steps=0401 | outside the text
        size=00000104 text=00*260 first=00000006 steps=01 | outside the text
        end=0000 | bytes follow
        """,
        row -> assertOutcome(row[1], () -> Tos.load(TOS.with(row[0]), NOMINAL)));
  }

  @Test
  void judgesEachFieldOfAHunkFile() {
    Table.forEachRow(
        """
        magic=000003e7 | the hunk header, at offset 0
        libraries=00000001 | the hunk header, at offset 4
        hunks=00000002 | the hunk header, at offset 8
        first=00000001 | the hunk header, at offset 12
        last=00000001 | the hunk header, at offset 16
        memory=00000003 | accepted
        memory=00000002 | the code is too large
        memory=00400000 | accepted
        memory=00400001 | the hunk is too large
        memory=40000007 | the hunk is too large
        memory=80000007 | the hunk is too large
        kind=000003ea | the kind of hunk
        size=40000003 | the code is too large
        fixups=000003f7 | the kind of fixups
        count=0000ffff | ends too soon
        count=00010000 | a block of fixups is too large
        count= hunk= offsets= | accepted
        hunk=00000001 | the hunk that the fixups refer to
        offsets=0000000000000008 | accepted
        offsets=0000000800000004 | beyond the one before
        offsets=0000000400000006 | beyond the one before
        offsets=0000000000000005 | odd address
        offsets=000000040000000a | outside the text
        offsets=000000047ffffffe | outside the text
        more=000000010000000000000008 | beyond the one before
        end=000003f1 | the end of the hunk
        end=000003f2*2 | bytes follow
        """,
        row -> assertOutcome(row[1], () -> Hunks.load(HUNK.with(row[0]), NOMINAL)));
  }

  @Test
  void rejectsEveryTruncation() {
    for (int length = 0; length < TOS.bytes().length; length++) {
      byte[] start = Arrays.copyOf(TOS.bytes(), length);
      assertRejects("ends too soon", () -> Tos.load(start, NOMINAL));
    }
    for (int length = 0; length < HUNK.bytes().length; length++) {
      byte[] start = Arrays.copyOf(HUNK.bytes(), length);
      assertRejects("ends too soon", () -> Hunks.load(start, NOMINAL));
    }
  }

  @Test
  void theNominalAddressIsAPositiveMultipleOfFourOnTheBus() {
    Table.forEachRow(
        """
        -4 | too low or too high
        0 | too low or too high
        4 | accepted
        6 | not whole words
        0x1000000 | accepted
        0x1000004 | too low or too high
        """,
        row -> assertOutcome(row[1], () -> Tos.load(TOS.bytes(), Integer.decode(row[0]))));
  }

  @Test
  void fixedBytesMayLieBesideAFixupButNotInIt() {
    Image image = Tos.load(TOS.with("text=00*12 steps="), NOMINAL);
    Table.forEachRow(
        """
        0x0fff | goes outside the text
        0x1003 | accepted
        0x1004 | the wrong fixups
        0x1007 | the wrong fixups
        0x1008 | accepted
        0x100b | accepted
        0x100c | goes outside the text
        """,
        row ->
            assertOutcome(
                row[1],
                () -> image.requireBytes("it", Integer.decode(row[0]), new byte[1], List.of())));
  }
}
