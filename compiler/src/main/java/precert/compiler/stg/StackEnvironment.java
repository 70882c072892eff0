package precert.compiler.stg;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** ρ, by its top block (δ, m, n), with the operations of definitions 2 to 5. */
final class StackEnvironment {
  /** The n of a block that is topped by a vector of alternatives. */
  static final int ALTERNATIVES = -1;

  static final StackEnvironment EMPTY = new StackEnvironment(null, 0, 0, null);

  /** δ, as groups of variables from the top down. */
  private record Groups(List<Variable> variables, @Nullable Groups lower) {}

  /** m, the cells in this block. */
  final int size;

  /** n: 0 while the block is open, else its pending arguments or {@link #ALTERNATIVES}. */
  final int closing;

  /** The cells in all blocks. */
  final int height;

  final @Nullable StackEnvironment below;
  private final @Nullable Groups groups;

  private StackEnvironment(
      @Nullable Groups groups, int size, int closing, @Nullable StackEnvironment below) {
    this.groups = groups;
    this.size = size;
    this.closing = closing;
    this.below = below;
    height = size + (below == null ? 0 : below.height);
  }

  /** Extends the open block; the first variable is on top. */
  StackEnvironment with(List<Variable> variables) {
    return variables.isEmpty()
        ? this
        : new StackEnvironment(new Groups(variables, groups), size + variables.size(), 0, below);
  }

  /** Closes the open block with n arguments or with {@link #ALTERNATIVES}, and opens another. */
  StackEnvironment closedBy(int n) {
    return new StackEnvironment(
        null, 0, 0, new StackEnvironment(groups, size + Math.abs(n), n, below));
  }

  /** This block's variables, from the top down. */
  List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    for (Groups group = groups; group != null; group = group.lower()) {
      variables.addAll(group.variables());
    }
    return variables;
  }

  /** How the certificate spells what closes a block. */
  static String spell(int closing) {
    return closing == ALTERNATIVES ? "alts" : "args " + closing;
  }

  @Override
  public String toString() {
    List<String> cells = new ArrayList<>();
    for (StackEnvironment block = this; block != null; block = block.below) {
      if (block.closing != 0) {
        cells.add(spell(block.closing));
      }
      for (Variable variable : block.variables()) {
        cells.add(variable.name);
      }
    }
    return cells.toString();
  }
}
