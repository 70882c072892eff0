package precert.checker.macscheme;

import java.util.List;
import java.util.StringJoiner;
import precert.checker.text.Position;

/** A place in the program. A rewrite puts another core expression there. */
public final class Node {
  /** A variable's form says which summand of the paper's {@code F + Ide + (N × N)} it denotes. */
  enum Form {
    CONSTANT,
    PRIMITIVE,
    GLOBAL,
    LEXICAL,
    SET,
    LAMBDA,
    IF,
    BEGIN,
    CALL
  }

  /** A parameter. Each is bound by just one lambda, so no rewrite can capture it. */
  static final class Local {
    final String name;

    Local(String name) {
      this.name = name;
    }
  }

  /**
   * A core expression.
   *
   * @param text a constant's spelling, or the name that is read or assigned
   * @param target the form that a reference to the assigned name would have; else the same as form
   * @param locals a lambda's parameters, or the one that is read or assigned
   */
  record Expression(
      Form form,
      Form target,
      String text,
      List<Local> locals,
      List<Node> parts,
      Position position) {}

  Expression is;

  Node(Expression is) {
    this.is = is;
  }

  static Node leaf(Form form, String text, List<Local> locals, Position position) {
    return new Node(new Expression(form, form, text, locals, List.of(), position));
  }

  static Node of(Form form, List<Local> locals, List<Node> parts, Position position) {
    return new Node(new Expression(form, form, "", locals, parts, position));
  }

  Node part(int index) {
    return is.parts.get(index);
  }

  /** The top few levels, as text of a bounded length. */
  String sketch(int depth) {
    if (is.parts.isEmpty() || depth == 0) {
      return is.parts.isEmpty() && is.text.length() <= 40 ? is.text : "...";
    }
    StringJoiner text = new StringJoiner(" ", "(", is.parts.size() > 4 ? " ...)" : ")");
    switch (is.form) {
      case SET -> text.add("set!").add(is.text.length() <= 40 ? is.text : "...");
      case LAMBDA -> text.add(is.locals.isEmpty() ? "lambda ()" : "lambda (...)");
      case IF -> text.add("if");
      case BEGIN -> text.add("begin");
      default -> {}
    }
    is.parts.stream().limit(4).forEach(part -> text.add(part.sketch(depth - 1)));
    return text.toString();
  }
}
