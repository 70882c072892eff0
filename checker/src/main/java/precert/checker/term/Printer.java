package precert.checker.term;

import java.util.List;
import java.util.stream.Collectors;

/** Prints terms as docs/expansion.md does. */
final class Printer {
  private Printer() {}

  static StringBuilder print(Term node, StringBuilder out) {
    Head head = node.head();
    if (head instanceof Constant || head instanceof Variable) {
      return out.append(head);
    }
    out.append('(').append(keyword(head));
    List<Term> children = node.children();
    for (int i = 0; i < children.size(); i++) {
      Term child = children.get(i);
      if (child.isBinding()) {
        print(child, out.append(i == 0 ? "(" : " (").append(child.name()).append(' ')).append(')');
      } else if (head instanceof Head.Case selection && i > 0) {
        String data = child == node.last() ? "else" : list(selection.arms().get(i - 1));
        print(child, out.append(" (").append(data).append(' ')).append(')');
      } else {
        print(child, out.append(head == Head.Form.LETREC ? ") " : child.isOperator() ? "" : " "));
      }
    }
    return out.append(')');
  }

  private static String keyword(Head head) {
    if (head instanceof Head.Lambda lambda) {
      return "lambda " + list(lambda.parameters());
    } else if (head instanceof Head.Assignment assignment) {
      return "set! " + assignment.variable();
    } else if (head instanceof Head.Case) {
      return "case";
    }
    return head == Head.Form.COMBINATION ? "" : head == Head.Form.LETREC ? "letrec (" : "" + head;
  }

  private static String list(List<? extends Head> atoms) {
    return atoms.stream().map(Head::toString).collect(Collectors.joining(" ", "(", ")"));
  }
}
