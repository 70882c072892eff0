package precert.checker.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static precert.checker.Rejections.assertOutcome;
import static precert.checker.Rejections.assertRejects;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import precert.certificates.Platform;
import precert.checker.Table;
import precert.checker.refusal.Rejection;

class TargetsTest {
  private static final Path FROZEN = Path.of("../cli/src/test/resources/frozen/2");
  private static final Platform BOARD = RomImage.PLAIN.platform();

  @Test
  void theFirstFourBytesGiveTheKind() {
    Table.forEachRow(
        """
        7f454c46 | ELF
        7f454c47 | none
        601a0000 | TOS
        601affff | TOS
        601b0000 | none
        000003f3 | HUNK
        53303033 | SREC
        53303034 | none
        00000000 | ROM
        00fffffc | ROM
        00fffffe | none
        01000000 | none
        fffffffc | none
        000000 | none
        """,
        row -> assertEquals(row[1], Kind.of(hex(row[0])).map(Kind::name).orElse("none")));
  }

  @Test
  void aFileRunsOnItsOwnTargetAlone() {
    Map<String, Platform> targets =
        Map.of(
            "7f454c46", Platform.LINUX,
            "601a0000", Platform.ATARI,
            "000003f3", Platform.AMIGA,
            "00001000", BOARD,
            "53303033", BOARD);
    targets.forEach(
        (start, own) -> {
          assertEquals(own, Targets.platformOf(hex(start), 2, Optional.of(own)));
          for (Platform other : targets.values()) {
            String outcome = other.equals(own) ? "accepted" : "does not run on the target";
            assertOutcome(outcome, () -> Targets.platformOf(hex(start), 2, Optional.of(other)));
          }
          String inVersion1 = own.equals(Platform.LINUX) ? "accepted" : "only ELF files";
          assertOutcome(inVersion1, () -> Targets.platformOf(hex(start), 1, Optional.of(own)));
        });
  }

  @Test
  void aSystemNeedsNoPin() {
    assertEquals(Platform.LINUX, unpinned(hex("7f454c46")));
    assertEquals(Platform.ATARI, unpinned(hex("601a0000")));
    assertEquals(Platform.AMIGA, unpinned(hex("000003f3")));
    assertRejects("no kind of executable", () -> unpinned(hex("ffffffff")));
  }

  @Test
  void onlyTheMegaDrivesHeaderNamesABoard() throws IOException {
    byte[] cartridge = Files.readAllBytes(FROZEN.resolve("cartridge.bin"));
    assertEquals("megadrive", unpinned(cartridge).name());
    cartridge[511]++;
    assertRejects("needs its board", () -> unpinned(cartridge));
    byte[] records = "S0030000FC\nS20C0000000000000000000000F3\nS804000000FB".getBytes(UTF_8);
    assertRejects("needs its board", () -> unpinned(records));
  }

  @Test
  void aBoardsTextMayNotRunOnIntoTheLibrary() {
    for (String end : List.of("#|", "#;", "(begin", "\"")) {
      Optional<Platform> open = Optional.of(Platform.ofBoard(BOARD.board() + end));
      assertThrows(Rejection.class, () -> Targets.platformOf(hex("00001000"), 2, open));
    }
  }

  private static Platform unpinned(byte[] file) {
    return Targets.platformOf(file, 2, Optional.empty());
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }
}
