package precert.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which words are instructions of the 68000. */
class EncodingTest {
  private static final int OPCODES = 1 << 16;

  /** Bytes for each opcode: itself, then one-word instructions that also serve as its operands. */
  private static final int SLOT = 12;

  private static final short MOVEQ = 0x7000;

  private static FaultKind faultOf(String code) {
    return ((Outcome.Fault) SampleElf.run(code).outcome()).kind();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          illegal            | 4afc
          line A             | a000
          line F             | f200 0000
          move.b a0,d0       | 1008
          movea.b d0,a0      | 1040
          addq.b #1,a0       | 5208
          move.l d0,4(pc)    | 25c0 0004
          lea d0,a0          | 41c0
          jmp (a0)+          | 4ed8
          muls.l d1,d0       | 4c01 0800
          divs.l d1,d0       | 4c41 0800
          extb.l d0          | 49c0
          tst.l a0           | 4a88
          tst.w 4(pc)        | 4a7a 0004
          cmpi.w #1,4(pc)    | 0c7a 0001 0004
          link.l a6,#0       | 480e 0000 0000
          chk.l d1,d0        | 4101
          rtd #4             | 4e74 0004
          move ccr,d0        | 42c0
          movec vbr,d0       | 4e7a 0801
          bfextu d0{0:8},d1  | e9c0 1008
          cas.l d0,d1,(a0)   | 0ed0 0040
          pack d0,d1,#0      | 8340 0000
          trapeq             | 57fc
          bkpt #0            | 4848
          """)
  void whatA68000LacksIsIllegal(String name, String code) {
    assertThat(SampleElf.run(code).outcome())
        .isEqualTo(
            new Outcome.Fault(
                FaultKind.ILLEGAL_INSTRUCTION, SampleElf.CODE, SampleElf.CODE, Optional.empty()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"60ff 00000004", "61ff 00000004"})
  void aLongBranchGoesToAnOddAddressAsOnTheChip(String code) {
    assertThat(faultOf(code)).isEqualTo(FaultKind.ADDRESS_ERROR);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "46c0",
        "007c 0700",
        "027c 0700",
        "0a7c 0700",
        "4e60",
        "4e68",
        "4e70",
        "4e72 2000",
        "4e73"
      })
  void supervisorInstructionsArePrivileged(String code) {
    assertThat(faultOf(code)).isEqualTo(FaultKind.PRIVILEGED_INSTRUCTION);
  }

  @Test
  void everyOpcodeHasTheLegalityAndLengthThatObjdumpGivesIt(@TempDir Path folder) throws Exception {
    ByteBuffer image = ByteBuffer.allocate(OPCODES * SLOT);
    while (image.hasRemaining()) {
      image.putShort(image.position() % SLOT == 0 ? (short) (image.position() / SLOT) : MOVEQ);
    }
    Files.write(folder.resolve("image"), image.array());
    int[] lengths = objdumpLengths(folder);
    Segment code = new Segment(0, image.limit(), Segment.EXECUTE, image);
    Memory memory = new Memory(List.of(code), 32);

    List<String> differences = new ArrayList<>();
    for (int opcode = 0; opcode < OPCODES; opcode++) {
      Instruction instruction = Decoder.decode(memory, opcode * SLOT);
      int length = instruction.operation() == Operation.ILLEGAL ? 0 : instruction.length();
      boolean agrees =
          instruction.operation() == Operation.PRIVILEGED
              ? lengths[opcode] > 0
              : length == (isLegalOnlyToObjdump(opcode) ? 0 : lengths[opcode]);
      if (!agrees) {
        differences.add(Integer.toHexString(opcode) + ": " + length + ", not " + lengths[opcode]);
      }
    }
    assertThat(differences).isEmpty();
  }

  /** {@code illegal} itself, the {@code swbeg} marker, line F, and {@code subq.b} on An. */
  private static boolean isLegalOnlyToObjdump(int opcode) {
    return opcode == 0x4AFC || opcode == 0x4AFD || opcode >= 0xF000 || (opcode & 0xF1F8) == 0x5108;
  }

  /** The length of each opcode's instruction, or 0 if it is none. */
  private static int[] objdumpLengths(Path folder) throws Exception {
    InstalledTool objdump =
        InstalledTool.run(
            folder,
            "",
            "m68k-linux-gnu-objdump",
            "-Dz",
            "-bbinary",
            "-mm68k:68000",
            "--insn-width=12",
            "image");
    assertThat(objdump.status()).isZero();
    int[] lengths = new int[OPCODES];
    for (String line : objdump.output().split("\n")) {
      String[] fields = line.split("\t");
      if (fields.length == 3 && !fields[2].startsWith(".short")) {
        int address = Integer.parseInt(fields[0].replace(":", "").strip(), 16);
        if (address % SLOT == 0) {
          lengths[address / SLOT] = SampleElf.hex(fields[1]).length;
        }
      }
    }
    return lengths;
  }
}
