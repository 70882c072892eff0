package precert.checker.prescheme.term;

import java.util.List;

/** Prints terms and types as docs/format does. */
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

  /** The same for a type. */
  static String print(Type type, int limit) {
    Printer printer = new Printer(limit);
    printer.type(type);
    return printer.out.toString();
  }

  private void type(Type type) {
    if (out.length() > limit) {
      out.append("...");
    } else if (type instanceof Type.Vector vector && vector.element() == Type.Base.INT) {
      out.append("Addr");
    } else if (type instanceof Type.Vector vector) {
      compound("(Vector", List.of(), vector.element());
    } else if (type instanceof Type.Record declared) {
      out.append("(Record ").append(declared.name()).append(')');
    } else if (type instanceof Type.Values values) {
      int last = values.parts().size() - 1;
      compound("(Values", values.parts().subList(0, last), values.parts().get(last));
    } else if (type instanceof Type.Procedure procedure) {
      compound("(->", procedure.parameters(), procedure.result());
    } else {
      out.append(type);
    }
  }

  private void compound(String opening, List<Type> parts, Type last) {
    out.append(opening).append(' ');
    for (Type part : parts) {
      type(part);
      out.append(' ');
    }
    type(last);
    out.append(')');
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
