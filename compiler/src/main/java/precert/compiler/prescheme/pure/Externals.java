package precert.compiler.prescheme.pure;

import precert.compiler.prescheme.interpret.StandardProcedures;

/** One machine's hold on the heap's third component, which only primitives touch. */
interface Externals {
  /** The paper's {@code apply-prim}, on operands in the order of the source. */
  int apply(Operand.Operator operator, int[] operands);

  static Externals of(StandardProcedures procedures) {
    return (operator, operands) -> {
      if (operator instanceof Operand.Builtin builtin) {
        return procedures.apply(builtin.primitive(), operands);
      }
      return operator instanceof Operand.Standard standard
          ? procedures.call(standard.name(), operands)
          : 0;
    };
  }
}
