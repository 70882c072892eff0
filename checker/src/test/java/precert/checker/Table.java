package precert.checker;

import java.util.function.Consumer;

/**
 * Cases written one to a line, with {@code " | "} between their cells. A whole table is one test:
 * mutation testing runs it thousands of times, and JUnit takes longer to start a case than the
 * checker takes to judge it.
 */
public final class Table {
  private Table() {}

  public static void forEachRow(String rows, Consumer<String[]> test) {
    for (String row : rows.lines().toList()) {
      try {
        test.accept(row.split(" \\| ", -1));
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("in the row " + row + ": " + failure.getMessage(), failure);
      }
    }
  }
}
