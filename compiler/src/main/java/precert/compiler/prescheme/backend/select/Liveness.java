package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds where each value of a body is used, and where it dies. */
final class Liveness {
  /** Added to the position of a use that only passes a value to the next region. */
  private static final int FAR = 1 << 24;

  private static final int MAX_SURVIVORS = 64;

  private Liveness() {}

  static void analyse(Body body) {
    int position = 0;
    for (Segment segment : body.segments) {
      for (Statement statement : segment.statements) {
        statement.position = position++;
        for (Operand input : statement.operation.inputs()) {
          read(statement, input);
        }
      }
    }
    for (int i = body.segments.size() - 1; i >= 0; i--) {
      backward(body, body.segments.get(i));
    }
  }

  private static void read(Statement statement, Operand input) {
    if (input instanceof Value value && value.folded != null) {
      for (Operand part : value.folded.inputs()) {
        read(statement, part);
      }
    } else if (input instanceof Value value) {
      statement.reads.add(value);
      value.usePositions.add(
          statement.position + (statement.operation instanceof Operation.Goto ? FAR : 0));
    }
  }

  private static void backward(Body body, Segment segment) {
    BitSet live = segment.live;
    for (Segment branch : segment.last().branches()) {
      live.or(branch.live);
    }
    int count = live.cardinality();
    for (int i = segment.statements.size() - 1; i >= 0; i--) {
      Statement statement = segment.statements.get(i);
      statement.writes.addAll(outputs(statement.operation));
      for (Value output : statement.writes) {
        if (live.get(output.index)) {
          count--;
        } else {
          statement.dying.add(output);
        }
        live.clear(output.index);
      }
      if (statement.operation instanceof Operation.Call) {
        statement.survivors = new ArrayList<>();
        for (int index = live.nextSetBit(0);
            index >= 0 && count <= MAX_SURVIVORS;
            index = live.nextSetBit(index + 1)) {
          Value survivor = body.values.get(index);
          statement.survivors.add(survivor);
          survivor.lastCall = Math.max(survivor.lastCall, statement.position);
        }
      }
      for (Value input : statement.reads) {
        if (!live.get(input.index)) {
          statement.dying.add(input);
          live.set(input.index);
          count++;
        }
      }
      segment.pressure = Math.max(segment.pressure, count);
    }
  }

  private static List<Value> outputs(Operation operation) {
    List<Value> outputs = new ArrayList<>(operation.outputs());
    for (Operand input : operation.inputs()) {
      if (input instanceof Value value && value.folded != null) {
        outputs.addAll(value.folded.outputs());
      }
    }
    return outputs;
  }
}
