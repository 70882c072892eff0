package precert.certificates;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What every certificate holds, whatever its language. The body is the object of all other fields;
 * the language's own reader, such as {@link Proof#from}, refuses those that it does not know.
 */
public record Certificate(
    int version,
    String language,
    List<FileDigest> sources,
    FileDigest executable,
    Json.Members body) {
  public static final String FORMAT = "precert-certificate";

  /** The newest version. Every one from 1 is read. */
  public static final int VERSION = 3;

  private static final List<String> ENVELOPE =
      List.of("format", "version", "language", "sources", "executable");

  /** Each version, as a user would type it. */
  public static List<String> versions() {
    return IntStream.rangeClosed(1, VERSION).mapToObj(Integer::toString).toList();
  }

  /**
   * Reads a certificate's bytes.
   *
   * @throws FormatException if they are not a certificate of this format, in a known version
   */
  public static Certificate read(byte[] bytes) {
    Field root = new Field(JsonReader.read(bytes));
    if (!root.get("format").text().equals(FORMAT)) {
      throw root.get("format").error("expected \"" + FORMAT + "\"");
    }
    int version = root.get("version").number();
    if (version < 1 || version > VERSION) {
      throw root.get("version").error("unknown version " + version + "; expected 1 to " + VERSION);
    }
    String language = root.get("language").text();
    List<FileDigest> sources = root.get("sources").list(FileDigest::from);
    FileDigest executable = FileDigest.from(root.get("executable"));
    Map<String, Json> body = new LinkedHashMap<>(root.members());
    body.keySet().removeAll(ENVELOPE);
    return new Certificate(version, language, sources, executable, new Json.Members(body));
  }
}
