package precert.compiler.pure;

import java.util.List;
import precert.compiler.term.Sort;
import precert.compiler.term.TermPrinter;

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

  /** As the certificate writes it. */
  String text() {
    String head = opcode.numbered ? opcode.spelling + " " + number : opcode.spelling;
    if (operand instanceof Operand.Literal literal) {
      return head
          + " "
          + (literal.sort() == Sort.STRING
              ? "#s" + literal.value()
              : TermPrinter.constant(literal.sort(), literal.value()));
    } else if (operand instanceof Operand.Word word) {
      return head + " " + word.bits();
    } else if (operand instanceof Operand.Builtin builtin) {
      return head + " " + builtin.primitive().spelling();
    } else if (operand instanceof Operand.Standard standard) {
      return head + " p" + standard.variable();
    }
    return operand instanceof Operand.Unspecify ? head + " #u" : head;
  }

  /** With its targets, and with a standard procedure under its name. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("(");
    text.append(
        operand instanceof Operand.Standard standard
            ? opcode.spelling + " " + number + " " + standard.name()
            : text());
    for (int target : targets) {
      text.append(" @").append(target);
    }
    return text.append(')').toString();
  }
}
