package precert.grammar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void everyEncodingGivesTheSameTextWithOrWithoutAMark(String name) {
    String text = "(write \"café 😀\")\n";
    Charset charset = Charset.forName(name);
    assertThat(SourceText.decode(text.getBytes(charset))).isEqualTo(text);
    assertThat(SourceText.decode(("\uFEFF" + text).getBytes(charset))).isEqualTo(text);
  }

  @Test
  void everyLineEndBecomesLineFeed() {
    assertThat(SourceText.decode("a\r\nb\rc\n\r\r\n".getBytes(UTF_8))).isEqualTo("a\nb\nc\n\n\n");
  }

  @Test
  void malformedBytesAreMarked() {
    assertThat(SourceText.decode("; café!".getBytes(ISO_8859_1))).isEqualTo("; caf\uFFFD!");
  }

  @Test
  void filesTooShortForAMarkDecode() {
    assertThat(SourceText.decode(new byte[0])).isEmpty();
    assertThat(SourceText.decode(new byte[] {'7'})).isEqualTo("7");
  }
}
