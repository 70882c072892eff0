package precert.checker.m68k;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static precert.checker.Rejections.assertRejects;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.checker.Binutils;
import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.m68k.MachineInstruction.When;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;
import precert.checker.symbolic.Words;

/** Runs code on symbols, and looks at what its terms come to for one choice of words. */
class ProcessorTest implements Processor.World {
  private static final List<String> NAMES =
      List.of("d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6".split(" "));

  private final Algebra algebra = new Algebra(new Budget(10_000, "operations"));
  private final Processor processor = new Processor(algebra, Value.ZERO, 0);
  private final List<String> accesses = new ArrayList<>();
  private final Words words = new Words(startingWords());

  private static Map<String, Integer> startingWords() {
    Map<String, Integer> symbols = new HashMap<>();
    NAMES.forEach(name -> symbols.put(name, 0));
    symbols.putAll(Map.of("d0", 0x12348765, "d1", 0x80000003, "d2", 0x100, "loaded", 0x55));
    symbols.putAll(Map.of("a0", 0x1000, "a1", 0x2000));
    return symbols;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          move.b d1,d0 | d0 | 12348703
          move.w d1,d0 | d0 | 12340003
          move.b d1,d0; move.w d0,d2 | d2 | 8703
          move.b d1,d0; move.l d0,d2 | d2 | 12348703
          move.w d1,d0; move.l d0,d2 | d2 | 12340003
          move.b d1,d0; ext.l d0 | d0 | ffff8703
          movea.w d0,a0 | a0 | ffff8765
          adda.w d0,a0 | a0 | ffff9765
          not.l d0 | d0 | edcb789a
          neg.l d0 | d0 | edcb789b
          swap d0 | d0 | 87651234
          and.l d1,d0 | d0 | 1
          or.l d1,d0 | d0 | 92348767
          eor.l d1,d0 | d0 | 92348766
          asr.l #4,d1 | d1 | f8000000
          lsr.l #4,d1 | d1 | 8000000
          lsl.l d1,d0 | d0 | 91a43b28
          btst #1,d0; cmp.l d1,d0; tst.l d0 | d0 | 12348765
          ext.w d0 | d0 | 12340065
          mulu d0,d1 | d1 | 1962f
          muls d0,d1 | d1 | fffe962f
          divu d1,d2 | d2 | 10055
          rol.w #4,d0 | d0 | 12347658
          ror.l d1,d0 | d0 | a24690ec
          asr.w #4,d0 | d0 | 1234f876
          move.l d0,-(a7); addq.b #1,3(a7); move.w 2(a7),d2 | d2 | 8766
          exg d0,a1 | d0 | 2000
          exg d0,a1 | a1 | 12348765
          lea -2(a1,d0.w),a0 | a0 | ffffa763
          lea -2(a1,d0.l),a0 | a0 | 1234a763
          nop; lea 6(pc,d2.l),a0 | a0 | 10a
          move.l d0,-(a7); move.l d1,-(a7); move.l 4(a7),d2 | d2 | 12348765
          """)
  void aRegisterGetsTheWordThatThe68000Gives(String code, String name, String word)
      throws Exception {
    run(code);
    assertEquals(word, hex(processor.register(NAMES.indexOf(name))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cmp.l d1,d0 | ls cs ne mi ge gt
          sub.l d0,d1 | hi cc ne pl lt le
          cmpa.w d2,a0 | hi cc ne pl ge gt
          neg.l d2 | ls cs ne mi lt le
          tst.l d1 | hi cc ne mi lt le
          clr.l d1 | ls cc eq pl ge le
          tst.l d1; addq.l #1,a0; movea.l d0,a0 | hi cc ne mi lt le
          add.l d1,d1 | ne pl
          lsl.l #1,d1 | ne pl
          lsr.w #2,d0 | ne pl
          lsr.l d1,d0 | ne pl
          ror.b #1,d0 | ne mi
          divu #3,d2 | ''
          muls d0,d1 | hi cc ne mi lt le
          btst #40,d2 | ne
          btst #7,d2 | eq
          cmp.b d2,d1 | hi cc ne pl ge gt
          cmp.b d1,d2 | ls cs ne mi lt le
          tst.b d2 | ls cc eq pl ge le
          move.b d1,d2 | hi cc ne pl ge gt
          add.b d1,d2 | ne pl
          tst.w d0 | hi cc ne mi lt le
          cmp.w d0,d2 | ls cs ne pl ge gt
          """)
  void exactlyTheseConditionsAreKnownToHold(String code, String expected) throws Exception {
    run(code);
    assertEquals(expected, holdingConditions());
  }

