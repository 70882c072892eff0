package precert.compiler.stg;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.stg.Form.Expression;

/** The heap of S3 and STG-1, and the rules that read alike in both. Java collects its garbage. */
final class Heap {
  private final Monitor monitor;
  private long allocated;

  Heap(Monitor monitor) {
    this.monitor = monitor;
  }

  Cell fresh(Variable origin) {
    return new Cell(++allocated, origin);
  }

  void bind(Cell pointer, Form form, Variable origin) {
    pointer.form = form;
    pointer.origin = origin;
    if (monitor.tracing) {
      monitor.trace("    " + pointer + " := " + FormPrinter.brief(form));
    }
  }

  /** Allocates the bindings, and gives the body. */
  Expression letrec(Form.Letrec letrec) {
    List<Cell> pointers = new ArrayList<>();
    for (Variable name : letrec.names().list) {
      pointers.add(fresh(name));
    }
    Substitution substitution = new Substitution(letrec.names(), pointers);
    for (int i = 0; i < pointers.size(); i++) {
      Form.Binding binding = letrec.bindings().get(i);
      bind(pointers.get(i), substitution.apply(binding.form()), binding.name());
    }
    return substitution.apply(letrec.body());
  }

  /** The alternative for a normal form, with its fields put in. */
  static Expression select(Form.Case choice, Form normal) {
    if (!(normal instanceof Form.Construction construction)) {
      throw Stop.caseOfFunction(choice.vector());
    }
    Form.Alternative alternative = choice.alternativeFor(construction.constructor());
    return new Substitution(alternative.fields(), construction.fields()).apply(alternative.body());
  }

  static List<Cell> pointers(List<Form.Atom> atoms) {
    List<Cell> pointers = new ArrayList<>(atoms.size());
    for (Form.Atom atom : atoms) {
      pointers.add((Cell) atom);
    }
    return pointers;
  }

  static Machine.Value<Cell> value(Form normal) {
    return normal instanceof Form.Construction it
        ? new Machine.Value<>(it.constructor(), pointers(it.fields()))
        : Machine.Value.function();
  }
}
