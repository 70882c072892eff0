package precert.certificates;

/** A file that a certificate speaks of: its path relative to the certificate, and its SHA-256. */
public record FileDigest(String path, String sha256) {}
