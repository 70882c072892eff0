package precert.compiler.prescheme.pure;

import java.util.SortedMap;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;

/** What an instruction holds beside its number and its successors. */
sealed interface Operand {
  Operand NONE = new None();

  record None() implements Operand {}

  /** The abstract machine's ε. A string's value is its number. */
  record Literal(Sort sort, int value) implements Operand {}

  /** The concrete machine's ε, which has no tag. */
  record Word(int bits) implements Operand {}

  /** The variable that an ι stands for. The machines do not look at it. */
  record Name(int variable, String label) implements Operand {}

  /** The arm that each key of a {@code jmp} takes. Any other key takes the last. */
  record Keys(SortedMap<Integer, Integer> arms) implements Operand {}

  /** The paper's υ. */
  sealed interface Operator extends Operand {}

  record Builtin(Primitive primitive) implements Operator {}

  /** One of the prelude's procedures. */
  record Standard(int variable, String name) implements Operator {}

  /**
   * Gives the unspecified value, which {@code set!} has and {@code update-store} does not leave.
   */
  record Unspecify() implements Operator {}
}
