package precert.compiler.certificate;

import static precert.compiler.certificate.JsonValues.array;
import static precert.compiler.certificate.JsonValues.members;
import static precert.compiler.certificate.JsonValues.numbers;
import static precert.compiler.certificate.JsonValues.texts;

import java.util.List;
import java.util.Map;
import precert.certificates.Json;
import precert.certificates.Proof;

/** The inverse of {@link Proof#from}. An optional field is left out if it would be empty. */
public final class ProofWriter {
  private ProofWriter() {}

  /** The proof as a certificate's body. */
  public static Json.Members body(Proof proof) {
    return new Json.Members()
        .put("term", texts(proof.term()))
        .put("steps", array(proof.steps(), ProofWriter::step))
        .put("types", members(proof.types(), Json.Text::new))
        .put("layout", layout(proof.layout()))
        .put("conventions", array(proof.conventions(), ProofWriter::convention))
        .put("instances", array(proof.instances(), ProofWriter::instance));
  }

  private static Json step(Proof.Step step) {
    return new Json.Members()
        .put("rule", step.rule())
        .put("at", step.at())
        .put("arguments", numbers(step.arguments()))
        .put("conditions", texts(step.conditions()))
        .put("file", step.file())
        .put("line", step.line());
  }

  private static Json layout(Proof.Layout layout) {
    Json.Members json =
        new Json.Members()
            .put("runtime", layout.runtime())
            .put("heap", layout.heap())
            .put("strings", members(layout.strings(), Json.Int::new))
            .put("procedures", members(layout.procedures(), Json.Int::new));
    putUnlessEmpty(json, "devices", layout.devices());
    putUnlessEmpty(json, "cells", layout.cells());
    return json;
  }

  private static void putUnlessEmpty(Json.Members json, String key, List<Integer> items) {
    if (!items.isEmpty()) {
      json.put(key, numbers(items));
    }
  }

  private static Json convention(Proof.Convention convention) {
    return new Json.Members()
        .put("clobbers", texts(convention.clobbers()))
        .put("returns", members(convention.returns(), Json.Text::new))
        .put("stale", numbers(convention.stale()));
  }

  private static Json instance(Proof.Instance instance) {
    Json.Members json =
        new Json.Members()
            .put("address", instance.address())
            .put("point", instance.point())
            .put("continuations", numbers(instance.continuations()))
            .put("slots", instance.slots())
            .put("depth", instance.depth())
            .put("convention", instance.convention())
            .put("holds", members(instance.holds(), Json.Text::new))
            .put("stale", numbers(instance.stale()));
    return withRanges(json, instance.ranges());
  }

  private static Json withRanges(Json.Members json, Map<String, Proof.Bounds> ranges) {
    return ranges.isEmpty()
        ? json
        : json.put("ranges", members(ranges, it -> numbers(List.of(it.low(), it.high()))));
  }
}
