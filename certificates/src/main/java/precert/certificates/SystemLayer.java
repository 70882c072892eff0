package precert.certificates;

/** What lies under a program's ports: a system, or a board with none. */
public enum SystemLayer {
  LINUX(12_416),
  ATARI(3200),
  AMIGA(3200),
  BOARD(32);

  private final int reservedBytes;

  SystemLayer(int reservedBytes) {
    this.reservedBytes = reservedBytes;
  }

  /** The layer's {@code %reserved-bytes}: how much of the heap's start it needs for itself. */
  public int reservedBytes() {
    return reservedBytes;
  }
}
