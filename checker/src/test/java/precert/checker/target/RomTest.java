package precert.checker.target;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertOutcome;
import static precert.checker.Rejections.assertRejects;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import precert.checker.Table;

class RomTest {
  private static final Board ROM_FIRST = new Board(0, 0x200, 0x1000, 0x2000, "é");
  private static final Board RAM_FIRST = new Board(0x4000, 0x4200, 0, 0x2000, "é");
  private static final HexFile ROM =
      new HexFile(
          """
          top=00001ff8 reset=00000102 first=0000011c others=0000011c*60 last=0000011c
          header=c3a9 text=4e714e75
          """);

  @Test
  void theTextFollowsTheHeaderAndTheDataAreRam() {
    Image image = Rom.load(ROM.with("top=00001800"), ROM_FIRST);
    assertEquals(List.of(0x102, 0x102, 0x1000, 0x1808), addresses(image));
    assertEquals(ByteBuffer.wrap(HexFormat.of().parseHex("4e714e75")), image.text().bytes());
  }

  @Test
  void ramAtZeroKeepsRoomForTheVectors() {
    byte[] file = ROM.with("reset=00004104 first=0000412e others=0000412e*60 last=0000412e");
    assertEquals(List.of(0x4102, 0x4104, 256, 0x2000), addresses(Rom.load(file, RAM_FIRST)));
    assertRejects("larger than", () -> Rom.load(Arrays.copyOf(file, 0x1fd), RAM_FIRST));
  }

  @Test
  void judgesEachField() {
    Table.forEachRow(
        """
        text=00*250 | accepted
        text=00*251 | larger than the board's ROM
        top=00001ffc | the stack pointer is too large
        top=80000000 | the stack pointer is too large
        reset=00000104 | vector 2,
        first=0000011e | vector 2,
        others=00000102*60 | vector 3,
        last=0000011e | vector 63,
        header=c3a8 | header does not follow the vectors
        text= | accepted
        header=c3 text= | header does not follow the vectors
        last=000001 header= text= | ends too soon
        """,
        row -> assertOutcome(row[1], () -> Rom.load(ROM.with(row[0]), ROM_FIRST)));
  }

  private static List<Integer> addresses(Image image) {
    return List.of(image.text().address(), image.start(), image.data(), image.end());
  }
}
