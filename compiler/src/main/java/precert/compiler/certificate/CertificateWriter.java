package precert.compiler.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.Map;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;

/** A certificate's text. Each field is on a line, and so is each element of one. */
public final class CertificateWriter {
  /** Values nested at least so deep stay on one line. */
  private static final int FLAT_DEPTH = 2;

  private final StringBuilder text = new StringBuilder();

  private CertificateWriter() {}

  /** The certificate's bytes: UTF-8, and the same on any machine. */
  public static byte[] write(Certificate certificate) {
    Json.Members root =
        new Json.Members()
            .put("format", Certificate.FORMAT)
            .put("version", certificate.version())
            .put("language", certificate.language())
            .put("sources", JsonValues.array(certificate.sources(), CertificateWriter::file))
            .put("executable", file(certificate.executable()));
    root.members().putAll(certificate.body().members());
    CertificateWriter writer = new CertificateWriter();
    writer.value(root, 0);
    return writer.text.append('\n').toString().getBytes(UTF_8);
  }

  private static Json file(FileDigest file) {
    return new Json.Members().put("path", file.path()).put("sha256", file.sha256());
  }

  private void value(Json value, int depth) {
    if (value instanceof Json.Members object) {
      text.append('{');
      int count = 0;
      for (Map.Entry<String, Json> member : object.members().entrySet()) {
        beginItem(count++, depth);
        quote(member.getKey());
        text.append(": ");
        value(member.getValue(), depth + 1);
      }
      end(count, depth, '}');
    } else if (value instanceof Json.Array array) {
      text.append('[');
      int count = 0;
      for (Json element : array.elements()) {
        beginItem(count++, depth);
        value(element, depth + 1);
      }
      end(count, depth, ']');
    } else if (value instanceof Json.Text string) {
      quote(string.value());
    } else {
      text.append(((Json.Int) value).value());
    }
  }

  private void beginItem(int index, int depth) {
    if (index > 0) {
      text.append(depth < FLAT_DEPTH ? ",\n" : ", ");
    } else if (depth < FLAT_DEPTH) {
      text.append('\n');
    }
  }

  private void end(int count, int depth, char bracket) {
    if (count > 0 && depth < FLAT_DEPTH) {
      text.append('\n');
    }
    text.append(bracket);
  }

  private void quote(String string) {
    text.append('"');
    if (needsEscapes(string)) {
      JsonStringEncoder.getInstance().quoteAsString(string, text);
    } else {
      text.append(string);
    }
    text.append('"');
  }

  private static boolean needsEscapes(String string) {
    for (int i = 0; i < string.length(); i++) {
      char c = string.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        return true;
      }
    }
    return false;
  }
}
