package precert.tests.trust;

import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import precert.certificates.Json;
import precert.compiler.certificate.JsonValues;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.term.TermPrinter;

/** Changes to the source, with more and more of the certificate brought into line. */
final class SourceForgeries {
  static final List<Forgery> ALL =
      List.of(
          new Forgery(
              "source: damage bytes",
              (right, chance) -> right.build.withSource(chance.damage(right.build.source()))),
          new Forgery(
              "source: change a word",
              (right, chance) -> right.build.withSource(reword(right.source, chance))),
          ofProgram("source: with its first term", SourceForgeries::withFirstTerm),
          ofProgram("source: with its steps and types", SourceForgeries::withFrontEnd),
          ofProgram("source: another program's build", Compilation::impersonatedBy));

  private static final Pattern WORD = Pattern.compile("[^\\s()\";]+");
  private static final List<String> FAMILIES =
      List.of(
          "+ - * min max quotient remainder modulo bitwise-and bitwise-ior bitwise-xor",
          "ashl ashr shift-left arithmetic-shift-right logical-shift-right",
          "< <= = >= >",
          "and or",
          "when unless",
          "let let*",
          "even? odd? zero? negative?",
          "read-char peek-char",
          "link-weight link-mark link-rest",
          "vector-ref vector-half-ref vector-byte-ref",
          "vector-set! vector-half-set! vector-byte-set!");

  private SourceForgeries() {}

  /** A forgery that needs the changed text to be a program. */
  private static Forgery ofProgram(String kind, BiFunction<Compilation, String, Build> forge) {
    return new Forgery(
        kind,
        (right, chance) -> {
          try {
            return forge.apply(right, reword(right.source, chance));
          } catch (CompileError noProgram) {
            return right.build;
          }
        });
  }

  private static Build withFirstTerm(Compilation right, String text) {
    List<String> term = TermPrinter.forms(Expander.expand(Build.sources(text)));
    return right.build.withSource(text).set("term", JsonValues.texts(term));
  }

  private static Build withFrontEnd(Compilation right, String text) {
    FrontEnd.Result front = FrontEnd.compile(Build.sources(text));
    return right
        .build
        .withSource(text)
        .set("term", JsonValues.texts(front.term()))
        .set("steps", Build.of(text, front, right.linked).get("steps"))
        .set("types", JsonValues.members(front.types(), Json.Text::new));
  }

  /** Puts a word of the same sort in the place of one. */
  private static String reword(String text, Chance chance) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    MatchResult old = chance.pick(words);
    String fresh = chance.pick(words).group();
    if (old.group().matches("-?\\d{1,9}")) {
      fresh = "" + chance.near(Integer.parseInt(old.group()));
    }
    for (String family : FAMILIES) {
      if (List.of(family.split(" ")).contains(old.group())) {
        fresh = chance.word(family);
      }
    }
    return text.substring(0, old.start()) + fresh + text.substring(old.end());
  }
}
