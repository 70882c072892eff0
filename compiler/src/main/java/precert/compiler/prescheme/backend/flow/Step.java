package precert.compiler.prescheme.backend.flow;

import java.util.List;
import precert.compiler.prescheme.term.Primitive;

/** A part of a block that does not branch. */
public sealed interface Step {
  record Constant(Variable result, int word) implements Step {}

  /** So many bytes from where a relocatable program is loaded. */
  record InImage(Variable result, int offset) implements Step {}

  record ProcedureValue(Variable result, int variable) implements Step {}

  record Apply(int point, Variable result, Primitive primitive, List<Variable> operands)
      implements Step {}

  record Read(int point, Variable result, int defined) implements Step {}

  record Write(int point, int defined, Variable value) implements Step {}

  record Call(int point, List<Variable> results, Callee callee, List<Variable> arguments)
      implements Step {}
}
