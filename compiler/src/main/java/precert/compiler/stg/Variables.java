package precert.compiler.stg;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A list of variables that finds a member in constant time. */
final class Variables {
  private static final int FEW = 8;

  final List<Variable> list;
  private final Map<Variable, Integer> indices;

  Variables(Collection<Variable> variables) {
    list = List.copyOf(variables);
    indices = list.size() > FEW ? new HashMap<>() : Map.of();
    for (int i = 0; list.size() > FEW && i < list.size(); i++) {
      indices.putIfAbsent(list.get(i), i);
    }
  }

  int size() {
    return list.size();
  }

  /** The variable's first index, or -1. */
  int indexOf(Variable variable) {
    return list.size() > FEW ? indices.getOrDefault(variable, -1) : list.indexOf(variable);
  }
}
