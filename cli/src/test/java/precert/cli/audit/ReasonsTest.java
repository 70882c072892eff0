package precert.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.certificates.FileDigest;
import precert.checker.Checker;
import precert.checker.Observer;
import precert.checker.Pins;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/** Why each side condition holds or fails, on certificates of one chosen step. */
class ReasonsTest {
  @TempDir static Path folder;
  private static Audited blank;

  @BeforeAll
  static void compile() {
    blank = Audited.compile(folder, "p.scm", "0");
  }

  private static String unnumbered(String text) {
    return text.replaceAll("\\.\\d+", "");
  }

  /** The step applies at the first node of the source that prints with the prefix. */
  private static Audited oneStep(
      String source, String rule, String prefix, String argument, String conditions)
      throws IOException {
    blank.shell().write("s.scm", source);
    String digest = FileDigest.of("", source.getBytes(StandardCharsets.UTF_8)).sha256();
    Audited named =
        blank.forged(it -> it.withObject("/sources/0").put("path", "s.scm").put("sha256", digest));
    List<Term> roots = new ArrayList<>();
    Observer observer =
        new Observer() {
          @Override
          public void firstTerm(Term root) {
            roots.add(root);
          }
        };
    Checker.check(folder.resolve(named.certificate()), List.of(), null, Pins.NONE, observer);
    List<Term> nodes = Site.nodes(roots).stream().filter(it -> it.position().file() == 1).toList();
    return named.forged(
        claims -> {
          claims.putArray("term");
          Site.nodes(roots).stream()
              .map(node -> node.head() instanceof Head.Assignment set ? set.variable() : null)
              .filter(variable -> variable != null && variable.isMutable())
              .map(Variable::number)
              .distinct()
              .sorted()
              .forEach(claims.putArray("mutable")::add);
          roots.get(0).children().forEach(form -> claims.withArray("term").add(form.toString()));
          ObjectNode step = claims.putArray("steps").addObject().put("rule", rule);
          step.put("at", find(nodes, prefix)).put("file", 1).put("line", 1).putArray("arguments");
          if (argument != null) {
            step.withArray("arguments").add(argument(nodes, argument));
          }
          List.of(conditions.split(" ")).forEach(step.putArray("conditions")::add);
        });
  }

  private static int find(List<Term> nodes, String prefix) {
    return nodes.stream()
        .filter(node -> unnumbered(node.toString()).startsWith(prefix))
        .findFirst()
        .orElseThrow()
        .number();
  }

  private static int argument(List<Term> nodes, String text) {
    return nodes.stream()
        .flatMap(node -> node.bound().stream())
        .filter(variable -> variable.label.equals(text))
        .map(variable -> variable.number())
        .findFirst()
        .orElseGet(() -> text.startsWith("(") ? find(nodes, text) : Integer.parseInt(text));
  }

  @ParameterizedTest(name = "{1}: {6}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (define a 1) (let ((x (+ a 2))) x) | beta-invariable | ((lambda (x) | 0 | invariable | true | (+ a 2) makes no call, and only these occur: the immutable a; the invariable +
          (define *a* 1) (let ((x (+ *a* 2))) x) | beta-invariable | ((lambda (x) | 0 | invariable | false | *a* is mutable
          (define *a* 1) (let ((x *a*)) (set! *a* x)) | beta-side-effect-free | ((lambda (x) | 0 | side-effect-free almost-side-effect-free not-delayed | true | set! as the last action
          (define *a* 1) (let ((x *a*)) (set! *a* 2) x) | beta-side-effect-free | ((lambda (x) | 0 | side-effect-free almost-side-effect-free not-delayed | false | (set! *a* 2) changes the store
          (define *a* 1) (let ((x *a*)) (lambda () x)) | beta-side-effect-free | ((lambda (x) | 0 | side-effect-free almost-side-effect-free not-delayed | false | x is referred to in (lambda () x), which may run later
          (define (f) 1) (let ((x (f))) 2) | lambda-drop | ((lambda (x) | 0 | unreferenced side-effect-free | false | (f) is a call
          (let ((x 1)) (+ x 2)) | begin-introduction | ((lambda (x) | | unreferenced | false | x is referred to in (+ x 2)
          (let ((x 1)) (+ 3 2)) | begin-introduction | ((lambda (x) | | unreferenced | true | nothing in the body (+ 3 2) refers to x
          (letrec ((f (lambda () 1))) (f)) | letrec-drop | (letrec ((f | f | unreferenced | false | f is referred to in (f)
          (define a 1) (+ a 2) | unused-initializer | (set! a | | immutable unreferenced side-effect-free | false | a is referred to in (+ a 2)
          (define *a* 1) 0 | defined-constant | (set! *a* | | immutable | false | *a* is mutable
          (define (g y z) (letrec ((f (lambda () y))) (f))) | letrec-lift | (letrec ((f | (lambda (y z) | not-captured | false | would leave the scope of y, to which
          (define (g y) (letrec ((f (lambda () (g 1)))) (f))) | letrec-lift | (letrec ((f | (lambda (y) | not-captured | true | leave the scope of y, and refer only to g
          (letrec ((f (lambda () (h))) (h (lambda () 1))) (f)) | letrec-split | (letrec ((f | f | not-captured | false | would leave the scope of h
          (define (g y) (letrec ((f (lambda () y))) (g f))) | lift-parameter | (letrec ((f | y | in-scope only-called | false | f is not called with 0 operands in (g f)
          (define (g y) (letrec ((f (lambda () y))) (f))) | lift-parameter | (letrec ((f | y | in-scope only-called | true | y is a parameter of (lambda (y)
          (define (g y) (ashl (ashl y -1) 1)) | shift-of-shift | (ashl (ashl | | same-direction | false | the counts -1 and 1 shift opposite ways
          (define (g y z) (if y (if z 1 2) 3)) | if-in-consequent | (if y | | same-test side-effect-free | false | the outer test is y, and the inner one is z
          (define (g y v) (+ y (+ 1 (vector-ref v 0)))) | associate | (+ y | | side-effect-free | true | the side-effect free vector-ref
          """)
  void theReasonSpeaksOfTheTerm(
      String source,
      String rule,
      String prefix,
      String argument,
      String conditions,
      boolean holds,
      String why)
      throws IOException {
    JsonNode step =
        oneStep(source, rule, prefix, argument, conditions).json("--step", "1").at("/steps/0");
    assertThat(step.get("holds").asBoolean()).as(step.toString()).isEqualTo(holds);
    assertThat(unnumbered(step.get("conditions").findValuesAsText("why").toString())).contains(why);
  }
}
