package precert.compiler.stg;

import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.language.Language.Exit;
import precert.grammar.stg.Syntax.Word;

/** Ends a run that has no result. */
abstract sealed class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Stop(String reason) {
    super(reason, null, false, false);
  }

  abstract Exit exit(Origins origins);

  /** No rule applies. That is the program's fault, at a binding or a vector. */
  static final class Stuck extends Stop {
    private static final long serialVersionUID = 1;
    private static final int STATUS = 70;

    private final Diagnostic diagnostic;
    private final String label;
    private final String subject;

    private Stuck(Diagnostic diagnostic, String label, String subject) {
      super(diagnostic + " at " + label + ": " + subject);
      this.diagnostic = diagnostic;
      this.label = label;
      this.subject = subject;
    }

    @Override
    Exit exit(Origins origins) {
      Word place = origins.of(label);
      return new Exit(STATUS, origins.error(place, diagnostic, subject).render());
    }
  }

  /** The run is given up for a reason that has no place in the program. */
  static final class Abandoned extends Stop {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String reason;

    private Abandoned(int status, String reason) {
      super(reason);
      this.status = status;
      this.reason = reason;
    }

    @Override
    Exit exit(Origins origins) {
      return new Exit(status, "precert: " + reason);
    }
  }

  static Stop blackHole(String binding) {
    String name = binding.substring(0, binding.indexOf('.'));
    return new Stuck(Diagnostic.BLACK_HOLE, binding, name.equals("_") ? "this expression" : name);
  }

  static Stop noAlternative(String vector, String constructor) {
    return new Stuck(Diagnostic.NO_ALTERNATIVE, vector, constructor);
  }

  static Stop caseOfFunction(String vector) {
    return new Stuck(Diagnostic.NO_ALTERNATIVE, vector, "a function");
  }

  static Stop constructionApplied(String binding, String constructor) {
    return new Stuck(Diagnostic.CONSTRUCTION_APPLIED, binding, constructor);
  }

  static Stop exhausted(String reason) {
    return new Abandoned(139, reason);
  }

  static Stop stepLimit(long limit) {
    return new Abandoned(152, "stopped at the limit of " + limit + " steps");
  }
}
