package precert.compiler.prescheme.rewrite;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;
import precert.certificates.Proof.Step;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.types.Inference;

/** Rewrites a program, in place, from its first term to well-typed Simple PreScheme. */
public final class Rewriter {
  /** The steps that were taken, and the types of the last term's variables by number. */
  public record Result(List<Step> steps, SortedMap<Integer, String> types) {}

  /** Rule 8: a copy of a root's lambda replaces an operator, in the root's body or its bindings. */
  public interface Inliner {
    void inline(Reference operator, boolean inBindings);
  }

  private Rewriter() {}

  /**
   * Rewrites a first term.
   *
   * @throws CompileError if it needs a closure, has no types or passes a limit
   */
  public static Result rewrite(Program program) {
    Editor editor = new Editor(program);
    Hoisting.hoistAll(editor, simplify(new Simplifier(editor)));
    return specialize(editor);
  }

  /** The same, and then lets the caller inline more calls in the Simple program. */
  public static Result rewrite(Program program, Consumer<Inliner> caller) {
    Editor editor = new Editor(program);
    Hoisting.hoistAll(editor, simplify(new Simplifier(editor)));
    specialize(editor);
    caller.accept(new LetrecRules(editor)::substitute);
    Survey.droppingDead(editor);
    return specialize(editor);
  }

  /** Does all but move the local procedures to the root. */
  private static Survey simplify(Simplifier simplifier) {
    Editor editor = simplifier.editor;
    simplifier.definitions.dropUnused();
    simplifier.definitions.bindProcedures();
    simplifier.run();
    Survey survey = Survey.droppingDead(editor);
    int steps = editor.steps.size();
    simplifier.definitions.dropUnused();
    simplifier.arithmetic.startLowering();
    simplifier.run();
    return Closures.eliminate(
        simplifier, editor.steps.size() > steps ? Survey.droppingDead(editor) : survey);
  }

  /** A variable has one type, so a use of a procedure at another gets a copy of its own. */
  private static Result specialize(Editor editor) {
    LetrecRules rules = new LetrecRules(editor);
    while (true) {
      Inference inference = Inference.of(editor.program);
      List<Inference.Conflict> conflicts = inference.conflicts();
      if (conflicts.isEmpty()) {
        return new Result(editor.steps, inference.types());
      }
      for (Inference.Conflict conflict : conflicts) {
        Lambda host = conflict.host();
        Term copy =
            conflict.cycle().isEmpty()
                ? rules.substitute(conflict.reference(), host != null)
                : rules.copy(conflict.reference(), conflict.cycle());
        if (copy instanceof Lambda lambda && !lambda.isOperator()) {
          copy = rules.nameLambda(lambda);
        }
        if (copy instanceof Letrec letrec) {
          rules.hoist(letrec, host == null ? editor.program.body() : host.body());
        }
      }
    }
  }
}
