package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.prescheme.backend.select.Body;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Segment;
import precert.compiler.prescheme.backend.select.Statement;

/** The code of one 68000 activation, from its gate on. The first body is its entry. */
public final class Unit {
  public final int gate;
  final List<Body> bodies;

  /** The defined variables that it gives back after its results. */
  final List<Integer> givenVariables;

  /** The operations that call something or jump to it. */
  final List<Operation> calls = new ArrayList<>();

  public Unit(int gate, List<Integer> givenVariables, List<Body> bodies) {
    this.givenVariables = givenVariables;
    this.gate = gate;
    this.bodies = bodies;
    for (Body body : bodies) {
      for (Segment segment : body.segments) {
        for (Statement statement : segment.statements) {
          if (statement.operation().callee() != null) {
            calls.add(statement.operation());
          }
        }
      }
    }
  }
}
