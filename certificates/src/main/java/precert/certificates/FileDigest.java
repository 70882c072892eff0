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
    Field digest = file.only("path", "sha256").get("sha256");
    String hex = digest.text();
    boolean valid = hex.length() == 64;
    for (int i = 0; valid && i < hex.length(); i++) {
      valid = "0123456789abcdef".indexOf(hex.charAt(i)) >= 0;
    }
    if (!valid) {
      throw digest.error("expected 64 lower-case hex digits");
    }
    return new FileDigest(file.get("path").text(), hex);
  }

  Json toJson() {
    return new Json.Members().put("path", path).put("sha256", sha256);
  }
}
