package precert.certificates;

import java.nio.charset.StandardCharsets;
import java.util.List;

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
  public static final int VERSION = 2;

  private static final List<String> ENVELOPE =
      List.of("format", "version", "language", "sources", "executable");

  /** A certificate of version 1. */
  public Certificate(
      String language, List<FileDigest> sources, FileDigest executable, Json.Members body) {
    this(1, language, sources, executable, body);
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
    root.members().keySet().removeAll(ENVELOPE);
    return new Certificate(
        version, language, sources, executable, new Json.Members(root.members()));
  }

  /** The certificate's bytes: UTF-8, and the same on any machine. */
  public byte[] write() {
    Json.Members root =
        new Json.Members()
            .put("format", FORMAT)
            .put("version", version)
            .put("language", language)
            .put("sources", Json.array(sources, FileDigest::toJson))
            .put("executable", executable.toJson());
    root.members().putAll(body.members());
    return (root.write(0) + "\n").getBytes(StandardCharsets.UTF_8);
  }
}
