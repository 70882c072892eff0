package precert.compiler.prescheme.pure;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.rewrite.Rewriter;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Begin;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** From Simple to Pure PreScheme: each call that is not a tail call is inlined, or refused. */
public final class ReturningCalls {
  /** Inlining can double a program at each level of calls. */
  private static final int MAX_COPIED_NODES = 100_000;

  /** How many nodes a term has once all its calls are inlined, or why they cannot be. */
  private record Cost(long nodes, @Nullable String obstacle) {}

  private final Program program;
  private final Rewriter.Inliner inliner;
  private final PureForms forms;
  private final Map<Variable, Cost> costs = new HashMap<>();
  private long copied;
  private boolean inProcedure;

  private ReturningCalls(Program program, Rewriter.Inliner inliner) {
    this.program = program;
    this.inliner = inliner;
    forms = new PureForms(program);
  }

  /**
   * Rewrites a first term, in place, to Pure PreScheme.
   *
   * @throws CompileError at a call that must return
   */
  public static Rewriter.Result rewrite(Program program) {
    return Rewriter.rewrite(program, inliner -> new ReturningCalls(program, inliner).removeAll());
  }

  private void removeAll() {
    refusePreludeValues();
    visit(program.body(), true, false);
    inProcedure = true;
    for (Lambda procedure : forms.ownProcedures()) {
      visit(procedure.body(), true, false);
    }
  }

  /** The calls within a copy were paid for with the call that it replaced. */
  private void visit(Term whole, boolean tail, boolean inCopy) {
    Term term = tail ? forms.withoutExit(whole) : whole;
    refuseImpure(term);
    boolean inlines = !tail && PureForms.isOwnCall(term);
    if (inlines) {
      if (!inCopy) {
        payFor((Combination) term);
      }
      inliner.inline((Reference) term.first(), inProcedure);
    }
    for (Term child = term.firstOrNull(); child != null; child = child.next()) {
      if (child instanceof Lambda let) {
        visit(let.body(), tail, inCopy || inlines);
      } else {
        boolean isBranch = (term instanceof If || term instanceof Case) && child != term.first();
        boolean isLast = term instanceof Begin && child == term.last();
        visit(child, tail && (isBranch || isLast), inCopy);
      }
    }
  }

  /** The byte code's values are single words, and only the prelude's own code uses devices. */
  private void refuseImpure(Term term) {
    if (term instanceof Application application) {
      Primitive primitive = application.primitive();
      if (primitive == Primitive.VALUES || primitive == Primitive.RESULT) {
        throw program.error(term.place(), Diagnostic.NOT_PURE, "giving or taking several results");
      } else if (primitive.spelling().startsWith("device-")) {
        throw program.error(term.place(), Diagnostic.NOT_PURE, primitive.spelling());
      }
    }
  }

  /** Byte code and the prelude's code call differently, so no procedure can pass between them. */
  private void refusePreludeValues() {
    for (Lambda procedure : program.procedures()) {
      for (Reference use : procedure.variable().references()) {
        if (procedure.position().file() == 0 && !use.isOperator()) {
          throw program.error(use.place(), Diagnostic.NOT_PURE, "a board's procedure as a value");
        }
      }
    }
  }

  private void payFor(Combination call) {
    Variable callee = known(call);
    if (callee == null) {
      throw refusal(call, "this call", "its procedure is known only at run time");
    }
    String subject = "this call of " + name(callee);
    Cost cost = cost(callee);
    copied += cost.nodes();
    if (cost.obstacle() != null) {
      throw refusal(call, subject, cost.obstacle());
    } else if (copied > MAX_COPIED_NODES) {
      throw refusal(call, subject, "the copies would pass " + MAX_COPIED_NODES + " nodes");
    }
  }

  private CompileError refusal(Combination call, String subject, String reason) {
    return program.error(call.position(), Diagnostic.CALL_MUST_RETURN, subject, reason);
  }

  private Cost cost(Variable procedure) {
    Cost cost = costs.get(procedure);
    if (cost == null) {
      costs.put(procedure, new Cost(0, name(procedure) + " is recursive"));
      cost = cost(procedure.lambda(), procedure);
      costs.put(procedure, cost);
    }
    return cost;
  }

  private Cost cost(Term term, Variable host) {
    Cost total = new Cost(1, null);
    if (PureForms.isOwnCall(term)) {
      Variable callee = known((Combination) term);
      total = callee == null ? new Cost(0, name(host) + " calls a procedure value") : cost(callee);
    }
    for (Term child = term.firstOrNull();
        child != null && total.obstacle() == null;
        child = child.next()) {
      Cost part = cost(child, host);
      total =
          new Cost(Math.min(total.nodes() + part.nodes(), MAX_COPIED_NODES + 1), part.obstacle());
    }
    return total;
  }

  private static @Nullable Variable known(Combination call) {
    return call.operator() instanceof Reference operator && operator.variable().isProcedure()
        ? operator.variable()
        : null;
  }

  private static String name(Variable procedure) {
    return procedure.lambda().title().anonymous()
        ? "the procedure of line " + procedure.lambda().position().line()
        : procedure.lambda().title().name();
  }
}
