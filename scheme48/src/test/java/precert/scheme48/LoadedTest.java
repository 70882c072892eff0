package precert.scheme48;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.scheme48.Programs.load;
import static precert.scheme48.Programs.written;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoadedTest {
  @Test
  void dataBuiltAtLoadTimeBecomeInitialisers() {
    String file =
        """
        (define size (quotient (expt 10 20) (expt 10 19)))
        (define squares (make-vector size 0))
        (vector-set! squares 3 9)
        (define same squares)
        (define next! (let ((n 1)) (lambda () (set! n (+ n 1)) n)))
        (next!)
        (define (main) (vector-ref same (next!)))
        """;
    assertThat(written(file))
        .isEqualTo(
            """
            (define (main) (vector-ref same (next!)))
            (define (next!) (begin (set! n (+ n 1)) n))
            (define same (make-vector 10 0))
            (vector-set! same 3 9)
            (define n 2)
            (main)
            """);
  }

  @Test
  void anOperandKeepsItsPlaceAndATemplateHasThatOfTheUse() {
    String file =
        """
        (define-syntax twice (syntax-rules () ((_ e) (* 2 e))))
        (define (main)
          (twice
            (do ((i 0 (+ i 1))) ((= i 77) (newline (current-output-port))))))
        """;
    List<Datum> data = load(file).forms().stream().flatMap(LoadedTest::within).toList();
    assertThat(data)
        .contains(
            new Datum.Name("*", new Place(2, 3, 3)),
            new Datum.Int(77, new Place(2, 4, 31)),
            new Datum.Chr('\n', new Place(2, 4, 35)))
        .allMatch(datum -> datum.place().file() == 2);
  }

  @Test
  void aComparisonOfKnownSymbolsIsSettledBeforeRunTime() {
    String file =
        """
        (define (operation name)
          (lambda (n) (if (eq? name 'same) n (case name ((plus add) (+ n 1)) (else 0)))))
        (define f (operation 'same))
        (define g (operation 'add))
        (define h (operation '()))
        (define (main) (f (g (h 1))))
        """;
    assertThat(written(file))
        .contains("(define (f n) n)", "(define (g n) (+ n 1))", "(define (h n) 0)");
  }

  @Test
  void anAssignedVariableIsNotKnown() {
    assertThat(Programs.errorIn("(define m 'a) (define (main) (set! m m) (if (eq? m 'a) 1 2))"))
        .endsWith("the symbol a can exist only at load time");
  }

  @Test
  void aNameOfTheProgramNeverHidesOneOfTheCore() {
    assertThat(written("(define (exit if) (error \"e\") if) (define (main) (exit 1))"))
        .contains("(define (exit~2 if~2)", "(exit 255)");
  }

  @Test
  void aCallInABodyIsNeverTakenForADefinition() {
    String file =
        "(define (main) (define (define-integrable a b) b) (define-integrable (main) 7) 0)";
    assertThat(written(file)).contains("(define-integrable~2 (main) 7)");
  }

  @Test
  void aRecordTypeMayHaveTheNameOfOneOfTheCoresTypes() {
    String file =
        "(define-record-type port :port (make next) (next port next)) (define (main) (make 0))";
    assertThat(written(file))
        .contains("(define-record-type port~record", "(next port~record next)");
  }

  @Test
  void onlyAVectorThatMeetsAStringBecomesOne() {
    String file =
        """
        (define (main)
          (let ((a (make-vector 2 #\\a)) (b (make-vector 2 #\\b)))
            (vector-set! a 0 (vector-ref b 1))
            (string-length a)))
        """;
    assertThat(written(file))
        .contains(
            "(a (new-characters 2 #\\a)) (b (new-vector 2 #\\b))",
            "(string-set! a 0 (vector-ref b 1))");
  }

  @Test
  void noLocalIsTakenForTheMakerOfAVectorOrAString() {
    String file =
        """
        (define (main)
          (let ((new-vector (lambda (n c) "own"))) (string-length (new-vector 1 #\\a)))
          (let ((new-characters 0)) (string-length (make-vector 2 #\\b))))
        """;
    assertThat(written(file))
        .contains("(new-vector~2 1 #\\a)", "((new-characters~2 0))", "(new-characters 2 #\\b)");
  }

  @Test
  void deepNestingIsWithinTheBudget() {
    String file = "(define (main a v) (let* (" + "(a (+ a 1))".repeat(20_000) + ") a))";
    assertThat(written(file)).contains("(+ a~20000 1)");
  }

  private static Stream<Datum> within(Datum datum) {
    Stream<Datum> parts =
        datum instanceof Datum.Form form
            ? form.items().stream().flatMap(LoadedTest::within)
            : Stream.empty();
    return Stream.concat(Stream.of(datum), parts);
  }
}
