package precert.cli.regress;

/** What a subject is today. */
sealed interface Finding {
  /** Something that a baseline can record. */
  record Sound(Entry entry) implements Finding {}

  /** Something wrong whatever the baseline says, such as a rejection or a wrong output. */
  record Faulty(String problem) implements Finding {}

  /** A program that ran, and gave the wrong output or status. */
  record WrongRun(String problem) implements Finding {}

  /** Java's heap ran out, which may be another subject's doing. */
  record OutOfMemory() implements Finding {}

  /** Only the baseline has it. */
  record Gone() implements Finding {}
}
