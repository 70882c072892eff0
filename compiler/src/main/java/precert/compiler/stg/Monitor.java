package precert.compiler.stg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import precert.compiler.language.Language;

/** Counts the steps of a run, and carries its output and its trace. */
final class Monitor {
  private static final int BUFFER = 8192;
  private static final int STEPS_BETWEEN_FLUSHES = 1 << 20;

  final boolean tracing;
  private final Language.Run run;
  private final StringBuilder output = new StringBuilder();
  private final StringBuilder trace = new StringBuilder();
  private boolean printed;
  private long steps;

  Monitor(Language.Run run) {
    this.run = run;
    tracing = run.trace();
  }

  void step() {
    if (++steps > run.maxSteps()) {
      throw Stop.stepLimit(run.maxSteps());
    }
    if (steps % STEPS_BETWEEN_FLUSHES == 0) {
      flush(output, run.world().output());
    }
  }

  void trace(String line) {
    if (trace.append(line).append('\n').length() > BUFFER) {
      flush(trace, run.world().error());
    }
  }

  void print(String text) {
    printed = true;
    if (output.append(text).length() > BUFFER) {
      flush(output, run.world().output());
    }
  }

  /** Writes what is left, and ends the line even of a result that was cut short. */
  void finish() {
    flush(trace, run.world().error());
    flush(output.append(printed ? "\n" : ""), run.world().output());
  }

  private static void flush(StringBuilder text, OutputStream stream) {
    try {
      stream.write(text.toString().getBytes(UTF_8));
      stream.flush();
      text.setLength(0);
    } catch (IOException e) {
      throw Stop.outputClosed();
    }
  }
}
