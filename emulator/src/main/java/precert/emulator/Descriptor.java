package precert.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** What a file descriptor refers to. */
sealed interface Descriptor permits Descriptor.Input, Descriptor.Output, OpenFile {
  /** Reads what is at hand into the start of the buffer, and returns the count: 0 at the end. */
  default int read(byte[] buffer) throws IOException {
    throw Errno.EBADF.exception();
  }

  default void write(byte[] bytes) throws IOException {
    throw Errno.EBADF.exception();
  }

  /** Whether a read never has to wait, as with a file on disk. */
  default boolean isRegularFile() {
    return false;
  }

  default void close() throws IOException {}

  /** Standard input. */
  record Input(InputStream stream) implements Descriptor {
    @Override
    public int read(byte[] buffer) throws IOException {
      return Math.max(0, stream.read(buffer));
    }
  }

  /** Standard output or error. A failure of no known kind means that the reader has gone. */
  record Output(OutputStream stream) implements Descriptor {
    @Override
    public void write(byte[] bytes) throws IOException {
      try {
        stream.write(bytes);
        stream.flush();
      } catch (IOException failure) {
        throw Errno.of(failure, Errno.EPIPE).exception();
      }
      if (stream instanceof PrintStream printer && printer.checkError()) {
        throw Errno.EPIPE.exception();
      }
    }
  }
}
