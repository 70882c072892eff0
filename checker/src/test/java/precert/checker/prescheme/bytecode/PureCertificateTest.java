package precert.checker.prescheme.bytecode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Verdict;

/** What the pure back end wrote for a program that uses every instruction of the byte code. */
class PureCertificateTest {
  @Test
  void isAccepted() throws IOException {
    assertInstanceOf(Verdict.Accepted.class, check("^", ""));
  }

  @Test
  void mayListNeitherMorePointsNorFewer() throws IOException {
    assertRejected("the number of points", check("\n]\n}", ", \"halt\"]}"));
    assertRejected("too few points", check(",\n.*\n]\n}", "]}"));
  }

  @Test
  void mustNameEachInstructionAndGiveItsPointersAndDepth() throws IOException {
    assertRejected("found halt", check("closerecs", "halt"));
    assertRejected("a1, a2 and a3", check("\"a2\": \"\\(- base ", "$01"));
    assertRejected("no instance fits", check("\"depth\": ", "$01"));
  }

  private static void assertRejected(String reason, Verdict verdict) {
    Verdict.Rejected rejected = assertInstanceOf(Verdict.Rejected.class, verdict);
    assertTrue(
        rejected.link().equals("byte code") && rejected.condition().contains(reason), "" + verdict);
  }

  private static Verdict check(String regex, String replacement) throws IOException {
    String text = new String(read("forms.cert.json"), UTF_8).replaceFirst(regex, replacement);
    Inputs inputs = Inputs.inMemory(List.of(read("forms.scm")), read("forms"));
    return Checker.check(text.getBytes(UTF_8), inputs, Observer.NONE);
  }

  private static byte[] read(String name) throws IOException {
    try (InputStream in = PureCertificateTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }
}
