package precert.compiler.stg;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A list of variables that finds a member in constant time. */
final class Variables {
  private static final int FEW = 8;

  final List<Variable> list;

  /** Made when first needed, since most lists are never searched. */
  private @Nullable Map<Variable, Integer> indices;

  Variables(Collection<Variable> variables) {
    list = List.copyOf(variables);
  }

  int size() {
    return list.size();
  }

  /** The variable's first index, or -1. */
  int indexOf(Variable variable) {
    if (list.size() <= FEW) {
      return list.indexOf(variable);
    }
    if (indices == null) {
      indices = new HashMap<>();
      for (int i = 0; i < list.size(); i++) {
        indices.putIfAbsent(list.get(i), i);
      }
    }
    return indices.getOrDefault(variable, -1);
  }
}
