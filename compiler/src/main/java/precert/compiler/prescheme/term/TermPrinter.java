package precert.compiler.prescheme.term;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.diagnostic.Excerpt;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;

/**
 * Prints terms as docs/format/expansion.md does: on one line for a certificate, or indented to
 * read.
 */
public final class TermPrinter {
  private static final int WIDTH = 100;

  /** Deeper terms are indented no further, or the text would grow with the square of the depth. */
  private static final int DEEPEST_INDENT = 60;

  private final StringBuilder out = new StringBuilder();

  /** Once the text is longer than this, printing stops. */
  private final int budget;

  private TermPrinter(int budget) {
    this.budget = budget;
  }

  /** The term with single spaces. */
  public static String line(Term term) {
    return line(term, Integer.MAX_VALUE);
  }

  private static String line(Term term, int budget) {
    TermPrinter printer = new TermPrinter(budget);
    printer.print(term, -1);
    return printer.out.toString();
  }

  /** A certificate's {@code term}: each child of the root on a line. */
  public static List<String> forms(Program program) {
    List<String> forms = new ArrayList<>();
    for (Term form : program.root().children()) {
      forms.add(line(form));
    }
    return forms;
  }

  /** The whole program, indented, and then the text of its strings as comments. */
  public static String indented(Program program) {
    TermPrinter printer = new TermPrinter(Integer.MAX_VALUE);
    printer.print(program.root(), 0);
    printer.out.append('\n');
    for (int i = 0; i < program.strings().size(); i++) {
      printer.out.append("; #s").append(i).append(" is ");
      printer.out.append(quoted(program.strings().get(i))).append('\n');
    }
    return printer.out.toString();
  }

  /** A string as a literal on one line. */
  public static String quoted(String text) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return '"' + Excerpt.visible(escaped.replace("\t", "\\t").replace("\r", "\\r")) + '"';
  }

  /** A constant of the given sort. */
  public static String constant(Sort sort, int value) {
    return switch (sort) {
      case CHR -> "#\\" + value;
      case BOOL -> value == 0 ? "#f" : "#t";
      case STRING -> "#s" + value;
      case ANY -> "#u";
      default -> Integer.toString(value);
    };
  }

  /** A negative indent keeps the term on one line. */
  private void print(Term term, int indent) {
    if (out.length() > budget) {
      return;
    }
    if (term instanceof Reference reference) {
      variable(reference.variable());
    } else if (term instanceof Constant constant) {
      out.append(constant(constant.sort(), constant.value()));
    } else {
      boolean fits = indent < 0 || line(term, WIDTH - indent).length() <= WIDTH - indent;
      out.append('(');
      compound(term, fits ? -1 : indent);
      out.append(')');
    }
  }

  private void compound(Term term, int indent) {
    int inner = deeper(indent, 2);
    Term rest = term.firstOrNull();
    if (term instanceof Application application) {
      out.append(application.primitive().spelling());
    } else if (term instanceof Combination || term instanceof If) {
      out.append(term instanceof If ? "if " : "");
      inner = deeper(indent, term instanceof If ? 4 : 1);
      print(term.first(), inner);
      rest = term.first().next();
    } else if (term instanceof Lambda lambda) {
      out.append("lambda (");
      for (int i = 0; i < lambda.parameters().size(); i++) {
        out.append(i == 0 ? "" : " ");
        variable(lambda.parameters().get(i));
      }
      out.append(')');
    } else if (term instanceof Begin) {
      out.append("begin");
    } else if (term instanceof Assignment assignment) {
      out.append("set! ");
      variable(assignment.variable());
    } else if (term instanceof Case choice) {
      choice(choice, indent);
      return;
    } else {
      bindings((Letrec) term, indent);
      rest = term.last();
    }
    for (; rest != null && out.length() <= budget; rest = rest.next()) {
      separate(inner);
      print(rest, inner);
    }
  }

  private void choice(Case choice, int indent) {
    out.append("case ");
    print(choice.key(), deeper(indent, 6));
    int index = 0;
    for (Term arm = choice.second(); arm != null && out.length() <= budget; arm = arm.next()) {
      separate(deeper(indent, 2));
      if (arm == choice.otherwise()) {
        out.append("(else");
      } else {
        out.append("((");
        List<Integer> data = choice.data().get(index++);
        for (int i = 0; i < data.size(); i++) {
          out.append(i == 0 ? "" : " ").append(constant(choice.sort(), data.get(i)));
        }
        out.append(')');
      }
      last(arm, deeper(indent, 3));
    }
  }

  private void bindings(Letrec letrec, int indent) {
    out.append("letrec (");
    for (Lambda lambda : letrec.lambdas()) {
      if (lambda != letrec.first()) {
        separate(deeper(indent, 9));
      }
      out.append('(');
      variable(lambda.variable());
      last(lambda, deeper(indent, 10));
    }
    out.append(')');
  }

  /** Ends a clause or a binding with a term, on the same line if that is short. */
  private void last(Term term, int indent) {
    boolean isShort = indent < 0 || line(term, WIDTH / 3).length() <= WIDTH / 3;
    separate(isShort ? -1 : indent);
    print(term, isShort ? -1 : indent);
    out.append(')');
  }

  private void variable(Variable variable) {
    out.append(variable.label()).append('.').append(variable.number());
  }

  private void separate(int indent) {
    if (indent < 0) {
      out.append(' ');
    } else {
      out.append('\n').append(" ".repeat(indent));
    }
  }

  private static int deeper(int indent, int by) {
    return indent < 0 ? indent : Math.min(indent + by, DEEPEST_INDENT);
  }
}
