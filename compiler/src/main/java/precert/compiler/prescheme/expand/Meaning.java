package precert.compiler.prescheme.expand;

import java.util.function.Consumer;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Variable;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Name;

/** What a name stands for. */
sealed interface Meaning
    permits Meaning.Bound,
        Meaning.Inner,
        Meaning.Operand,
        Meaning.Value,
        Meaning.Faulty,
        Keyword,
        Standard {
  record Bound(Variable variable) implements Meaning {}

  /** A definition in a body, which must learn of each reference. */
  record Inner(Variable variable, Consumer<Name> referenced) implements Meaning {}

  /** A template's parameter, which the template uses exactly once. */
  record Operand(Term term) implements Meaning {}

  /** A standard constant. */
  record Value(Datum template) implements Meaning {}

  /** A name whose definition was refused. Its uses would only repeat the error. */
  record Faulty(boolean mayBeKeyword) implements Meaning {}
}
