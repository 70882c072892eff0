package precert.grammar.prescheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.grammar.prescheme.SyntaxError.Kind;

class ReaderTest {
  private static Place at(int line, int column) {
    return new Place(1, line, column);
  }

  private static List<Datum> read(String text) {
    Reader.Result result = Reader.read(text, 1);
    assertThat(result.errors()).isEmpty();
    return result.data();
  }

  private static SyntaxError firstError(String text) {
    return Reader.read(text, 1).errors().get(0);
  }

  private static Datum only(String text) {
    List<Datum> data = read(text);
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
  void integersHaveARadixAndASign(String text, int value) {
    assertThat(only(text)).isEqualTo(new Datum.Int(value, at(1, 1)));
  }

  @ParameterizedTest
  @CsvSource({"+, +", "-, -", "1+, 1+", "..., ...", "A#b, a#b", "ΟΔΟΣ, οδοσ", "İ, i", "٣, ٣"})
  void otherWordsAreNamesFoldedOneCodePointAtATime(String text, String name) {
    assertThat(only(text)).isEqualTo(new Datum.Name(name, at(1, 1)));
  }

  @Test
  void aDelimiterCanBeACharacter() {
    assertThat(read("#\\( #\\; #\\A #\\SPACE #\\  #\\nul"))
        .map(datum -> ((Datum.Chr) datum).code())
        .containsExactly(40, 59, 65, 32, 32, 0);
  }

  @Test
  void stringsResolveEscapesAndMaySpanLines() {
    assertThat(read("\"a\\\"\\\\\\n\\t\\r;\nb\" #TRUE"))
        .containsExactly(
            new Datum.Text("a\"\\\n\t\r;\nb", at(1, 1)), new Datum.Bool(true, at(2, 4)));
  }

  @Test
  void commentsOfEveryKindAreSkipped() {
    assertThat(only("; \uFFFD\n#|a #|\uFFFD|# ||# #;#;(1) '2\f7 #;3"))
        .isEqualTo(new Datum.Int(7, at(2, 26)));
  }

  @Test
  void aQuoteMakesAListAndColumnsCountCodePoints() {
    assertThat(read("😀 '#;0 5").get(1))
        .isEqualTo(
            new Datum.Form(
                List.of(new Datum.Name("quote", at(1, 3)), new Datum.Int(5, at(1, 8))), at(1, 3)));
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
          ^#x100000000       ~ INTEGER_OUT_OF_RANGE
          ^#x+FFFFFFFF       ~ INTEGER_OUT_OF_RANGE
          ^18446744073709551616 ~ INTEGER_OUT_OF_RANGE
          a ^#(1)            ~ VECTOR_LITERAL
          (a ^[b])           ~ BRACKET
          "a^\\xD800;"       ~ UNKNOWN_ESCAPE
          a ^#\\x100         ~ UNKNOWN_CHARACTER
          a ^#b2             ~ UNKNOWN_HASH_SYNTAX
          (a ^. b)           ~ DOTTED_LIST
          a #;(b^,c)         ~ CHARACTER_IN_NAME
          a^\033b            ~ CHARACTER_IN_NAME
          """)
  void aFaultIsReportedWhereItStarts(String marked, Kind kind) {
    String text = marked.replace('/', '\n');
    String before = text.substring(0, text.indexOf('^'));
    SyntaxError error = firstError(text.replace("^", ""));
    assertThat(error.kind()).isEqualTo(kind);
    assertThat(error.place().line()).isEqualTo(before.split("\n", -1).length);
    assertThat(error.place().column()).isEqualTo(before.length() - before.lastIndexOf('\n'));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "'", "#;"})
  void nestingPastTheLimitIsRefusedBeforeAnyRecursion(String opener) {
    String text = opener.repeat(Reader.MAX_NESTING + 1);
    assertThat(firstError(text).kind()).isEqualTo(Kind.NESTED_TOO_DEEPLY);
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
      Reader.Result result = Reader.read(text.toString(), 1);
      read += result.data().size();
      for (SyntaxError error : result.errors()) {
        assertThat(error.place().column()).isBetween(1, text.length());
      }
    }
    assertThat(read).isPositive();
  }
}
