package precert.tests.proved;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import precert.certificates.Proof;

/**
 * Offers one program's steps and types for another, which differs in a constant or a primitive. So
 * the rules and the type check meet terms that no compiler would have let through.
 */
record SourceForger(Specimen right, Dice dice) {
  private static final List<List<String>> KINDS =
      List.of(
          words("0 1 2 3 4 7 8 -1 32 -2147483648 #t #f #\\a #\\s \"text\""),
          words("+ - * < <= = eq? ashl shift-left bitwise-and addr+ addr< vector-ref values"),
          words("vector-byte-ref vector-half-ref vector-ref"),
          words("vector-set! vector-byte-set! vector-half-set! values"),
          words("char->integer integer->char integer->addr addr->integer string->addr"));
  private static final Pattern TOKEN = Pattern.compile(";.*|\"[^\"]*\"|[^\\s()]+");

  Specimen forge() {
    String source = right.source();
    List<MatchResult> tokens = TOKEN.matcher(source).results().toList();
    while (true) {
      MatchResult token = dice.pick(tokens);
      List<String> kind = dice.pick(KINDS);
      String other = dice.pick(kind);
      if (kind.contains(token.group()) && !other.equals(token.group())) {
        String changed = source.substring(0, token.start()) + other + source.substring(token.end());
        Optional<Specimen> forged = right.withSource(changed);
        if (forged.isPresent()) {
          List<Proof.Step> steps = new Walk(forged.get()).follow(right.proof().steps()).steps();
          return forged.get().with(steps, right.proof().types());
        }
      }
    }
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
