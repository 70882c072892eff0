package precert.compiler.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.StringJoiner;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;

/** A certificate's text. Each field is on a line, and so is each element of one. */
public final class CertificateWriter {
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
    return (text(root, 0) + "\n").getBytes(UTF_8);
  }

  private static Json file(FileDigest file) {
    return new Json.Members().put("path", file.path()).put("sha256", file.sha256());
  }

  private static String text(Json value, int depth) {
    StringJoiner items = depth < 2 ? new StringJoiner(",\n", "\n", "\n") : new StringJoiner(", ");
    items.setEmptyValue("");
    if (value instanceof Json.Members object) {
      object.members().forEach((key, it) -> items.add(quote(key) + ": " + text(it, depth + 1)));
      return "{" + items + "}";
    } else if (value instanceof Json.Array array) {
      array.elements().forEach(element -> items.add(text(element, depth + 1)));
      return "[" + items + "]";
    } else if (value instanceof Json.Text text) {
      return quote(text.value());
    }
    return Integer.toString(((Json.Int) value).value());
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
