package precert.tests.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.targets.Made.target;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.checker.Verdict;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.Pipeline;
import precert.compiler.prescheme.backend.BackEnd;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Primitive;

/** ROMs that get devices or the stack wrong. A ROM at 0 has each byte at its own address. */
class ForgedCodeTest {
  private static final String DEVICES =
      """
      (device-half-set! #xE00010 5)
      (device-half-set! #xE00010 5)
      (device-byte-set! #xE00020 6)
      (device-byte-set! #xE00021 6)
      (device-word-set! #xE00030 8)
      (device-half-ref #xE00040)
      (device-half-ref #xE00042)
      (let forever ()
        (device-word-set! #xE00060 (device-byte-ref #xE00050))
        (forever))
      """;

  private static final int FIRST = 0xE00010;
  private static final short NOP = 0x4E71;
  private static final int COMPARE_WITH_A7 = 0xBFFC;

  private static void assertRejected(Made right, Consumer<ByteBuffer> change) {
    assertRejected(right.patch(change));
  }

  private static void assertRejected(Made forged) {
    assertThat(forged.check())
        .isInstanceOfSatisfying(
            Verdict.Rejected.class,
            it -> {
              assertThat(it.link()).isEqualTo("storage layout");
              assertThat(it.condition()).doesNotContain("the checker failed");
            });
  }

  /** Code and instances from PAL in which the device access with this index was changed. */
  private static Made withAccess(int index, Function<Instruction.Apply, Instruction> change) {
    return withPal(
        code -> {
          int point =
              IntStream.range(0, code.size())
                  .filter(at -> code.get(at).equals(new Instruction.Literal(FIRST, "" + FIRST)))
                  .findFirst()
                  .orElseThrow();
          int access =
              IntStream.range(point, code.size())
                  .filter(at -> code.get(at) instanceof Instruction.Apply it && isDevice(it))
                  .toArray()[index];
          code.set(access, change.apply((Instruction.Apply) code.get(access)));
        });
  }

  private static boolean isDevice(Instruction.Apply apply) {
    return apply.primitive().name().startsWith("DEVICE");
  }

  private static Made withPal(Consumer<List<Instruction>> change) {
    Pipeline pipeline =
        new Pipeline(
            FrontEnd::compile,
            (pal, target) -> {
              List<Instruction> code = new ArrayList<>(pal.code());
              change.accept(code);
              return BackEnd.compile(
                  new PalProgram(
                      code, pal.lines(), pal.procedures(), pal.definedNames(), pal.strings()),
                  target);
            });
    return Made.by(pipeline, DEVICES, target("sbc"));
  }

  @Test
  void firmwareThatNeverEndsIsAccepted() {
    assertThat(withAccess(0, access -> access).check()).isInstanceOf(Verdict.Accepted.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
  void noAccessMayBeDroppedEvenIfItRepeatsOrItsValueIsUnused(int index) {
    assertRejected(withAccess(index, access -> new Instruction.Literal(0, "0")));
  }

  @ParameterizedTest
  @CsvSource({
    "0, DEVICE_WORD_SET",
    "1, DEVICE_BYTE_SET",
    "2, DEVICE_HALF_SET",
    "4, DEVICE_HALF_SET",
    "5, DEVICE_WORD_REF",
    "6, DEVICE_BYTE_REF",
    "7, DEVICE_HALF_REF",
    "8, DEVICE_BYTE_SET"
  })
  void noAccessMayChangeItsWidth(int index, Primitive other) {
    assertRejected(withAccess(index, access -> new Instruction.Apply(other, access.slots())));
  }

  @ParameterizedTest
  @CsvSource({"0xE00020, 0xE00021", "0xE00040, 0xE00042", "0xE00050, 0xE00060"})
  void twoAccessesMayNotChangePlaces(String first, String second) {
    Function<String, Instruction> literal =
        text -> new Instruction.Literal(Integer.decode(text), Integer.decode(text).toString());
    assertRejected(
        withPal(
            code ->
                Collections.swap(
                    code,
                    code.indexOf(literal.apply(first)),
                    code.indexOf(literal.apply(second)))));
  }

  @Test
  void aReadOfADeviceCannotPassForALoad() {
    Made right = Made.of(DEVICES, "sbc");
    List<Integer> reads = right.layout().devices();
    assertThat(reads).hasSizeGreaterThanOrEqualTo(3);
    for (Integer read : reads) {
      assertRejected(
          right.withLayout("devices", reads.stream().filter(it -> !it.equals(read)).toList()));
    }
  }

  @Test
  void theStackTestMayBeNeitherLaxNorMissingNorEager() {
    Made right = Made.of(MemoryTest.ENDLESS_RECURSION, target("sbc").withStack(4096));
    ByteBuffer rom = ByteBuffer.wrap(right.file());
    List<Integer> tests = new ArrayList<>();
    for (int at = right.layout().runtime(); at < rom.limit(); at += 2) {
      if (rom.getChar(at) == COMPARE_WITH_A7) {
        tests.add(at);
      }
    }
    assertThat(tests).isNotEmpty();
    for (int at : tests) {
      int limit = rom.getInt(at + 2);
      assertRejected(right, it -> it.putInt(at + 2, limit - 64));
      assertRejected(right, it -> it.putInt(at + 2, limit + 2048));
      assertRejected(right, it -> it.putShort(at + 6, NOP));
      assertRejected(right, it -> it.put(at + 6, (byte) 0x64));
      assertRejected(right, it -> it.put(at + 6, (byte) 0x60));
    }
  }
}
