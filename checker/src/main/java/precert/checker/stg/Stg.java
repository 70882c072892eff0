package precert.checker.stg;

import java.util.List;
import java.util.Map;
import precert.certificates.Json;
import precert.checker.Chain;
import precert.checker.Links;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;

/** The chain from the text of a lazy program to the text of its ISTG code. */
public record Stg(Map<String, Point> points) implements Links {
  public Stg(Json.Members body) {
    this(Point.allIn(body));
  }

  @Override
  public void check(List<String> sources, byte[] executable, Chain chain) {
    Budget budget = new Budget(50_000_000, "names and operands");
    chain.enter("normalisation");
    Rejection.requireEqual("the number of sources", 1, sources.size());
    Fun program = Normaliser.normalise(sources.get(0), budget);

    chain.enter("translation");
    chain.counts.putAll(Translation.check(program, executable, points, budget));
  }
}
