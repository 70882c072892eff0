package precert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import precert.checker.Observer;
import precert.compiler.DeepStack;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;
import precert.compiler.prescheme.Pipeline;
import precert.compiler.prescheme.PreScheme;

/**
 * Compiles and checks a few lines on a spare core while a long program is being read, so that Java
 * has loaded and linked the back end and the checker when that program comes to them. The result is
 * dropped.
 */
final class Rehearsal {
  /** A shorter program would be through the front end before this was. */
  private static final int LEAST_CHARACTERS = 16_000;

  private static final String PROGRAM =
      """
      (define *calls* 0)
      (define (weight n)
        (set! *calls* (+ *calls* 1))
        (case n ((0) 3) ((1) 5) ((2 3) 7) ((4) 1) ((5) 2) (else (* n (weight (- n 2))))))
      (do ((i 0 (+ i 1)) (sum 0 (if (odd? sum) (+ sum (weight i)) (bitwise-xor sum i))))
          ((>= i 20) (low-bits sum 6)))
      """;

  private Rehearsal() {}

  /** Starts it if it is likely to repay its time. */
  static void startBefore(List<Source> sources) {
    long characters = 0;
    for (Source source : sources) {
      characters += source.text().length();
    }
    if (characters >= LEAST_CHARACTERS && Runtime.getRuntime().availableProcessors() > 1) {
      DeepStack.start(Rehearsal::attempt);
    }
  }

  static Attempt attempt() {
    Language language = new PreScheme(new Pipeline());
    List<String> names = List.of("rehearsal.scm");
    return Attempt.of(
        language,
        new Language.Input(
            List.of(new Source(names.get(0), PROGRAM)), language.traits().backEnds().get(0)),
        List.of(PROGRAM.getBytes(UTF_8)),
        new Attempt.Paths(names, "rehearsal"),
        Observer.NONE);
  }
}
