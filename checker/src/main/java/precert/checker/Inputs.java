package precert.checker;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import precert.certificates.Certificate;

/** Gets the bytes of the files that a certificate is to be checked against. */
@FunctionalInterface
public interface Inputs {
  /** The files that were really read, which need not be those that the certificate names. */
  record Names(List<Path> sources, Path executable) {
    @Override
    public String toString() {
      return shown(executable)
          + " from "
          + sources.stream().map(Names::shown).collect(joining(", "));
    }

    /** The certificate may choose a name that looks like another, or like several. */
    private static String shown(Path path) {
      String name = path.toString();
      return name.matches("[\\w./\\\\:~+-]*") ? name : '"' + name.replace("\"", "\"\"") + '"';
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  record Contents(List<byte[]> sources, byte[] executable, Optional<Names> names) {}

  Contents read(Certificate certificate) throws IOException;

  /** These bytes, whatever paths the certificate gives. */
  static Inputs inMemory(List<byte[]> sources, byte[] executable) {
    return certificate -> new Contents(sources, executable, Optional.empty());
  }
}
