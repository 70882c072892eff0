package precert.compiler.prescheme.interpret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.World;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;

class TermInterpreterTest {
  private static final long STEPS = 10_000_000;
  private static final String VECTORS = "(define v (make-vector 2)) (define w (make-vector 2))\n";

  @TempDir Path folder;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  private static Program program(String text) {
    return Expander.expand(List.of(new Source("test.scm", text)));
  }

  /** Output and errors go to one stream, so that their order shows. */
  private World world() {
    return new World(
        new ByteArrayInputStream("abcdefghijkl".getBytes(UTF_8)), output, output, folder);
  }

  private Ending run(String text) {
    return TermInterpreter.runSource(program(text), world(), STEPS);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (+ 1 ^(vector-ref v 2))                      | word 2 is outside a vector of 2 words
          (+ 1 ^(vector-ref w -1))                     | word -1 is outside a vector of 2 words
          ^(vector-set! v 2 0)                         | word 2 is outside a vector of 2 words
          ^(vector-byte-ref v 8)                       | byte 8 is outside a vector of 2 words
          ^(vector-byte-set! v -1 0)                   | byte -1 is outside a vector of 2 words
          ^(vector-ref (make-vector 0) 0)              | word 0 is outside a vector of 0 words
          ^(vector-ref (addr+ v (addr- w v)) 0)        | is outside a vector of 2 words
          ^(vector-ref (integer->addr (+ 8 (addr->integer w))) 0) | word 2 is outside a vector
          ^(vector-ref (integer->addr 0) 0)            | the address 0x0 is outside every vector
          ^(vector-ref (integer->addr (+ 2 (addr->integer v))) 0) | byte 2 of a vector of 2 words is not aligned
          ^(string-ref "abc" 4)                        | byte 4 is outside a string of length 3
          ^(string-ref "abc" -1)                       | byte -1 is outside a string of length 3
          ^(vector-ref (string->addr "ab") 0)          | word 0 is outside a string of length 2
          ^(vector-byte-set! (string->addr "a") 0 0)   | a string literal is read-only
          (vector-set! v 1 -1) ^(write (addr->string (addr+ v 1))) | byte 8 is outside a vector
          (vector-set! v 1 -1) ^(string-length (addr->string (addr+ v 1))) | byte 8 is outside a vector
          ^(read-image v 3 (current-input-port))       | byte 8 is outside a vector of 2 words
          ^(write-image v 3 (current-output-port))     | byte 8 is outside a vector of 2 words
          (define a (+ ^b 1)) (define b 2)             | b is read before its definition has run
          (^f) (define (f) 1)                          | f is read before its definition has run
          (set! *a* 1) ^*a* (define *a* 2)             | *a* is read before its definition has run
          (define *a* 0) ^(+ 1 (set! *a* 1))           | use of an unspecified value
          (if ^(if #f #f) 1 2)                         | use of an unspecified value
          (case ^(if #f 1) (else 2))                   | use of an unspecified value
          (let ((x (if #f 1))) ^(write-int x))         | use of an unspecified value
          ^((if #f 1))                                 | use of an unspecified value
          ^(read-char (open-input-file "absent"))      | use of the null port
          ^(write-char #\\a (integer->port 5))         | 5 is not a port
          (close-input-port (current-input-port)) ^(peek-char) | use of a closed port
          (define p (open-output-file "a")) (close-output-port p) (open-output-file "b") ^(newline p) | use of a closed port
          (define p (open-output-file "a")) (close-output-port p) ^(close-output-port p) | use of a closed port
          ^(write "" (current-input-port))             | output to an input port
          ^(force-output (current-input-port))         | output to an input port
          ^(read-char (current-output-port))           | input from an output port
          ^(+ 1 #\\a)                                  | Int expected, Chr found
          (if ^0 1 2)                                  | Bool expected, Int found
          (case ^#\\a ((97) 1) (else 2))               | Int expected, Chr found
          ^(write v)                                   | String expected, Addr found
          ^(v 1)                                       | a procedure expected, Addr found
          ^(lambda () 1)                               | Int expected, a procedure found
          (deallocate v) ^(vector-ref v 0)             | use of memory that has been freed
          (deallocate v) (make-vector 2) ^(vector-ref v 0) | use of memory that has been freed
          (deallocate v) ^(deallocate v)               | freed already
          ^(deallocate (addr+ v 1))                    | no allocation gave
          ^(deallocate "a")                            | no allocation gave
          ^(string-set! (make-string 2) 3 #\\a)        | byte 3 is outside a block of 3 bytes
          ^(vector-half-ref v 4)                       | half-word 4 is outside a vector of 2 words
          (vector-set! v 0 abs) ^(vector-byte-ref v 0) | part of a word that holds a procedure
          (if ^(vector-ref v 0) 1 2)                   | Bool expected, Int found
          ^(vector-set! v 0 (values 1 2))              | one value expected, 2 results found
          ^(receive (a b c) (values 1 2) a)            | 3 results expected, 2 results found
          ^(eq? abs abs)                               | can be compared expected, a procedure found
          ^(device-byte-ref 1)                         | no devices
          (define (f a b) a) ^(f 1)                    | the procedure takes 2 operands and gets 1
          """)
  void anErroneousActIsNamedAtItsPlace(String marked, String message) {
    Ending ending = run(VECTORS + marked.replace("^", ""));
    assertThat(ending.kind()).isEqualTo(Ending.Kind.ERRONEOUS);
    assertThat(ending.status()).isEqualTo(71);
    assertThat(ending.message()).contains(message);
    Position at = ending.position().orElseThrow();
    assertThat(List.of(at.file(), at.line(), at.column()))
        .containsExactly(1, 2, marked.indexOf('^') + 1);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (vector-set! w 1 7) (vector-set! v 0 (addr->integer w)) (vector-ref (integer->addr (vector-ref v 0)) 1) | 7
          (vector-set! w 0 7) (vector-ref (integer->addr (- (addr->integer w) 4)) 1)  | 7
          (vector-set! v 1 7) (vector-ref (integer->addr (+ (addr->integer v) 8)) -1) | 7
          (vector-set! v 0 7) (vector-ref (addr+ v 1000) -1000)                       | 7
          (char->integer (string-ref "abc" 3))                                        | 0
          (define (name) "a") (if (addr= (string->addr (name)) (string->addr (name))) 1 2) | 1
          (define (add n) (lambda (x) (+ x n))) (let ((a (add 1)) (b (add 10))) (a (b 100))) | 111
          (define (f) (if #f 1)) (let ((ignored (f))) (f))                            | 0
          (define *a* 1) (define (f) (set! *a* 5) 0) (+ *a* (f) *a*)                  | 6
          (define *f* (lambda (x) 1)) (*f* (begin (set! *f* (lambda (x) 2)) 0))       | 2
          (- 0 1)                                                                     | 255
          (quotient 1 0)                                                              | 70
          (make-vector -1) 0                                                          | 70
          (make-vector 16777212) 1                                                    | 1
          (make-vector 16777213) 1                                                    | 70
          """)
  void aDefinedRunEndsAlikeWithItsBoundsCheckedAndWithout(String text, int status) {
    Program program = program(VECTORS + text);
    for (Ending ending :
        List.of(
            TermInterpreter.runSource(program, world(), STEPS),
            TermInterpreter.runTerm(program, world(), STEPS))) {
      assertThat(ending.message()).isEmpty();
      assertThat(ending.status()).isEqualTo(status);
    }
  }

  @Test
  void outputAndErrorsInterleaveAsThePreludeBuffersThem() {
    Program program =
        program(
            """
            (write "prompt") (write "note" (current-error-port)) (force-output (current-error-port))
            (write-char (read-char))
            (do ((i 0 (+ i 1))) ((= i 3000)) (write-int i) (write-char #\\e (current-error-port)) (write "!" (current-error-port)))
            (err 3 "end")
            """);
    assertThat(TermInterpreter.runTerm(program, world(), STEPS).status()).isEqualTo(3);
    String expected = output.toString(UTF_8);
    output.reset();
    assertThat(TermInterpreter.runSource(program, world(), STEPS).status()).isEqualTo(3);
    assertThat(output.toString(UTF_8)).startsWith("noteprompta012").isEqualTo(expected);
  }

  @Test
  void whatWasWrittenBeforeAnErroneousActIsShown() {
    assertThat(run("(write \"before\") (+ 1 #t)").kind()).isEqualTo(Ending.Kind.ERRONEOUS);
    assertThat(output.toString(UTF_8)).isEqualTo("before");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(define (f n) (cond ((= n 0) 7) (else (let ((m (- n 1))) (case m ((1) (f m)) (else (f m))))))) (f 2200000)",
        "(define (f n) (if (= n 0) 7 (- (+ 1 (f (- n 1))) 1))) (f 500000)"
      })
  void tailCallsTakeNoStackAndDeepRecursionNoJavaStack(String text) {
    assertThat(run(text).status()).isEqualTo(7);
  }

  @Test
  void endlessRecursionIsAStackOverflow() {
    Ending ending = run("(define (f) (f) 1) (f)");
    assertThat(ending.message()).startsWith("stack overflow");
    assertThat(ending.status()).isEqualTo(139);
  }

  @Test
  void theLimitOnStepsCountsCalls() {
    Program threeCalls = program("(do ((i 0 (+ i 1))) ((= i 2) 9))");
    assertThat(TermInterpreter.runSource(threeCalls, world(), 3).status()).isEqualTo(9);
    assertThat(TermInterpreter.runSource(threeCalls, world(), 2).kind())
        .isEqualTo(Ending.Kind.STEP_LIMIT);
  }

  @Test
  void aClosedPipeEndsTheRun() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int unit) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    World world = new World(world().input(), closed, output, folder);
    Program endless = program("(let loop () (newline) (loop))");
    assertThat(TermInterpreter.runSource(endless, world, STEPS).status()).isEqualTo(141);
    assertThat(TermInterpreter.runTerm(endless, world, STEPS).status()).isEqualTo(141);
  }
}
