package precert.scheme48;

import org.jspecify.annotations.Nullable;

/** Where a variable's value is kept at load time. A chain of cells is an environment. */
final class Cell {
  final Binding.Variable variable;
  final @Nullable Cell next;
  Value value;

  Cell(Binding.Variable variable, Value value, @Nullable Cell next) {
    this.variable = variable;
    this.value = value;
    this.next = next;
  }

  /** The variable's cell, which is its own if it is global and otherwise in the environment. */
  static Cell find(
      Binding.Variable variable, @Nullable Cell environment, Budget budget, Place use) {
    if (variable.global != null) {
      return variable.global;
    }
    int passed = 0;
    for (Cell cell = environment; cell != null; cell = cell.next) {
      if (cell.variable == variable) {
        budget.spend(passed / 8);
        return cell;
      }
      passed++;
    }
    throw new LoadError(use, variable.name + " is used before its definition has run");
  }

  Value read(Place use) {
    if (value == Value.Special.UNDEFINED) {
      throw new LoadError(use, variable.name + " is used before its definition has run");
    }
    return value;
  }
}
