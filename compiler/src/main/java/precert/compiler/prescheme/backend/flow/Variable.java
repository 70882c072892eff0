package precert.compiler.prescheme.backend.flow;

import org.jspecify.annotations.Nullable;

/** A value in the flow graph: a block's parameter or a step's result. */
public final class Variable {
  public final int id;
  public final Block block;

  /** The word, if the variable is a literal. */
  final @Nullable Integer literal;

  /** Whether it comes straight from a vector or a string. */
  boolean isLoaded;

  /** Whether it comes straight from a mask or a remainder. */
  boolean isWrapped;

  Variable copyOf = this;

  Variable(int id, Block block, @Nullable Integer literal) {
    this.id = id;
    this.block = block;
    this.literal = literal;
  }

  /** The variable that this parameter equals on every path, or else itself. */
  public Variable origin() {
    while (copyOf != copyOf.copyOf) {
      copyOf = copyOf.copyOf;
    }
    return copyOf;
  }
}
