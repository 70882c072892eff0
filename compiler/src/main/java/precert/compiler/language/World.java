package precert.compiler.language;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * What a running program sees. The streams belong to the caller, and are never closed.
 *
 * @param folder where relative file names start
 */
public record World(InputStream input, OutputStream output, OutputStream error, Path folder) {}
