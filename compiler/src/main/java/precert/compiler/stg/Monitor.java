package precert.compiler.stg;

import precert.compiler.language.Console;
import precert.compiler.language.HeapLimit;
import precert.compiler.language.Language;

/** Counts the steps of a run, and carries its output and its trace. */
final class Monitor {
  private static final int STEPS_BETWEEN_FLUSHES = 1 << 20;

  final boolean tracing;
  private final long maxSteps;
  private final Console console;
  private final HeapLimit heap = new HeapLimit();
  private boolean printed;
  private long steps;

  Monitor(Language.Run run, Console console) {
    tracing = run.trace();
    maxSteps = run.maxSteps();
    this.console = console;
  }

  void step() {
    if (++steps > maxSteps) {
      throw Stop.stepLimit(maxSteps);
    }
    if (heap.isPassedAfter(1)) {
      throw Stop.exhausted("the program is past the limit of " + HeapLimit.describe());
    }
    if (steps % STEPS_BETWEEN_FLUSHES == 0) {
      console.flush();
    }
  }

  void trace(String line) {
    console.trace(line);
  }

  void print(String text) {
    printed = true;
    console.print(text);
  }

  /** Ends the line of the result, even if that was cut short. */
  void finish() {
    console.print(printed ? "\n" : "");
  }
}
