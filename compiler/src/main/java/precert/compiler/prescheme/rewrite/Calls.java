package precert.compiler.prescheme.rewrite;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** The strategy for combinations: which calls are inlined. */
final class Calls {
  /** How many copies of an integrable procedure may lie one within another. */
  private static final int MAX_UNROLLING = 10_000;

  /** The same for a procedure that is inlined only to be rid of a closure. */
  private static final int MAX_FORCED_UNROLLING = 100;

  private static final int LARGEST_LEAF = 12;

  /** Inlining makes a copy, so without a bound, nested procedures would cost their square. */
  private static final int LARGEST_SINGLE_USE = 100;

  /** Procedures, by variable, whose every call must be inlined. */
  final BitSet forced = new BitSet();

  /** Procedures, by variable, such that a call must be inlined if it takes one as an operand. */
  final BitSet closures = new BitSet();

  private final Simplifier simplifier;
  private final Editor editor;
  private final Lets lets;
  private final LambdaRules lambdas;
  private final LetrecRules letrecs;
  private final BitSet prepared = new BitSet();
  private final Map<Variable, Integer> depths = new HashMap<>();

  Calls(Simplifier simplifier, Editor editor) {
    this.simplifier = simplifier;
    this.editor = editor;
    this.lets = new Lets(simplifier, editor);
    this.lambdas = new LambdaRules(editor);
    this.letrecs = new LetrecRules(editor);
  }

  Term simplify(Combination call) {
    Term operator = simplifier.simplify(call.operator());
    if (operator instanceof Lambda lambda) {
      checkOperands(call, lambda);
      return lets.simplify(call, lambda);
    }
    Lambda callee = Shapes.finalProcedure(operator);
    if (callee != null && operator instanceof Reference) {
      checkOperands(call, callee);
      return known(call, callee);
    }
    if (callee != null && operator instanceof Letrec letrec) {
      if (letrec.first() == callee
          && letrec.second() instanceof Reference
          && callee.variable().referenceCount() == 1) {
        letrecs.eliminate(letrec);
        return simplify(call);
      }
      return simplifier.simplify(letrecs.lift(letrec, call));
    }
    if (callee != null) {
      return simplifier.simplify(lambdas.nameOperator(call));
    }
    simplifier.simplifyFrom(operator.next());
    return editor.effects.settle(call);
  }

  private Term known(Combination call, Lambda callee) {
    Variable variable = callee.variable();
    // Where a procedure survives as a value, its calls of itself stay calls.
    boolean mayInline = !variable.isInPrelude() && simplifier.holder(callee) != callee;
    if (mayInline && callee.title().integrable()) {
      prepare(callee);
      return inline(call, callee, MAX_UNROLLING);
    }
    if (mayInline && forced.get(variable.number())) {
      return inline(call, callee, MAX_FORCED_UNROLLING);
    }
    if (mayInline && isSingleUse(callee)) {
      substitute(call, callee);
      letrecs.drop((Letrec) callee.parent(), List.of(callee));
      return simplify(call);
    }
    simplifier.enter(callee);
    if (mayInline && isLeaf(callee)) {
      substitute(call, callee);
      return simplify(call);
    }
    simplifier.simplifyFrom(call.operator().next());
    if (mayInline && passesClosure(call)) {
      return inline(call, callee, MAX_FORCED_UNROLLING);
    }
    return editor.effects.settle(call);
  }

  /** Simplifies an integrable procedure once, not at each call, unless it could then unroll. */
  private void prepare(Lambda callee) {
    if (prepared.get(callee.variable().number())) {
      return;
    }
    prepared.set(callee.variable().number());
    for (Variable variable : Shapes.referenced(callee, new ArrayList<>())) {
      if (variable.isProcedure() && !variable.isInPrelude()) {
        return;
      }
    }
    simplifier.enter(callee);
  }

  private Term inline(Combination call, Lambda callee, int deepest) {
    int depth = depths.getOrDefault(callee.variable(), 0);
    if (depth == deepest) {
      throw editor.program.error(
          callee.position(),
          Diagnostic.ENDLESS_INTEGRATION,
          callee.title().name(),
          Integer.toString(deepest));
    }
    Lambda outer = editor.integrating;
    if (callee.title().integrable() && (outer == null || depth > 0)) {
      editor.integrating = callee;
    }
    depths.put(callee.variable(), depth + 1);
    substitute(call, callee);
    Term result = simplify(call);
    depths.put(callee.variable(), depth);
    editor.integrating = outer;
    return result;
  }

  private void substitute(Combination call, Lambda callee) {
    letrecs.substitute((Reference) call.operator(), simplifier.holder(callee) != null);
  }

  private boolean isSingleUse(Lambda callee) {
    return callee.variable().referenceCount() == 1
        && callee.parent() != editor.program.root()
        && !simplifier.isActive(callee)
        && Shapes.isSmall(callee, LARGEST_SINGLE_USE);
  }

  private boolean isLeaf(Lambda callee) {
    return Shapes.isSmall(callee.body(), LARGEST_LEAF) && Shapes.isStraight(callee.body());
  }

  private boolean passesClosure(Combination call) {
    if (closures.isEmpty()) {
      return false;
    }
    for (Term operand : call.operands()) {
      Lambda passed = Shapes.finalProcedure(operand);
      if (passed != null && closures.get(passed.variable().number())) {
        return true;
      }
    }
    return false;
  }

  private void checkOperands(Combination call, Lambda callee) {
    if (callee.parameters().size() != call.operandCount()) {
      throw editor.program.error(
          call.position(),
          Diagnostic.OPERAND_COUNT,
          callee.title().subject(),
          Diagnostic.operands(callee.parameters().size()),
          Integer.toString(call.operandCount()));
    }
  }
}