  @Test
  void memorySeesEachAccessInOrderAndWhetherItIsAbsolute() throws Exception {
    run("move.b (a0)+,-(a1); add.l d2,0x3000; clr.l (a0); tst.l (a1)");
    assertEquals(
        List.of(
            "load 1 1000 false",
            "store 1 1fff false 55",
            "load 4 3000 true",
            "store 4 3000 true 155",
            "store 4 1001 false 0",
            "load 4 1fff false"),
        accesses);
  }

  @Test
  void aClobberForgetsTheCodesAndJustItsRegisters() throws Exception {
    run("tst.l d0");
    processor.clobber(1 << 14);
    assertEquals("", holdingConditions());
    assertNotSame(Words.symbol(algebra, "a6"), processor.register(14));
    assertSame(Words.symbol(algebra, "a5"), processor.register(13));
  }

  @Test
  void theRuntimeKeepsAllButItsScratchRegisters() {
    for (boolean divides : new boolean[] {false, true}) {
      Processor caller = new Processor(algebra, Value.ZERO, 0);
      Runnable call = divides ? caller::divide : caller::multiply;
      call.run();
      List<String> changed =
          NAMES.stream()
              .filter(name -> caller.register(NAMES.indexOf(name)) != Words.symbol(algebra, name))
              .toList();
      assertEquals(divides ? "d0 d1 d2 a0 a1" : "d0 d1 d2 a0", String.join(" ", changed));
    }
  }

  @Test
  void onlyTheWordsThatLeftTheFrameAreForgotten() throws Exception {
    run("move.l d0,-(a7); move.l d1,-(a7); addq.l #4,a7; subq.l #4,a7");
    assertSame(Words.symbol(algebra, "d0"), processor.frameWord(1));
    assertNotSame(Words.symbol(algebra, "d1"), processor.frameWord(2));
  }

  @Test
  void aFrameMayBeExactlyOneMebibyte() throws Exception {
    run(".rept 32; lea -32768(a7),a7; .endr");
    assertEquals(1 << 18, processor.depth());
    assertRejects("larger than 1 MiB", () -> run("subq.l #4,a7"));
  }

  @Override
  public Value load(Size size, Value address, Operand operand) {
    accesses.add(
        "load " + size.bytes + " " + hex(address) + " " + (operand instanceof Operand.Absolute));
    return Words.symbol(algebra, "loaded");
  }

  @Override
  public void store(Size size, Value address, Operand operand, Value value) {
    boolean absolute = operand instanceof Operand.Absolute;
    accesses.add("store " + size.bytes + " " + hex(address) + " " + absolute + " " + hex(value));
  }

  @Override
  public void require(Condition condition, String statement) {
    Rejection.require(words.holds(condition), statement);
  }

  private void run(String code) throws Exception {
    Text text = new Text(0, ByteBuffer.wrap(Binutils.assemble(code + "; rts")));
    MachineInstruction instruction = Decoder.decode(text, 0);
    while (instruction.operation() != Operation.RTS) {
      processor.execute(instruction, this);
      instruction = Decoder.decode(text, instruction.next());
    }
  }

  private String holdingConditions() {
    StringJoiner holding = new StringJoiner(" ");
    for (When when : EnumSet.range(When.HI, When.LE)) {
      try {
        List<Boolean> truths =
            processor.readings(when).stream().map(words::holds).distinct().toList();
        assertEquals(1, truths.size(), "the readings of " + when + " agree");
        if (truths.get(0)) {
          holding.add(when.name().toLowerCase(Locale.ROOT));
        }
      } catch (Rejection unknown) {
        assertEquals("it tests a condition code that is not known", unknown.getMessage());
      }
    }
    return holding.toString();
  }

  private String hex(Value term) {
    return Integer.toHexString(words.value(term));
  }
}
