package precert.compiler.prescheme.backend.select;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.compiler.prescheme.backend.flow.Callee;

/** Removes the operations and parameters of a unit on which no effect depends, and counts uses. */
final class DeadCode {
  private final Map<Value, List<Operand>> sources = new HashMap<>();
  private final Set<Value> needed = new HashSet<>();
  private final Deque<Operand> work = new ArrayDeque<>();

  private DeadCode() {}

  static void remove(List<Body> bodies) {
    DeadCode analysis = new DeadCode();
    analysis.work.addAll(bodies.get(0).parameters);
    for (Body body : bodies) {
      body.values.forEach(value -> value.uses = 0);
      // Its instance has no other way to speak of a counter that PAL lacks.
      body.parameters.stream().filter(Value::isCounter).forEach(analysis.work::add);
      for (Segment segment : body.segments) {
        for (Statement statement : segment.statements) {
          analysis.note(statement.operation);
        }
      }
    }
    while (!analysis.work.isEmpty()) {
      if (analysis.work.pop() instanceof Value value && analysis.needed.add(value)) {
        analysis.work.addAll(analysis.sources.getOrDefault(value, List.of()));
      }
    }
    for (Body body : bodies) {
      for (Segment segment : body.segments) {
        segment.statements.removeIf(analysis::sweep);
      }
    }
    for (Body body : bodies) {
      body.parameters.retainAll(analysis.needed);
    }
  }

  private void note(Operation operation) {
    if (operation instanceof Operation.Goto jump) {
      for (int i = 0; i < jump.inputs().size(); i++) {
        sources
            .computeIfAbsent(jump.target().parameters.get(i), unused -> new ArrayList<>())
            .add(jump.inputs().get(i));
      }
    } else if (isPure(operation)) {
      for (Value output : operation.outputs()) {
        sources.put(output, operation.inputs());
      }
    } else {
      work.addAll(operation.inputs());
    }
  }

  private static boolean isPure(Operation operation) {
    return operation instanceof Operation.Arithmetic
        || operation instanceof Operation.Load
        || operation instanceof Operation.Read
        || (operation instanceof Operation.Call call
            && (call.callee() instanceof Callee.Multiply
                || call.callee() instanceof Callee.Divide));
  }

  /** Whether the statement is to go. */
  private boolean sweep(Statement statement) {
    if (statement.operation instanceof Operation.Goto jump) {
      List<Operand> kept = new ArrayList<>();
      for (int i = 0; i < jump.inputs().size(); i++) {
        if (needed.contains(jump.target().parameters.get(i))) {
          kept.add(jump.inputs().get(i));
        }
      }
      statement.operation = new Operation.Goto(jump.target(), kept);
    } else if (isPure(statement.operation)
        && Collections.disjoint(needed, statement.operation.outputs())) {
      return true;
    }
    for (Operand input : statement.operation.inputs()) {
      if (input instanceof Value value) {
        value.uses++;
      }
    }
    return false;
  }
}
