package precert.checker.prescheme.term;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import precert.checker.Table;

class PrimitiveTest {
  @Test
  void evaluatesOnWords() {
    Table.forEachRow(
        """
        - | -2147483648 | 1 | 2147483647
        * | 65536 | 65537 | 65536
        %quotient | -7 | 2 | -3
        %quotient | -2147483648 | -1 | -2147483648
        %remainder | -7 | 2 | -1
        %modulo | 7 | -2 | -1
        ashl | -5 | -1 | -2
        ashl | 1 | 31 | -2147483648
        ashl | 1 | 32 | 0
        ashl | -2147483648 | -31 | -1
        ashl | -2147483648 | -32 | 0
        ashl | 5 | -2147483648 | 0
        shift-left | 1 | 32 | 0
        shift-left | 1 | 65 | 2
        arithmetic-shift-right | -5 | 1 | -3
        arithmetic-shift-right | -5 | 40 | -1
        logical-shift-right | -1 | 28 | 15
        logical-shift-right | -1 | 32 | 0
        logical-shift-right | -1 | 64 | -1
        bitwise-and | 12 | 10 | 8
        bitwise-ior | 12 | 10 | 14
        bitwise-xor | 12 | 10 | 6
        """,
        row -> {
          String spelling = row[0];
          int a = Integer.parseInt(row[1]);
          int b = Integer.parseInt(row[2]);
          int value = Integer.parseInt(row[3]);
          assertEquals(value, Primitive.spelled(spelling).evaluate(a, b));
        });
  }

  @Test
  void comparesSignedWords() {
    Table.forEachRow(
        """
        < | 100
        <= | 110
        = | 010
        >= | 011
        > | 001
        """,
        row -> {
          String spelling = row[0];
          String truth = row[1];
          Primitive test = Primitive.spelled(spelling);
          assertEquals(
              truth, "" + test.evaluate(-1, 1) + test.evaluate(1, 1) + test.evaluate(1, -1));
        });
  }
}
