package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.backend.flow.Block;
import precert.compiler.prescheme.backend.flow.Variable;

/** A block that starts a region: decides what its instance says, and connects edges to it. */
final class Join {
  /** A path that has come to a block, with a term for each of the block's parameters. */
  record Arrival(Path path, List<Term> arguments) {}

  final Region region;

  /** What each of the block's parameters is within the region. */
  final List<Term> values = new ArrayList<>();

  private final Block block;
  private final Algebra algebra;

  /** The block's parameter that each of the region's first parameters stands for. */
  private final List<Integer> sources = new ArrayList<>();

  private final SortedMap<Integer, Term> promoted = new TreeMap<>();

  Join(Block block, Algebra algebra) {
    this.block = block;
    this.algebra = algebra;
    region =
        new Region(
            Objects.requireNonNull(block.position),
            block.loop(),
            block.frequency(),
            block.isHeader());
    region.isIndispensable = block.isIndispensable();
  }

  /** At the unit's entry only the literals are known that every call passes. */
  void assumeLiterals() {
    block.literals.forEach((slot, word) -> region.equations.put(slot.spelling(), Term.of(word)));
    for (int i = 0; i < block.parameters.size(); i++) {
      values.add(fresh(i));
    }
  }

  /** Where edges are still to come, only what holds of a parameter's origin can be relied on. */
  void assumeOrigins(Function<Variable, @Nullable Term> terms) {
    Map<Variable, Term> seen = new HashMap<>();
    for (int i = 0; i < block.parameters.size(); i++) {
      Variable origin = block.parameters.get(i).origin();
      Term fixed = terms.apply(origin);
      Term known = fixed != null && fixed.isFixed() ? fixed : seen.get(origin);
      values.add(known == null ? fresh(i) : equated(i, known));
      seen.put(origin, values.get(i));
    }
  }

  /** Keeps what all arrivals agree on: fixed words, and constant differences between slots. */
  void assumeCommon(List<Arrival> arrivals) {
    Map<List<Term>, Integer> leaders = new HashMap<>();
    List<Term> first = arrivals.get(0).arguments();
    for (int i = 0; i < block.parameters.size(); i++) {
      List<Term> shape = new ArrayList<>();
      boolean fixed = first.get(i).isFixed();
      for (Arrival arrival : arrivals) {
        shape.add(arrival.arguments().get(i).plus(-first.get(i).constant));
        fixed &= arrival.arguments().get(i).equals(first.get(i));
      }
      Integer leader = fixed ? null : leaders.putIfAbsent(shape, i);
      if (leader != null) {
        values.add(
            equated(
                i, values.get(leader).plus(first.get(i).constant - first.get(leader).constant)));
      } else {
        values.add(fixed ? equated(i, first.get(i)) : fresh(i));
      }
    }
  }

  private String location(int index) {
    return block.slots.get(index).spelling();
  }

  private Term equated(int index, Term term) {
    if (!block.slots.get(index).isLocation()) {
      return fresh(index);
    }
    region.equations.put(location(index), term);
    return term;
  }

  private Term fresh(int index) {
    sources.add(index);
    Variable origin = block.parameters.get(index).origin();
    int level = block.loop().around(origin.block.loop()).depth;
    int entry = origin.block.order() == 0 ? origin.block.parameters.indexOf(origin) : -1;
    return parameter(level, location(index), -1, entry);
  }

  private Term parameter(int level, String location, int cell, int origin) {
    Atom.Parameter parameter =
        algebra.parameter(level, location, region.parameters.size(), cell, origin);
    region.parameters.add(parameter);
    return Term.of(parameter);
  }

  /**
   * Adds the loop's promoted variables to the parameters, and gives the region's first path.
   *
   * @param arguments how many words of arguments the unit has
   */
  Path start(Promotion promotion, int arguments) {
    Path path = Path.start(region, algebra);
    for (Map.Entry<Integer, Boolean> entry : promotion.in(block.loop()).entrySet()) {
      int variable = entry.getKey();
      boolean stale = entry.getValue();
      int rank = promotion.rankIfConstant(variable);
      Term value =
          parameter(
              promotion.level(variable, block.loop()),
              "g" + variable,
              stale ? -1 : variable,
              rank < 0 ? -1 : arguments + rank);
      promoted.put(variable, value);
      path.know(variable, value, stale);
      if (stale) {
        region.stale.add(variable);
      }
    }
    return path;
  }

  void connect(Arrival arrival) {
    Path path = arrival.path();
    List<Term> arguments = new ArrayList<>();
    for (int source : sources) {
      arguments.add(arrival.arguments().get(source));
    }
    path.flushExcept(region.stale);
    for (int variable : promoted.keySet()) {
      arguments.add(path.read(variable));
    }
    path.goTo(region, arguments);
  }
}
