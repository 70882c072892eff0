package precert.cli.regress;

/** Which results fail, and what each is called. */
enum Mode {
  LENIENT,
  STRICT,
  UPDATE;

  boolean fails(Result result) {
    return switch (result.grade()) {
      case UNCHANGED -> false;
      case NEW, CHANGED -> this == STRICT;
      case DEPARTED -> this != UPDATE;
      case FAULTY -> true;
    };
  }

  String label(Result result) {
    if (fails(result)) {
      return "FAILED";
    } else if (result.grade() == Result.Grade.UNCHANGED) {
      return "unchanged";
    } else if (this == UPDATE) {
      return result.finding() instanceof Finding.Gone ? "removed" : "recorded";
    }
    return result.grade() == Result.Grade.NEW ? "new" : "changed";
  }
}
