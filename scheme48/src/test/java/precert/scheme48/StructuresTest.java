package precert.scheme48;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static precert.scheme48.Programs.errorInSources;
import static precert.scheme48.Programs.writtenFor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StructuresTest {
  private static final String LIBRARY =
      """
      (define-structure library (export shown (peek :syntax) missing)
        (open prescheme)
        (begin (define hidden 1) (define shown 2)
               (define-syntax peek (syntax-rules () ((_) hidden)))))
      """;

  private static final List<String> WITH_FILES =
      List.of(
          """
          (define-structure unused (export) (files never))
          (define-structure helpers (export) (files (lib a) ((lib deep) b)))
          """,
          """
          (define-structure program (export main)
            (files "Main.ps" "Main.ps")
            (open prescheme (modify helpers (prefix h-))))
          """);

  @Test
  void aPrivateNameIsReachedOnlyThroughAMacroOfItsStructure() {
    assertThat(writtenFor(LIBRARY + program("library", "(peek)"))).startsWith("(define (main) 1)");
    assertThat(errorInSources(LIBRARY + program("library", "hidden")))
        .isEqualTo("1:6:16: hidden is private to the structure library, which does not export it");
  }

  @Test
  void aNameThatIsNotOpenedSaysWhoExportsIt() {
    assertThat(errorInSources(LIBRARY + program("(modify library (hide shown))", "shown")))
        .endsWith("shown is not visible in program: it is exported by library");
    assertThat(errorInSources(program("", "(receive (a b) 1 2)")))
        .endsWith("it is exported by ps-receive");
    assertThat(errorInSources(LIBRARY + program("library", "missing")))
        .endsWith("missing is exported by library, which does not define it");
  }

  @Test
  void aCycleIsSpeltOut() {
    String cycle =
        "(define-structure a (export) (open b))\n(define-structure b (export) (open a))\n";
    assertThat(errorInSources(cycle + program("a", "0")))
        .isEqualTo("1:2:36: a cycle of structures: a opens b opens a");
  }

  @Test
  void anInterfaceOrMacroThatNeedsItselfIsStopped() {
    assertThat(errorInSources("(define-interface i i) (define-structure p i)"))
        .contains("the definition of i does not end");
    assertThat(
            errorInSources(
                "(define-syntax m (syntax-rules () ((_) (m))))" + program("", "0") + "(m)"))
        .contains("the expansion of the macro m does not end");
  }

  @Test
  void theLoadersOwnStructuresCannotBeOpened() {
    assertThat(errorInSources(program("%primitives", "0")))
        .endsWith("there is no structure named %primitives");
  }

  @Test
  void assignedGlobalsOfOneNameStayApart() {
    String counter =
        "(define-structure %s (export %s) (open prescheme) (begin (define n 0) (define (%2$s) (set! n 1) n)))";
    String text =
        counter.formatted("a", "f") + counter.formatted("b", "g") + program("a b", "(+ (f) (g))");
    assertThat(writtenFor(text)).contains("(set! n 1)", "(set! n~2 1)");
  }

  @Test
  void filesAreAskedForOnceEachAndInTheOrderThatIsListed() {
    List<String> asked = new ArrayList<>();
    Loader.load(
        WITH_FILES,
        Programs.VERSION,
        (configuration, path) -> {
          asked.add(configuration + " " + path);
          return path.endsWith(".ps") ? "(define (main) 0)" : "";
        });
    assertThat(asked).containsExactly("1 Main.ps", "0 lib/a.scm", "0 lib/deep/b.scm");
    assertThat(Loader.needed(WITH_FILES))
        .map(file -> file.configuration() + " " + file.path())
        .isEqualTo(asked);
    assertThat(Loader.named(WITH_FILES)).map(FileName::path).contains("never.scm", "Main.ps");
  }

  @Test
  void aMissingFileIsAnErrorWhereItIsNamed() {
    assertThatThrownBy(
            () ->
                Loader.load(
                    WITH_FILES,
                    Programs.VERSION,
                    (configuration, path) -> {
                      throw new IOException("no such file");
                    }))
        .hasMessage("cannot load Main.ps: no such file")
        .isInstanceOfSatisfying(
            LoadError.class, error -> assertThat(error.place()).isEqualTo(new Place(2, 2, 10)));
  }

  @Test
  void aSourceThatNothingLoadsIsRefused() {
    assertThat(errorInSources(program("", "0"), "(define x 1)"))
        .isEqualTo("2:1:1: no structure loads this source");
  }

  @Test
  void theFirstFormDecidesWhatIsAConfiguration() {
    assertThat(
            List.of(
                "; c\n(DEFINE-STRUCTURE (",
                "(define i (export a))",
                "(define-syntax m (syntax-rules ())) (define-interface"))
        .allMatch(Loader::isConfiguration);
    assertThat(
            List.of(
                "",
                "(define x 1) (define-structure a (export))",
                "(define-syntax m 1) (define x 1)",
                ")"))
        .noneMatch(Loader::isConfiguration);
  }

  private static String program(String opened, String result) {
    return "(define-structure program (export main) (open prescheme "
        + opened
        + ") (begin\n(define (main) "
        + result
        + ")))\n";
  }
}
