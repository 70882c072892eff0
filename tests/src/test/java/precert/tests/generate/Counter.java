package precert.tests.generate;

import static precert.tests.generate.Text.list;

/**
 * The variable that ends a loop.
 *
 * @param variable what is known of it while the loop goes on
 * @param setup the let* bindings that the other parts use
 * @param done a test for the end
 * @param more the opposite test
 * @param trips how often the loop's body runs, at most
 */
record Counter(
    Variable variable,
    String setup,
    String first,
    String step,
    String done,
    String more,
    int trips) {

  static Counter any(Expressions expressions, Scope scope) {
    Dice dice = expressions.dice;
    int most = scope.affords(1500) ? dice.between(2, 15) : dice.between(1, 4);
    String i = dice.name("i");
    String n = dice.name("n");
    String count = dice.percent(40) ? "" + most : expressions.index(most + 1, scope);
    if (dice.percent(35)) {
      count = expressions.fill(list("min", "" + most, "(+ 2 (low-bits $i 4))"), scope.atMost(1));
    }
    Variable index = new Variable(i, Type.INT, most + 1);
    String setup = list(n, count);
    String stride = "" + dice.between(1, 3);
    String up = list("+", i, "1");
    String down = list("-", i, "1");
    return switch (dice.below(13)) {
      case 0, 1, 2 -> until(index, setup, "0", up, list("=", i, n), most);
      case 3, 4 ->
          new Counter(
              index, setup, "0", list("+", i, stride), list(">=", i, n), list("<", i, n), most);
      case 5 -> new Counter(index, setup, "1", up, list(">", i, n), list("<=", i, n), most);
      case 6 -> until(index, setup, n, down, list("zero?", i), most);
      case 7 ->
          new Counter(
              index, setup, n, list("-", i, stride), list("<", i, "0"), list(">=", i, "0"), most);
      case 8 -> {
        // The range may wrap around the end of the words.
        String from = dice.name("n");
        String start = dice.percent(50) ? "2147483645" : expressions.of(Type.INT, scope);
        String done = list(dice.pick("=", ">="), i, list("+", from, n));
        yield until(new Variable(i, Type.INT), setup + list(from, start), from, up, done, most);
      }
      case 9, 10 -> {
        String vector = dice.pick(Storage.VECTORS);
        String step = list("addr+", i, stride.equals("1") ? "1" : "2");
        String done = list(stride.equals("1") ? "addr=" : "addr>=", i, n);
        String end = list(n, list("addr+", vector, count));
        yield until(new Variable(i, Type.ADDR), end, vector, step, done, most);
      }
      case 11 -> {
        String step = dice.pick("(quotient @ 10)", "(logical-shift-right @ 4)", "(ashr @ 5)");
        String first = expressions.of(Type.INT, scope);
        yield until(
            new Variable(i, Type.INT), "", first, step.replace("@", i), list("zero?", i), 10);
      }
      default -> {
        if (!scope.effects().allows(Effects.PORTS)) {
          yield until(index, setup, n, down, list("<=", i, "0"), most);
        }
        // All such loops together make no more trips than the input has bytes.
        String done = list("or", list("eof-object?", i), list("char<?", i, "#\\A"));
        yield until(new Variable(i, Type.CHR), "", "(read-char)", "(read-char)", done, 4);
      }
    };
  }

  private static Counter until(
      Variable variable, String setup, String first, String step, String done, int trips) {
    return new Counter(variable, setup, first, step, done, list("not", done), trips);
  }

  /** The variable where the test may have failed, so that it has no bound. */
  Variable unbounded() {
    return new Variable(variable.name(), variable.type());
  }
}
