package precert.certificates;

import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Writes a document with each field on a line, and each element of a field on one too. */
final class JsonWriter {
  private static final int LEVELS_IN_LINES = 2;
  private final StringBuilder out = new StringBuilder();

  private JsonWriter() {}

  static byte[] write(Json document) {
    JsonWriter writer = new JsonWriter();
    writer.value(document, 0);
    return writer.out.append('\n').toString().getBytes(StandardCharsets.UTF_8);
  }

  private void value(Json value, int depth) {
    int count = 0;
    if (value instanceof Json.Text text) {
      string(text.value());
    } else if (value instanceof Json.Int number) {
      out.append(number.value());
    } else if (value instanceof Json.Array array) {
      out.append('[');
      for (Json element : array.elements()) {
        separate(count++, depth);
        value(element, depth + 1);
      }
      out.append(count > 0 && depth < LEVELS_IN_LINES ? "\n]" : "]");
    } else if (value instanceof Json.Members object) {
      out.append('{');
      for (Map.Entry<String, Json> member : object.members().entrySet()) {
        separate(count++, depth);
        string(member.getKey());
        out.append(": ");
        value(member.getValue(), depth + 1);
      }
      out.append(count > 0 && depth < LEVELS_IN_LINES ? "\n}" : "}");
    }
  }

  private void separate(int index, int depth) {
    if (depth < LEVELS_IN_LINES) {
      out.append(index == 0 ? "\n" : ",\n");
    } else if (index > 0) {
      out.append(", ");
    }
  }

  private void string(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
