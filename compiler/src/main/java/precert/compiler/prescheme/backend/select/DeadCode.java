package precert.compiler.prescheme.backend.select;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import precert.compiler.prescheme.backend.flow.Callee;

/** Removes the operations and parameters of a unit on which no effect depends, and counts uses. */
final class DeadCode {
  private final Deque<Value> work = new ArrayDeque<>();

  private DeadCode() {}

  static void remove(List<Body> bodies) {
    DeadCode analysis = new DeadCode();
    bodies.forEach(DeadCode::forget);
    analysis.needAll(bodies.get(0).parameters);
    bodies.forEach(analysis::note);
    while (!analysis.work.isEmpty()) {
      analysis.needAll(analysis.work.pop().sources);
    }
    bodies.forEach(DeadCode::sweep);
    for (Body body : bodies) {
      body.parameters.removeIf(parameter -> !parameter.isNeeded);
    }
  }

  private static void forget(Body body) {
    for (Value value : body.values) {
      value.uses = 0;
      value.isNeeded = false;
      value.sources = List.of();
    }
    body.parameters.forEach(parameter -> parameter.sources = new ArrayList<>());
  }

  private void needAll(List<? extends Operand> operands) {
    for (Operand operand : operands) {
      need(operand);
    }
  }

  private void need(Operand operand) {
    if (operand instanceof Value value && !value.isNeeded) {
      value.isNeeded = true;
      work.push(value);
    }
  }

  private void note(Body body) {
    for (Value parameter : body.parameters) {
      // Its instance has no other way to speak of a counter that PAL lacks.
      if (parameter.isCounter()) {
        need(parameter);
      }
    }
    for (Segment segment : body.segments) {
      for (Statement statement : segment.statements) {
        note(statement.operation);
      }
    }
  }

  private void note(Operation operation) {
    if (operation instanceof Operation.Goto jump) {
      for (int i = 0; i < jump.inputs().size(); i++) {
        jump.target().parameters.get(i).sources.add(jump.inputs().get(i));
      }
    } else if (isPure(operation)) {
      for (Value output : operation.outputs()) {
        output.sources = operation.inputs();
      }
    } else {
      needAll(operation.inputs());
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

  private static void sweep(Body body) {
    for (Segment segment : body.segments) {
      segment.statements.removeIf(DeadCode::sweep);
    }
  }

  /** Whether the statement is to go. */
  private static boolean sweep(Statement statement) {
    if (statement.operation instanceof Operation.Goto jump) {
      List<Operand> kept = new ArrayList<>();
      for (int i = 0; i < jump.inputs().size(); i++) {
        if (jump.target().parameters.get(i).isNeeded) {
          kept.add(jump.inputs().get(i));
        }
      }
      statement.operation = new Operation.Goto(jump.target(), kept);
    } else if (isPure(statement.operation) && !isAnyNeeded(statement.operation.outputs())) {
      return true;
    }
    for (Operand input : statement.operation.inputs()) {
      if (input instanceof Value value) {
        value.uses++;
      }
    }
    return false;
  }

  private static boolean isAnyNeeded(List<Value> values) {
    for (Value value : values) {
      if (value.isNeeded) {
        return true;
      }
    }
    return false;
  }
}
