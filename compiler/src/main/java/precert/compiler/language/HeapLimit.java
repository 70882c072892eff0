package precert.compiler.language;

/**
 * Notices that live data have taken most of Java's heap. Left alone, Java would collect for a long
 * time before it gave up, with no word of what was being made.
 */
public final class HeapLimit {
  private static final Runtime JAVA = Runtime.getRuntime();

  /** Just under the old generation's share, past which every collection is a full one. */
  private static final long BYTES = JAVA.maxMemory() / 5 * 3;

  private static final int WORK_BETWEEN_LOOKS = 1 << 14;

  private long work;
  private long usedAtLastLook;

  /** Counts some work, of which each unit may take a few words. */
  public boolean isPassedAfter(long units) {
    work += units;
    if (work < WORK_BETWEEN_LOOKS) {
      return false;
    }
    work = 0;
    long used = used();
    boolean hasCollected = used < usedAtLastLook;
    usedAtLastLook = used;
    // What is in use says little about what is live, except just after a collection.
    if (used < (hasCollected ? BYTES : BYTES / 2 * 3)) {
      return false;
    }
    JAVA.gc();
    usedAtLastLook = used();
    return usedAtLastLook >= BYTES;
  }

  /** Whether the heap has grown so far that anything in this process may have run short. */
  public static boolean isNear() {
    return JAVA.totalMemory() >= BYTES;
  }

  /** The limit, as a message names it. */
  public static String describe() {
    return (BYTES >> 20) + " MiB of live data (PRECERT_JAVA_OPTS=-Xmx4g gives Java a 4 GiB heap)";
  }

  private static long used() {
    return JAVA.totalMemory() - JAVA.freeMemory();
  }
}
