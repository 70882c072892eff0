package precert.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sample of instructions, with the results and timings that Motorola's manuals give. */
class InstructionTest {
  private static final int START = 0x1000;
  private static final int STACK = 0x8000;

  private final Machine machine = Machine.bare();

  private void execute(String code) {
    machine.write(START, SampleElf.hex(code));
    machine.setPc(START);
    assertThat(machine.step()).isEmpty();
  }

  private static int word(String hex) {
    return Integer.parseUnsignedInt(hex, 16);
  }

  /** The condition codes for some of the letters XNZVC. */
  private static int flags(String letters) {
    return letters.chars().filter(c -> c != '-').map(c -> 1 << "CVZNX".indexOf(c)).sum();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # instruction   | code | d0       | d1       | flags | d0 after | flags | cycles
          moveq #-1,d0    | 70ff | 0        | 0        | XVC   | ffffffff | XN    | 4
          move.b d1,d0    | 1001 | 12345678 | ff00     | -     | 12345600 | Z     | 4
          add.l d1,d0     | d081 | 7fffffff | 1        | X     | 80000000 | NV    | 8
          add.w d1,d0     | d041 | 1ffff    | 1        | -     | 10000    | XZC   | 4
          addx.l d1,d0    | d181 | ffffffff | 0        | X     | 0        | XC    | 8
          sub.l d1,d0     | 9081 | 0        | 1        | -     | ffffffff | XNC   | 8
          subq.b #8,d0    | 5100 | 80       | 0        | -     | 78       | V     | 4
          cmp.l d1,d0     | b081 | 1        | 2        | -     | 1        | NC    | 6
          neg.l d0        | 4480 | 80000000 | 0        | -     | 80000000 | XNVC  | 6
          not.w d0        | 4640 | ffff     | 0        | -     | 0        | Z     | 4
          eor.l d1,d0     | b380 | ff00     | 0ff0     | VC    | f0f0     | -     | 8
          clr.l d0        | 4280 | 5        | 0        | XN    | 0        | XZ    | 6
          ext.l d0        | 48c0 | 8000     | 0        | -     | ffff8000 | N     | 4
          swap d0         | 4840 | 18000    | 0        | -     | 80000001 | N     | 4
          lsl.l #8,d0     | e188 | 1000001  | 0        | -     | 100      | XC    | 24
          lsr.l d1,d0 32  | e2a8 | 80000000 | 20       | -     | 0        | XZC   | 72
          lsr.l d1,d0 64  | e2a8 | 1        | 40       | XC    | 1        | X     | 8
          asr.l #1,d0     | e280 | fffffffb | 0        | -     | fffffffd | XNC   | 10
          asl.w #2,d0     | e540 | 4000     | 0        | -     | 0        | XZVC  | 10
          ror.b #1,d0     | e218 | 1        | 0        | -     | 80       | NC    | 8
          roxl.l #1,d0    | e390 | 0        | 0        | X     | 1        | -     | 10
          mulu d1,d0      | c0c1 | ffff     | ffff     | -     | fffe0001 | N     | 70
          muls d1,d0      | c1c1 | 3        | ffff     | -     | fffffffd | N     | 40
          divu d1,d0      | 80c1 | 0        | 1        | -     | 0        | Z     | 136
          divu overflow   | 80c1 | 10000    | 1        | -     | 10000    | NV    | 10
          divs d1,d0      | 81c1 | fffffff9 | 2        | -     | fffffffd | N     | 154
          abcd d1,d0      | c101 | 58       | 43       | Z     | 01       | XC    | 6
          btst d1,d0      | 0300 | 2        | 21       | Z     | 2        | -     | 6
          bset d1,d0      | 03c0 | 0        | 1f       | -     | 80000000 | Z     | 8
          slt d0          | 5dc0 | 0        | 0        | N     | ff       | N     | 6
          tas d0          | 4ac0 | 0        | 0        | VC    | 80       | Z     | 4
          move sr,d0      | 40c0 | ffffffff | 0        | XC    | ffff0011 | XC    | 6
          move d1,ccr     | 44c1 | 0        | ffe4     | X     | 0        | Z     | 12
          chk d1,d0       | 4181 | 5        | 5        | -     | 5        | -     | 10
          trapv           | 4e76 | 0        | 0        | C     | 0        | C     | 4
          """)
  void computesItsResultAndFlags(
      String name,
      String code,
      String d0,
      String d1,
      String before,
      String result,
      String after,
      int cycles) {
    machine.setDataRegister(0, word(d0));
    machine.setDataRegister(1, word(d1));
    machine.setCcr(flags(before));
    execute(code);
    assertThat(machine.dataRegister(0)).isEqualTo(word(result));
    assertThat(machine.ccr()).isEqualTo(flags(after));
    assertThat(machine.cycles()).isEqualTo(cycles);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # with all registers and flags 0 | code         | next | cycles
          move.l (a0)+,d0         | 2018                  | 1002 | 12
          move.l d0,-(a7)         | 2f00                  | 1002 | 12
          move.l 4(a0,d1.l),d0    | 2030 1804             | 1004 | 18
          move.l abs.l,abs.l      | 23f9 00000000 00000004| 100a | 36
          addq.l #1,4(a0)         | 52a8 0004             | 1004 | 24
          addq.w #1,a0            | 5248                  | 1002 | 8
          cmpi.l #1,d0            | 0c80 00000001         | 1006 | 14
          lea 4(a0),a1            | 43e8 0004             | 1004 | 8
          lea 4(a0,d0.w),a1       | 43f0 0004             | 1004 | 12
          pea (a0)                | 4850                  | 1002 | 12
          movem.l d2-d4,-(a7)     | 48e7 3800             | 1004 | 32
          movem.l (a7)+,d2-d4     | 4cdf 001c             | 1004 | 36
          link a6,#-8             | 4e56 fff8             | 1004 | 16
          tas (a0)                | 4ad0                  | 1002 | 14
          bra.s                   | 6010                  | 1012 | 10
          bne.w, taken            | 6600 fffe             | 1000 | 10
          beq.s, not taken        | 6710                  | 1002 | 8
          beq.w, not taken        | 6700 0010             | 1004 | 12
          dbf, at its end         | 51c8 0010             | 1004 | 14
          dbne, condition true    | 56c8 0010             | 1004 | 12
          bsr.s                   | 6110                  | 1012 | 18
          jsr abs.l               | 4eb9 00002000         | 2000 | 20
          jmp 8(pc,d0.w)          | 4efb 0008             | 100a | 14
          rts                     | 4e75                  | 0    | 16
          trap #0                 | 4e40                  | 1002 | 34
          """)
  void takesItsCyclesAndGoesOnAtTheRightPlace(String name, String code, String next, int cycles) {
    machine.setAddressRegister(7, STACK);
    execute(code);
    assertThat(machine.pc()).isEqualTo(word(next));
    assertThat(machine.cycles()).isEqualTo(cycles);
  }

