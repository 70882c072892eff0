package precert.checker.layout;

import static precert.checker.Rejections.assertOutcome;
import static precert.checker.Rejections.assertRejects;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import precert.certificates.Proof;
import precert.certificates.Proof.Layout;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.target.Executable;
import precert.checker.target.RomImage;

/** On a board the routine that serves as the system only stops the processor. */
class BareMachineTest {
  @Test
  void theSystemIsCalledOnlyToExit() {
    String zeros = "720074007600"; // moveq #0 to d1, d2 and d3
    String exit = "7001 SYSTEM"; // moveq #1,d0
    assertOutcome("accepted", () -> check("%exit s0", zeros + exit));
    assertRejects(
        "a board has no system to call",
        () -> check("%syscall s0 s0 s0 s0; %exit s0", zeros + "7000 SYSTEM" + exit));
  }

  private static void check(String pal, String hex) {
    RomImage board = RomImage.PLAIN;
    String call = "4eb9" + HexFormat.of().toHexDigits(board.system());
    byte[] code = HexFormat.of().parseHex(hex.replace(" SYSTEM", call));
    int heap = board.ram();
    Layout layout =
        new Layout(board.start(), heap, new TreeMap<>(), new TreeMap<>(), List.of(), List.of());
    byte[] file = board.file(heap, heap + 100, heap + 200, code);
    PalProgram program = new PalText("entry 0; reserve 1; " + pal).program(0);
    Executable executable = Executable.load(file, 2, board.platform(), layout, Map.of());
    Proof proof = new Proof(List.of(), List.of(), new TreeMap<>(), layout, List.of(), List.of());
    StorageLayout.check(program, executable, proof, new LayoutObserver() {});
  }
}
