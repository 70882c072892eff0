package precert.checker;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;
import precert.checker.refusal.Rejection;

/** Asserts that a check says no, and why. */
public final class Rejections {
  private Rejections() {}

  public static Rejection assertRejects(String reason, Executable check) {
    Rejection rejection = assertThrows(Rejection.class, check);
    assertTrue(rejection.getMessage().contains(reason), rejection.getMessage());
    return rejection;
  }

  /** For a table's cell, which is the reason or else {@code accepted}. */
  public static void assertOutcome(String outcome, Executable check) {
    if (outcome.equals("accepted")) {
      assertDoesNotThrow(check);
    } else {
      assertRejects(outcome, check);
    }
  }
}
