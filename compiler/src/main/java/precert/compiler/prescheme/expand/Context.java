package precert.compiler.prescheme.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Errors;
import precert.compiler.diagnostic.Source;

/** What all parts of one expansion share. */
final class Context {
  final Prelude prelude;

  /** The prelude and then the sources. */
  final List<Source> files = new ArrayList<>();

  final Errors errors;
  final Map<String, Meaning> preludeDefinitions = new HashMap<>();
  final Templates templates = new Templates(this);

  /** What has been said of unbound names, each of which is said once. */
  final Set<String> complaints = new HashSet<>();

  Context(Prelude prelude, List<Source> sources) {
    this.prelude = prelude;
    files.add(prelude.source);
    files.addAll(sources);
    errors = new Errors(files);
  }

  Scope preludeScope() {
    return new Scope(preludeDefinitions, prelude, true);
  }

  /** Keeps an error. One in a form that the reader found at fault would only repeat that. */
  void report(CompileError error) {
    if (error.diagnostic() != Diagnostic.ALREADY_REPORTED) {
      errors.add(error);
    }
  }
}
