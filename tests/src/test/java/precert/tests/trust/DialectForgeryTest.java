package precert.tests.trust;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.cli.Shell;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.link.Target;

/** The checker loads a program in Scheme 48's dialect for itself, from the user's own files. */
class DialectForgeryTest {
  private static final List<Source> SOURCES =
      List.of(
          new Source(
              "packages.scm",
              """
              (define-structure small (export limit) (open prescheme) (begin (define limit 5)))
              (define-structure large (export limit) (open prescheme) (begin (define limit 9)))
              (define-structure program (export main) (open prescheme small) (files macros main))
              """),
          new Source(
              "macros.scm",
              """
              (define-syntax twice (syntax-rules () ((_ e) (let ((t e)) (+ t t)))))
              (define-syntax bias (lambda (form rename compare) (* 3 4)))
              (define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
              (define at-load-time (factorial 3))
              """),
          new Source(
              "main.scm",
              """
              (define (main argc argv) (+ (twice argc) (bias) at-load-time limit 20))
              """));
  private static final Product RIGHT = compile(SOURCES);

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void theRightFilesAreAccepted() {
    shell = new Shell(folder);
    RIGHT.save(shell);
    assertThat(shell.succeed("check", "program.cert.json").output())
        .contains("packages.scm", "macros.scm", "main.scm");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a pattern's template, (+ t t), (* t t)",
    "a transformer's own code, (* 3 4), (* 3 5)",
    "what runs at load time, (factorial 3), (factorial 4)",
    "a loaded file, limit 20, limit 21",
    "the structure that is opened, prescheme small, prescheme large"
  })
  void aChangeIsRejectedWithEveryDigestUpToDate(String what, String text, String replacement) {
    List<Source> changed = changed(text, replacement);
    Product other = compile(changed);
    assertThat(other.code()).as(what).isNotEqualTo(RIGHT.code());
    Product forged = RIGHT.withSources(changed);
    assertRejected(forged, "expansion");
    assertRejected(other.withCode(RIGHT.code()), "(executable|storage layout)");
    Product frontEnd = forged.with("term", other).with("steps", other).with("types", other);
    assertRejected(frontEnd, "(executable|storage layout)");
  }

  @Test
  void aCertificateCannotNameAnotherFileForOneThatAStructureLoads() {
    List<Source> changed = changed("limit 20", "limit 21");
    Source decoy = new Source("other.scm", changed.get(2).text());
    compile(changed).withSources(List.of(SOURCES.get(0), SOURCES.get(1), decoy)).save(shell);
    assertRejected("files");
  }

  @Test
  void aCertificateCannotReorderAddOrLeaveOutLoadedFiles() {
    assertRejected(
        RIGHT.withSources(List.of(SOURCES.get(0), SOURCES.get(2), SOURCES.get(1))), "files");
    assertRejected(RIGHT.withSources(SOURCES.subList(0, 2)), "files");
    Stream<Source> extra = Stream.of(new Source("extra.scm", "(exit 1)"));
    assertRejected(RIGHT.withSources(Stream.concat(SOURCES.stream(), extra).toList()), "files");
  }

  private static List<Source> changed(String text, String replacement) {
    return SOURCES.stream()
        .map(it -> new Source(it.name(), it.text().replace(text, replacement)))
        .toList();
  }

  private static Product compile(List<Source> sources) {
    return Product.of(Target.LINUX, sources.toArray(Source[]::new));
  }

  private void assertRejected(Product forged, String link) {
    forged.save(shell);
    assertRejected(link);
  }

  private void assertRejected(String link) {
    Shell.Result result = shell.precert("check", "program.cert.json");
    assertThat(result.output()).containsPattern("^rejected: " + link + ": ");
    assertThat(result.status()).isEqualTo(1);
  }
}
