package precert.compiler.prescheme.backend.allocate;

import static precert.compiler.prescheme.backend.allocate.Footprint.CODES;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indexed;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.allocate.CodeBlock.Line;

/** Goes backward through a block, and merges instructions whose results nothing else needs. */
final class Peephole {
  /** How far back to look for an instruction's partner. */
  private static final int WINDOW = 6;

  private final CodeBlock block;
  private final List<Line> lines;
  private final int scratch;
  private final int liveOut;

  /** The index of the instruction in hand, and what is live after it. */
  private int at;

  private int live;

  private Peephole(CodeBlock block, int scratch) {
    this.block = block;
    this.scratch = scratch;
    lines = block.lines;
    liveOut = block.liveOut();
    live = liveOut | block.branchReads();
  }

  /**
   * Keeps up what is live at the start of each block.
   *
   * @param scratch the registers that the unit destroys anyway
   */
  static void run(List<CodeBlock> blocks, int scratch) {
    for (int i = blocks.size() - 1; i >= 0; i--) {
      new Peephole(blocks.get(i), scratch).run();
    }
  }

  private void run() {
    at = lines.size() - 1;
    while (at >= 0) {
      Plain it = plain(at);
      if (it == null || !improve(it)) {
        live = lines.get(at--).footprint().before(live);
      }
    }
    block.live = block.arrangement == null ? live : block.live;
  }

  private @Nullable Plain plain(int index) {
    return index < 0 ? null : lines.get(index).ordinary();
  }

  private boolean isDead(int set) {
    return (live & set) == 0;
  }

  /** The data registers that the instruction in hand may destroy. */
  private int spare() {
    return scratch & Register.DATA & ~live;
  }

  private void replace(int index, Plain instruction) {
    lines.set(index, new Line(lines.get(index).point(), instruction));
  }

  private boolean remove(int index) {
    lines.remove(index);
    at--;
    return true;
  }

  /** The index of the last earlier instruction that touches any of a set, or -1. */
  private int lastTouching(int set) {
    for (int i = at - 1; i >= Math.max(0, at - WINDOW) && plain(i) != null; i--) {
      if ((lines.get(i).footprint().touches() & set) != 0) {
        return i;
      }
    }
    return -1;
  }

  /** What the instructions between an earlier one and the one in hand write. */
  private int writtenSince(int index) {
    int written = 0;
    for (int i = index + 1; i < at; i++) {
      written |= lines.get(i).footprint().writes();
    }
    return written;
  }

  private boolean improve(Plain it) {
    return switch (it.opcode()) {
      case MOVE -> dropMove(it) || forward(it) || clear(it);
      case TST -> dropTest(it) || loadInstead(it);
      case CMP -> subtractInstead(it);
      case BTST -> maskInstead(it);
      case ADD, SUB, LEA -> it.destination() == Register.A7 ? pop(it) : fuseAddress(it);
      default -> false;
    };
  }

  /** Nothing needs the copy, or it only undoes one. */
  private boolean dropMove(Plain it) {
    Footprint footprint = lines.get(at).footprint();
    if (!(it.destination() instanceof Register to)
        || Footprint.stepped(it.source()) != 0
        || !isDead(footprint.writes() & CODES)) {
      return false;
    }
    boolean undoes =
        it.size() == Size.LONG
            && it.source() instanceof Register from
            && Plain.of(Opcode.MOVE, to, from).equals(plain(lastTouching(to.mask() | from.mask())));
    return (undoes || isDead(to.mask())) && remove(at);
  }

