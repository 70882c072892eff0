package precert.checker.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static precert.checker.Rejections.assertRejects;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import precert.checker.refusal.Rejection;

/**
 * Each resource is an {@link Example} that is accepted, and then its variants, in paragraphs. A
 * variant has a name, changes written {@code old => new}, and {@code ! reason} if it is rejected.
 */
class StorageLayoutTest {
  private static final List<String> EXAMPLES =
      List.of("recursion", "vectors", "variables", "values", "tables", "arithmetic", "inlining");

  @TempDir Path folder;

  @TestFactory
  List<DynamicTest> acceptsEachExampleAndJudgesEachVariant() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String name : EXAMPLES) {
      List<String> paragraphs = paragraphs(name);
      tests.add(dynamicTest(name, () -> judge(paragraphs.get(0), List.of())));
      for (String variant : paragraphs.subList(1, paragraphs.size())) {
        List<String> lines = variant.lines().toList();
        List<String> changes = lines.subList(1, lines.size());
        tests.add(dynamicTest(name + ": " + lines.get(0), () -> judge(paragraphs.get(0), changes)));
      }
    }
    return tests;
  }

  @Test
  void rejectionNamesTheAddressTheInstancesAndBothTerms() throws Exception {
    String text = paragraphs("recursion").get(0).replace("subq.l #2,d0", "subq.l #3,d0");
    Rejection rejection = assertRejects("", new Example(text, folder)::check);
    assertEquals(
        "address 0x1021e, on a path from instance 0 (address 0x1020a, point 8)", rejection.place());
    assertEquals(
        "calling instance 0 (address 0x1020a, point 8): d0: expected (+ -2 s0), found (+ -3 s0)"
            + " (PAL stops at a test that the facts do not decide at point 12, on [<, (+ -2 s0), 2])",
        rejection.condition());
  }

  @Test
  void reportsEachEdgeWithItsDepths() throws Exception {
    List<String> edges =
        new Example(paragraphs("recursion").get(0), folder)
            .check().stream()
                .map(
                    e ->
                        e.from()
                            + " "
                            + e.transfer()
                            + " "
                            + e.target()
                            + " "
                            + e.depth()
                            + "/"
                            + e.deepest())
                .toList();
    assertEquals(
        List.of(
            "-1 CALL 0 0/0",
            "-1 EXIT 0 0/0",
            "0 CALL 0 1/1",
            "0 CALL 0 1/1",
            "0 RETURN 0 0/1",
            "0 RETURN 0 0/0"),
        edges);
  }

  private void judge(String original, List<String> lines) throws Exception {
    String text = original;
    for (String line : lines) {
      if (line.startsWith("! ")) {
        assertRejects(line.substring(2), new Example(text, folder)::check);
        return;
      }
      String[] change = line.replace("\\n", "\n").split(" => ?", -1);
      int at = text.indexOf(change[0]);
      assertTrue(at >= 0 && at == text.lastIndexOf(change[0]), "not found once: " + change[0]);
      text = text.replace(change[0], change[1]);
    }
    assertFalse(new Example(text, folder).check().isEmpty());
  }

  private static List<String> paragraphs(String name) throws IOException {
    try (InputStream in = StorageLayoutTest.class.getResourceAsStream(name + ".txt")) {
      return List.of(new String(in.readAllBytes(), UTF_8).replace("\r", "").strip().split("\n\n"));
    }
  }
}
