package precert.compiler.macscheme;

import java.util.List;
import precert.grammar.macscheme.Datum.Place;

/** The paper's abstract syntax, with each name resolved. */
sealed interface Expression {
  Place place();

  /** What a name denotes. */
  sealed interface Binding permits Local, Global, Primitive {
    String spelling();
  }

  /** A parameter, by its lambda's parameter list and its index there. */
  record Local(String spelling, Rib rib, int index) implements Binding {}

  record Global(String spelling) implements Binding {}

  /**
   * One lambda's parameters. Two lambdas never share a rib, whatever their parameters are called.
   */
  final class Rib {
    final int size;

    Rib(int size) {
      this.size = size;
    }
  }

  /** A constant, with the operand of its {@code const}. */
  record Constant(Value value, String spelling, Place place) implements Expression {}

  record Reference(Binding binding, Place place) implements Expression {}

  record Assignment(Binding binding, Expression value, Place place) implements Expression {}

  record Lambda(Rib rib, Expression body, Place place) implements Expression {}

  record If(Expression test, Expression yes, Expression no, Place place) implements Expression {}

  record Begin(List<Expression> parts, Place place) implements Expression {}

  record Call(Expression operator, List<Expression> operands, Place place) implements Expression {}
}