  /** Moves a word straight to where it is going, and not through a register. */
  private boolean forward(Plain it) {
    if (!(it.source() instanceof Register via) || !isDead(via.mask())) {
      return false;
    }
    int index = lastTouching(via.mask());
    Plain first = plain(index);
    if (first == null
        || first.opcode() != Opcode.MOVE
        || first.destination() != via
        || first.size() != it.size()) {
      return false;
    }
    EffectiveAddress to = Objects.requireNonNull(it.destination());
    int stepped = Footprint.stepped(first.source());
    int reads = Footprint.reading(first.source());
    boolean isAddress = to instanceof Register register && !register.isData();
    if ((reads & writtenSince(index)) != 0
        || (Footprint.reading(to) & via.mask()) != 0
        || (stepped != 0 && (lastTouching(stepped) != index || !mayFollowStep(to, stepped)))
        || (isAddress && !isDead(CODES))
        || (via.isData()
            && first.source() instanceof Immediate word
            && Encoder.isByte(word.value())
            && !(to instanceof Register))) {
      return false;
    }
    lines.set(
        at,
        new Line(lines.get(index).point(), new Plain(Opcode.MOVE, it.size(), first.source(), to)));
    return remove(index);
  }

  private static boolean mayFollowStep(EffectiveAddress target, int stepped) {
    return (Footprint.reading(target) & stepped) == 0
        || (!(target instanceof Register) && stepped != Register.A7.mask());
  }

  /** These are shorter than a move of 0, and no slower. */
  private boolean clear(Plain it) {
    if (!(it.source() instanceof Immediate word && word.value() == 0)) {
      return false;
    } else if (it.destination() instanceof Register
        || it.destination() instanceof EffectiveAddress.PreDecrement) {
      return false;
    }
    replace(at, new Plain(Opcode.CLR, it.size(), null, it.destination()));
    return true;
  }

  /** The instruction that made or moved the word has set the condition codes already. */
  private boolean dropTest(Plain it) {
    int index = lastTouching(CODES);
    Plain last = plain(index);
    if (last == null
        || !(it.destination() instanceof Register tested)
        || (writtenSince(index) & tested.mask()) != 0
        || (last.opcode().fillsRegister() ? Size.LONG : last.size()) != it.size()
        || !(last.destination() == tested
            || (last.opcode() == Opcode.MOVE && last.source() == tested))) {
      return false;
    }
    return switch (last.opcode()) {
      case MOVE, AND, OR, EOR, NOT, EXT, SWAP, MULU, MULS -> remove(at);
      case ADD, SUB, NEG, LSL, LSR, ASR -> it.size() == Size.LONG && branchOnResult() && remove(at);
      default -> false;
    };
  }

  /** Unlike {@code tst}, a move can reach its operand from the program counter. */
  private boolean loadInstead(Plain it) {
    if (!(it.destination() instanceof EffectiveAddress.Absolute word)
        || it.size() != Size.LONG
        || spare() == 0) {
      return false;
    }
    replace(at, Plain.of(Opcode.MOVE, word, Register.firstOf(spare())));
    return true;
  }

  /** Has the block's branch look only at Z and N, if it can, and if nothing else looks. */
  private boolean branchOnResult() {
    Condition condition = block.condition;
    if (condition == null || at + 1 < lines.size() || (liveOut & CODES) != 0) {
      return false;
    }
    Condition onResult =
        switch (condition) {
          case EQUAL, NOT_EQUAL, PLUS, MINUS -> condition;
          case LESS -> Condition.MINUS;
          case GREATER_OR_EQUAL -> Condition.PLUS;
          default -> null;
        };
    block.condition = onResult != null ? onResult : condition;
    return onResult != null;
  }

  /** A word that nothing else needs is compared with a small constant by {@code subq}. */
  private boolean subtractInstead(Plain it) {
    if (!(it.destination() instanceof Register left && left.isIn(spare()))) {
      return false;
    } else if (it.source() instanceof Immediate word && Encoder.isQuick(word.value())) {
      replace(at, new Plain(Opcode.SUB, it.size(), word, left));
      return true;
    }
    Plain first = plain(at - 1);
    if (first != null
        && it.source() instanceof Register right
        && right != left
        && isDead(right.mask())
        && first.source() instanceof Immediate word
        && first.equals(Plain.of(Opcode.MOVE, word, right))
        && Encoder.isQuick(word.value())) {
      replace(at, new Plain(Opcode.SUB, it.size(), word, left));
      return remove(at - 1);
    }
    return false;
  }

