package precert.emulator;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Atari, the Amiga and boards, on programs assembled by hand. */
class OtherMachinesTest {
  private static final int RAM = 0x1000;
  private static final Board BOARD =
      Board.of(
          Map.of(
              "board-rom-start", 0,
              "board-rom-size", 0x400,
              "board-ram-start", RAM,
              "board-ram-size", 0x100));

  /** Opens dos.library and puts its base in a6. The name follows. */
  private static final String OPEN_DOS =
      "2c780004 43fa000c 7000 4eaefdd8 2c40 600c 646f732e6c69627261727900";

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  private static byte[] tos(String code, int firstFixup) {
    byte[] text = hex(code);
    ByteBuffer file = ByteBuffer.allocate(33 + text.length).putShort((short) 0x601A);
    return file.putInt(text.length)
        .putInt(10, 16)
        .position(28)
        .put(text)
        .putInt(firstFixup)
        .array();
  }

  private static byte[] hunk(String code) {
    byte[] text = hex(code);
    int words = (text.length + 3) / 4;
    ByteBuffer file = ByteBuffer.allocate(36 + 4 * words).putInt(0x3F3).putInt(8, 1).position(20);
    file.putInt(words + 4).putInt(0x3E9).putInt(words).put(text);
    return file.putInt(32 + 4 * words, 0x3F2).array();
  }

  /** Each exception's handler stops with its vector's number. The code lies at 0x200. */
  private static byte[] rom(String code) {
    ByteBuffer rom = ByteBuffer.allocate(0x300).putInt(RAM + 0x100).putInt(0x200);
    for (int vector = 2; vector < 40; vector++) {
      int handler = 0x100 + 6 * vector;
      rom.putInt(handler).putShort(handler, (short) (0x7200 + vector));
      rom.putInt(handler + 2, 0x4E72_2700);
    }
    return rom.put(0x200, hex(code)).array();
  }

  private static Executable load(byte[] file) throws InvalidExecutableException {
    return Executable.load(file, Optional.of(BOARD).filter(board -> Executable.isRom(file)));
  }

  private static String ending(Executable executable) {
    RunOptions options = RunOptions.DEFAULT.withCycleLimit(10_000);
    Outcome outcome = executable.run(Host.silent(), options).outcome();
    return outcome instanceof Outcome.Fault fault ? fault.kind().name() : "" + outcome.status();
  }

  /** Which registers a call changes, as a bit for each from d0 on. */
  private static int destroyedBy(byte[] file, int before, int during) throws Exception {
    Machine machine = Machine.of(load(file), Host.silent());
    for (int i = 0; i < before; i++) {
      assertThat(machine.step()).isEmpty();
    }
    int[] old = registers(machine);
    for (int i = 0; i < during; i++) {
      assertThat(machine.step()).isEmpty();
    }
    int[] now = registers(machine);
    int changed = 0;
    for (int n = 0; n < 16; n++) {
      changed |= old[n] == now[n] ? 0 : 1 << n;
    }
    return changed;
  }

  private static int[] registers(Machine machine) {
    int[] all = new int[16];
    Arrays.setAll(all, n -> n < 8 ? machine.dataRegister(n) : machine.addressRegister(n - 8));
    return all;
  }

  @Test
  void aCallDestroysEveryRegisterThatItMay() throws Exception {
    assertThat(destroyedBy(tos("3f3c0030 4e41", 0), 1, 1)).isEqualTo(0x0707);
    assertThat(destroyedBy(hunk(OPEN_DOS + "4eaeffc4"), 8, 3)).isEqualTo(0x0303);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          returns d0                      | 7005 4e75                            | 5
          leaves the library open         | DOS 7000 4e75                        | NOT_GIVEN_BACK
          closes the library              | DOS 224e 2c780004 4eaefe62 7000 4e75 | 0
          closes the shell's output       | DOS 4eaeffc4 2200 4eaeffdc           | SYSTEM_MISUSED
          calls without the base in a6    | DOS 2a4e 9dce 4eadffc4               | SYSTEM_MISUSED
          calls with too little stack     | DOS 4feff448 4eaeffc4                | UNMAPPED_MEMORY
          writes just beyond its own hunk | 41fa0016 4210 4e75                   | UNMAPPED_MEMORY
          writes its hunk's last byte     | 41fa0019 4210 7000 4e75              | 0
          """)
  void anAmigaProgram(String name, String code, String expected) throws Exception {
    assertThat(ending(load(hunk(code.replace("DOS", OPEN_DOS))))).as(name).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stops with d1            | 7209 4e722700                          | 9
          reads an odd address     | 4a781001                               | 3
          is illegal               | 4afc                                   | 4
          divides by 0             | 80fc0000                               | 5
          traps                    | 4e42                                   | 34
          writes to ROM            | 42780200                               | READ_ONLY_MEMORY
          reads just beyond RAM    | 4a381100                               | UNMAPPED_MEMORY
          uses the top of a bus    | 13fc0007ff001000 12381000 4e722700     | 7
          has an odd stack         | 534f 4afc                              | ADDRESS_ERROR
          finds that RAM is not 0  | 4ab81000 56c1 4e722700                 | 255
          """)
  void aRom(String name, String code, String expected) throws Exception {
    assertThat(ending(load(rom(code)))).as(name).isEqualTo(expected);
  }

  @Test
  void aRelocatableProgramIsReportedAtItsNominalAddresses() throws Exception {
    // jmp to the illegal instruction that follows
    Executable program =
        load(tos("4ef900000006 4afc", 2)).described(0x5000, List.of(new Symbol("p", 0x5000, 8)));
    assertThat(program.code().bytes()).isEqualTo(hex("4ef900005006 4afc"));
    RunResult result = program.run(Host.silent(), RunOptions.DEFAULT.withProfile());
    assertThat(result.outcome())
        .isEqualTo(
            new Outcome.Fault(FaultKind.ILLEGAL_INSTRUCTION, 0x5006, 0x5006, Optional.of("p")));
    assertThat(result.profile()).containsOnlyKeys(0x5000, 0x5006);
  }

  @Test
  void aDamagedFileIsRefusedOrRuns() {
    byte[] records = "S0030000FC\nS11100000000110000000008720A4E72270072\n".getBytes(US_ASCII);
    Random random = new Random(1);
    int refused = 0;
    for (byte[] file :
        List.of(tos("4ef900000006 4267 4e41", 2), hunk("4e75"), rom("4afc"), records)) {
      for (int round = 0; round < 500; round++) {
        byte[] damaged =
            Arrays.copyOf(file, file.length - (round % 4 == 0 ? round % file.length : 0));
        damaged[random.nextInt(Math.min(48, damaged.length))] ^= (byte) (1 << random.nextInt(8));
        try {
          ending(load(damaged));
        } catch (InvalidExecutableException refusal) {
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(500, 1999);
  }

  @Test
  void aRomNeedsItsBoardAndTextIsNoRom() {
    assertThatThrownBy(() -> Executable.load(rom("4afc"))).hasMessageContaining("board");
    assertThat(Executable.isExecutable("(define x 1)\n".repeat(40).getBytes(UTF_16BE))).isFalse();
  }
}
