package precert.cli;

import java.io.IOException;
import java.io.OutputStream;

/** Standard error, which precert shares with the program that it runs. */
final class ErrorStream extends OutputStream {
  private final OutputStream out;
  private boolean inLine;

  ErrorStream(OutputStream out) {
    this.out = out;
  }

  /** Ends the line that the program left open, if it did. */
  void startLine() throws IOException {
    if (inLine) {
      write('\n');
    }
  }

  @Override
  public void write(int unit) throws IOException {
    write(new byte[] {(byte) unit}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    if (length > 0) {
      inLine = bytes[offset + length - 1] != '\n';
    }
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }
}
