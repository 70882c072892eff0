package precert.checker.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertRejects;

import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.checker.Table;
import precert.checker.refusal.Rejection;

class DatumReaderTest {
  @Test
  void readsEachKindOfToken() {
    Table.forEachRow(
        """
        -2147483648 | Int -2147483648
        +7 | Int 7
        #x-1F | Int -31
        #b101 | Int 5
        #O17 | Int 15
        #d010 | Int 10
        #x80000000 | Int -2147483648
        #o00037777777777 | Int -1
        #T | true
        #false | false
        #\\A | Chr 65
        #\\( | Chr 40
        #\\SPACE | Chr 32
        (#\\newline #\\tab #\\return #\\nul) | (Chr 10 Chr 9 Chr 13 Chr 0)
        Ünï->Code? | ünï->code?
        (- + 1+ ... ٣) | (- + 1+ ... ٣)
        (a'b"c"d) | (a (quote b) "c" d)
        "\\"A\\\\" | ""A\\"
        (a #;(b c) #; #; d e f #;g) | (a f)
        (a #|x #|y|# z|# b) ; c | (a b)
        """,
        row -> {
          String text = row[0];
          String shown = row[1];
          assertEquals(shown, show(DatumReader.readOne(text)));
        });
  }

  @Test
  void rejectsWhatIsNoDatum() {
    Table.forEachRow(
        """
        2147483648 | does not fit
        #x100000000 | does not fit
        #x+80000000 | does not fit
        #d4294967295 | does not fit
        #x10000000000000001 | does not fit
        #x | neither a literal nor a name
        #b2 | neither a literal nor a name
        (a . b) | neither a literal nor a name
        a,b | forbidden character
        [a] | forbidden character
        [a | forbidden character
        (a |# b) | forbidden character
        #\\é | neither ASCII
        #\\ab | neither ASCII
        "\\q" | unknown escape
        "a | ends inside
        (a | ends inside
        ' | ends inside
        a #|b | ends inside
        a) | where a datum should
        (a #;) | where a datum should
        a b | expected 1, found 2
        """,
        row -> {
          String text = row[0];
          String reason = row[1];
          assertRejects(reason, () -> DatumReader.readOne(text));
        });
  }

  @Test
  @Tag("slow")
  void aWordIsFoldedOneCodePointAtATime() {
    for (int c = 0xA0; c <= Character.MAX_CODE_POINT; c++) {
      if (Character.isLetter(c)) {
        String word = "A" + Character.toString(c);
        String folded = "a" + Character.toString(Character.toLowerCase(c));
        assertEquals(folded, DatumReader.readOne(word).name());
      }
    }
  }

  @Test
  void escapesStandForControlCharacters() {
    assertEquals("\"\n\t\r\"", show(DatumReader.readOne("\"\\n\\t\\r\"")));
  }

  @Test
  void aHexEscapeNamesAnyCharacterButASurrogate() {
    for (int code : new int[] {0x41, 0xD7FF, 0xE000, 0x10FFFF}) {
      Datum read = DatumReader.readOne("\"\\x" + Integer.toHexString(code) + ";\"");
      assertEquals("\"" + Character.toString(code) + "\"", show(read));
    }
    for (String code : List.of("D800", "DFFF", "110000")) {
      assertRejects("names no character", () -> DatumReader.readOne("\"\\x" + code + ";\""));
    }
  }

  @Test
  void linesAreCountedInsideStringsAndComments() {
    List<Datum> data = DatumReader.readAll("\"a\nb\" #|\n|# ;\n\f\tx", 2);
    assertEquals(new Position(2, 4), data.get(1).position());
    Rejection rejection = assertRejects("forbidden", () -> DatumReader.readAll("a\n\nb\033", 2));
    assertEquals("source 2, line 3", rejection.where().orElseThrow().toString());
  }

  @Test
  void malformedBytesAreAllowedOnlyInComments() {
    String bad = SourceText.decode(new byte[] {(byte) 0xE9});
    assertEquals("a", show(DatumReader.readOne("#|" + bad + "|# a ;" + bad)));
    for (String text : List.of("a" + bad, "\"" + bad + "\"", "#;" + bad + " a")) {
      assertRejects("malformed", () -> DatumReader.readOne(text));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16BE", "UTF-16LE"})
  void encodingAndLineEndsMakeNoDifference(String encoding) {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + "(é\r\nb\rc)\n").getBytes(Charset.forName(encoding));
      assertEquals("(é\nb\nc)\n", SourceText.decode(bytes));
    }
    assertEquals("", SourceText.decode(new byte[0]));
  }

  @Test
  void theEdgesOfAsciiAndOfTheDigitsAreWhereTheTableSays() {
    assertEquals("(Chr 127 Int 9)", show(DatumReader.readOne("(#\\\177 9)")));
    assertRejects("neither ASCII", () -> DatumReader.readOne("#\\\200"));
  }

  @Test
  void aSourceOfOneOrTwoBytesIsDecoded() {
    assertEquals("7", SourceText.decode(new byte[] {'7'}));
    assertEquals("7", SourceText.decode(new byte[] {'7', 0}));
    assertEquals("7", SourceText.decode(new byte[] {0, '7'}));
  }

  @Test
  void dataMayNestSoDeepAndNoDeeperHoweverManyStandSideBySide() throws Exception {
    FutureTask<Rejection> deep =
        new FutureTask<>(
            () -> {
              assertEquals("quote", DatumReader.readOne("'".repeat(99_999) + "a").get(0).name());
              return assertRejects("nested", () -> DatumReader.readOne("'".repeat(100_000) + "a"));
            });
    new Thread(null, deep, "deep", 256L << 20).start();
    assertEquals("past the limit of 100000 nested lists", deep.get().getMessage());
    assertEquals(100_001, DatumReader.readAll("()".repeat(100_001), 1).size());
  }

  private static String show(Datum datum) {
    if (datum instanceof Datum.Form form) {
      return form.items().stream().map(d -> show(d)).collect(Collectors.joining(" ", "(", ")"));
    } else if (datum instanceof Datum.Int integer) {
      return "Int " + integer.value();
    } else if (datum instanceof Datum.Chr character) {
      return "Chr " + character.code();
    } else if (datum instanceof Datum.Bool bool) {
      return String.valueOf(bool.value());
    }
    return datum instanceof Datum.Str s ? '"' + s.text() + '"' : ((Datum.Name) datum).text();
  }
}
