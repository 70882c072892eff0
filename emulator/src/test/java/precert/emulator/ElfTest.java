package precert.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElfTest {
  private static final Symbol START = new Symbol("start", SampleElf.CODE, 2);
  private static final Symbol FINISH = new Symbol("finish", SampleElf.CODE + 2, 4);
  private static final int SECTION_TABLE_FIELD = 32;

  private final byte[] file = SampleElf.file("7207" + SampleElf.EXIT, START, FINISH);

  private static Outcome outcome(byte[] file) throws InvalidExecutableException {
    return Executable.load(file)
        .run(Host.silent(), RunOptions.DEFAULT.withCycleLimit(1000))
        .outcome();
  }

  @Test
  void readsTheEntryPointAndSymbols() throws Exception {
    Executable executable = Executable.load(file);
    assertThat(executable.entry()).isEqualTo(SampleElf.CODE);
    SymbolTable symbols = executable.symbols();
    assertThat(symbols.all()).containsExactly(START, FINISH);
    assertThat(symbols.named("finish")).contains(FINISH);
    assertThat(symbols.at(SampleElf.CODE - 1)).isEmpty();
    assertThat(symbols.at(SampleElf.CODE + 5)).contains(FINISH);
    assertThat(symbols.at(SampleElf.CODE + 6)).isEmpty();
  }

  @Test
  void recognisesElfByItsFirstFourBytes() {
    assertThat(Executable.isElf(Arrays.copyOf(file, 4))).isTrue();
    assertThat(Executable.isElf(Arrays.copyOf(file, 3))).isFalse();
    assertThat(Executable.isElf("(exit 0)".getBytes(StandardCharsets.UTF_8))).isFalse();
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0   | 00       | not an ELF file
          4   | 02       | not a 32-bit big-endian ELF file
          5   | 01       | not a 32-bit big-endian ELF file
          16  | 0003     | not an executable with fixed addresses
          18  | 003e     | not a program for the 68000
          28  | fffffff0 | the program headers lie beyond the end of the file
          42  | 0038     | the program headers have the wrong size
          44  | ffff     | there are too many program headers
          44  | 0000     | there is no segment to load
          56  | ffff0000 | segment 0 lies beyond the end of the file
          60  | 00010002 | segment 0 starts at different places in a page in the file and in memory
          72  | 00000001 | segment 0 is larger in the file than in memory
          84  | 00000003 | dynamically linked; only static executables run
          92  | ff000000 | segment 1 reaches the addresses of the stack
          104 | 40000000 | the segments need more than 1024 MiB
          """)
  void aBadHeaderIsRefusedWithItsReason(int offset, String bytes, String reason) {
    ByteBuffer.wrap(file).put(offset, SampleElf.hex(bytes));
    assertThatThrownBy(() -> Executable.load(file))
        .isInstanceOf(InvalidExecutableException.class)
        .hasMessage(reason);
  }

  @Test
  void aFileCutShortIsRefusedUnlessOnlySymbolsAreLost() throws Exception {
    int textSize = ByteBuffer.wrap(file).getInt(SampleElf.TEXT_HEADER + 16);
    for (int length = 0; length < file.length; length++) {
      byte[] part = Arrays.copyOf(file, length);
      if (length < textSize) {
        assertThatThrownBy(() -> Executable.load(part))
            .isInstanceOf(InvalidExecutableException.class);
      } else {
        assertThat(outcome(part)).isEqualTo(new Outcome.Exited(7));
      }
    }
  }

  @Test
  void aDamagedSectionTableCostsOnlyTheNames() throws Exception {
    ByteBuffer.wrap(file).putInt(SECTION_TABLE_FIELD, -1);
    assertThat(Executable.load(file).symbols().all()).isEmpty();
    assertThat(outcome(file)).isEqualTo(new Outcome.Exited(7));
  }

  @Test
  void aBadEntryPointIsAFaultAsOnLinux() throws Exception {
    ByteBuffer.wrap(file).putInt(24, 0x40);
    assertThat(outcome(file))
        .isEqualTo(new Outcome.Fault(FaultKind.UNMAPPED_MEMORY, 0x40, 0x40, Optional.empty()));
  }

  @Test
  void dataFromTheFileIsFollowedByZeros() throws Exception {
    ByteBuffer.wrap(file).putInt(SampleElf.DATA_HEADER + 16, 2);
    Machine machine = Machine.of(Executable.load(file), Host.silent());
    assertThat(machine.read(SampleElf.DATA, 4)).isEqualTo(SampleElf.hex("7f45 0000"));
  }

  @Test
  void laterChangesToTheBytesDoNotReachTheExecutable() throws Exception {
    Executable executable = Executable.load(file);
    Arrays.fill(file, (byte) 0);
    assertThat(executable.run(Host.silent(), RunOptions.DEFAULT).outcome().status()).isEqualTo(7);
  }

  /** The code has no system call, so a damaged program has no easy way to reach a file. */
  @Test
  void aRandomlyDamagedFileIsRefusedOrRunsToAnOutcome(@TempDir Path folder) {
    byte[] loop = SampleElf.file("52b9 01000000 60f8", START, FINISH);
    OutputStream nowhere = OutputStream.nullOutputStream();
    Host host = new Host(InputStream.nullInputStream(), nowhere, nowhere, folder);
    int[] edges = {0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 0xFFF, 0x1000, loop.length};
    Random random = new Random(1);
    Set<Class<?>> endings = new HashSet<>();
    for (int i = System.getProperty("precert.long") == null ? 10_000 : 1_000_000; i > 0; i--) {
      ByteBuffer damaged = ByteBuffer.wrap(loop.clone());
      for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
        int place = random.nextInt(loop.length - 3);
        if (random.nextBoolean()) {
          damaged.put(place, (byte) random.nextInt());
        } else {
          damaged.putInt(place & -4, edges[random.nextInt(edges.length)]);
        }
      }
      try {
        RunResult result = Executable.load(damaged.array()).run(host, new RunOptions(500, true));
        endings.add(result.outcome().getClass());
      } catch (InvalidExecutableException refusal) {
        endings.add(refusal.getClass());
      }
    }
    assertThat(endings)
        .contains(InvalidExecutableException.class, Outcome.Fault.class, Outcome.CycleLimit.class);
  }
}
