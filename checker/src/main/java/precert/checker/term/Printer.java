package precert.checker.term;

import java.util.List;
import java.util.StringJoiner;

/** Prints terms as docs/expansion.md does. */
final class Printer {
  private final StringBuilder out = new StringBuilder();

  private Printer() {}

  static String print(Node node) {
    Printer printer = new Printer();
    printer.term(node);
    return printer.out.toString();
  }

  private void term(Node node) {
    Head head = node.head();
    if (head instanceof Constant || head instanceof Variable) {
      out.append(head);
    } else if (head instanceof Head.Lambda lambda) {
      list("(lambda " + atoms(lambda.parameters()) + " ", node.children());
    } else if (head instanceof Head.Assignment assignment) {
      list("(set! " + assignment.variable() + " ", node.children());
    } else if (head instanceof Head.Case selection) {
      selection(node, selection.arms());
    } else if (head instanceof Head.Form form) {
      switch (form) {
        case COMBINATION, PROGRAM -> list("(", node.children());
        case BEGIN -> list("(begin ", node.children());
        case IF -> list("(if ", node.children());
        case LETREC -> {
          list("(letrec (", node.allButLast());
          list(" ", List.of(node.last()));
        }
      }
    } else {
      list("(" + head + (node.size() == 0 ? "" : " "), node.children());
    }
  }

  private void selection(Node node, List<List<Constant>> arms) {
    out.append("(case ");
    term(node.first());
    List<Node> branches = node.allButFirst();
    for (int i = 0; i < branches.size(); i++) {
      list(
          " (" + (i < arms.size() ? atoms(arms.get(i)) : "else") + " ", branches.subList(i, i + 1));
    }
    out.append(')');
  }

  /** The opening, the nodes with spaces between them, and a closing parenthesis. */
  private void list(String opening, List<Node> nodes) {
    out.append(opening);
    String space = "";
    for (Node node : nodes) {
      out.append(space).append(node.isBinding() ? "(" + node.name() + " " : "");
      term(node);
      out.append(node.isBinding() ? ")" : "");
      space = " ";
    }
    out.append(')');
  }

  private static String atoms(List<? extends Head> atoms) {
    StringJoiner text = new StringJoiner(" ", "(", ")");
    for (Head atom : atoms) {
      text.add(atom.toString());
    }
    return text.toString();
  }
}
