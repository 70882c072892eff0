package precert.api;

/**
 * One source of a program.
 *
 * @param path what the certificate and any error call it: a path from the certificate's folder,
 *     with {@code /} between its parts. Its extension chooses the language. No file is opened.
 * @param bytes its text in UTF-8 or UTF-16, with any line ends
 */
@SuppressWarnings("ArrayRecordComponent")
public record SourceFile(String path, byte[] bytes) {}
