package precert.grammar.stg;

import java.util.List;

/** An expression as it is written, less its parentheses. */
public sealed interface Syntax {
  /** A token with its place. Numbers, lines and columns all count from 1. */
  record Word(String text, int number, int line, int column) {}

  /** A whole text, and all of its patterns in order. */
  record Unit(Syntax expression, List<Pattern> patterns) {}

  record Use(Word name) implements Syntax {}

  record Constructor(Word name) implements Syntax {}

  record Application(Syntax function, List<Argument> arguments) implements Syntax {}

  /** An argument, which may start with a parenthesis. */
  record Argument(Word start, Syntax value) {}

  record Lambda(Word start, List<Word> parameters, Syntax body) implements Syntax {}

  record Letrec(List<Binding> bindings, Syntax body) implements Syntax {}

  record Binding(Word name, Syntax value) {}

  record Case(Word start, Syntax scrutinee, List<Alternative> alternatives) implements Syntax {}

  record Alternative(Pattern pattern, Syntax body) {}

  record Pattern(Word constructor, List<Word> fields) {}
}
