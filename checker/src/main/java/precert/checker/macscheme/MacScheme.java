package precert.checker.macscheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import precert.certificates.Field;
import precert.checker.Chain;
import precert.checker.Links;
import precert.checker.refusal.Budget;

/** The chain from core Scheme to code for Clinger's MacScheme machine. */
public record MacScheme(List<Rewrites.Step> rewrites, List<Derivation.Step> derivation)
    implements Links {
  public MacScheme(Field body) {
    this(
        body.only("rewrites", "derivation").get("rewrites").list(Rewrites.Step::from),
        body.get("derivation").list(Derivation.Step::from));
  }

  @Override
  public void check(List<String> sources, byte[] executable, Chain chain) {
    Budget budget = new Budget(20_000_000, "data, nodes and lines");
    chain.enter("expansion");
    Node program = Expander.expand(sources, budget);

    chain.enter("rewrites");
    Rewrites.replay(program, rewrites, budget, chain.observer::fact);
    chain.counts.put("rewrites", rewrites.size());

    chain.enter("derivation");
    String code = new String(executable, UTF_8);
    int instructions = Derivation.check(program, code, derivation, budget, chain.observer::fact);
    chain.counts.put("equations", derivation.size());
    chain.counts.put("instructions", instructions);
  }
}
