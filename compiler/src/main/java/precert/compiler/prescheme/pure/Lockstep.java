package precert.compiler.prescheme.pure;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Both machines, with definition 1 checked after every step. Input and output can happen only once,
 * so the abstract machine applies each primitive and the concrete one must then ask for the same.
 * The heaps' third components are equal for as long as it does.
 */
final class Lockstep implements Machine {
  /** The machines have stopped corresponding. */
  static final class Divergence extends RuntimeException {
    private static final long serialVersionUID = 1;

    Divergence(String message) {
      super(message);
    }
  }

  final AbstractMachine model;
  final ConcreteMachine concrete;
  private final Externals externals;
  private final Correspondence correspondence;

  /** What the abstract machine has applied and the concrete one has not yet. */
  private Operand.@Nullable Operator owed;

  private int[] owedOperands = {};
  private int result;
  private boolean sameHistory = true;

  Lockstep(
      ByteCode program, Externals externals, IntUnaryOperator strings, Set<Misprint> misprints) {
    this.externals = externals;
    model = new AbstractMachine(program.instructions(), this::lead, strings);
    concrete = new ConcreteMachine(program, this::follow, strings, misprints);
    correspondence = new Correspondence(concrete, model, () -> sameHistory && owed == null);
  }

  @Override
  public int point() {
    return model.point();
  }

  @Override
  public OptionalInt step() {
    int point = model.point();
    OptionalInt answer = model.step();
    OptionalInt concreteAnswer = concrete.step();
    List<String> failures =
        answer.equals(concreteAnswer) ? correspondence.failures() : List.of("the answers");
    if (!failures.isEmpty()) {
      String after = "after " + model.code.get(point) + " at point " + point;
      throw new Divergence(after + " the machines differ in " + String.join(", ", failures));
    }
    return answer;
  }

  private int lead(Operand.Operator operator, int[] operands) {
    owed = operator;
    owedOperands = operands;
    result = externals.apply(operator, operands);
    return result;
  }

  private int follow(Operand.Operator operator, int[] operands) {
    sameHistory &= operator.equals(owed) && Arrays.equals(operands, owedOperands);
    owed = null;
    return result;
  }
}
