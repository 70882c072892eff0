package precert.compiler.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.Function;
import precert.compiler.diagnostic.Excerpt;
import precert.compiler.language.Language.Exit;

/** The buffered output and trace of a run that prints text. */
public final class Console {
  private static final int OUTPUT_CLOSED = 141;
  private static final int UNWRITABLE = 2;

  private final Writer output;
  private final Writer trace;

  private Console(World world) {
    output = new BufferedWriter(new OutputStreamWriter(world.output(), UTF_8));
    trace = new BufferedWriter(new OutputStreamWriter(world.error(), UTF_8));
  }

  /** Runs a program and flushes what it printed. A failed write ends the run. */
  public static Exit run(World world, Function<Console, Exit> program) {
    Console console = new Console(world);
    try {
      try {
        return program.apply(console);
      } finally {
        console.flush();
      }
    } catch (UncheckedIOException e) {
      String reason = String.valueOf(e.getMessage());
      return reason.startsWith("Broken pipe")
          ? new Exit(OUTPUT_CLOSED, "")
          : new Exit(UNWRITABLE, "precert: error: cannot write the output: " + reason);
    }
  }

  public void print(String text) {
    write(output, text);
  }

  /** Adds a line to the trace, on standard error. */
  public void trace(String line) {
    write(trace, Excerpt.visible(line) + "\n");
  }

  /** Sends all that has been printed or traced so far. */
  public void flush() {
    try {
      trace.flush();
      output.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static void write(Writer writer, String text) {
    try {
      writer.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
