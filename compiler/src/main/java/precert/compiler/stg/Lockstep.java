package precert.compiler.stg;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs STG-2 and ISTG from one stable configuration to the next, as proposition 9 does. */
final class Lockstep implements Machine<Lockstep.Twins> {
  record Twins(Stg2.Pointer upper, Istg.Closure lower) {}

  private final Stg2 upper;
  private final Istg lower;
  private final Translator.Translation translation;
  private final Equivalence equivalence;
  private final Monitor monitor;

  Lockstep(
      Form.Expression program, Translator.Translation translation, String code, Monitor monitor) {
    this.translation = translation;
    this.monitor = monitor;
    upper = new Stg2(program, monitor);
    lower = new Istg(code, monitor);
    equivalence = new Equivalence(upper, lower, translation.vectors());
  }

  @Override
  public Value<Twins> start() {
    compare();
    return run();
  }

  @Override
  public Value<Twins> force(Twins field) {
    upper.demand(field.upper());
    lower.demand(field.lower());
    return run();
  }

  private Value<Twins> run() {
    while (true) {
      Value<Stg2.Pointer> above;
      try {
        above = advanceUpper();
      } catch (Stop.Stuck stuck) {
        equivalence.require(Objects.equals(stuck.getMessage(), lowerFault()), "STG-2 is stuck");
        throw stuck;
      }
      Value<Istg.Closure> below;
      try {
        below = advanceLower();
      } catch (Stop.Stuck stuck) {
        throw equivalence.difference("ISTG is stuck");
      }
      if (above != null && below != null) {
        return pair(above, below);
      }
      equivalence.require(above == null && below == null, "only one has stopped");
      compare();
    }
  }

  private @Nullable Value<Stg2.Pointer> advanceUpper() {
    Value<Stg2.Pointer> value;
    do {
      value = upper.step();
    } while (value == null && !upper.stable);
    return value;
  }

  private @Nullable Value<Istg.Closure> advanceLower() {
    Value<Istg.Closure> value;
    do {
      value = lower.step();
    } while (value == null && !translation.points().containsKey(lower.point()));
    return value;
  }

  /** How ISTG gets stuck before its next stable configuration, if it does. */
  private @Nullable String lowerFault() {
    try {
      advanceLower();
      return null;
    } catch (Stop.Stuck stuck) {
      return stuck.getMessage();
    }
  }

  private void compare() {
    equivalence.atPoint(Objects.requireNonNull(translation.points().get(lower.point())));
    if (monitor.tracing) {
      monitor.trace("equivalent at " + lower.point());
    }
  }

  private Value<Twins> pair(Value<Stg2.Pointer> above, Value<Istg.Closure> below) {
    equivalence.heaps();
    equivalence.require(
        Objects.equals(above.constructor(), below.constructor())
            && Equivalence.same(above.fields(), below.fields()),
        "the results differ");
    List<Twins> fields = new ArrayList<>();
    for (Stg2.Pointer field : above.fields()) {
      fields.add(new Twins(field, below.fields().get(fields.size())));
    }
    return new Value<>(above.constructor(), fields);
  }
}
