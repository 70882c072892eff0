package precert.cli.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/**
 * Prints so many nodes of a term, nearest the top first, and "..." for the rest. The way to each
 * marked node is always shown, so a step in a large term costs and shows only what it touches.
 */
final class Sketch {
  private static final String REST = "...";
  private static final int COLUMNS = 56;
  private static final int LONGEST_WAY = 16;
  private static final int MOST_MARKS = 4;

  /** An atom, or a list whose first {@code lead} items stay on its first line. */
  private record Form(String atom, List<Form> items, int lead, int width) {
    static Form of(String atom) {
      return new Form(atom, List.of(), 0, atom.length());
    }

    static Form of(int lead, List<Form> items) {
      int width = Math.max(2, items.size() + 1);
      for (Form item : items) {
        width += item.width;
      }
      return new Form("", items, lead, width);
    }
  }

  private final Set<Term> onTheWay = new HashSet<>();
  private final Set<Term> open = new HashSet<>();
  private final Set<Term> shown = new HashSet<>();
  private final StringBuilder out = new StringBuilder();
  private final Form form;

  /** What an earlier sketch showed or left out stays so, and the two differ only by the step. */
  Sketch(Term top, List<? extends Term> marks, int nodes, @Nullable Sketch earlier) {
    Deque<Term> waiting = new ArrayDeque<>(List.of(top));
    for (Term mark : marks.subList(0, Math.min(marks.size(), MOST_MARKS))) {
      List<Term> way = new ArrayList<>();
      for (Term node = mark; node != top && way.size() < LONGEST_WAY; node = node.parent()) {
        way.add(node);
      }
      if (way.size() < LONGEST_WAY) {
        onTheWay.addAll(way);
      }
    }
    int widest = Math.max(6, nodes / 10);
    while (!waiting.isEmpty()) {
      Term term = waiting.pop();
      boolean opens = shown.size() < nodes;
      if (earlier != null && (earlier.shown.contains(term) || earlier.open.contains(term))) {
        opens = earlier.open.contains(term);
      }
      if (!opens && term != top && !onTheWay.contains(term)) {
        continue;
      }
      open.add(term);
      List<? extends Term> children = term.children();
      boolean wide = children.size() > widest;
      boolean marked = children.stream().anyMatch(onTheWay::contains);
      for (int i = 0; i < children.size(); i++) {
        Term child = children.get(i);
        if (onTheWay.contains(child)) {
          shown.add(child);
          waiting.addFirst(child);
        } else if (!wide || i == children.size() - 1 || (!marked && i < widest - 1)) {
          shown.add(child);
          // Beside a mark in a wide term, the others are only its setting.
          if (!wide || !marked) {
            waiting.addLast(child);
          }
        }
      }
    }
    form = form(top);
  }

  /** The term in indented lines. */
  String lines() {
    out.setLength(0);
    write(form, COLUMNS);
    return out.toString();
  }

  /** The top of the term, short enough for a sentence. */
  static String brief(Term term) {
    Sketch sketch = new Sketch(term, List.of(), 7, null);
    sketch.write(sketch.form, Integer.MAX_VALUE);
    return sketch.out.toString();
  }

  private Form form(Term term) {
    Head head = term.head();
    if (head instanceof Constant || head instanceof Variable) {
      return Form.of(head.toString());
    }
    List<Form> items = keyword(term);
    int lead = Math.max(1, items.size());
    List<? extends Term> children = term.children();
    if (!open.contains(term)) {
      if (head == Head.Form.COMBINATION) {
        Term operator = children.get(0);
        items.add(operator.head() == Head.Form.COMBINATION ? Form.of(REST) : form(operator));
      }
      if (children.size() > (head == Head.Form.COMBINATION ? 1 : 0)) {
        items.add(Form.of(REST));
      }
      return Form.of(items.size(), items);
    }
    List<Variable> names = head == Head.Form.LETREC ? term.bound() : List.of();
    List<Form> parts = new ArrayList<>();
    for (int i = 0; i < children.size(); i++) {
      if (shown.contains(children.get(i))) {
        String label = i < names.size() ? names.get(i).toString() : arm(head, i);
        Form part = form(children.get(i));
        parts.add(label.isEmpty() ? part : Form.of(1, List.of(Form.of(label), part)));
      } else if (i == 0 || shown.contains(children.get(i - 1))) {
        parts.add(Form.of(REST));
      }
    }
    if (head == Head.Form.LETREC) {
      items.add(Form.of(1, parts.subList(0, parts.size() - 1)));
      items.add(parts.get(parts.size() - 1));
    } else {
      items.addAll(parts);
    }
    boolean hangs =
        head == Head.Form.IF
            || head instanceof Head.Case
            || (head instanceof Primitive && !parts.isEmpty() && parts.get(0).width < 16);
    return Form.of(hangs ? 2 : lead, items);
  }

  private static List<Form> keyword(Term term) {
    List<Form> words = new ArrayList<>();
    if (term.head() instanceof Head.Lambda) {
      words.addAll(List.of(Form.of("lambda"), Form.of(list(term.bound()))));
    } else if (term.head() instanceof Head.Assignment set) {
      words.addAll(List.of(Form.of("set!"), Form.of(set.variable().toString())));
    } else if (term.head() != Head.Form.COMBINATION) {
      words.add(Form.of(term.head() instanceof Head.Case ? "case" : term.head().toString()));
    }
    return words;
  }

  private static String arm(Head head, int child) {
    if (child > 0 && head instanceof Head.Case selection) {
      return child > selection.arms().size() ? "else" : list(selection.arms().get(child - 1));
    }
    return "";
  }

  private static String list(List<? extends Head> atoms) {
    int count = Math.min(atoms.size(), 16);
    String rest = count < atoms.size() ? " " + REST : "";
    return "(" + StringUtils.join(atoms.subList(0, count), ' ') + rest + ")";
  }

  private void write(Form next, int columns) {
    if (!next.atom.isEmpty()) {
      out.append(next.atom);
      return;
    }
    int column = out.length() - out.lastIndexOf("\n") - 1;
    boolean fits = next.width <= Math.max(columns - column, 24);
    boolean headed = !next.items.isEmpty() && !next.items.get(0).atom.isEmpty();
    int inner = column + (headed ? 2 : 1);
    out.append('(');
    for (int i = 0; i < next.items.size(); i++) {
      if (i > 0) {
        out.append(fits || i < next.lead ? " " : "\n" + " ".repeat(inner));
      }
      write(next.items.get(i), fits ? Integer.MAX_VALUE : columns);
    }
    out.append(')');
  }
}
