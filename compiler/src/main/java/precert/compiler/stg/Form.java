package precert.compiler.stg;

import java.util.List;

/** A lambda form of FUN: what a binding or a closure holds. */
sealed interface Form {
  /** A form that may also stand outside a binding. */
  sealed interface Expression extends Form {}

  /** A variable, or the pointer that a substitution has put in its place. */
  sealed interface Atom extends Expression permits Variable, Cell {}

  record Lambda(Variables parameters, Expression body) implements Form {}

  record Construction(String constructor, List<Atom> fields) implements Form {}

  record Application(Expression function, List<Atom> arguments) implements Expression {}

  record Letrec(Variables names, List<Binding> bindings, Expression body) implements Expression {}

  /** The trimmer holds the free variables of the form, or a construction's fields in order. */
  record Binding(Variable name, Form form, Variables trimmer) {}

  /** The trimmer holds the free variables of the alternatives. */
  record Case(
      String vector, Expression scrutinee, List<Alternative> alternatives, Variables trimmer)
      implements Expression {
    Alternative alternativeFor(String constructor) {
      for (Alternative alternative : alternatives) {
        if (alternative.constructor().equals(constructor)) {
          return alternative;
        }
      }
      throw Stop.noAlternative(vector, constructor);
    }
  }

  record Alternative(String constructor, Variables fields, Expression body) {}
}
