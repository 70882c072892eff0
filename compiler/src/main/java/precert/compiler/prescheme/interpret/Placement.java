package precert.compiler.prescheme.interpret;

import java.util.Map;
import precert.certificates.SystemLayer;

/**
 * Where the heap and the string literals lie. A program can see that, by turning a pointer into an
 * integer, so a run that is to agree with an executable must take the executable's.
 *
 * @param strings the addresses by number; any other string lies above the heap
 */
public record Placement(int heap, int heapEnd, Map<Integer, Integer> strings) {
  private static final int HEAP = 0x1001000;

  /** For a program that has no executable. */
  public static final Placement USUAL =
      new Placement(HEAP, HEAP + SystemLayer.LINUX.reservedBytes() + (64 << 20), Map.of());
}
