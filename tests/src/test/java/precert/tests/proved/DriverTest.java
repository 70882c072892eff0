package precert.tests.proved;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.proved.Installation.precertProved;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.cli.Shell;

/** {@code precert-proved} alone, on certificates that are small enough to read. */
@ExtendWith(Installation.class)
class DriverTest {
  private static final String RIGHT =
      """
      {"format": "precert-certificate", "version": 2, "language": "prescheme",
       "term": ["(set! *n*.0 (+ 1 2))", "(set! *n*.0 4)", "(%exit *n*.0)"],
       "mutable": [0], "fields": [],
       "steps": [{"rule": "fold", "at": 2, "arguments": [], "conditions": [], "file": 1, "line": 1}],
       "types": {"0": "Int"}}
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  @Test
  void itPrintsTheFirstTermAndThePal() throws Exception {
    Shell.Result result = precertProved(shell.withInput(RIGHT.getBytes(UTF_8)), "--print", "-");

    assertThat(result.status()).isZero();
    assertThat(result.output())
        .startsWith(
            """
            accepted: prescheme, 1 steps, 0 procedures; only from the first term to PAL
            (begin (set! *n*.0 (+ 1 2)) (set! *n*.0 4) (%exit *n*.0))
            (mutable 0)
            (immutable)
            (entry 0)
            (literal 3)
            (assign g0)
            """);
  }

  @Test
  void encodingAndLineEndsMakeNoDifference() throws Exception {
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + RIGHT.replace("\n", "\r\n")).getBytes(UTF_8),
            RIGHT.getBytes(UTF_16),
            RIGHT.getBytes(UTF_16LE))) {
      shell.write("c.json", bytes);
      assertThat(precertProved(shell, "c.json").output()).startsWith("accepted: ");
    }
  }

  @Test
  void version1HasItsMutableVariablesFoundForIt() throws Exception {
    String old = RIGHT.replace("\"version\": 2", "\"version\": 1").replaceAll(".*mutable.*", "");
    shell.write("c.json", old);

    assertThat(precertProved(shell, "--print", "c.json").output()).contains("\n(mutable 0)\n");
  }

  @Test
  void aRecordTypeNeedHaveNoField() throws Exception {
    String declared = RIGHT.replace("\"Int\"", "\"Int\", \"1\": \"(Record unit)\"");
    shell.write("c.json", declared.replace("\"(%exit", "\"(set! u.1 (%pointer 0))\", \"(%exit"));

    assertThat(precertProved(shell, "c.json").output()).startsWith("accepted: ");
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "at": 2        | "at": 99           | rewrites: step 1 (fold at node 99): the node is not in
          "fold"         | "add-zero"         | step 1 (add-zero at node 2): the pattern does not match
          "fold"         | "\\u001b[2J"       | step 1: unknown rule \\x1b[2J
          "at": 2        | "at": -2           | step 1: expected an integer
          (%exit *n*.0)  | (lambda () 0)      | rewrites: the last term is not Simple
          (%exit *n*.0)  | (%exit x.7)        | format: term: a variable is unbound
          (%exit *n*.0)  | (%exit *n*.0       | format: term: a word or a list is missing
          "Int"          | "Chr"              | types: node 1:
          "Int"          | "Integer"          | types: variable 0: not a type
          "Int"          | "(Record -5)"      | types: variable 0: not a type
          "0": "Int"     | "0": "Int", "1": "Int" | types: the types are not for exactly
          "0": "Int"     | "0": "Int", "0": "Int" | a key is repeated
          [0]            | []                 | *n*.0 is assigned, but is not listed as mutable
          "fields": [],  | ``                 | missing field "fields"
          "fields"       | "extra"            | unknown field "extra"
          "version": 2   | "version": 4       | unknown version 4
          "version": 2   | version: 2         | not JSON
          "Int"}}        | "Int"}} {}         | not JSON
          "Int"}}        | "Int"}} // end     | not JSON
          """)
  void aWrongCertificateIsRejectedInOneLine(String old, String wrong, String message)
      throws Exception {
    shell.write("c.json", RIGHT.replace(old, wrong));

    Shell.Result result = precertProved(shell, "c.json");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.output()).startsWith("rejected: ").contains(message).hasLineCount(1);
    assertThat(result.error()).isEmpty();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "absent.json, cannot read absent.json",
    "., not an ordinary file",
    "arith.json, this certificate is for arith",
    "--frobnicate, Usage:"
  })
  void whatCannotBeJudgedGivesStatus2(String argument, String message) throws Exception {
    shell.write("arith.json", RIGHT.replace("\"prescheme\"", "\"arith\""));

    Shell.Result result = precertProved(shell, argument);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.error()).startsWith("precert-proved: error: ").contains(message);
    assertThat(result.output()).isEmpty();
  }
}
