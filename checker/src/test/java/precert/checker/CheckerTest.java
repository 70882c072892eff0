package precert.checker;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.certificates.Proof;
import precert.checker.prescheme.term.Sample;
import precert.checker.prescheme.term.Term;

class CheckerTest {
  private static final String SOURCE = "(+ 1\n(* 2 3))";
  private static final byte[] NO_STEPS = Forgery.of(SOURCE, List.of());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version":1 | "version": 4 | format | unknown version
          "prescheme" | "cobol" | format | unknown language cobol
          "steps" | "skip": 1, "steps" | format | unknown field
          (?s)"sources":.*?] | "sources": [] | files | names no source
          \\(\\* 2 3\\) | 6 | expansion | found `
          "term":\\[ | "term": ["1", | expansion | the number of forms
          "steps" | "steps" | rewrites | not Simple
          """)
  void aRejectionNamesTheLink(String regex, String replacement, String link, String reason) {
    byte[] certificate =
        new String(NO_STEPS, UTF_8).replaceFirst(regex, replacement).getBytes(UTF_8);
    assertRejected(link, reason, check(certificate, SOURCE));
  }

  @Test
  void theFilesMustBeThoseNamed() {
    assertEquals(
        "a b é.scm",
        assertRejected("files", "SHA-256", check(NO_STEPS, "7")).where().orElseThrow().toString());
    List<byte[]> sources = List.of(SOURCE.getBytes(UTF_8));
    Verdict other = Checker.check(NO_STEPS, Inputs.inMemory(sources, new byte[3]), Observer.NONE);
    assertEquals("out", assertRejected("files", "SHA-256", other).where().orElseThrow().toString());
    Inputs two = Inputs.inMemory(List.of(sources.get(0), new byte[0]), Forgery.EXECUTABLE);
    assertRejected("files", "number of sources", Checker.check(NO_STEPS, two, Observer.NONE));
  }

  @Test
  void everySourcesNameMustGiveTheLanguage() {
    String twice = new String(NO_STEPS, UTF_8).replaceFirst("(\"sources\":\\[)(.*?)]", "$1$2,$2]");
    byte[] source = SOURCE.getBytes(UTF_8);
    Inputs.Names names =
        new Inputs.Names(List.of(Path.of("a.scm"), Path.of("b.arith")), Path.of("out"));
    Inputs inputs =
        certificate ->
            new Inputs.Contents(List.of(source, source), Forgery.EXECUTABLE, Optional.of(names));
    Verdict verdict = Checker.check(twice.getBytes(UTF_8), inputs, Observer.NONE);
    assertRejected("files", "the language", verdict);
  }

  @Test
  void aSourceSavedOnWindowsHasTheSameDigest() {
    byte[] saved = SOURCE.replace("\n", "\r\n").getBytes(UTF_16);
    Inputs inputs = Inputs.inMemory(List.of(saved), Forgery.EXECUTABLE);
    assertEquals(check(NO_STEPS, SOURCE), Checker.check(NO_STEPS, inputs, Observer.NONE));
  }

  @Test
  void anObserverSeesEachStepUpToTheFailure() {
    Term product = new Sample(SOURCE).node("(* 2 3)");
    Proof.Step fold = Sample.step("fold", product, List.of(), List.of());
    List<String> seen = new ArrayList<>();
    Observer observer =
        new Observer() {
          private Term parent;

          @Override
          public void linkPassed(String link) {
            seen.add(link);
          }

          @Override
          public void beforeStep(int number, Proof.Step step, Term at) {
            parent = at.parent();
            seen.add(number + " " + step.rule() + " " + parent);
          }

          @Override
          public void afterStep(int number, Term root) {
            seen.add(parent.toString());
          }
        };
    Verdict verdict =
        Checker.check(Forgery.of(SOURCE, List.of(fold, fold)), inputs(SOURCE), observer);
    assertEquals(List.of("format", "files", "expansion", "1 fold (+ 1 (* 2 3))", "(+ 1 6)"), seen);
    assertEquals(
        "step 2 (fold at node " + product.number() + ")",
        assertRejected("rewrites", "not in the term", verdict).where().orElseThrow().toString());
  }

  @Test
  void anObserverThatThrowsCausesARejection() {
    Observer faulty =
        new Observer() {
          @Override
          public void firstTerm(Term root) {
            throw new StackOverflowError();
          }
        };
    assertRejected("expansion", "stack", Checker.check(NO_STEPS, inputs(SOURCE), faulty));
  }

  @Test
  @Tag("slow")
  void deepProgramsAreExpandedAndDeeperOnesRefused() {
    String deep = "(let* (" + "(x 1)".repeat(5000) + ") (cond " + "(x 1)".repeat(5000) + "))";
    assertRejected(
        "expansion", "number of forms", check(Forgery.of(deep, List.of(), List.of()), deep));
    String deeper = "(".repeat(200_000);
    assertRejected("expansion", "nested", check(Forgery.of(deeper, List.of(), List.of()), deeper));
  }

  @Test
  @Tag("slow")
  void aFewStepsThatDoubleTheTermAreRefused() {
    String source = "(letrec ((p (lambda () " + "p ".repeat(2000) + "))) p)";
    Term lambda = new Sample(source).node("(lambda () (begin p...");
    List<Proof.Step> steps = new ArrayList<>();
    for (Term use : lambda.first().children().subList(0, 30)) {
      steps.add(Sample.step("letrec-substitute-binding", use, List.of(), List.of()));
    }
    assertRejected("rewrites", " nodes", check(Forgery.of(source, steps), source));
  }

  @Test
  void aFailureOfTheCheckerItselfIsARejection() {
    Inputs exhausted =
        certificate -> {
          throw new OutOfMemoryError();
        };
    assertRejected("files", "memory", Checker.check(NO_STEPS, exhausted, Observer.NONE));
    Inputs broken = certificate -> null;
    assertRejected("files", "the checker failed", Checker.check(NO_STEPS, broken, Observer.NONE));
  }

  @Test
  void anInterruptIsARejectionAndStaysSet() {
    Thread caller = Thread.currentThread();
    Semaphore judged = new Semaphore(0);
    Inputs stalled =
        certificate -> {
          caller.interrupt();
          judged.acquireUninterruptibly();
          throw new IOException("too late");
        };
    Verdict verdict = Checker.check(NO_STEPS, stalled, Observer.NONE);
    judged.release();
    assertTrue(Thread.interrupted());
    assertRejected("files", "interrupted", verdict);
  }

  private static Inputs inputs(String source) {
    return Inputs.inMemory(List.of(source.getBytes(UTF_8)), Forgery.EXECUTABLE);
  }

  private static Verdict check(byte[] certificate, String source) {
    return Checker.check(certificate, inputs(source), Observer.NONE);
  }

  private static Verdict.Rejected assertRejected(String link, String reason, Verdict verdict) {
    Verdict.Rejected rejected = assertInstanceOf(Verdict.Rejected.class, verdict);
    assertTrue(rejected.link().equals(link) && rejected.condition().contains(reason), "" + verdict);
    return rejected;
  }
}
