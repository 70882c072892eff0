package precert.cli.audit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON in printable ASCII that is safe in a terminal and inside a script element. */
final class JsonText {
  /** Writes one item: an object's members, or a value. */
  interface Part<T> {
    void write(T item) throws IOException;
  }

  private static final class Escapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      codes[0x7f] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }

  final JsonGenerator out;

  private JsonText(JsonGenerator out) {
    this.out = out;
  }

  /** One object, with a line end. */
  static String of(boolean indented, Part<JsonText> members) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      out.setHighestNonEscapedChar(0x7f).setCharacterEscapes(new Escapes());
      if (indented) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator("");
        out.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter));
      }
      out.writeStartObject();
      members.write(new JsonText(out));
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  void put(String key, String value) throws IOException {
    out.writeStringField(key, value);
  }

  void put(String key, long value) throws IOException {
    out.writeNumberField(key, value);
  }

  void put(String key, boolean value) throws IOException {
    out.writeBooleanField(key, value);
  }

  /** An object, or null. */
  <T> void object(String key, @Nullable T item, Part<T> members) throws IOException {
    if (item == null) {
      out.writeNullField(key);
      return;
    }
    out.writeObjectFieldStart(key);
    members.write(item);
    out.writeEndObject();
  }

  <T> void objects(String key, List<T> items, Part<T> members) throws IOException {
    values(
        key,
        items,
        item -> {
          out.writeStartObject();
          members.write(item);
          out.writeEndObject();
        });
  }

  <T> void values(String key, Collection<T> items, Part<T> value) throws IOException {
    out.writeArrayFieldStart(key);
    for (T item : items) {
      value.write(item);
    }
    out.writeEndArray();
  }

  void texts(String key, Collection<String> items) throws IOException {
    values(key, items, out::writeString);
  }

  <T> void table(String key, Map<String, T> entries, Part<T> value) throws IOException {
    out.writeObjectFieldStart(key);
    for (Map.Entry<String, T> entry : entries.entrySet()) {
      out.writeFieldName(entry.getKey());
      value.write(entry.getValue());
    }
    out.writeEndObject();
  }
}
