package precert.tests.trust;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A kind of change to a right compilation. It may find nothing to change. */
record Forgery(String kind, BiFunction<Compilation, Chance, Build> forge) {
  static List<Forgery> all() {
    return Stream.of(
            ExecutableForgeries.ALL,
            CodeForgeries.ALL,
            SourceForgeries.ALL,
            CertificateForgeries.ALL)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public String toString() {
    return kind;
  }
}
