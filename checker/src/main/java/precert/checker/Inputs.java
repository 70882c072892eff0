package precert.checker;

import java.io.IOException;
import java.util.List;
import precert.certificates.Certificate;

/** Gets the bytes of the files that a certificate names. */
@FunctionalInterface
public interface Inputs {
  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  record Contents(List<byte[]> sources, byte[] executable) {}

  Contents read(Certificate certificate) throws IOException;

  /** These bytes, whatever paths the certificate gives. */
  static Inputs inMemory(List<byte[]> sources, byte[] executable) {
    return certificate -> new Contents(sources, executable);
  }
}
