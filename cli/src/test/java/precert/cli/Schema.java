package precert.cli;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The certificate's JSON Schema, under a validator that is not ours. */
public final class Schema {
  private static final Path FILE = Path.of("../certificates/certificate.schema.json");

  private Schema() {}

  public static List<String> violations(String certificate) throws IOException {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(Files.readString(FILE), InputFormat.JSON)
        .validate(certificate, InputFormat.JSON)
        .stream()
        .map(Object::toString)
        .toList();
  }
}
