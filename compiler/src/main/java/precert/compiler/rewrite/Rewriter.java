package precert.compiler.rewrite;

import java.util.List;
import java.util.SortedMap;
import precert.certificates.Proof.Step;
import precert.compiler.term.Program;
import precert.compiler.term.Term.Lambda;
import precert.compiler.types.Inference;

/** Rewrites a program, in place, from its first term to well-typed Simple PreScheme. */
public final class Rewriter {
  /** The steps that were taken, and the types of the last term's variables by number. */
  public record Result(List<Step> steps, SortedMap<Integer, String> types) {}

  private Rewriter() {}

  /**
   * Rewrites a first term.
   *
   * @throws CompileError if it needs a closure, has no types or passes a limit
   */
  public static Result rewrite(Program program) {
    return rewrite(program, true);
  }

  /** The same, but tiny procedures stay calls, so that a type error shows where the call is. */
  public static Result rewriteKeepingCalls(Program program) {
    return rewrite(program, false);
  }

  private static Result rewrite(Program program, boolean inlinesLeaves) {
    Editor editor = new Editor(program);
    Simplifier simplifier = new Simplifier(editor, inlinesLeaves);
    simplifier.definitions.dropUnused();
    simplifier.definitions.bindProcedures();
    simplifier.run();
    Survey survey = Survey.droppingDead(editor);
    int steps = editor.steps.size();
    simplifier.definitions.dropUnused();
    simplifier.arithmetic.startLowering();
    simplifier.run();
    if (editor.steps.size() > steps) {
      survey = Survey.droppingDead(editor);
    }
    Hoisting.hoistAll(editor, Closures.eliminate(simplifier, survey));
    return new Result(editor.steps, specialize(editor));
  }

  /** A variable has one type, so a use of a procedure at another gets a copy of its own. */
  private static SortedMap<Integer, String> specialize(Editor editor) {
    LetrecRules rules = new LetrecRules(editor);
    Inference inference = Inference.of(editor.program);
    while (!inference.conflicts().isEmpty()) {
      for (Inference.Use use : inference.conflicts()) {
        Lambda host = use.host();
        Lambda copy = rules.substitute(use.reference(), host != null);
        if (!copy.isOperator()) {
          rules.hoist(rules.nameLambda(copy), host == null ? editor.program.body() : host.body());
        }
      }
      inference = Inference.of(editor.program);
    }
    return inference.types();
  }
}
