package precert.tests.trust;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import precert.checker.Verdict;
import precert.compiler.certificate.JsonValues;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.term.TermPrinter;

/** Whatever bytes the readers get, they answer and do not crash. */
class ReadersTest {
  private static final int ROUNDS = System.getProperty("precert.long") == null ? 300 : 30_000;
  private static final List<String> TOKENS =
      List.of(
          "(",
          ")",
          "(",
          ")",
          "()",
          "'",
          "\"",
          "\\",
          "#\\",
          "#\\a",
          "#\\(",
          "#\\SPACE",
          "#;",
          "#|",
          "|#",
          ";",
          "#",
          "#t",
          "#x",
          "#b2",
          "#x-80000000",
          "2147483648",
          "-",
          "+",
          ".",
          "...",
          "`",
          ",",
          "[",
          "|",
          " ",
          "\n",
          "\r",
          "\f",
          "\t",
          "\0",
          "\u000b",
          "\u0085",
          "\u00a0",
          "\u0130",
          "\u0663",
          "\u2028",
          "\ufeff",
          "\ufffd",
          "\ud83d\ude00",
          "define",
          "define-integrable",
          "lambda",
          "let",
          "let*",
          "letrec",
          "do",
          "case",
          "cond",
          "else",
          "=>",
          "begin",
          "set!",
          "quote",
          "goto",
          "values",
          "receive",
          "define-record-type",
          "deallocate",
          "#xFFFFFFFF",
          "#\\x41",
          "\\x41;",
          "\u200b",
          "\u202e",
          "if",
          "%heap",
          "%exit",
          "n",
          "*sum*",
          "0",
          "\"a\"");

  /** The two readers of source must also agree, or a right program would be rejected. */
  @Test
  void theCompilerAndTheCheckerReadDamagedSourcesAlike() {
    int expanded = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Chance chance = new Chance(seed);
      Build original = chance.pick(Originals.ALL).build;
      Build damaged =
          original.withSource(damage(original.text(), chance)).editList("steps", List::clear);
      Optional<List<String>> term = expand(damaged.source());
      Verdict verdict = damaged.set("term", JsonValues.texts(term.orElse(List.of()))).check();
      String story = "seed " + seed + ": " + verdict + "\n" + damaged.text();
      assertThat(Build.isCrash(verdict)).as(story).isFalse();
      Verdict.Rejected rejected = (Verdict.Rejected) verdict;
      // Damage can change which variables are mutable, and that is compared after the term.
      boolean sameTerm =
          rejected.link().equals("rewrites")
              || rejected.condition().matches("(the mutable|the number of fields|field \\d).*");
      boolean noTerm =
          rejected.link().matches("files|expansion")
              && !rejected.condition().contains("forms in the term");
      assertThat(term.isPresent() ? sameTerm : noTerm && !sameTerm).as(story).isTrue();
      expanded += term.isPresent() ? 1 : 0;
    }
    assertThat(expanded).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
  }

  @Test
  void aDamagedCertificateGetsAVerdict() {
    List<byte[]> certificates = Originals.ALL.stream().map(it -> it.build.certificate()).toList();
    for (int seed = 0; seed < ROUNDS; seed++) {
      Chance chance = new Chance(seed);
      int index = chance.below(certificates.size());
      byte[] bytes = certificates.get(index);
      do {
        bytes = chance.damage(bytes);
      } while (chance.coin());
      assertThat(Originals.ALL.get(index).build.check(bytes))
          .as("seed " + seed)
          .matches(verdict -> !Build.isCrash(verdict));
    }
  }

  @Test
  void aDamagedExecutableGetsAVerdict() {
    for (int seed = 0; seed < ROUNDS; seed++) {
      Chance chance = new Chance(seed);
      Build original = chance.pick(Originals.ALL).build;
      byte[] headers = Arrays.copyOf(original.executable(), Elf.HEADERS_END);
      do {
        headers = chance.damage(headers);
      } while (chance.coin());
      byte[] start = headers;
      Build damaged =
          chance.below(4) == 0
              ? original.withExecutable(start)
              : original.patch(file -> file.put(start));
      assertThat(damaged.check()).as("seed " + seed).matches(verdict -> !Build.isCrash(verdict));
    }
  }

  private static byte[] damage(String source, Chance chance) {
    StringBuilder text = new StringBuilder(source);
    do {
      int at = text.indexOf(chance.coin() ? " " : "(", chance.below(text.length())) + 1;
      text.insert(at, chance.pick(TOKENS) + (chance.coin() ? " " : ""));
    } while (chance.below(3) == 0);
    byte[] bytes = text.toString().getBytes(chance.below(8) == 0 ? UTF_16LE : UTF_8);
    return chance.below(4) == 0 ? chance.damage(bytes) : bytes;
  }

  private static Optional<List<String>> expand(byte[] source) {
    try {
      return Optional.of(
          TermPrinter.forms(Expander.expand(List.of(Source.decode("program.scm", source)))));
    } catch (CompileError refused) {
      return Optional.empty();
    }
  }
}
