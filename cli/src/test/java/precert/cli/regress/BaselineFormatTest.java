package precert.cli.regress;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import precert.cli.Failure;

class BaselineFormatTest {
  private static final String DIGEST = "0123456789abcdef".repeat(4);

  /** Users store such files, so every release must read this one. */
  private static final String VERSION_1 =
      """
      precert-baseline 1

      certificate a.cert.json
        accepted: %1$s
        executable bytes: 100

      program a.scm
        accepted: %1$s
        executable bytes: 100
        exit status: 3
        output bytes: 2
        rule theorem 1: 4
        run cycles: 9000000000

      program sub/é\\u000a\\u005c.scm
        refused: b.scm:1:2: error: $1 is unbound\\u0020

      end
      """
          .formatted(DIGEST);

  private static SortedMap<Subject, Entry> read(String text) {
    return BaselineFormat.read("base", text.getBytes(UTF_8));
  }

  @Test
  void versionOneIsReadAndWrittenBackUnchanged() {
    SortedMap<Subject, Entry> entries = read(VERSION_1);
    assertThat(entries.get(new Subject(Subject.Kind.PROGRAM, "sub/é\n\\.scm")))
        .isEqualTo(new Entry.Refused("b.scm:1:2: error: $1 is unbound "));
    assertThat(new String(BaselineFormat.write(entries), UTF_8)).isEqualTo(VERSION_1);
  }

  @Test
  void utf16AndTrailingSpacesChangeNothing() {
    byte[] saved = ("\uFEFF" + VERSION_1.replace("\n", " \t\r\n")).getBytes(UTF_16LE);
    assertThat(BaselineFormat.read("base", saved)).isEqualTo(read(VERSION_1));
  }

  @Test
  void aWindowsEditorChangesNothing() {
    assertThat(read("\uFEFF" + VERSION_1.replace("\n", "\r\n"))).isEqualTo(read(VERSION_1));
  }

  @Test
  void everyTruncationIsRefused() {
    for (int length = 0; length < VERSION_1.length() - 1; length++) {
      String start = VERSION_1.substring(0, length);
      assertThatThrownBy(() -> read(start))
          .isInstanceOf(Failure.class)
          .hasMessageContaining("damaged");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          baseline 1              | baseline 2          | base is in format 2, which needs a newer precert
          certificate a.cert.json | program a.scm       | base:7: the baseline is damaged: a.scm is listed twice
          exit status             | output bytes        | base:11: the baseline is damaged: output bytes is given twice
          exit status             | colour              | base:10:
          9000000000              | 9000000000000000000000 | base:13:
          0123                    | 123                 | base:4:
          u000a                   | n                   | base:15:
          program sub             | certificate sub     | base:16:
          end                     | end\\nmore          | base:19:
          """)
  void damageIsRefusedAtItsLine(String before, String after, String message) {
    String damaged = VERSION_1.replace(before, after.translateEscapes());
    assertThatThrownBy(() -> read(damaged))
        .isInstanceOf(Failure.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void theManualsExampleIsAsPrecertWouldWriteIt() throws IOException {
    String manual = Files.readString(Path.of("../docs/reference/regress.md"));
    String example =
        "precert-baseline" + StringUtils.substringBetween(manual, "```\nprecert-baseline", "```");
    assertThat(new String(BaselineFormat.write(read(example)), UTF_8)).isEqualTo(example);
  }
}
