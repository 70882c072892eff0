package precert.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultTest {
  private static final int CODE = SampleElf.CODE;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # act              | code           | kind             | address  | status
          odd word read      | 3039 01000001  | ADDRESS_ERROR    | 01000001 | 135
          odd long write     | 23c0 01000003  | ADDRESS_ERROR    | 01000003 | 135
          odd movem          | 4cf9 0003 01000001 | ADDRESS_ERROR | 01000001 | 135
          odd jump           | 4ef9 00010101  | ADDRESS_ERROR    | 00010101 | 135
          null read          | 2010           | UNMAPPED_MEMORY  | 00000000 | 139
          null call          | 4e90           | UNMAPPED_MEMORY  | 00000000 | 139
          byte below data    | 4239 00ffffff  | UNMAPPED_MEMORY  | 00ffffff | 139
          long across end    | 2039 04fffffe  | UNMAPPED_MEMORY  | 05000000 | 139
          set top byte       | 2039 81000000  | UNMAPPED_MEMORY  | 81000000 | 139
          write to text      | 4279 00010100  | READ_ONLY_MEMORY | 00010100 | 139
          jump into data     | 4ef9 01000000  | NOT_EXECUTABLE   | 01000000 | 139
          jump into stack    | 4ed7           | NOT_EXECUTABLE   | efffffe0 | 139
          divu by zero       | 80c1           | DIVISION_BY_ZERO | 00010100 | 136
          divs by zero       | 81c1           | DIVISION_BY_ZERO | 00010100 | 136
          chk above bound    | 41bc ffff      | BOUNDS_TRAP      | 00010100 | 136
          trap #1            | 4e41           | UNKNOWN_TRAP     | 00010100 | 132
          trap #15           | 4e4f           | BREAKPOINT       | 00010100 | 133
          """)
  void aFaultNamesItsAddressInstructionAndProcedure(
      String act, String code, FaultKind kind, String address, int status) {
    Outcome outcome = SampleElf.run(code, new Symbol("culprit", CODE, 8)).outcome();
    assertThat(outcome)
        .isEqualTo(
            new Outcome.Fault(
                kind, Integer.parseUnsignedInt(address, 16), CODE, Optional.of("culprit")));
    assertThat(outcome.status()).isEqualTo(status);
  }

  @Test
  void trapvFaultsOnOverflow() {
    assertThat(SampleElf.run("44fc 0002 4e76").outcome())
        .isEqualTo(
            new Outcome.Fault(FaultKind.OVERFLOW_TRAP, CODE + 4, CODE + 4, Optional.empty()));
  }

  @Test
  void aByteMayBeOddAndTheLastWordOfDataIsMapped() {
    assertThat(SampleElf.run("5239 04ffffff 2239 04fffffc" + SampleElf.EXIT).outcome())
        .isEqualTo(new Outcome.Exited(1));
  }

  @Test
  void endlessRecursionIsAStackOverflowInTheProcedure() {
    RunResult result =
        SampleElf.run("4e71 61fe", new Symbol("start", CODE, 2), new Symbol("walk-λ", CODE + 2, 2));
    assertThat(((Outcome.Fault) result.outcome()).message())
        .isEqualTo("stack overflow at 0xef7ffffc in walk-λ (pc 0x00010102)");
    assertThat(result.outcome().status()).isEqualTo(139);
    assertThat(result.stackBytes()).isBetween((8 << 20) - 64, 8 << 20);
  }

  @Test
  void aFrameThatLeapsPastTheStackIsAnOverflowToo() {
    Outcome outcome = SampleElf.run("9ffc 01000000 4297").outcome(); // suba.l #16M,a7; clr.l (a7)
    assertThat(((Outcome.Fault) outcome).kind()).isEqualTo(FaultKind.STACK_OVERFLOW);
  }

  @Test
  void aFaultBeyondEverySymbolNamesNoProcedure() {
    Outcome outcome = SampleElf.run("4e71 4afc", new Symbol("start", CODE, 2)).outcome();
    assertThat(((Outcome.Fault) outcome).message()).isEqualTo("illegal instruction at 0x00010102");
  }
}
