package precert.compiler.prescheme.rewrite;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Effect;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Assignment;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;

/**
 * Remembers the effect of each <em>settled</em> node: one in which the simplifier has nothing more
 * to do. The children of a settled node are settled, so an edit unsettles only a chain of
 * ancestors, and neither simplifying nor asking for an effect ever scans a term twice.
 */
final class Effects {
  private @Nullable Effect[] settled = new Effect[1024];

  boolean isSettled(Term term) {
    return known(term) != null;
  }

  /** Settles a node, unless something has changed one of its children in the meantime. */
  Term settle(Term term) {
    for (Term child = term.firstOrNull(); child != null; child = child.next()) {
      if (!isSettled(child)) {
        return term;
      }
    }
    if (term.number() >= settled.length) {
      settled = Arrays.copyOf(settled, 2 * term.number());
    }
    settled[term.number()] = of(term);
    return term;
  }

  void unsettle(Term term) {
    for (Term each = term; isSettled(each); each = each.parent()) {
      settled[each.number()] = null;
      if (!each.isAttached()) {
        return;
      }
    }
  }

  boolean isSideEffectFree(Term term) {
    return of(term).isSideEffectFree();
  }

  Effect of(Term term) {
    Effect known = known(term);
    if (known != null) {
      return known;
    } else if (term instanceof Reference reference) {
      return reference.variable().isMutable() ? Effect.SIDE_EFFECT_FREE : Effect.INVARIABLE;
    } else if (term instanceof Application application) {
      return withChildren(application.primitive().effect(), term);
    } else if (term instanceof Combination call) {
      Lambda let = call.letLambda();
      return let == null ? Effect.CHANGES_STORE : withChildren(of(let.body()), term);
    } else if (term instanceof Assignment) {
      return Effect.CHANGES_STORE;
    }
    return term instanceof Lambda ? Effect.INVARIABLE : withChildren(Effect.INVARIABLE, term);
  }

  private Effect withChildren(Effect own, Term term) {
    Effect effect = own;
    for (Term child = term.firstOrNull();
        child != null && effect.isSideEffectFree();
        child = child.next()) {
      effect = effect.and(of(child));
    }
    return effect;
  }

  private @Nullable Effect known(Term term) {
    return term.number() < settled.length ? settled[term.number()] : null;
  }
}
