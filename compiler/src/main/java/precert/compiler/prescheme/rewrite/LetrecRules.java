package precert.compiler.prescheme.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import precert.compiler.prescheme.term.Copier;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** Rules 5 and 8 to 13, {@code letrec-split} and {@code letrec-copy}. */
final class LetrecRules {
  private final Editor editor;

  LetrecRules(Editor editor) {
    this.editor = editor;
  }

  /** L ⇒ (letrec ((t L)) t). */
  Letrec nameLambda(Lambda at) {
    editor.record(Rule.NAME_LAMBDA, at);
    Editor.Slot slot = editor.slot(at);
    Variable name = new Variable("t", Variable.Kind.PROCEDURE, at.position());
    Term body = new Reference(at.position(), name);
    body.standFor(at.place());
    return editor.fill(slot, new Letrec(at.position(), List.of(at.bind(name)), body));
  }

  /** A copy of a letrec's lambda replaces a reference to its variable. */
  Lambda substitute(Reference at, boolean inBindings) {
    editor.record(inBindings ? Rule.LETREC_SUBSTITUTE_BINDING : Rule.LETREC_SUBSTITUTE_BODY, at);
    return editor.replace(at, (Lambda) Copier.copy(at.variable().lambda()));
  }

  /** (letrec () E) ⇒ E. */
  Term empty(Letrec at) {
    editor.record(Rule.LETREC_EMPTY, at);
    return editor.replace(at, at.body());
  }

  /** A letrec loses bindings. */
  void drop(Letrec at, List<Lambda> lambdas) {
    editor.record(Rule.LETREC_DROP, at, numbers(lambdas));
    for (Lambda lambda : lambdas) {
      editor.remove(lambda);
    }
  }

  /** C[(letrec (B) E)] ⇒ (letrec (B) C[E]). */
  Letrec lift(Letrec at, Term top) {
    editor.record(Rule.LETREC_LIFT, at, List.of(top.number()));
    List<Lambda> lambdas = takeBindings(at);
    return editor.fill(editor.slot(top), new Letrec(at.position(), lambdas, top));
  }

  /** The bindings of a letrec that is the body of a letrec, or of its lambda, join that one's. */
  void merge(Letrec at) {
    boolean inBody = at.parent() instanceof Letrec;
    editor.record(inBody ? Rule.LETREC_MERGE_BODY : Rule.LETREC_MERGE_BINDING, at);
    Term outer = inBody ? at.parent() : at.parent().parent();
    for (Lambda lambda : takeBindings(at)) {
      outer.insert(lambda, outer.last());
    }
  }

  /** Makes the root bind a letrec's procedures, given the root's lambda or body that holds it. */
  void hoist(Letrec at, Term top) {
    Letrec lifted = at == top ? at : lift(at, top);
    if (lifted.isAttached()) {
      merge(lifted);
    }
  }

  /** (letrec ((I L)) I) ⇒ L. */
  Lambda eliminate(Letrec at) {
    editor.record(Rule.LETREC_ELIMINATE, at);
    Lambda lambda = (Lambda) at.first();
    lambda.unbind();
    return editor.replace(at, lambda);
  }

  /** (letrec (B) E) ⇒ (letrec (B0) (letrec (B1) E)). */
  Letrec split(Letrec at, Set<Lambda> outer) {
    List<Lambda> first = new ArrayList<>();
    List<Lambda> second = new ArrayList<>();
    for (Lambda lambda : at.lambdas()) {
      (outer.contains(lambda) ? first : second).add(lambda);
    }
    editor.record(Rule.LETREC_SPLIT, at, numbers(first));
    Term inner = new Letrec(at.position(), second, at.body());
    return editor.replace(at, new Letrec(at.position(), first, inner));
  }

  /** I ⇒ a copy of (letrec (B0) I), for some bindings of I's letrec. */
  Letrec copy(Reference at, List<Lambda> bindings) {
    editor.record(Rule.LETREC_COPY, at, numbers(bindings));
    return editor.replace(at, Copier.copy(bindings, at));
  }

  /** Leaves a letrec's body in its place. */
  private List<Lambda> takeBindings(Letrec letrec) {
    List<Lambda> lambdas = letrec.lambdas();
    for (Lambda lambda : lambdas) {
      lambda.detach();
    }
    editor.replace(letrec, letrec.body());
    return lambdas;
  }

  private static List<Integer> numbers(List<Lambda> lambdas) {
    List<Integer> numbers = new ArrayList<>();
    for (Lambda lambda : lambdas) {
      numbers.add(lambda.variable().number());
    }
    return numbers;
  }
}
