package precert.certificates;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a certificate holds for a PreScheme program, field by field as in
 * docs/format/certificate.md.
 */
public record Proof(
    List<String> term,
    List<Step> steps,
    SortedMap<Integer, String> types,
    Layout layout,
    List<Convention> conventions,
    List<Instance> instances) {
  /** The {@code language} of a certificate whose body is a proof. */
  public static final String LANGUAGE = "prescheme";

  /**
   * Reads a certificate's body, all but {@code mutable}, {@code fields}, {@code bytecode} and
   * {@code origins}.
   *
   * @throws FormatException if a field is unknown, missing or of the wrong shape
   */
  public static Proof from(Json.Members body) {
    Field root = new Field(body);
    root.only(
        "term",
        "mutable",
        "fields",
        "steps",
        "types",
        "bytecode",
        "layout",
        "conventions",
        "instances",
        "origins");
    return new Proof(
        root.get("term").texts(),
        root.get("steps").list(Step::from),
        root.get("types").byNumber(Field::text),
        Layout.from(root.get("layout")),
        root.get("conventions").list(Convention::from),
        root.get("instances").list(Instance::from));
  }

  /** One application of a rule. */
  public record Step(
      String rule, int at, List<Integer> arguments, List<String> conditions, int file, int line) {
    private static Step from(Field step) {
      step.only("rule", "at", "arguments", "conditions", "file", "line");
      return new Step(
          step.get("rule").text(),
          step.get("at").number(),
          step.get("arguments").numbers(),
          step.get("conditions").texts(),
          step.get("file").number(),
          step.get("line").number());
    }
  }

  /** Where things lie: strings by number, procedure values by the number of their variable. */
  public record Layout(
      int runtime,
      int heap,
      SortedMap<Integer, Integer> strings,
      SortedMap<Integer, Integer> procedures,
      List<Integer> devices,
      List<Integer> cells) {
    private static Layout from(Field layout) {
      layout.only("runtime", "heap", "strings", "procedures", "devices", "cells");
      return new Layout(
          layout.get("runtime").number(),
          layout.get("heap").number(),
          layout.get("strings").byNumber(Field::number),
          layout.get("procedures").byNumber(Field::number),
          layout.optional("devices").map(Field::numbers).orElse(List.of()),
          layout.optional("cells").map(Field::numbers).orElse(List.of()));
    }
  }

  /** The words from one to another, modulo 2^32. */
  public record Bounds(int low, int high) {
    private static Bounds from(Field pair) {
      List<Integer> ends = pair.list(Field::signed);
      if (ends.size() != 2) {
        throw pair.error("expected two numbers");
      }
      return new Bounds(ends.get(0), ends.get(1));
    }
  }

  /** What an activation owes its caller. */
  public record Convention(
      List<String> clobbers, SortedMap<String, String> returns, List<Integer> stale) {
    private static Convention from(Field convention) {
      convention.only("clobbers", "returns", "stale");
      return new Convention(
          convention.get("clobbers").texts(),
          convention.get("returns").byName(Field::text),
          convention.get("stale").numbers());
    }
  }

  /** A storage-layout relation instance. */
  public record Instance(
      int address,
      int point,
      List<Integer> continuations,
      int slots,
      int depth,
      int convention,
      SortedMap<String, String> holds,
      List<Integer> stale,
      SortedMap<String, Bounds> ranges) {
    private static Instance from(Field instance) {
      instance.only(
          "address",
          "point",
          "continuations",
          "slots",
          "depth",
          "convention",
          "holds",
          "stale",
          "ranges");
      return new Instance(
          instance.get("address").number(),
          instance.get("point").number(),
          instance.get("continuations").numbers(),
          instance.get("slots").number(),
          instance.get("depth").number(),
          instance.get("convention").number(),
          instance.get("holds").byName(Field::text),
          instance.get("stale").numbers(),
          instance.optional("ranges").map(it -> it.byName(Bounds::from)).orElseGet(TreeMap::new));
    }
  }
}
