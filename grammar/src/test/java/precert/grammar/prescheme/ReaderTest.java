package precert.grammar.prescheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.grammar.prescheme.SyntaxError.Kind;

class ReaderTest {
  private static Datum only(String text) throws SyntaxError {
    List<Datum> data = Reader.read(text);
    assertThat(data).hasSize(1);
    return data.get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "+3, 3",
    "-0, 0",
    "#xfF, 255",
    "#X-80000000, -2147483648",
    "#b101, 5",
    "#o17, 15",
    "#d+9, 9",
    "0000000000000000000007, 7",
    "2147483647, 2147483647"
  })
  void integersHaveARadixAndASign(String text, int value) throws SyntaxError {
    assertThat(only(text)).isEqualTo(new Datum.Int(value, 1, 1));
  }

  @ParameterizedTest
  @CsvSource({"+, +", "-, -", "1+, 1+", "..., ...", "A#b, a#b", "ΟΔΟΣ, οδοσ", "İ, i", "٣, ٣"})
  void otherWordsAreNamesFoldedOneCodePointAtATime(String text, String name) throws SyntaxError {
    assertThat(only(text)).isEqualTo(new Datum.Name(name, 1, 1));
  }

  @Test
  void aDelimiterCanBeACharacter() throws SyntaxError {
    assertThat(Reader.read("#\\( #\\; #\\A #\\SPACE #\\  #\\nul"))
        .map(datum -> ((Datum.Chr) datum).code())
        .containsExactly(40, 59, 65, 32, 32, 0);
  }

  @Test
  void stringsResolveEscapesAndMaySpanLines() throws SyntaxError {
    assertThat(Reader.read("\"a\\\"\\\\\\n\\t\\r;\nb\" #TRUE"))
        .containsExactly(new Datum.Text("a\"\\\n\t\r;\nb", 1, 1), new Datum.Bool(true, 2, 4));
  }

  @Test
  void commentsOfEveryKindAreSkipped() throws SyntaxError {
    assertThat(only("; \uFFFD\n#|a #|\uFFFD|# ||# #;#;(1) '2\f7 #;3"))
        .isEqualTo(new Datum.Int(7, 2, 26));
  }

  @Test
  void aQuoteMakesAListAndColumnsCountCodePoints() throws SyntaxError {
    assertThat(Reader.read("😀 '#;0 5").get(1))
        .isEqualTo(
            new Datum.Form(List.of(new Datum.Name("quote", 1, 3), new Datum.Int(5, 1, 8)), 1, 3));
  }

  /** The caret marks the place, and a slash a line end. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '$',
      textBlock =
          """
          ^(a/(b)            ~ UNCLOSED_LIST
          (a)^)              ~ UNOPENED_LIST
          (a ^"b/)           ~ UNCLOSED_STRING
          a ^"b\\            ~ UNCLOSED_STRING
          (a ^#| #| |# b)    ~ UNCLOSED_COMMENT
          (a ^')             ~ MISSING_DATUM
          a ^#;              ~ MISSING_DATUM
          a ^'#;b            ~ MISSING_DATUM
          "a/b^\uFFFD"       ~ MALFORMED_BYTES
          "a^\\q"            ~ UNKNOWN_ESCAPE
          a ^#\\bell         ~ UNKNOWN_CHARACTER
          a ^#\\             ~ UNKNOWN_CHARACTER
          a ^#\\é            ~ CHARACTER_BEYOND_ASCII
          a ^#\\😀           ~ CHARACTER_BEYOND_ASCII
          ^2147483648        ~ INTEGER_OUT_OF_RANGE
          ^-2147483649       ~ INTEGER_OUT_OF_RANGE
          ^#xFFFFFFFF        ~ INTEGER_OUT_OF_RANGE
          ^18446744073709551616 ~ INTEGER_OUT_OF_RANGE
          a ^#(1)            ~ UNKNOWN_HASH_SYNTAX
          a ^#b2             ~ UNKNOWN_HASH_SYNTAX
          (a ^. b)           ~ DOTTED_LIST
          a #;(b^,c)         ~ CHARACTER_IN_NAME
          a^\033b            ~ CHARACTER_IN_NAME
          """)
  void aFaultIsReportedWhereItStarts(String marked, Kind kind) {
    String text = marked.replace('/', '\n');
    String before = text.substring(0, text.indexOf('^'));
    SyntaxError error = assertThrows(SyntaxError.class, () -> Reader.read(text.replace("^", "")));
    assertThat(error.kind()).isEqualTo(kind);
    assertThat(error.line()).isEqualTo(before.split("\n", -1).length);
    assertThat(error.column()).isEqualTo(before.length() - before.lastIndexOf('\n'));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "'", "#;"})
  void nestingPastTheLimitIsRefusedBeforeAnyRecursion(String opener) {
    String text = opener.repeat(Reader.MAX_NESTING + 1);
    assertThat(assertThrows(SyntaxError.class, () -> Reader.read(text)).kind())
        .isEqualTo(Kind.NESTED_TOO_DEEPLY);
  }

  @Test
  void anyTextIsReadOrRefusedWithAPlaceInIt() {
    Random random = new Random(1);
    String[] pieces = "( ) ' #; #| |# \" \\ #\\ ; a 1 # \n".split(" ");
    int read = 0;
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder();
      for (int n = random.nextInt(8); n > 0; n--) {
        text.append(pieces[random.nextInt(pieces.length)]).append(random.nextBoolean() ? " " : "");
      }
      try {
        read += Reader.read(text.toString()).size();
      } catch (SyntaxError error) {
        assertThat(error.column()).isBetween(1, text.length());
      }
    }
    assertThat(read).isPositive();
  }
}
