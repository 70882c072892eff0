package precert.cli.stack;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Components;

/** Places that control passes between, and the bytes that stay on the stack when it does. */
final class StackGraph {
  /** A call leaves at least a return address; a jump leaves nothing. */
  private record Arc(int to, int bytes) {}

  /** The most that a place needs, and the first of the calls by which it comes to that. */
  private record Need(long bytes, int callee, @Nullable Need rest) {}

  private final List<String> names = new ArrayList<>();
  private final List<List<Arc>> arcs = new ArrayList<>();
  private final List<Integer> frames = new ArrayList<>();

  /** Adds a place, and gives its number. Runs start at the first. */
  int place(String name) {
    names.add(name);
    arcs.add(new ArrayList<>());
    frames.add(0);
    return names.size() - 1;
  }

  /** Adds a place that only stands for those that it leads to, and goes by their names. */
  int choice() {
    return place("");
  }

  /** The code at a place uses this much itself. */
  void frame(int place, int bytes) {
    frames.set(place, Math.max(frames.get(place), bytes));
  }

  void arc(int from, int to, int bytes) {
    arcs.get(from).add(new Arc(to, bytes));
  }

  List<String> culprits() {
    List<Components.Component> components = Components.of(successors());
    int[] componentOf = new int[names.size()];
    Need[] needs = new Need[components.size()];
    for (int index = 0; index < needs.length; index++) {
      for (int place : components.get(index).vertices()) {
        componentOf[place] = index;
      }
      needs[index] = need(components.get(index).vertices(), componentOf, needs);
    }
    List<String> recursive = recursion(componentOf);
    if (!recursive.isEmpty()) {
      return recursive;
    }
    Need deepest = needs[componentOf[0]];
    List<String> calls = new ArrayList<>();
    for (Need need = deepest; need.rest() != null; need = need.rest()) {
      String name = names.get(need.callee());
      calls.add(name.isEmpty() ? "a procedure value" : name);
    }
    return calls;
  }

  private List<List<Integer>> successors() {
    List<List<Integer>> successors = new ArrayList<>();
    for (List<Arc> leaving : arcs) {
      List<Integer> targets = new ArrayList<>();
      for (Arc arc : leaving) {
        targets.add(arc.to());
      }
      successors.add(targets);
    }
    return successors;
  }

  /** Places that jump to one another need the same. Those beyond them are done already. */
  private Need need(List<Integer> component, int[] componentOf, Need[] needs) {
    Need most = new Need(0, 0, null);
    for (int place : component) {
      if (frames.get(place) > most.bytes()) {
        most = new Need(frames.get(place), 0, null);
      }
      for (Arc arc : arcs.get(place)) {
        if (componentOf[arc.to()] != componentOf[place]) {
          Need beyond = needs[componentOf[arc.to()]];
          long bytes = arc.bytes() + beyond.bytes();
          if (bytes > most.bytes()) {
            most = arc.bytes() == 0 ? beyond : new Need(bytes, arc.to(), beyond);
          }
        }
      }
    }
    return most;
  }

  /** What is called on a cycle that the start reaches. */
  private List<String> recursion(int[] componentOf) {
    Set<Integer> called = new LinkedHashSet<>();
    boolean[] seen = new boolean[names.size()];
    List<Integer> reached = new ArrayList<>(List.of(0));
    for (int next = 0; next < reached.size(); next++) {
      int place = reached.get(next);
      for (Arc arc : arcs.get(place)) {
        if (arc.bytes() > 0 && componentOf[arc.to()] == componentOf[place]) {
          called.add(arc.to());
        }
        if (!seen[arc.to()]) {
          seen[arc.to()] = true;
          reached.add(arc.to());
        }
      }
    }
    Set<String> callees = new LinkedHashSet<>();
    for (int place : called) {
      for (Arc arc : names.get(place).isEmpty() ? arcs.get(place) : List.of(new Arc(place, 0))) {
        if (componentOf[arc.to()] == componentOf[place]) {
          callees.add(names.get(arc.to()));
        }
      }
    }
    return List.copyOf(callees);
  }
}