  /** Masking a low bit is quicker than {@code btst}. */
  private boolean maskInstead(Plain it) {
    int mask = 1 << ((Immediate) Objects.requireNonNull(it.source())).value();
    int free = spare();
    if (!(it.destination() instanceof Register word) || !block.isHot || mask < 0 || mask > 64) {
      return false;
    } else if (word.isIn(free)) {
      replace(at, new Plain(Opcode.AND, Size.WORD, new Immediate(mask), word));
    } else if (free != 0) {
      Register register = Register.firstOf(free);
      replace(at, new Plain(Opcode.AND, Size.WORD, word, register));
      lines.add(
          at,
          new Line(lines.get(at).point(), Plain.of(Opcode.MOVE, new Immediate(mask), register)));
      at++;
    }
    return free != 0;
  }

  /** What an instruction adds to its address register, if that is a constant. */
  private static @Nullable Integer addend(Plain it) {
    if (it.opcode() == Opcode.LEA) {
      return it.source() instanceof Indirect sum && sum.base() == it.destination()
          ? sum.displacement()
          : null;
    } else if (it.source() instanceof Immediate word) {
      return it.opcode() == Opcode.ADD
          ? Integer.valueOf(word.value())
          : it.opcode() == Opcode.SUB ? Integer.valueOf(-word.value()) : null;
    }
    return null;
  }

  /** The last read of the top frame word takes it off. */
  private boolean pop(Plain it) {
    int index = lastTouching(Register.A7.mask());
    Plain reader = plain(index);
    if (reader == null
        || !Objects.equals(addend(it), 4)
        || reader.size() != Size.LONG
        || !(reader.destination() instanceof Register)
        || !new Indirect(Register.A7, 0).equals(reader.source())) {
      return false;
    }
    replace(
        index,
        Plain.of(
            reader.opcode(),
            new EffectiveAddress.PostIncrement(Register.A7),
            reader.destination()));
    return remove(at);
  }

  /** One {@code lea} adds an address register, any other and a constant. */
  private boolean fuseAddress(Plain it) {
    if (!(it.destination() instanceof Register target) || target.isData()) {
      return false;
    }
    int index = lastTouching(target.mask());
    Plain first = plain(index);
    EffectiveAddress sum =
        first == null || first.destination() != target ? null : sum(first, target);
    sum =
        sum == null || (Footprint.reading(sum) & Register.ANY & writtenSince(index)) != 0
            ? null
            : plus(sum, it, target);
    if (sum == null) {
      return false;
    }
    replace(at, Plain.of(Opcode.LEA, sum, target));
    return remove(index);
  }

  /** What an instruction leaves in its address register, as an addressing mode. */
  private static @Nullable EffectiveAddress sum(Plain it, Register target) {
    if (it.opcode() == Opcode.LEA) {
      return it.source();
    } else if (it.opcode() == Opcode.MOVE) {
      return it.source() instanceof Register from && !from.isData() ? new Indirect(from, 0) : null;
    }
    return plus(new Indirect(target, 0), it, target);
  }

  private static @Nullable EffectiveAddress plus(EffectiveAddress sum, Plain it, Register target) {
    Integer addend = addend(it);
    if (addend != null && sum instanceof Indirect base) {
      int total = base.displacement() + addend;
      return Encoder.isShort(total) ? new Indirect(base.base(), total) : null;
    } else if (addend != null && sum instanceof Indexed base) {
      int total = base.displacement() + addend;
      return Encoder.isByte(total) ? new Indexed(base.base(), base.index(), total) : null;
    }
    if (it.source() instanceof Indexed more && it.opcode() == Opcode.LEA) {
      return more.base() == target
              && more.index() != target
              && sum instanceof Indirect base
              && Encoder.isByte(base.displacement() + more.displacement())
          ? new Indexed(base.base(), more.index(), base.displacement() + more.displacement())
          : null;
    }
    return it.opcode() == Opcode.ADD
            && it.source() instanceof Register index
            && index != target
            && sum instanceof Indirect base
            && Encoder.isByte(base.displacement())
        ? new Indexed(base.base(), index, base.displacement())
        : null;
  }
}
