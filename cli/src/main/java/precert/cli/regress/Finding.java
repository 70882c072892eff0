package precert.cli.regress;

/** What a subject is today. */
sealed interface Finding {
  /** Something that a baseline can record. */
  record Sound(Entry entry) implements Finding {}

  /** Something wrong whatever the baseline says, such as a rejection or a wrong output. */
  record Faulty(String problem) implements Finding {}

  /** Only the baseline has it. */
  record Gone() implements Finding {}
}
