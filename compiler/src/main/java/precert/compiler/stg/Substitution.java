package precert.compiler.stg;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.stg.Form.Atom;
import precert.compiler.stg.Form.Expression;

/** Puts pointers for variables. Bound variables all differ, so nothing is ever captured. */
record Substitution(Variables variables, List<? extends Atom> pointers) {
  Form apply(Form form) {
    if (form instanceof Form.Lambda lambda) {
      return new Form.Lambda(lambda.parameters(), apply(lambda.body()));
    } else if (form instanceof Form.Construction construction) {
      return new Form.Construction(construction.constructor(), atoms(construction.fields()));
    }
    return apply((Expression) form);
  }

  Expression apply(Expression expression) {
    if (expression instanceof Form.Application it) {
      return new Form.Application(apply(it.function()), atoms(it.arguments()));
    } else if (expression instanceof Form.Letrec it) {
      List<Form.Binding> bindings = new ArrayList<>(it.bindings().size());
      for (Form.Binding binding : it.bindings()) {
        bindings.add(new Form.Binding(binding.name(), apply(binding.form()), binding.trimmer()));
      }
      return new Form.Letrec(it.names(), bindings, apply(it.body()));
    } else if (expression instanceof Form.Case it) {
      List<Form.Alternative> arms = new ArrayList<>(it.alternatives().size());
      for (Form.Alternative arm : it.alternatives()) {
        arms.add(new Form.Alternative(arm.constructor(), arm.fields(), apply(arm.body())));
      }
      return new Form.Case(it.vector(), apply(it.scrutinee()), arms, it.trimmer());
    }
    return atom((Atom) expression);
  }

  private List<Atom> atoms(List<Atom> atoms) {
    List<Atom> replaced = new ArrayList<>(atoms.size());
    for (Atom atom : atoms) {
      replaced.add(atom(atom));
    }
    return replaced;
  }

  /** With fewer pointers than variables, the later variables stay. */
  private Atom atom(Atom atom) {
    int index = atom instanceof Variable variable ? variables.indexOf(variable) : -1;
    return index >= 0 && index < pointers.size() ? pointers.get(index) : atom;
  }
}
