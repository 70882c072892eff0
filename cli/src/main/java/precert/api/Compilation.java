package precert.api;

/** What came of compiling a program. */
public sealed interface Compilation {
  /**
   * The checker has accepted these very bytes. The arrays are the caller's to keep.
   *
   * @param executable the machine code: for PreScheme, the target's kind of file
   * @param certificate its certificate, as JSON in UTF-8
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Compiled(byte[] executable, byte[] certificate) implements Compilation {}

  /**
   * The program has an error.
   *
   * @param path that of the source in which it lies
   * @param line counted from 1
   * @param column counted from 1
   * @param message what is wrong, for people; its wording may change
   */
  record Refused(String path, int line, int column, String message) implements Compilation {}
}
