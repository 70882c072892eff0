package precert.tests.trust;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A fault in the compiler, and how the checker must answer it.
 *
 * @param reason a pattern to be found in the rejection's condition
 * @param isVisible whether it makes an executable depart from a defined run of its source
 * @param outputs what the faulty compiler makes, once for each place where the fault could strike
 */
record Bug(
    String name, String link, String reason, boolean isVisible, Supplier<Stream<Build>> outputs) {
  static Bug once(String name, String link, String reason, Supplier<Build> output) {
    return new Bug(name, link, reason, true, () -> Stream.of(output.get()));
  }

  /** A fault that is tried at each of some places in each original. Null stands for no strike. */
  static Bug everywhere(
      String name,
      String link,
      String reason,
      Function<Compilation, List<Integer>> places,
      BiFunction<Compilation, Integer, Build> strike) {
    return new Bug(
        name,
        link,
        reason,
        true,
        () ->
            Originals.ALL.stream()
                .flatMap(right -> places.apply(right).stream().map(at -> strike.apply(right, at)))
                .filter(Objects::nonNull));
  }

  Bug invisible() {
    return new Bug(name, link, reason, false, outputs);
  }

  @Override
  public String toString() {
    return name;
  }
}
