package precert.compiler.prescheme.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** What a {@link Survey} knows of a live procedure, or of the root's body. */
final class Procedure {
  /** A reference, and the procedure whose own code holds it. */
  record Use(Reference reference, Procedure host) {}

  /** Its place in the survey's list. */
  final int index;

  final List<Use> uses = new ArrayList<>();

  /** The lambda-bound variables from outside that it uses, itself or through other procedures. */
  final Set<Variable> needs = new LinkedHashSet<>();

  private final @Nullable Lambda lambda;

  /** The procedure whose own code holds this one's letrec. */
  @Nullable Procedure host;

  Procedure(int index, @Nullable Lambda lambda) {
    this.index = index;
    this.lambda = lambda;
  }

  boolean isRootBody() {
    return lambda == null;
  }

  Lambda lambda() {
    return requireNonNull(lambda);
  }

  Term body(Program program) {
    return lambda == null ? program.body() : lambda.body();
  }

  boolean isWithin(Procedure outer) {
    return this == outer || (host != null && host.isWithin(outer));
  }
}
