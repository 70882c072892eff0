package precert.tests.front;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;

/** A run that the source interpreter calls defined is the executable's run. */
class AgreementTest {
  @TempDir Path folder;

  /** The status, the output, the errors, and what is left in the file {@code log}. */
  private String run(String program, String... options) throws IOException {
    Shell shell = new Shell(folder);
    shell.write("a.scm", program);
    shell.write("log", "");
    Files.createDirectories(folder.resolve("folder"));
    List<String> words = new ArrayList<>(List.of("run", "a.scm"));
    words.addAll(List.of(options));
    words.addAll(List.of("--", "one", "twö"));
    Shell.Result result = shell.precert(words.toArray(new String[0]));
    return (result.status() + " " + result.output() + result.error() + shell.text("log")).strip();
  }

  private String runEverywhere(String program) throws IOException {
    String executable = run(program);
    for (String interpreter : List.of("source", "simple", "pal")) {
      assertThat(run(program, "--on", interpreter)).as(interpreter).isEqualTo(executable);
    }
    return executable;
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '$',
      textBlock =
          """
          0 C         | (define a (open-output-file "a")) (define b (open-output-file "log")) (close-output-port a) (define c (open-output-file "log")) (write "B" b) (write "C" c) 0
          0 x         | (close-output-port (current-output-port)) (write "x" (open-output-file "log"))
          2           | (port-status (open-input-file "absent"))
          20          | (port-status (open-input-file "log/"))
          21          | (port-status (open-output-file "folder"))
          21          | (let ((p (open-input-file "folder"))) (read-char p) (port-status p))
          70 input or output was lost | (read-char (open-input-file "folder")) 0
          70 input or output was lost | (read-char (open-input-file "folder")) (when #f 1)
          3 onetwö    | (write (vector-ref (arguments) 1)) (write (vector-ref (arguments) 2)) (argument-count)
          70 out of memory | (make-vector 8000000) (make-vector 8000000) (make-vector 8000000) 0
          0 1024,1,0,-1 | (write-int (expt 2 10)) (write ",") (write-int (expt 0 0)) (write ",") (write-int (expt 2 -1)) (write ",") (write-int (expt -1 -3))
          70 division by zero | (expt 0 -1)
          0 -2128831035A | (write-int #x811C9DC5) (write-char #\\x41)
          5           | (let ((v (make-vector 5000 0)) (w (make-vector 1 0))) (deallocate v) (do ((i 0 (+ i 1))) ((= i 1000) 5) (make-vector 2 0)))
          7           | (define n 1) (define (f) 2) (set! n 3) (set! f (lambda () 4)) (+ n (f))
          1           | (if (and (string<? "ab" "abc") (not (string<? "b" "b")) (string<? "z" "é") (char<? #\\a #\\b #\\c)) 1 0)
          """)
  void everyWayOfRunningGivesTheAnswer(String answer, String program) throws IOException {
    assertThat(runEverywhere(program)).isEqualTo(answer);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(write-int (addr->integer (make-vector 1)))",
        "(write \"a\") (write-int (addr->integer (string->addr \"b\")))",
        "(write-int (addr- (make-vector 3) (make-vector 5)))",
        "(write-int (port->integer (open-input-file \"log\")))",
        "(let ((v (make-vector 1 \"s\"))) (write-int (vector-byte-ref (addr->vector v) 3)))",
        "(let ((a (allocate-memory 16))) (vector-set! a 2 7) (deallocate a) (write-int (vector-ref (allocate-memory 16) 2)))"
      })
  void whatDependsOnAddressesIsAsInTheExecutable(String program) throws IOException {
    assertThat(runEverywhere(program)).matches("0 a?-?[0-9]+");
  }

  @Test
  void anAddressThatTheProgramMadeUpIsErroneous() throws IOException {
    assertThat(run("(write \"A\") (vector-byte-ref (integer->addr 16777216) 0)", "--on", "source"))
        .startsWith("71 Aa.scm:1:13: error: the address 0x1000000 is outside every vector");
  }

  /**
   * Far more than the heap is allocated in all. Each block is filled, and read before it is freed.
   */
  @Test
  void freedMemoryIsReusedAndNoTwoBlocksOverlap() throws IOException {
    String program =
        """
        (define blocks (make-vector 32 (null-pointer)))
        (define (check! v tag)
          (do ((i 1 (+ i 1))) ((>= i (vector-ref v 0)))
            (unless (= tag (vector-ref v i)) (err 1 "overlap"))))
        (do ((n 0 (+ n 1)) (seed 1 (+ (* seed 1103515245) 12345))) ((= n 3000) 0)
          (let* ((slot (low-bits (ashr seed 8) 5))
                 (size (+ 1 (low-bits (ashr seed 13) (+ 1 (low-bits (ashr seed 24) 3)))))
                 (old (vector-ref blocks slot))
                 (new (make-vector size slot)))
            (unless (null-pointer? old) (check! old slot) (deallocate old))
            (vector-set! new 0 size)
            (vector-set! blocks slot new)))
        """;
    assertThat(run(program, "--heap", "24K")).isEqualTo("0");
    assertThat(run(program, "--heap", "24K", "--on", "source")).isEqualTo("0");
    assertThat(run(program.replace("(deallocate old)", ""), "--heap", "24K"))
        .isEqualTo("70 out of memory");
  }
}
