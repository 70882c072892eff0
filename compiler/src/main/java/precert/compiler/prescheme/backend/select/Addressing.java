package precert.compiler.prescheme.backend.select;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.region.Effect;
import precert.compiler.prescheme.backend.region.Region;
import precert.compiler.prescheme.backend.region.Term;
import precert.compiler.prescheme.backend.region.Trace;
import precert.compiler.prescheme.backend.select.Available.Known;
import precert.compiler.prescheme.link.MemoryMap;

/** Chooses addressing modes. */
final class Addressing {
  /** With this many accesses in a region, a pointer is cheaper than an index each time. */
  private static final int SHARED = 3;

  private final Evaluator evaluator;
  private final MemoryMap memory;
  private final Map<Term, Integer> accesses = new HashMap<>();

  Addressing(Region region, Evaluator evaluator, MemoryMap memory) {
    this.evaluator = evaluator;
    this.memory = memory;
    for (Trace trace : region.traces) {
      for (Effect effect : trace.effects) {
        Term address = address(effect);
        if (address != null) {
          accesses.merge(address.linear(), 1, Integer::sum);
        }
      }
    }
  }

  static @Nullable Term address(Effect effect) {
    return effect instanceof Effect.Load load
        ? load.address()
        : effect instanceof Effect.Store store ? store.address() : null;
  }

  /** The access may step its base to one of the wanted terms, which will probably be needed. */
  Access of(Size size, Term address, List<Term> wanted) {
    if (address.isConstant() && memory.relocatable()) {
      // Every absolute address is relocated, and this one must not be.
      return new Access(size, evaluator.value(address), null, 0, null);
    } else if (address.isConstant() || address.isInImage()) {
      // The checker takes an absolute address among the cells for a defined variable.
      boolean cell = memory.isCell(address.constant);
      Known held = evaluator.available.nearest(address);
      return cell || (held != null && held.constant() == address.constant)
          ? new Access(size, evaluator.value(address), null, 0, null)
          : new Access(size, null, null, address.constant, null);
    }
    Term linear = address.linear();
    if (linear.length() > 1
        && !evaluator.available.has(linear)
        && accesses.getOrDefault(linear, 0) < SHARED) {
      Term part = evaluator.availablePart(linear);
      Term base = part == null ? Evaluator.firstPart(linear) : part;
      Term index = linear.minus(base);
      Known displaced = evaluator.available.nearest(base.plus(address.constant));
      boolean isHeld = displaced != null && displaced.constant() == address.constant;
      if (base.commonFactor() == 1
          && index.commonFactor() > 0
          && (isHeld || Encoder.isByte(address.constant))) {
        Known left =
            displaced != null && isHeld && !Encoder.isByte(address.constant)
                ? displaced
                : evaluator.linear(base);
        Known right = evaluator.linear(index);
        int displacement = address.constant - left.constant() - right.constant();
        if (Encoder.isByte(displacement)) {
          return left.value().fits(Size.WORD)
              ? new Access(size, right.value(), left.value(), displacement, null)
              : new Access(size, left.value(), right.value(), displacement, null);
        }
      } else if (base.commonFactor() == 1
          && index.commonFactor() > 0
          && isShort(index)
          && isShort(index.plus(address.constant))) {
        // A short index takes the displacement in less time than the base would take the index.
        Value left = evaluator.value(base);
        return new Access(size, left, evaluator.value(index.plus(address.constant)), 0, null);
      }
    }
    Known base = evaluator.available.nearest(address);
    return based(size, address, base == null ? evaluator.linear(linear) : base, wanted);
  }

  private boolean isShort(Term index) {
    return evaluator.range(index).isWithin(0, Short.MAX_VALUE);
  }

  private Access based(Size size, Term address, Known base, List<Term> wanted) {
    int displacement = address.constant - base.constant();
    if (!Encoder.isShort(displacement)) {
      Known held = evaluator.available.nearest(Term.of(displacement));
      return accesses.getOrDefault(address.linear(), 0) == 1
              || (held != null && held.constant() == displacement)
          ? new Access(size, evaluator.value(Term.of(displacement)), base.value(), 0, null)
          : new Access(size, evaluator.value(address), null, 0, null);
    }
    Term stepped = displacement == 0 ? address.plus(size.bytes()) : address;
    if ((displacement == 0 || displacement == -size.bytes())
        && wanted.contains(stepped)
        && !wanted.contains(address.plus(-displacement))) {
      Known present = Objects.requireNonNull(evaluator.available.nearest(stepped));
      if (present.constant() != stepped.constant) {
        Value next = evaluator.fresh();
        evaluator.available.supersede(stepped, next);
        return new Access(size, base.value(), null, displacement, next);
      }
    }
    return new Access(size, base.value(), null, displacement, null);
  }
}
