package precert.tests.trust;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;

/** Faults in turning right assembly into bytes. */
final class EncoderBugs {
  private static final String WRONG = BackEndBugs.WRONG_VALUE + "|" + BackEndBugs.WRONG_PATH;
  private static final String NOT_68000 = "is not admitted";
  private static final short NOP = 0x4E71;

  static final List<Bug> ALL =
      List.of(
          narrowed("moveq takes 128 to 255", Opcode.MOVE, 128, 255, value -> (byte) value),
          narrowed(
              "addq takes more than 8",
              Opcode.ADD,
              9,
              Integer.MAX_VALUE,
              value -> ((value - 1) & 7) + 1),
          narrowed(
              "an address is cut to 16 bits",
              Opcode.MOVE,
              1 << 16,
              Integer.MAX_VALUE,
              value -> (short) value),
          BackEndBugs.plain(
              "a store has the size bits of a 16-bit one",
              "makes a half store, but PAL reaches a word store",
              it ->
                  it.opcode() == Opcode.MOVE
                      && it.size() == Size.LONG
                      && BackEndBugs.isHeap(it.destination()),
              it -> List.of(new Plain(Opcode.MOVE, Size.WORD, it.source(), it.destination()))),
          BackEndBugs.bug("a branch counts from its own first byte", WRONG, EncoderBugs::overshoot),
          BackEndBugs.bug(
              "a far jump is the 68020's bra.l",
              NOT_68000 + "|odd address",
              EncoderBugs::longBranch),
          BackEndBugs.bug("a product is the 68020's muls.l", NOT_68000, EncoderBugs::longMultiply),
          BackEndBugs.bug(
              "a table uses the 68020's scaled index", NOT_68000, EncoderBugs::scaleIndex));

  private EncoderBugs() {}

  private static Bug narrowed(String name, Opcode opcode, int from, int to, IntUnaryOperator kept) {
    return BackEndBugs.plain(
        name,
        WRONG,
        it ->
            it.opcode() == opcode
                && it.source() instanceof Immediate n
                && from <= n.value()
                && n.value() <= to,
        it ->
            BackEndBugs.with(
                it, new Immediate(kept.applyAsInt(((Immediate) it.source()).value()))));
  }

  private static Build overshoot(Compilation right, int at) {
    int displacement = right.offset(at) + 1;
    return right.items.get(at) instanceof Item.Branch && right.length(at) == 2
        ? right.build.patch(file -> file.put(displacement, (byte) (file.get(displacement) + 2)))
        : null;
  }

  private static Build longBranch(Compilation right, int at) {
    return right.items.get(at) instanceof Item.Jump jump
        ? raw(
            right,
            at,
            3,
            (file, here) ->
                file.putShort((short) 0x60FF).putInt(jump.target().address() - here - 2))
        : null;
  }

  private static Build longMultiply(Compilation right, int at) {
    return right.items.get(at) instanceof Item.Subroutine call && call.target() == right.multiply()
        ? raw(right, at, 2, (file, here) -> file.putInt(0x4C01_0800))
        : null;
  }

  /** Puts some words, which may depend on their own address, in an instruction's place. */
  private static Build raw(
      Compilation right, int at, int words, BiConsumer<ByteBuffer, Integer> write) {
    Label here = new Label();
    Build build =
        right.edit(
            code -> {
              code.set(at, new Item.Mark(here));
              code.addAll(at + 1, Collections.nCopies(words, Plain.of(Opcode.NOP)));
            });
    return build.patch(
        file -> write.accept(file.position(Elf.offset(build, here.address())), here.address()));
  }

  /** Leaves the doubling of the index to scale bits, which a 68000 ignores. */
  private static Build scaleIndex(Compilation right, int at) {
    if (!(right.items.get(at) instanceof Item.JumpTable) || right.length(right.previous(at)) != 2) {
      return null;
    }
    int extension = right.offset(at) + 2;
    return right.build.patch(
        file ->
            file.putShort(right.offset(right.previous(at)), NOP)
                .putShort(extension, (short) (file.getShort(extension) | 0x200)));
  }
}
