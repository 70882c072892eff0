package precert.certificates;

import java.util.List;
import java.util.SortedMap;

/** What a certificate holds for a PreScheme program, field by field as in docs/certificate.md. */
public record Proof(
    List<String> term,
    List<Step> steps,
    SortedMap<Integer, String> types,
    Layout layout,
    List<Convention> conventions,
    List<Instance> instances) {

  /** One application of a rule. */
  public record Step(
      String rule, int at, List<Integer> arguments, List<String> conditions, int file, int line) {}

  /** Where things lie: strings by number, procedure values by the number of their variable. */
  public record Layout(
      int runtime,
      int heap,
      SortedMap<Integer, Integer> strings,
      SortedMap<Integer, Integer> procedures) {}

  /** What an activation owes its caller. */
  public record Convention(
      List<String> clobbers, SortedMap<String, String> returns, List<Integer> stale) {}

  /** A storage-layout relation instance. */
  public record Instance(
      int address,
      int point,
      List<Integer> continuations,
      int slots,
      int depth,
      int convention,
      SortedMap<String, String> holds,
      List<Integer> stale) {}
}
