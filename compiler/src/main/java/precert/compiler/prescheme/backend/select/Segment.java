package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import precert.compiler.prescheme.backend.flow.Loop;

/** Statements in a row. The last one branches or leaves. */
public final class Segment {
  public final double frequency;
  public final Loop loop;
  public final List<Statement> statements = new ArrayList<>();

  /** The indices of the values that are needed at its start. */
  public final BitSet live = new BitSet();

  /** The most values that are live at once. */
  public int pressure;

  Segment(double frequency, Loop loop) {
    this.frequency = frequency;
    this.loop = loop;
  }

  public Operation last() {
    return statements.get(statements.size() - 1).operation;
  }
}
