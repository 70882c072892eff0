package precert.cli;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The certificate's JSON Schema, under a validator that is not ours. */
public final class CertificateSchema {
  private static final Schema SCHEMA = load(Path.of("../certificates/certificate.schema.json"));

  private CertificateSchema() {}

  public static List<String> violations(String certificate) {
    return SCHEMA.validate(certificate, InputFormat.JSON).stream().map(Object::toString).toList();
  }

  private static Schema load(Path file) {
    try {
      return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(Files.readString(file), InputFormat.JSON);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
