package precert.cli.audit;

import java.util.ArrayList;
import java.util.List;
import precert.certificates.Proof;

/** A language's links in order, and what its acceptance rests on without checking it. */
record Promise(List<String> links, List<String> assumptions) {
  static Promise of(String language) {
    return switch (language) {
      case Proof.LANGUAGE ->
          new Promise(
              chain("expansion", Step.REWRITES, "types", "executable", Listing.LINK),
              List.of(
                  "the source's run is defined so far, and neither stack nor heap runs out",
                  "the rules are sound, and the prelude defines the standard procedures",
                  "the pinned runtime starts, multiplies and divides as its contract says",
                  "the checker, the JVM, the system and the processor are right"));
      case "arith" ->
          new Promise(
              chain("source", "map", "theorem 1"),
              List.of(
                  "each variable's value starts in its register",
                  "the machine is McCarthy and Painter's; precert's own is only tested",
                  "the checker and the JVM are right"));
      case "macscheme" ->
          new Promise(
              chain("expansion", Step.REWRITES, "derivation"),
              List.of(
                  "Clinger's theorem 1 and his two optimisations, which are proved on paper",
                  "source and machine give each primitive and constant the same meaning",
                  "the machine is Clinger's; precert's own is only tested",
                  "the checker and the JVM are right"));
      case "stg" ->
          new Promise(
              chain("normalisation", "translation"),
              List.of(
                  "de la Encina and Peña's propositions 6, 7 and 9, which are proved on paper",
                  "normalisation keeps the source's meaning, and memory does not run out",
                  "the machine is the paper's ISTG; precert's own is only tested",
                  "the checker and the JVM are right"));
      default -> new Promise(chain(), List.of());
    };
  }

  private static List<String> chain(String... own) {
    List<String> links = new ArrayList<>(List.of("format", "files"));
    links.addAll(List.of(own));
    return links;
  }
}
