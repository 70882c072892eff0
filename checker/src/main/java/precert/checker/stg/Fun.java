package precert.checker.stg;

import java.util.List;
import java.util.Map;

/**
 * A term of FUN, in which all bound variables differ. A lambda or a construction stands only as the
 * right side of a binding. Maps are in the program's order.
 */
public sealed interface Fun {
  record Variable(String name) implements Fun {}

  record Application(Fun function, List<String> arguments) implements Fun {}

  record Letrec(Map<String, Fun> bindings, Fun body) implements Fun {}

  record Case(String vector, Fun scrutinee, Map<String, Alternative> alternatives) implements Fun {}

  record Alternative(List<String> fields, Fun body) {}

  record Lambda(List<String> parameters, Fun body) implements Fun {}

  record Construction(String constructor, List<String> fields) implements Fun {}
}