  @Test
  void aBytePushKeepsTheStackEven() {
    machine.setAddressRegister(7, STACK);
    execute("1f3c 00ab");
    assertThat(machine.addressRegister(7)).isEqualTo(STACK - 2);
    assertThat(machine.read(STACK - 2, 2)).isEqualTo(SampleElf.hex("ab00"));
  }

  @Test
  void aLongWordMayStraddleTwoPages() {
    machine.setAddressRegister(0, 0x2FFE);
    execute("20bc 12345678");
    execute("2010");
    assertThat(machine.read(0x2FFE, 4)).isEqualTo(SampleElf.hex("12345678"));
    assertThat(machine.dataRegister(0)).isEqualTo(0x12345678);
  }

  @Test
  void theScaleOfAnIndexIsIgnored() {
    machine.setDataRegister(0, 3);
    execute("43f0 0c00"); // lea (a0,d0.l*4),a1 on a 68020
    assertThat(machine.addressRegister(1)).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x2000, 0x2FFA, 0x2FFC, 0x2FFE})
  void codeThatIsOverwrittenRunsInItsNewForm(int address) {
    machine.write(address, SampleElf.hex("203c 00000001 4e75")); // move.l #1,d0; rts
    assertThat(machine.call(address, 100)).isEmpty();
    machine.setAddressRegister(0, address + 5);
    execute("5410"); // addq.b #2,(a0)
    assertThat(machine.call(address, 100)).isEmpty();
    assertThat(machine.dataRegister(0)).isEqualTo(3);
  }
}
