package precert.compiler.stg;

import java.util.List;

/** Prints FUN: a whole program on many lines, or the start of a form for a trace. */
final class FormPrinter {
  private static final int BRIEF = 100;
  private static final int MAX_INDENT = 40;

  private final StringBuilder text = new StringBuilder();
  private final boolean whole;

  private FormPrinter(boolean whole) {
    this.whole = whole;
  }

  /** The program, with each trimmer in a comment. */
  static String whole(Form program) {
    FormPrinter printer = new FormPrinter(true);
    printer.form(program, 0);
    return printer.text + "\n";
  }

  static String brief(Form form) {
    FormPrinter printer = new FormPrinter(false);
    printer.form(form, 0);
    return printer.isFull() ? printer.text.substring(0, BRIEF) + "..." : printer.text.toString();
  }

  private boolean isFull() {
    return !whole && text.length() > BRIEF;
  }

  private void form(Form form, int depth) {
    if (isFull()) {
      return;
    }
    if (form instanceof Form.Lambda lambda) {
      text.append('\\');
      atoms(lambda.parameters().list);
      text.append(" -> ");
      form(lambda.body(), depth);
    } else if (form instanceof Form.Construction construction) {
      text.append(construction.constructor());
      atoms(construction.fields());
    } else if (form instanceof Form.Application application) {
      boolean bare = application.function() instanceof Form.Atom;
      text.append(bare ? "" : "(");
      form(application.function(), depth);
      text.append(bare ? "" : ")");
      atoms(application.arguments());
    } else if (form instanceof Form.Letrec letrec) {
      letrec(letrec, depth);
    } else if (form instanceof Form.Case choice) {
      choice(choice, depth);
    } else {
      text.append(form);
    }
  }

  private void letrec(Form.Letrec letrec, int depth) {
    text.append("letrec");
    for (Form.Binding binding : letrec.bindings()) {
      if (whole && !(binding.form() instanceof Form.Construction)) {
        trimmer(binding.trimmer(), depth + 1);
      }
      line(depth + 1).append(binding.name()).append(" = ");
      form(binding.form(), depth + 1);
      text.append(';');
    }
    line(depth).append("in ");
    form(letrec.body(), depth);
  }

  private void choice(Form.Case choice, int depth) {
    text.append("case ");
    form(choice.scrutinee(), depth + 1);
    text.append(" of {");
    if (whole) {
      trimmer(choice.trimmer(), depth + 1);
    }
    for (Form.Alternative alternative : choice.alternatives()) {
      line(depth + 1).append(alternative.constructor());
      atoms(alternative.fields().list);
      text.append(" -> ");
      form(alternative.body(), depth + 1);
      text.append(';');
    }
    line(depth).append('}');
  }

  private void trimmer(Variables trimmer, int depth) {
    if (trimmer.size() > 0) {
      line(depth).append("-- trimmer:");
      atoms(trimmer.list);
    }
  }

  private void atoms(List<? extends Form.Atom> atoms) {
    for (Form.Atom atom : atoms) {
      text.append(text.charAt(text.length() - 1) == '\\' ? "" : " ").append(atom);
    }
  }

  private StringBuilder line(int depth) {
    return text.append(whole ? "\n" + "  ".repeat(Math.min(depth, MAX_INDENT)) : " ");
  }
}
