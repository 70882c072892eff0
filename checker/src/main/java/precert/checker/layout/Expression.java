package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.symbolic.Name.Kind.REGISTER;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import precert.checker.m68k.Processor;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Name.Kind;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;
import precert.checker.text.Datum;

/** A term as the certificate writes it. Two are equal if they are the same S-expression. */
sealed interface Expression {
  Pattern NUMBERED = Pattern.compile("[da][0-7]|[sgfcp](0|[1-9][0-9]{0,8})");
  Map<String, Name> UNNUMBERED = Map.of("v", Name.VALUE, "base", Name.BASE, "image", Name.IMAGE);

  /**
   * The normal form, given what each name stands for after so many events. It spends at least its
   * size.
   */
  Value value(Algebra algebra, Function<Name, Value> names, int events);

  default int size() {
    return 1;
  }

  record Literal(int word) implements Expression {
    @Override
    public Value value(Algebra algebra, Function<Name, Value> names, int events) {
      return algebra.constant(word);
    }
  }

  record Reference(Name name) implements Expression {
    @Override
    public Value value(Algebra algebra, Function<Name, Value> names, int events) {
      algebra.work.spend(1);
      return names.apply(name);
    }
  }

  record Application(Operator operator, Expression left, Expression right, int size)
      implements Expression {
    @Override
    public Value value(Algebra algebra, Function<Name, Value> names, int events) {
      return algebra.apply(
          operator, left.value(algebra, names, events), right.value(algebra, names, events));
    }
  }

  /** What PAL's memory holds at an address. */
  record WordAt(Expression address, int size) implements Expression {
    @Override
    public Value value(Algebra algebra, Function<Name, Value> names, int events) {
      return algebra.load(Size.WORD, address.value(algebra, names, events), events);
    }
  }

  /** Reads a term, and gives each of its names to a check. */
  static Expression read(Datum term, Consumer<Name> check) {
    if (term instanceof Datum.Int literal) {
      return new Literal(literal.value());
    } else if (term instanceof Datum.Name word) {
      Name name = readName(word.text());
      check.accept(name);
      return new Reference(name);
    } else if (term.isHeadedBy("word-at")) {
      Expression address = read(term.sized(2, 2).get(1), check);
      return new WordAt(address, 1 + address.size());
    }
    require(
        term.word().isPresent() && term.size() == 3, "a term is not an integer, a name or (O T T)");
    Operator operator = Operator.spelled(term.get(0).name());
    Expression left = read(term.get(1), check);
    Expression right = read(term.get(2), check);
    return new Application(operator, left, right, 1 + left.size() + right.size());
  }

  static Name readName(String text) {
    Name unnumbered = UNNUMBERED.get(text);
    if (unnumbered != null) {
      return unnumbered;
    }
    require(NUMBERED.matcher(text).matches(), "there is no location " + text + " here");
    int number = Integer.parseInt(text.substring(1));
    return switch (text.charAt(0)) {
      case 'd' -> REGISTER.numbered(number);
      case 'a' -> REGISTER.numbered(Processor.A0 + number);
      case 's' -> Kind.SLOT.numbered(number);
      case 'g' -> Kind.VARIABLE.numbered(number);
      case 'f' -> Kind.FRAME_WORD.numbered(number);
      case 'c' -> Kind.CELL.numbered(number);
      default -> Kind.PROCEDURE.numbered(number);
    };
  }
}
