package precert.compiler.prescheme.interpret;

/** A string, vector, record or port, as the pointers that came from it remember it. */
final class Block {
  enum Kind {
    LITERAL,
    ALLOCATED,
    INPUT_PORT,
    OUTPUT_PORT
  }

  final Kind kind;
  final int start;
  final int size;

  /** Whether it has been neither freed nor closed. */
  boolean isLive = true;

  Block(Kind kind, int start, int size) {
    this.kind = kind;
    this.start = start;
    this.size = size;
  }

  boolean holds(int address, int bytes) {
    return address >= start && address - start <= size - bytes;
  }

  /** Refuses an access that is not to this block's live bytes. */
  void check(int address, int bytes) {
    int at = address - start;
    if (!isLive) {
      throw Stop.erroneous("use of memory that has been freed");
    } else if (!holds(address, bytes)) {
      throw Stop.erroneous(unit(at, bytes) + " is outside " + describe());
    } else if (at % bytes != 0) {
      throw Stop.erroneous(unit(at, bytes) + " of " + describe() + " is not aligned");
    }
  }

  private static String unit(int at, int bytes) {
    if (bytes == 1) {
      return "byte " + at;
    }
    String unit = bytes == 2 ? "half-word " : "word ";
    return at % bytes == 0 ? unit + at / bytes : "the " + unit + "at byte " + at;
  }

  private String describe() {
    if (kind == Kind.LITERAL) {
      return "a string of length " + (size - 1);
    }
    return size % 4 == 0
        ? "a vector of " + size / 4 + (size == 4 ? " word" : " words")
        : "a block of " + size + (size == 1 ? " byte" : " bytes");
  }
}
