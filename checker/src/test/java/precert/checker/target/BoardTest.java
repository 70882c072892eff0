package precert.checker.target;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertOutcome;
import static precert.checker.Rejections.assertRejects;

import org.junit.jupiter.api.Test;
import precert.checker.Table;

class BoardTest {
  private static final String MAP = RomImage.board(4096, 512, 0, 256);

  @Test
  void readsTheMapAndTheHeaderAndPassesOverTheRest() {
    assertEquals(new Board(4096, 4608, 0, 256, ""), Board.read(MAP));
    String rest = "(define (board-ram-size) 4) (set! board-ram-size 4) (define board-header \"é\")";
    assertEquals(new Board(4096, 4608, 0, 256, "é"), Board.read(MAP + rest));
    assertEquals(new Board(0, 8, 16, 48, ""), Board.read(RomImage.board(0, 8, 16, 32)));
  }

  @Test
  void romAndRamLieApartOnTheBusAndOneHasTheVectors() {
    Table.forEachRow(
        """
        0 | 256 | 256 | 256 | accepted
        0 | 260 | 256 | 256 | overlap
        256 | 256 | 0 | 256 | accepted
        256 | 256 | 0 | 260 | overlap
        0 | 256 | 0 | 256 | overlap
        0 | 256 | #xffff00 | 256 | accepted
        0 | 256 | #xffff00 | 260 | memory goes beyond 16 MiB
        #xffff00 | 256 | 0 | 256 | accepted
        #xffff00 | 260 | 0 | 256 | memory goes beyond 16 MiB
        0 | #x1000000 | #x1000000 | 0 | accepted
        0 | #x1000004 | 256 | 256 | board-rom-size is beyond 16 MiB
        0 | 256 | #x7ffffffc | 256 | board-ram-start is beyond 16 MiB
        0 | -4 | 256 | 256 | board-rom-size is beyond 16 MiB
        4 | 256 | 512 | 256 | no memory for the vectors
        514 | 256 | 0 | 256 | board-rom-start is not a multiple of 4
        0 | 254 | 256 | 256 | board-rom-size is not a multiple of 4
        0 | 256 | 257 | 256 | board-ram-start is not a multiple of 4
        0 | 256 | 256 | 258 | board-ram-size is not a multiple of 4
        0 | (* 2 128) | 256 | 256 | does not define board-rom-size as a number
        """,
        row ->
            assertOutcome(
                row[4], () -> Board.read(RomImage.board(row[0], row[1], row[2], row[3]))));
  }

  @Test
  void eachNameHasOnePlainDefinition() {
    assertRejects("a name twice", () -> Board.read(MAP + "(define board-ram-size 256)"));
    assertRejects("a name twice", () -> Board.read(MAP + "(define x 1) (define x 1)"));
    assertRejects("not a string", () -> Board.read(MAP + "(define board-header 0)"));
    assertRejects("define board-ram-size", () -> Board.read(MAP.replace("ram-size", "other")));
  }
}
