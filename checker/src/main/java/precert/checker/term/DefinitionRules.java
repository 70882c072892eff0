package precert.checker.term;

/** Rules 16 and 17. The only {@code set!} of an immutable variable is its initialiser. */
final class DefinitionRules {
  private DefinitionRules() {}

  /** {@code C[(set! I E), I] ⇒ C[(set! I E), E]}. */
  static void definedConstant(Rewrite step) {
    Variable variable = assigned(step);
    Head value = step.at.first().head();
    boolean immutable = variable.kind == Variable.Kind.IMMUTABLE;
    if (value instanceof Variable other) {
      boolean global = other.isDefined() || step.program.binder(other) == step.program.root();
      step.pattern(global && other != variable, "another variable that is in scope everywhere");
      immutable &= other.kind != Variable.Kind.MUTABLE;
    } else {
      step.pattern(value instanceof Constant, "a constant or a reference");
    }
    step.condition("immutable", immutable);
    step.substitute(variable, step.at.first());
  }

  /** {@code (set! I E) ⇒ #u}. */
  static void unusedInitializer(Rewrite step) {
    Variable variable = assigned(step);
    step.condition("immutable", variable.kind == Variable.Kind.IMMUTABLE);
    step.unreferenced(variable);
    step.sideEffectFree(step.at.children());
    step.replace(step.make(Constant.UNSPECIFIED));
  }

  private static Variable assigned(Rewrite step) {
    if (step.at.head() instanceof Head.Assignment assignment) {
      return assignment.variable();
    }
    throw step.mismatch("set!");
  }
}
