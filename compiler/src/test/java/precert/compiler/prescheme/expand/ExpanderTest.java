package precert.compiler.prescheme.expand;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.compiler.prescheme.Programs;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.TermPrinter;
import precert.compiler.prescheme.term.Variable;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Place;

class ExpanderTest {
  private static Program expand(String text) {
    return Expander.expand(Programs.sources(text));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '$',
      textBlock =
          """
          (if '#t #\\a)                       | (if #t #\\97 #u)
          (let* ((a 1) (a a)) a)              | ((lambda (a) ((lambda (a) a) a)) 1)
          (let f ((a 1)) (goto f a))          | (letrec ((f (lambda (a) (f a)))) (f 1))
          (do ((a 1 2) (b 3)) (#f) 4)         | (letrec ((t (lambda (a b) (if #f #u (begin 4 (t 2 b)))))) (t 1 3))
          (and 1 (or 2 3) (and) (or))         | (if 1 (if (if 2 #t 3) (if #t #f #f) #f) #f)
          (when 1 2 (unless 3 4))             | (if 1 (begin 2 (if 3 #u 4)) #u)
          (cond (1) (2 => not) (else 3))      | (if 1 #t ((lambda (t) (if t (if t #f #t) 3)) 2))
          (case 1 ((2 3) 4 5) (() 6))         | (case 1 ((2 3) (begin 4 5)) (() 6) (else #u))
          (let () 1 (define (f) 2) (define a 3) a) | ((lambda () (begin 1 (letrec ((f (lambda () 2))) ((lambda (a) a) 3)))))
          (+ 1 2 3 (- 4) (*))                 | (+ (+ (+ (+ 1 2) 3) (- 0 4)) 1)
          (< 1 2 3)                           | ((lambda (t t t) (if (< t t) (< t t) #f)) 1 2 3)
          (let ((if 1) (= 2)) (if (zero? =))) | ((lambda (if =) (if (= 0 =))) 1 2)
          (let ((else 1)) (cond (else 2)))    | ((lambda (else) (if else 2 #u)) 1)
          (1 - zero? bytes-per-word)          | (1 (lambda (t t) (- t t)) (lambda (t) (= 0 t)) 4)
          (define (begin a) a) (begin 1)      | (begin 1)
          """)
  void derivedSyntaxExpandsAsTheTablesSay(String text, String term) {
    assertThat(Programs.unnumbered(Programs.answer(expand(text)))).isEqualTo(term);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "(begin)", "1 (begin (define a 2))"})
  void aProgramThatDoesNotEndInAnExpressionAnswersZero(String text) {
    assertThat(Programs.answer(expand(text))).hasToString("0");
  }

  @Test
  void nodesAndVariablesAreNumberedInPreorder() {
    Term let = Programs.answer(expand("(let ((a (lambda (b) b))) (lambda (c) c))"));
    Lambda body = (Lambda) let.first().first();
    assertThat(body.number()).isEqualTo(let.number() + 2);
    assertThat(let.last().number()).isEqualTo(let.number() + 4);
    assertThat(((Lambda) let.last()).parameters().get(0).number())
        .isEqualTo(body.parameters().get(0).number() + 1);
  }

  @Test
  void aTemplateStandsAtItsUseAndItsOperandsWhereTheyWereWritten() {
    Term test = Programs.answer(expand("\n  (zero?\n 5)"));
    assertThat(test.first().position()).isEqualTo(new Position(1, 2, 3, "zero?"));
    assertThat(test.last().position()).isEqualTo(new Position(1, 3, 2, ""));
  }

  @Test
  void onlyAStarredVariableOfAPlainDefineIsMutable() {
    Program program =
        expand("(define *a* 0) (define ** 0) (define (*f*) 0) (define-integrable *b* 0)");
    assertThat(program.defined())
        .filteredOn(variable -> variable.isMutable() && !variable.isInPrelude())
        .map(Variable::label)
        .containsExactly("*a*");
  }

  @Test
  void indentingChangesOnlyTheWhiteSpace() {
    Program program = expand("(case 1 ((1 2) (write-int (quotient 1 (modulo 2 3)))) (else 4))");
    String text = TermPrinter.indented(program).replaceAll("(?m)^;.*", "");
    assertThat(text.lines()).hasSizeGreaterThan(100);
    assertThat(text.replaceAll("\\s+", " ").strip()).isEqualTo(program.root().toString());
  }

  @Test
  void everyTemplateUsesEachOperandOnceAndInOrder() {
    Context context = new Context(Prelude.LINUX, List.of());
    context.preludeDefinitions.put(
        "%frees?", new Meaning.Value(new Datum.Bool(true, new Place(0, 1, 1))));
    for (Variable variable : expand("").defined()) {
      context.preludeDefinitions.put(variable.label(), new Meaning.Bound(variable));
    }
    Position at = new Position(1, 1, 1, "");
    for (Meaning meaning : Prelude.LINUX.names.values()) {
      if (meaning instanceof Standard standard) {
        standard.templates.forEach(
            (count, template) -> {
              List<Term> operands = new ArrayList<>();
              for (int i = 0; i < count; i++) {
                operands.add(new Constant(new Position(1, 2, i, ""), Sort.INT, i));
              }
              Term term = context.templates.apply(standard, operands, at);
              assertThat(operandsAsEvaluated(term)).as(standard.name).isEqualTo(operands);
            });
      }
    }
    context.errors.throwIfAny();
  }

  /** The nodes from line 2 that a term always evaluates, in order. */
  private static List<Term> operandsAsEvaluated(Term term) {
    if (term.position().line() == 2) {
      return List.of(term);
    }
    List<Term> parts = term instanceof If ? List.of(term.first()) : term.children();
    if (term instanceof Combination) {
      Collections.rotate(parts, -1);
    }
    return parts.stream().flatMap(part -> operandsAsEvaluated(part).stream()).toList();
  }

  @Test
  void theManualNamesEverythingThatAProgramCanSee() throws IOException {
    String manual = Files.readString(Path.of("../docs/reference/language.md"));
    assertThat(Arrays.asList(manual.split("[\\s`()\\[\\],]+")))
        .containsAll(
            Prelude.LINUX.names.keySet().stream().filter(name -> !name.startsWith("%")).toList());
  }
}
