package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the atoms of a region stand for in a copy of it. */
final class Substitution {
  private final Algebra algebra;
  private final Map<Atom, Term> values = new HashMap<>();

  Substitution(Region region, List<Term> arguments, Algebra algebra) {
    this.algebra = algebra;
    for (int i = 0; i < arguments.size(); i++) {
      values.put(region.parameters.get(i), arguments.get(i));
    }
  }

  void put(Atom atom, Term value) {
    values.put(atom, value);
  }

  List<Term> of(List<Term> terms) {
    List<Term> results = new ArrayList<>(terms.size());
    terms.forEach(term -> results.add(of(term)));
    return results;
  }

  Term of(Term term) {
    Term sum = Term.of(term.constant);
    for (int i = 0; i < term.length(); i++) {
      sum =
          algebra.apply(
              Operator.SUM,
              sum,
              algebra.apply(Operator.PRODUCT, of(term.atom(i)), Term.of(term.coefficient(i))));
    }
    return sum;
  }

  private Term of(Atom atom) {
    Term value = values.get(atom);
    if (value == null) {
      value =
          atom instanceof Atom.Application it
              ? algebra.apply(it.operator, of(it.left), of(it.right))
              : Term.of(atom);
      values.put(atom, value);
    }
    return value;
  }
}
