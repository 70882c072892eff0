package precert.checker;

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
}
