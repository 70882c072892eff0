package precert.cli.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import precert.certificates.FileDigest;
import precert.cli.Shell;

/** A compiled program, whose certificate can be audited and forged. */
record Audited(Shell shell, String certificate) {
  static final ObjectMapper JSON = new ObjectMapper();

  static final String SAMPLE =
      """
      (define *calls* 0)
      (define (square x) (* x x))
      (define (unused n)
        (write-int n))
      (define (walk n)
        (set! *calls* (+ *calls* 1))
        (if (< n 2)
            n
            (+ (walk (- n 1))
               (walk (- n 2)))))
      (write-int (walk (let ((k 2)) (* k (square (char->integer (read-char)))))))
      *calls*
      """;

  static Audited compile(Path folder, String file, String source) {
    Shell shell = new Shell(folder);
    String stem = file.substring(0, file.lastIndexOf('.'));
    shell.write(file, source);
    shell.succeed("compile", file, "-o", stem);
    return new Audited(shell, stem + ".cert.json");
  }

  Shell.Result audit(String... options) {
    return shell.precert(ArrayUtils.addAll(new String[] {"audit", certificate}, options));
  }

  JsonNode json(String... options) throws IOException {
    Shell.Result result = audit(ArrayUtils.add(options, "--json"));
    if (!result.error().isEmpty()) {
      throw new AssertionError(result.error());
    }
    return JSON.readTree(result.output());
  }

  ObjectNode claims() throws IOException {
    return (ObjectNode) JSON.readTree(shell.read(certificate));
  }

  /** A copy with its certificate edited. */
  Audited forged(Consumer<ObjectNode> edit) throws IOException {
    ObjectNode claims = claims();
    edit.accept(claims);
    shell.write("forged.cert.json", JSON.writeValueAsBytes(claims));
    return new Audited(shell, "forged.cert.json");
  }

  /** A copy for another executable, with its digest brought up to date. */
  Audited withExecutable(byte[] bytes) throws IOException {
    shell.write("forged", bytes);
    String digest = FileDigest.of("forged", bytes).sha256();
    return forged(it -> it.putObject("executable").put("path", "forged").put("sha256", digest));
  }
}
