package precert.certificates;

import static com.fasterxml.jackson.core.JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW;
import static com.fasterxml.jackson.core.JsonFactory.Feature.INTERN_FIELD_NAMES;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Reads one JSON document. Jackson finds the encoding, skips a byte-order mark, and limits nesting.
 */
final class JsonReader {
  private static final String CUT_SHORT = "the document ends too soon";

  private JsonReader() {}

  static Json read(byte[] bytes) {
    // A table of names that has many collisions is slow at worst, and no reason to reject.
    JsonFactory factory =
        JsonFactory.builder()
            .disable(FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .disable(INTERN_FIELD_NAMES)
            .build();
    try (JsonParser parser = factory.createParser(bytes)) {
      Json document = value(parser, parser.nextToken());
      if (parser.nextToken() != null) {
        throw error(parser.currentTokenLocation(), "text after the document");
      }
      return document;
    } catch (JsonProcessingException e) {
      String problem = "not JSON: " + e.getOriginalMessage();
      throw error(e.getLocation(), e instanceof JsonEOFException ? CUT_SHORT : problem);
    } catch (IOException e) {
      throw error(null, "not JSON: " + e.getMessage());
    }
  }

  /** The integer that the text is the one way to write, if there is one. */
  static OptionalInt integer(String text) {
    try {
      int number = Integer.parseInt(text);
      return Integer.toString(number).equals(text) ? OptionalInt.of(number) : OptionalInt.empty();
    } catch (NumberFormatException e) {
      return OptionalInt.empty();
    }
  }

  private static Json value(JsonParser parser, @Nullable JsonToken token) throws IOException {
    if (token == null) {
      throw error(parser.currentLocation(), CUT_SHORT);
    } else if (token == JsonToken.START_ARRAY) {
      List<Json> elements = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        elements.add(value(parser, parser.currentToken()));
      }
      return new Json.Array(List.copyOf(elements));
    } else if (token == JsonToken.START_OBJECT) {
      Json.Members object = new Json.Members();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        if (object.members().containsKey(key)) {
          throw error(parser.currentTokenLocation(), "repeated key \"" + key + "\"");
        }
        object.put(key, value(parser, parser.nextToken()));
      }
      return object;
    } else if (token == JsonToken.VALUE_STRING) {
      return new Json.Text(parser.getText());
    }
    OptionalInt number = integer(parser.getText());
    if (number.isEmpty()) {
      String problem = " is not an integer of 32 bits, in plain decimal";
      throw error(parser.currentTokenLocation(), parser.getText() + problem);
    }
    return new Json.Int(number.getAsInt());
  }

  private static FormatException error(@Nullable JsonLocation at, String problem) {
    String place = at == null ? null : "line " + at.getLineNr() + ", column " + at.getColumnNr();
    return new FormatException(place == null ? "the certificate" : place, problem);
  }
}
