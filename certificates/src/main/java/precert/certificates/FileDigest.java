package precert.certificates;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A file that a certificate speaks of: its path relative to the certificate, and its SHA-256. */
public record FileDigest(String path, String sha256) {
  /** The digest of these bytes, under this path. */
  public static FileDigest of(String path, byte[] bytes) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
      return new FileDigest(path, HexFormat.of().formatHex(digest));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  static FileDigest from(Field file) {
    file.only("path", "sha256");
    return new FileDigest(file.get("path").text(), file.get("sha256").text());
  }
}
