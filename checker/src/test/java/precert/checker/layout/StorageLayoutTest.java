package precert.checker.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static precert.checker.Rejections.assertRejects;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;

/**
 * Each resource is an {@link Example} that is accepted, and then its variants, in paragraphs. A
 * variant has a name, changes written {@code old => new}, and {@code ! reason} if it is rejected.
 */
class StorageLayoutTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "recursion",
        "vectors",
        "variables",
        "values",
        "tables",
        "arithmetic",
        "inlining",
        "effects",
        "ranges",
        "narrow",
        "stores",
        "fields",
        "impossible",
        "relocation",
        "stack",
        "overflow"
      })
  void acceptsTheExampleAndJudgesEachVariant(String name) throws Exception {
    List<String> paragraphs = paragraphs(name);
    judge(paragraphs.get(0), List.of());
    List<String> failures = new ArrayList<>();
    for (String variant : paragraphs.subList(1, paragraphs.size())) {
      List<String> lines = variant.lines().toList();
      try {
        judge(paragraphs.get(0), lines.subList(1, lines.size()));
      } catch (AssertionError | Rejection failure) {
        failures.add("\nvariant: " + lines.get(0) + ": " + failure.getMessage());
      }
    }
    assertEquals("", String.join("", failures));
  }

  @Test
  void rejectionNamesTheAddressTheInstancesAndBothTerms() throws Exception {
    String text = paragraphs("recursion").get(0).replace("subq.l #2,d0", "subq.l #3,d0");
    Rejection rejection = assertRejects("", new Example(text)::check);
    assertEquals(
        "address 0x1021e, on a path from instance 0 (address 0x1020a, point 8)",
        rejection.where().orElseThrow().toString());
    assertEquals(
        "calling instance 0 (address 0x1020a, point 8): d0: expected (+ -2 s0), found (+ -3 s0)"
            + " (PAL stops at a test that the facts do not decide (<) at point 12, on [(+ -2 s0), 2])",
        rejection.getMessage());
  }

  @Test
  void rejectionCarriesTheInstructionThePointAndTheComparison() throws Exception {
    String text = paragraphs("recursion").get(0).replace("subq.l #2,d0", "subq.l #3,d0");
    Rejection rejection = assertRejects("", new Example(text)::check);
    LayoutPlace.Start start = new LayoutPlace.Start(OptionalInt.of(0), 0x1020a, 8);
    assertEquals(Optional.of(new LayoutPlace.OnPath(start, 0x1021e, 8)), rejection.where());
    assertEquals("d0", rejection.fault().mismatches().get(0).what());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vectors | at most 4 bytes
          recursion | at most 8 bytes a call, with recursion
          relocation | at most 4 bytes, of 4
          overflow | at most 8 bytes a call, with recursion, of 992
          """)
  void statesTheStack(String name, String bound) throws Exception {
    Budget work = new Budget(1_000_000, "operations");
    assertEquals(bound, new Example(paragraphs(name).get(0)).check(work).toString());
  }

  @Test
  void reportsEachEdgeWithItsDepths() throws Exception {
    List<String> edges =
        new Example(paragraphs("recursion").get(0))
            .check().stream()
                .map(
                    e ->
                        e.from().orElse(-1)
                            + " "
                            + e.transfer()
                            + " "
                            + e.depth()
                            + "/"
                            + e.deepest())
                .toList();
    assertEquals(
        List.of(
            "-1 Call[instance=0] 0/0",
            "-1 Exit[] 0/0",
            "0 Call[instance=0] 1/1",
            "0 Call[instance=0] 1/1",
            "0 Return[] 0/1",
            "0 Return[] 0/0"),
        edges);
  }

  @Test
  void reportsCallsOfTheRuntimeAndOfProcedureValues() throws Exception {
    assertEquals(
        List.of(
            "RuntimeCall[routine=MULTIPLY]", "RuntimeCall[routine=DIVIDE]", "Return[]", "Return[]"),
        transfersFromFirstInstance("arithmetic"));
    assertEquals(
        List.of("UnknownCall[arity=1]", "UnknownJump[arity=1]"),
        transfersFromFirstInstance("values"));
  }

  @Test
  void aMalformedInstanceIsNamedByItsIndex() throws Exception {
    String text = paragraphs("values").get(0).replace("value=7", "convention=1");
    assertEquals(
        "instance 2",
        assertRejects("no such", new Example(text)::check).where().orElseThrow().toString());
  }

  private static List<String> transfersFromFirstInstance(String name) throws Exception {
    return new Example(paragraphs(name).get(0))
        .check().stream()
            .filter(edge -> edge.from().equals(OptionalInt.of(0)))
            .map(edge -> edge.transfer().toString())
            .toList();
  }

  private static void judge(String original, List<String> lines) throws Exception {
    String text = original;
    for (String line : lines) {
      if (line.startsWith("! ")) {
        assertRejects(line.substring(2), new Example(text)::check);
        return;
      }
      String[] change = line.replace("\\n", "\n").split(" => ?", -1);
      int at = text.indexOf(change[0]);
      assertTrue(at >= 0 && at == text.lastIndexOf(change[0]), "not found once: " + change[0]);
      text = text.replace(change[0], change[1]);
    }
    assertFalse(new Example(text).check().isEmpty());
  }

  private static List<String> paragraphs(String name) throws IOException {
    try (InputStream in = StorageLayoutTest.class.getResourceAsStream(name + ".txt")) {
      return List.of(new String(in.readAllBytes(), UTF_8).replace("\r", "").strip().split("\n\n"));
    }
  }
}
