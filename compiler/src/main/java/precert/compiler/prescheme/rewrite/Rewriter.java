package precert.compiler.prescheme.rewrite;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import precert.certificates.Proof.Step;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term.Lambda;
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

  /** How often rewriting starts again to give loops types of their own. */
  private static final int MAX_RESTARTS = 20;

  private final Editor editor;
  private final Survey survey;
  private final Inference inference;

  /** Makes one attempt. Only conflicts among the uses of recursive procedures may be left. */
  private Rewriter(Program program, Inlining inlining) {
    editor = new Editor(program);
    survey = simplify(new Simplifier(editor, inlining));
    Hoisting.hoistAll(editor, survey);
    inference = specialize(editor);
  }

  /**
   * Rewrites a first term.
   *
   * @throws CompileError if it needs a closure, has no types or passes a limit
   */
  public static Result rewrite(Program program) {
    Rewriter done = typed(program);
    return new Result(done.editor.steps, done.inference.types());
  }

  /** The same, and then lets the caller inline more calls in the Simple program. */
  public static Result rewrite(Program program, Consumer<Inliner> caller) {
    Editor editor = typed(program).editor;
    caller.accept(new LetrecRules(editor)::substitute);
    Survey.droppingDead(editor);
    return new Result(editor.steps, Inference.of(program).types());
  }

  private static Rewriter typed(Program program) {
    Set<Position> polymorphic = new HashSet<>();
    for (int restarts = 0; ; restarts++) {
      Rewriter attempt = attempt(program, polymorphic);
      List<Inference.Conflict> conflicts = attempt.inference.conflicts();
      if (conflicts.isEmpty()) {
        return attempt;
      }
      if (restarts == MAX_RESTARTS || !polymorphic.addAll(attempt.around(conflicts))) {
        throw attempt.inference.refusal();
      }
      program.restart(Expander.expand(program.sources()));
    }
  }

  private static Rewriter attempt(Program program, Set<Position> polymorphic) {
    try {
      return new Rewriter(program, new Inlining(true, polymorphic));
    } catch (CompileError error) {
      throw error.diagnostic() == Diagnostic.TYPE_MISMATCH ? atCall(program, error) : error;
    }
  }

  /** A wrong operand of an inlined procedure shows inside it. Without inlining, the call shows. */
  private static CompileError atCall(Program program, CompileError inlined) {
    try {
      new Rewriter(Expander.expand(program.sources()), new Inlining(false, Set.of()));
      return inlined;
    } catch (CompileError error) {
      return error.diagnostic() == Diagnostic.TYPE_MISMATCH ? error : inlined;
    }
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
  private static Inference specialize(Editor editor) {
    LetrecRules rules = new LetrecRules(editor);
    while (true) {
      Inference inference = Inference.of(editor.program);
      int steps = editor.steps.size();
      for (Inference.Conflict conflict : inference.conflicts()) {
        if (!conflict.recursive()) {
          Lambda host = conflict.host();
          Lambda copy = rules.substitute(conflict.reference(), host != null);
          if (!copy.isOperator()) {
            rules.hoist(rules.nameLambda(copy), host == null ? editor.program.body() : host.body());
          }
        }
      }
      if (editor.steps.size() == steps) {
        return inference;
      }
    }
  }

  /**
   * The procedures that held the recursive ones in conflict. No rule copies a recursive procedure
   * once the root binds it, but inlining one of these would have.
   */
  private Set<Position> around(List<Inference.Conflict> conflicts) {
    BitSet recursive = survey.recursive();
    Set<Position> hosts = new HashSet<>();
    for (Inference.Conflict conflict : conflicts) {
      Procedure loop = survey.owner(conflict.reference().variable());
      for (Procedure host = loop.host; host != null && !host.isRootBody(); host = host.host) {
        if (!recursive.get(host.index)) {
          hosts.add(host.lambda().position());
        }
      }
    }
    return hosts;
  }
}
