package precert.compiler.prescheme.pure;

import java.util.List;
import precert.compiler.prescheme.term.TermPrinter;

/**
 * A byte-code instruction. The paper's code is a tree; here each π is a point, an index into a
 * list, and the π that an instruction {@linkplain Opcode#continues continues} with is the next
 * point.
 *
 * @param number its ι or ν
 * @param targets the points of any other π that it holds
 */
record Instruction(Opcode opcode, int number, Operand operand, List<Integer> targets) {
  /** Where a {@code jmp} goes. */
  int targetOf(int key) {
    return targets.get(((Operand.Keys) operand).arms().getOrDefault(key, number - 1));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("(").append(opcode.spelling);
    if (opcode.numbered) {
      text.append(' ').append(number);
    }
    if (operand instanceof Operand.Literal literal) {
      text.append(' ').append(TermPrinter.constant(literal.sort(), literal.value()));
    } else if (operand instanceof Operand.Builtin builtin) {
      text.append(' ').append(builtin.primitive().spelling());
    } else if (operand instanceof Operand.Standard standard) {
      text.append(' ').append(standard.name());
    } else if (operand instanceof Operand.Unspecify) {
      text.append(" #u");
    }
    for (int target : targets) {
      text.append(" @").append(target);
    }
    return text.append(')').toString();
  }
}
