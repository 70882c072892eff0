package precert.checker.prescheme.term;

import java.util.List;

/** Prints a term as docs/format/expansion.md does. */
public final class Printer {
  private final StringBuilder out = new StringBuilder();
  private final int limit;

  private Printer(int limit) {
    this.limit = limit;
  }

  /** The term's text. It is right for so many characters, and stops growing soon after them. */
  public static String print(Term term, int limit) {
    Printer printer = new Printer(limit);
    printer.term(term);
    return printer.out.toString();
  }

  private void term(Term term) {
    if (out.length() > limit) {
      return;
    } else if (term.isAtom()) {
      out.append(term.head());
      return;
    }
    out.append('(');
    if (term.head() instanceof Head.Lambda) {
      atoms("lambda (", term.bound());
      spaced(term.children());
    } else if (term.head() instanceof Head.Assignment assignment) {
      out.append("set! ").append(assignment.variable());
      spaced(term.children());
    } else if (term.head() instanceof Head.Case selection) {
      selection(term, selection.arms());
    } else if (term.head() == Head.Form.LETREC) {
      letrec(term);
    } else if (term.head() == Head.Form.COMBINATION) {
      term(term.first());
      spaced(term.allButFirst());
    } else {
      out.append(term.head());
      spaced(term.children());
    }
    out.append(')');
  }

  private void selection(Term term, List<List<Constant>> arms) {
    List<Term> branches = term.allButFirst();
    out.append("case ");
    term(term.first());
    for (int i = 0; i < arms.size(); i++) {
      atoms(" ((", arms.get(i));
      closing(" ", branches.get(i));
    }
    closing(" (else ", term.last());
  }

  private void letrec(Term term) {
    out.append("letrec (");
    for (Term lambda : term.allButLast()) {
      closing((lambda == term.first() ? "(" : " (") + lambda.name() + " ", lambda);
    }
    out.append(") ");
    term(term.last());
  }

  private void spaced(List<Term> terms) {
    for (Term term : terms) {
      out.append(' ');
      term(term);
    }
  }

  private void closing(String opening, Term term) {
    out.append(opening);
    term(term);
    out.append(')');
  }

  private void atoms(String opening, List<? extends Head> atoms) {
    out.append(opening)
        .append(String.join(" ", atoms.stream().map(Head::toString).toList()))
        .append(')');
  }
}
