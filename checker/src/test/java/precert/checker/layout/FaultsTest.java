package precert.checker.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.List;
import org.junit.jupiter.api.Test;
import precert.checker.Checker;
import precert.checker.Faults;
import precert.checker.Observer;
import precert.checker.Pins;
import precert.checker.Verdict;

/** Certificates of version 1 whose executables compute the right thing, and yet fail. */
class FaultsTest {
  @Test
  void theVerdictOnHugeFramesSaysWhatOneCallTakes() {
    assertEquals(
        "at most 1048580 bytes a call, with recursion",
        assertInstanceOf(Verdict.Accepted.class, check("megabyte-frames")).terms().get("stack"));
  }

  @Test
  void aBranchToAnOddAddressIsRefusedThoughItIsNeverTaken() {
    assertEquals(
        "a branch to an odd address is not admitted",
        assertInstanceOf(Verdict.Rejected.class, check("odd-target")).condition());
  }

  private static Verdict check(String name) {
    return Checker.check(
        Faults.path(name + "/f.cert.json"), List.of(), null, Pins.NONE, Observer.NONE);
  }
}
