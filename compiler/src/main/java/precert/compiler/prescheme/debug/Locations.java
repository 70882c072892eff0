package precert.compiler.prescheme.debug;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import precert.compiler.m68k.Register;

/** The section {@code .debug_loc}: where a global lies, for those that a loop keeps elsewhere. */
final class Locations {
  private static final int ADDRESS = 3;
  private static final int REGISTER = 0x50;

  private sealed interface Home {}

  private record Cell() implements Home {}

  /** The register is empty where it is not known. */
  private record Away(Optional<Register> register) implements Home {}

  /** For each such variable, the addresses at which its home changes. */
  private final Map<Integer, NavigableMap<Integer, Home>> moves = new HashMap<>();

  private final Encoder section = new Encoder();
  private final int start;
  private final int end;

  /** Takes the bounds of the code. */
  Locations(NavigableMap<Integer, Walk.State> states, int start, int end) {
    this.start = start;
    this.end = end;
    Map<Integer, Optional<Register>> before = Map.of();
    for (Map.Entry<Integer, Walk.State> row : states.entrySet()) {
      Map<Integer, Optional<Register>> now = row.getValue().stale();
      if (!now.equals(before)) {
        before.keySet().forEach(variable -> movesOf(variable).put(row.getKey(), new Cell()));
        now.forEach((variable, home) -> movesOf(variable).put(row.getKey(), new Away(home)));
      }
      before = now;
    }
  }

  private NavigableMap<Integer, Home> movesOf(int variable) {
    return moves.computeIfAbsent(variable, unused -> new TreeMap<>(Map.of(start, new Cell())));
  }

  static Encoder cellOf(Global global) {
    return new Encoder().bytes(ADDRESS).word(global.address());
  }

  /** Adds a variable's list and gives its offset, unless the variable never leaves its cell. */
  OptionalInt addList(Global global) {
    NavigableMap<Integer, Home> homes = moves.get(global.number());
    if (homes == null) {
      return OptionalInt.empty();
    }
    int offset = section.size();
    homes.forEach(
        (from, home) -> {
          int to = Optional.ofNullable(homes.higherKey(from)).orElse(end);
          Optional<Encoder> place =
              home instanceof Away away
                  ? away.register.map(it -> new Encoder().bytes(REGISTER + it.index()))
                  : Optional.of(cellOf(global));
          place.ifPresent(
              it -> section.word(from - start).word(to - start).half(it.size()).append(it));
        });
    section.word(0).word(0);
    return OptionalInt.of(offset);
  }

  byte[] section() {
    return section.toArray();
  }
}
