package precert.compiler.prescheme.backend.flow;

import java.util.List;

/** How a block ends. A fork's successors have no other predecessor and no parameters. */
public sealed interface Exit {
  record Goto(int point, Block target, List<Variable> arguments) implements Exit {}

  record Test(int point, Relation relation, Variable left, Variable right, Block yes, Block no)
      implements Exit {}

  /** The key {@code low + i} selects arm {@code choices.get(i)}. Any other selects arm 0 alone. */
  record Table(int point, Variable key, int low, List<Integer> choices, List<Block> arms)
      implements Exit {}

  record Return(int point, List<Variable> values) implements Exit {}

  record TailCall(int point, Callee callee, List<Variable> arguments) implements Exit {}

  record Stop(int point, Variable status) implements Exit {}

  default List<Block> successors() {
    if (this instanceof Goto jump) {
      return List.of(jump.target());
    } else if (this instanceof Test test) {
      return List.of(test.yes(), test.no());
    }
    return this instanceof Table table ? table.arms() : List.of();
  }
}
