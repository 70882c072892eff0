package precert.cli.regress;

import java.util.Locale;
import precert.cli.Job;

/** What is examined, by its path below the tree's folder, with {@code /} between the parts. */
record Subject(Kind kind, String name) implements Comparable<Subject> {
  enum Kind {
    PROGRAM,
    CERTIFICATE,
    /** An expected output or status that belongs to no program. */
    STRAY,
    /** One that could not be listed, and so may hide others. */
    FOLDER;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The name of its companion file, such as its {@code .out}. */
  String beside(String extension) {
    int end = kind == Kind.CERTIFICATE ? name.lastIndexOf(Job.CERTIFICATE) : name.lastIndexOf('.');
    return name.substring(0, end) + extension;
  }

  @Override
  public int compareTo(Subject other) {
    int order = name.compareTo(other.name);
    return order != 0 ? order : kind.compareTo(other.kind);
  }
}
