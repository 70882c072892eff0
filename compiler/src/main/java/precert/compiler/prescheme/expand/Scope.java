package precert.compiler.prescheme.expand;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Variable;
import precert.grammar.prescheme.Datum;

/** The names in force at one point of the expansion. A look-up costs the same at any depth. */
final class Scope {
  private record Hidden(String name, @Nullable Meaning meaning) {}

  private final Map<String, Meaning> definitions;
  private final Prelude prelude;
  private final boolean seesPrivateNames;
  private final Map<String, Meaning> locals = new HashMap<>();
  private final Deque<Hidden> hidden = new ArrayDeque<>(4);

  Scope(Map<String, Meaning> definitions, Prelude prelude, boolean seesPrivateNames) {
    this.prelude = prelude;
    this.definitions = definitions;
    this.seesPrivateNames = seesPrivateNames;
  }

  @Nullable Meaning lookUp(String name) {
    Meaning meaning = locals.get(name);
    if (meaning == null) {
      meaning = definitions.get(name);
    }
    if (meaning == null && (seesPrivateNames || name.charAt(0) != '%')) {
      meaning = prelude.names.get(name);
    }
    return meaning;
  }

  /** What a datum means if it is a name. */
  @Nullable Meaning lookUp(Datum datum) {
    return datum instanceof Datum.Name name ? lookUp(name.text()) : null;
  }

  /** What the first item of a list means, if the datum is a list that starts with a name. */
  @Nullable Meaning head(Datum datum) {
    return datum instanceof Datum.Form form && form.size() > 0 ? lookUp(form.get(0)) : null;
  }

  void bind(String name, Meaning meaning) {
    hidden.push(new Hidden(name, locals.put(name, meaning)));
  }

  void bind(List<Variable> variables) {
    for (Variable variable : variables) {
      bind(variable.label(), new Meaning.Bound(variable));
    }
  }

  /** How many bindings are in force. */
  int depth() {
    return hidden.size();
  }

  /** Undoes the latest bindings. */
  void unbind(int count) {
    for (int i = 0; i < count; i++) {
      Hidden outer = hidden.pop();
      if (outer.meaning() == null) {
        locals.remove(outer.name());
      } else {
        locals.put(outer.name(), outer.meaning());
      }
    }
  }

  /**
   * The visible name that is most like a misspelt one, if any is close; the innermost of equals.
   */
  @Nullable String nearest(String name) {
    List<String> candidates = new ArrayList<>(new TreeSet<>(locals.keySet()));
    candidates.addAll(new TreeSet<>(definitions.keySet()));
    candidates.addAll(new TreeSet<>(prelude.names.keySet()));
    String nearest = null;
    int best = name.length() > 64 ? 0 : Math.min(name.length() / 3, 2) + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < best && lookUp(candidate) != null) {
        int distance = distance(name, candidate);
        if (distance < best) {
          best = distance;
          nearest = candidate;
        }
      }
    }
    return nearest;
  }

  /** How many characters must be added, dropped, changed or swapped with a neighbour. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
