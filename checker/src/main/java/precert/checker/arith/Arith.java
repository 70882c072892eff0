package precert.checker.arith;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import precert.certificates.Field;
import precert.checker.Chain;
import precert.checker.Links;
import precert.checker.refusal.Rejection;

/** The chain from an arithmetic expression to code for McCarthy and Painter's machine. */
public record Arith(Map<String, Integer> variables, int t) implements Links {
  public Arith(Field body) {
    this(
        body.only("variables", "t").get("variables").byName(Field::number), body.get("t").number());
  }

  @Override
  public void check(List<String> sources, byte[] executable, Chain chain) {
    chain.enter("source");
    Rejection.requireEqual("the number of sources", 1, sources.size());
    Expression source = new Expression(sources.get(0));

    chain.enter("map");
    SymbolicMachine machine = new SymbolicMachine(source, variables, t, chain.observer::fact);
    chain.counts.put("variables", variables.size());
    // The code means something only with its map, so the verdict must give that.
    chain.terms.put("map", variables.toString());
    chain.terms.put("t", Integer.toString(t));

    chain.enter("theorem 1");
    chain.counts.put("instructions", machine.prove(new String(executable, UTF_8)));
  }
}
