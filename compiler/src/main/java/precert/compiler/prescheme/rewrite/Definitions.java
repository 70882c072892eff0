package precert.compiler.prescheme.rewrite;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** The strategy for definitions: procedures join the root's letrec, constants are substituted. */
final class Definitions {
  private final Simplifier simplifier;
  private final Program program;
  private final Effects effects;
  private final DefinitionRules rules;
  private final ControlRules control;
  private final LetrecRules letrecs;
  private final BitSet visited = new BitSet();

  Definitions(Simplifier simplifier, Editor editor) {
    this.simplifier = simplifier;
    this.program = editor.program;
    this.effects = editor.effects;
    this.rules = new DefinitionRules(editor);
    this.control = new ControlRules(editor);
    this.letrecs = new LetrecRules(editor);
  }

  /** Drops the definitions that nothing needs, and then those that only they needed. */
  void dropUnused() {
    List<Variable> candidates = new ArrayList<>(program.defined());
    while (!candidates.isEmpty()) {
      Assignment initializer = candidates.remove(candidates.size() - 1).initializer();
      if (initializer != null && isUnused(initializer)) {
        Shapes.referenced(initializer, candidates);
        control.beginDrop(rules.unusedInitializer(initializer));
      }
    }
  }

  /** Turns each immutable definition of a lambda into a binding of the root. */
  void bindProcedures() {
    for (Variable variable : program.defined()) {
      Assignment initializer = variable.initializer();
      if (initializer != null
          && !variable.isMutable()
          && initializer.value() instanceof Lambda lambda) {
        letrecs.hoist(letrecs.nameLambda(lambda), program.body());
        rules.definedConstant(initializer);
        control.beginDrop(rules.unusedInitializer(initializer));
      }
    }
  }

  /** The initialiser of an immutable defined variable, if it has not been looked at yet. */
  @Nullable Assignment unvisited(Variable variable) {
    return variable.kind() == Variable.Kind.DEFINED && !visited.get(variable.number())
        ? variable.initializer()
        : null;
  }

  Term simplify(Assignment initializer) {
    Variable variable = initializer.variable();
    visited.set(variable.number());
    // Another name for a procedure is no reason to enter it.
    if (variable.isMutable() || Shapes.asProcedure(initializer.value()) == null) {
      simplifier.simplify(initializer.value());
    }
    if (variable.isMutable()) {
      return effects.settle(initializer);
    }
    while (initializer.value() instanceof Letrec letrec && Shapes.finalProcedure(letrec) != null) {
      letrecs.hoist(letrec, program.body());
    }
    if (initializer.value() instanceof Reference alias && alias.variable() == variable) {
      throw program.error(variable.position(), Diagnostic.DEFINED_BY_ITSELF, variable.label());
    }
    if (variable.referenceCount() > 0 && isConstant(initializer.value())) {
      rules.definedConstant(initializer);
    }
    return effects.settle(
        isUnused(initializer) ? rules.unusedInitializer(initializer) : initializer);
  }

  private boolean isUnused(Assignment initializer) {
    return !initializer.variable().isMutable()
        && initializer.variable().referenceCount() == 0
        && effects.isSideEffectFree(initializer.value());
  }

  private static boolean isConstant(Term value) {
    return value instanceof Constant constant
        ? constant.sort() != Sort.ANY
        : value instanceof Reference alias && !alias.variable().isMutable();
  }
}
