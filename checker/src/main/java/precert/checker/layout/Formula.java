package precert.checker.layout;

import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;

/** A term as the certificate writes it, which has a value once its locations have contents. */
sealed interface Formula {
  /** What the locations hold. */
  interface Contents {
    Term of(Location location);
  }

  enum Kind {
    VALUE,
    SLOT,
    VARIABLE,
    REGISTER,
    FRAME,
    CELL
  }

  Term value(Terms terms, Contents contents);

  record Literal(int word) implements Formula {
    @Override
    public Term value(Terms terms, Contents contents) {
      return terms.constant(word);
    }
  }

  /** A procedure that has no address. */
  record Opaque(String name) implements Formula {
    @Override
    public Term value(Terms terms, Contents contents) {
      return terms.symbol(name);
    }
  }

  record Location(Kind kind, int number, String name) implements Formula {
    @Override
    public Term value(Terms terms, Contents contents) {
      return contents.of(this);
    }
  }

  record Operation(Operator operator, Formula left, Formula right) implements Formula {
    @Override
    public Term value(Terms terms, Contents contents) {
      return terms.apply(operator, left.value(terms, contents), right.value(terms, contents));
    }
  }
}
