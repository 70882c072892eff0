package precert.checker.layout;

import java.util.ArrayList;
import java.util.List;
import precert.checker.refusal.Budget;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.symbolic.Trie;

/** Loads and divisions that could fault, each known by the id of its symbol or quotient. */
record Risks(Trie<Term> byId) {
  static final Risks NONE = new Risks(new Trie<>());

  Risks with(Term risk) {
    return byId.get(risk.id) == null ? new Risks(byId.with(risk.id, risk)) : this;
  }

  Risks withDivision(Terms terms, Term dividend, Term divisor) {
    return divisor.isConstant() && divisor != Term.ZERO
        ? this
        : with(terms.apply(Operator.QUOTIENT, dividend, divisor));
  }

  List<Term> notAmong(Risks others, Budget work) {
    List<Term> missing = new ArrayList<>();
    for (int id : byId.keys()) {
      work.spend(1);
      if (others.byId.get(id) == null) {
        missing.add(byId.get(id));
      }
    }
    return missing;
  }
}
