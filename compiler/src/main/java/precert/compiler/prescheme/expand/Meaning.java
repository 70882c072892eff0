package precert.compiler.prescheme.expand;

import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Variable;
import precert.grammar.prescheme.Datum;

/** What a name stands for. */
sealed interface Meaning permits Meaning.Bound, Meaning.Operand, Meaning.Value, Keyword, Standard {
  record Bound(Variable variable) implements Meaning {}

  /** A template's parameter, which the template uses exactly once. */
  record Operand(Term term) implements Meaning {}

  /** A standard constant. */
  record Value(Datum template) implements Meaning {}
}
