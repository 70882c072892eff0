package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.select.Value;

/** When a value is live, and what each place would cost it. Statement n reads at 2n. */
final class Lifetime {
  /** The places are the registers, by their indices, and this. */
  static final int MEMORY = Register.COUNT;

  static final int PLACES = MEMORY + 1;

  /** From one position up to another. */
  record Span(int from, int to) {}

  /** A position at which the value has to be in one of some registers. */
  record Need(int position, int registers, double frequency) {}

  /** A move that is spared if both ends have one place. An edge's goes from one to other. */
  record Copy(Lifetime one, Lifetime other, double frequency, boolean isEdge, boolean isChoice) {
    /** Either operand of a sum will do, so edges come first, and then what they pass. */
    double urgency() {
      return !isChoice
          ? frequency
          : frequency / (one.value != null && one.value.term != null ? 64 : 128);
    }
  }

  /** None for a register that one statement borrows. */
  final @Nullable Value value;

  final Loop loop;
  final List<Span> spans = new ArrayList<>(2);
  final List<Need> needs = new ArrayList<>(2);
  final List<Copy> copies = new ArrayList<>(2);

  /** In cycles, for each place. */
  final double[] costs = new double[PLACES];

  /** How many statements are expected to run while it is live. */
  double length;

  /** The registers that the calls which it survives destroy. */
  int exposed;

  @Nullable Web web;

  Lifetime(@Nullable Value value, Loop loop) {
    this.value = value;
    this.loop = loop;
  }

  /** Spans must be added in order. */
  void add(int from, int to) {
    int last = spans.size() - 1;
    if (last >= 0 && spans.get(last).to() >= from) {
      spans.set(last, new Span(spans.get(last).from(), Math.max(to, spans.get(last).to())));
    } else {
      spans.add(new Span(from, to));
    }
  }

  void charge(int registers, double cycles) {
    for (int rest = registers & Register.ANY; rest != 0; rest &= rest - 1) {
      costs[Integer.numberOfTrailingZeros(rest)] += cycles;
    }
  }

  /** What an address register saves against a data register, where no linkage asks for either. */
  double leaning() {
    return costs[Register.D6.index()] - costs[Register.A6.index()];
  }

  Web web() {
    return Objects.requireNonNull(web);
  }
}
