package precert.compiler.prescheme.backend.region;

import java.util.List;
import java.util.function.UnaryOperator;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.flow.Relation;

/** How a trace ends. */
public sealed interface Ending {
  int point();

  /** Goes to a region, with a term for each of its parameters. */
  record Goto(int point, Region target, List<Term> arguments) implements Ending {}

  record Test(int point, Relation relation, Term left, Term right, Trace yes, Trace no)
      implements Ending {
    Test on(Term newLeft, Term newRight) {
      return new Test(point, relation, newLeft, newRight, yes, no);
    }

    Test to(Trace newYes, Trace newNo) {
      return new Test(point, relation, left, right, newYes, newNo);
    }
  }

  /** The index {@code i} selects arm {@code choices.get(i)}. Any other selects arm 0. */
  record Table(int point, Term index, List<Integer> choices, List<Trace> arms) implements Ending {}

  record Return(int point, List<Term> values) implements Ending {}

  record TailCall(int point, Callee callee, List<Term> arguments) implements Ending {}

  record Stop(int point, Term status) implements Ending {}

  default List<Term> operands() {
    if (this instanceof Goto it) {
      return it.arguments();
    } else if (this instanceof TailCall it) {
      return it.arguments();
    } else if (this instanceof Test it) {
      return List.of(it.left(), it.right());
    } else if (this instanceof Return it) {
      return it.values();
    }
    return List.of(this instanceof Table it ? it.index() : ((Stop) this).status());
  }

  /** The same ending on other terms. */
  default Ending map(UnaryOperator<Term> change) {
    List<Term> terms = operands().stream().map(change).toList();
    if (this instanceof Goto it) {
      return new Goto(it.point, it.target, terms);
    } else if (this instanceof Test it) {
      return it.on(terms.get(0), terms.get(1));
    } else if (this instanceof Table it) {
      return new Table(it.point, terms.get(0), it.choices, it.arms);
    } else if (this instanceof TailCall it) {
      return new TailCall(it.point, it.callee, terms);
    }
    return this instanceof Return ? new Return(point(), terms) : new Stop(point(), terms.get(0));
  }

  default List<Trace> branches() {
    if (this instanceof Test test) {
      return List.of(test.yes(), test.no());
    }
    return this instanceof Table table ? table.arms() : List.of();
  }
}
