package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.List;

/** An operation in its place, with what liveness analysis finds there. */
public final class Statement {
  public final int point;
  Operation operation;
  int position;

  /** The values that it reads, as often as it reads them, with folded loads seen through. */
  public final List<Value> reads = new ArrayList<>(2);

  /** The values that it defines, pointers stepped by folded loads among them. */
  public final List<Value> writes = new ArrayList<>(1);

  /** The values that it reads or defines and that nothing later needs. */
  public final List<Value> dying = new ArrayList<>(2);

  /** For a call: the values that are needed after it, unless there are too many to weigh. */
  List<Value> survivors = List.of();

  Statement(int point, Operation operation) {
    this.point = point;
    this.operation = operation;
  }

  public Operation operation() {
    return operation;
  }

  public int position() {
    return position;
  }

  public List<Value> survivors() {
    return survivors;
  }
}
