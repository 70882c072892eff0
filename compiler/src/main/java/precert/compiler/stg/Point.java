package precert.compiler.stg;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.certificates.Json;
import precert.compiler.certificate.JsonValues;

/**
 * One call of trE.
 *
 * @param added the top of the stack environment, which the point below lacks
 */
record Point(
    Form.Expression expression,
    StackEnvironment stack,
    Map<Variable, Integer> closure,
    List<String> added,
    @Nullable String below) {

  Json toJson() {
    Json.Members point = new Json.Members().put("stack", JsonValues.texts(added));
    if (below != null) {
      point.put("below", below);
    }
    return point.put("closure", JsonValues.members(closure, Json.Int::new));
  }

  String describe() {
    return "stack " + stack + ", closure " + closure + ": " + FormPrinter.brief(expression);
  }
}
