package precert.tests.trust;

import static precert.tests.trust.BackEndBugs.WRONG_PATH;
import static precert.tests.trust.BackEndBugs.WRONG_VALUE;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.PostIncrement;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;

/** Faults in what the back end does with ranges, narrow instructions and copies of loops. */
final class HotCodeBugs {
  private static final String WRONG = WRONG_VALUE + "|" + WRONG_PATH + "|risks|stands still";

  private static final List<String> TEXTS =
      List.of(
          """
          ; Halves, products and rotations.
          (define (short x) (arithmetic-shift-right (shift-left x 16) 16))
          (define (turn x) (bitwise-ior (shift-left x 5) (logical-shift-right x 27)))
          (do ((i (bitwise-and (next) 7) (- i 1))
               (h -77777 (+ (turn h) (* (short h) (- i 300)) (remainder (bitwise-and h 65535) 255)
                            (short (+ h i)) (quotient h 1000))))
              ((< i 0) (modulo h 251)))
          """,
          """
          ; A sum of bytes whose count is known only at run time.
          (define v (make-vector 8))
          (define n (bitwise-and (next) 15))
          (vector-set! v 0 -1234567) (vector-set! v 1 (* n 99887766)) (vector-set! v 2 55443322)
          (do ((round 0 (+ round 1))
               (sum -1 (do ((i 0 (+ i 1)) (sum sum (+ sum (vector-byte-ref v i)))) ((>= i n) (* sum 257)))))
              ((= round 40) (modulo sum 251)))
          """,
          """
          ; A count that may need more than 16 bits.
          (define v (make-vector 1)) (vector-byte-set! v 3 (next))
          (do ((i (vector-ref v 0) (- i 1)) (h 1 (bitwise-xor (* h 33) (logical-shift-right h 3) 9))) ((<= i 0) (modulo h 251)))
          """);

  static final List<Bug> ALL =
      List.of(
          opcode("an unsigned product for a signed one", Opcode.MULS, Opcode.MULU),
          opcode("a rotation goes the wrong way", Opcode.ROL, Opcode.ROR),
          opcode("a shift is taken for a rotation", Opcode.ROL, Opcode.LSL),
          plain("a sign is not extended", it -> it.opcode() == Opcode.EXT, it -> List.of()),
          plain(
              "a sum is taken to fit in 16 bits",
              it ->
                  it.opcode() == Opcode.ADD
                      && it.size() == Size.LONG
                      && BackEndBugs.isData(it.destination()),
              it -> List.of(new Plain(Opcode.ADD, Size.WORD, it.source(), it.destination()))),
          plain(
              "a remainder is taken from the quotient's half",
              it -> it.opcode() == Opcode.DIVU,
              it -> List.of(it, Plain.of(Opcode.SWAP, it.destination()))),
          bug("a quotient is taken to fit in 16 bits", "div|quotient", HotCodeBugs::divideInLine),
          plain(
              "a register that a loop keeps clear is never cleared",
              "lies from 0 to 255",
              it -> it.equals(Plain.of(Opcode.MOVE, new Immediate(0), Register.D7)),
              it -> List.of(Plain.of(Opcode.MOVE, new Immediate(-1), Register.D7))),
          plain(
              "one copy of an unrolled loop is missing",
              it -> it.size() == Size.BYTE && it.source() instanceof PostIncrement,
              it -> List.of()),
          plain(
              "an unrolled loop takes one more round than there is room for",
              WRONG + "|lies from",
              it -> it.opcode() == Opcode.SUB && new Immediate(4).equals(it.source()),
              it -> BackEndBugs.with(it, new Immediate(3))),
          bug("a count is stepped twice", WRONG, HotCodeBugs::stepTwice),
          bug("a count is taken to fit in 16 bits", WRONG, HotCodeBugs::dropHighHalf).invisible());

  private HotCodeBugs() {}

  private static Bug bug(
      String name, String reason, BiFunction<Compilation, Integer, Build> strike) {
    return new Bug(
        name,
        "storage layout",
        reason,
        true,
        () ->
            TEXTS.stream()
                .map(text -> new Compilation(Originals.NEXT + text))
                .flatMap(right -> strikes(right, strike)));
  }

  private static Stream<Build> strikes(
      Compilation right, BiFunction<Compilation, Integer, Build> strike) {
    return right.instructions().stream()
        .map(at -> strike.apply(right, at))
        .filter(Objects::nonNull);
  }

  private static Bug plain(
      String name, Predicate<Plain> strikes, Function<Plain, List<Item>> fault) {
    return plain(name, WRONG, strikes, fault);
  }

  private static Bug plain(
      String name, String reason, Predicate<Plain> strikes, Function<Plain, List<Item>> fault) {
    return bug(name, reason, BackEndBugs.replacing(strikes, fault));
  }

  private static Bug opcode(String name, Opcode right, Opcode wrong) {
    return plain(
        name,
        it -> it.opcode() == right,
        it -> List.of(new Plain(wrong, it.size(), it.source(), it.destination())));
  }

  private static Build divideInLine(Compilation right, int at) {
    return right.items.get(at).equals(new Item.Subroutine(right.linked.memory().divide()))
        ? right.replace(
            at, Plain.of(Opcode.DIVU, Register.D1, Register.D0), Plain.of(Opcode.EXT, Register.D0))
        : null;
  }

  private static Build stepTwice(Compilation right, int at) {
    return right.items.get(at) instanceof Item.CountDown it
        ? right.replace(at, Plain.of(Opcode.SUB, new Immediate(1), it.counter()), it)
        : null;
  }

  /** Leaves the loop at the first multiple of 65,536. No input of the oracle's counts so far. */
  private static Build dropHighHalf(Compilation right, int at) {
    return right.items.get(at) instanceof Plain it && new Immediate(-65535).equals(it.source())
        ? right.replace(at, Plain.of(Opcode.MOVE, new Immediate(0), it.destination()))
        : null;
  }
}
