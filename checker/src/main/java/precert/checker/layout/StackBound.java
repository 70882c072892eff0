package precert.checker.layout;

import java.util.OptionalLong;

/**
 * How much stack a program takes on any defined run.
 *
 * @param bytes the most in all; or with recursion, the most for the root and for each pending call
 * @param available how much it may take before any test can stop it, unless the system decides that
 */
public record StackBound(boolean isRecursive, long bytes, OptionalLong available) {
  @Override
  public String toString() {
    String bound = "at most " + bytes + " bytes" + (isRecursive ? " a call, with recursion" : "");
    return available.isEmpty() ? bound : bound + ", of " + available.getAsLong();
  }
}
