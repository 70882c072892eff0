package precert.checker.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import precert.checker.m68k.MachineInstruction;
import precert.checker.m68k.Operand;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;

/** Constant bytes of the text, from a nominal address, and the index by which they are read. */
record Table(int origin, Value index, Size indexSize, PalState pal) {
  private static final int MAX_ENTRIES = 1 << 16;
  private static final int[] SCALES = {1, 2, 4, -1, -2, -4};

  /** The instruction reads this address wherever the fact holds. */
  record Entry(Condition fact, int address) {}

  /** The low part of the index is {@code scale * base + offset}. */
  private record Scaling(Value base, int scale, int offset) {}

  /** The table that an instruction reads or jumps into, if any. */
  static Optional<Table> of(MachineInstruction instruction, StatePair pair) {
    if (instruction.source() instanceof Operand.Indexed source
        && source.base() instanceof Operand.Absolute origin
        && instruction.operation() != MachineInstruction.Operation.LEA) {
      Value index = pair.processor.index(source);
      return Optional.of(new Table(origin.address().value(), index, source.indexSize(), pair.pal));
    }
    return Optional.empty();
  }

  /** Every entry that the facts allow. The value that was last compared is a likely base. */
  List<Entry> entries(Value lastCompared) {
    Facts facts = pal.facts;
    Value reduced = facts.reduce(pal.algebra.signExtended(index, indexSize));
    Scaling scaling =
        scaling(index, lastCompared)
            .or(() -> scaling(reduced, facts.reduce(lastCompared)))
            .orElseThrow(() -> new Rejection("the facts do not bound the jump table's index"));
    List<Entry> entries = new ArrayList<>();
    OptionalInt next = facts.least(scaling.base, Integer.MIN_VALUE);
    while (next.isPresent()) {
      int word = next.getAsInt();
      int offset = scaling.scale * word + scaling.offset;
      int address = origin + (indexSize == Size.HALF ? (short) offset : offset);
      entries.add(new Entry(Condition.between(scaling.base, word, word), address));
      next = facts.least(scaling.base, word + 1L);
    }
    return entries;
  }

  private Optional<Scaling> scaling(Value scaled, Value lastCompared) {
    Algebra algebra = pal.algebra;
    Value atom = algebra.leadingAtom(scaled.withoutConstant());
    for (Value base : List.of(Value.ZERO, lastCompared, atom, scaled)) {
      for (int scale : SCALES) {
        Value offset = algebra.combine(scaled, -scale, base);
        if (offset.isConstant() && isBounded(base)) {
          return Optional.of(new Scaling(base, scale, offset.constant()));
        }
      }
    }
    return Optional.empty();
  }

  private boolean isBounded(Value base) {
    OptionalInt least = pal.facts.least(base, Integer.MIN_VALUE);
    return least.isEmpty()
        || pal.facts.least(base, (long) least.getAsInt() + MAX_ENTRIES).isEmpty();
  }
}
