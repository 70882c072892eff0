package precert.compiler.stg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Evaluates a result fully, printing as it goes. A list takes constant space, however long. */
final class ResultPrinter {
  /** A field still to print, and how many parentheses close after it. */
  private record Pending<P>(P pointer, long closers) {}

  private ResultPrinter() {}

  static <P> void print(Machine<P> machine, Monitor monitor) {
    Deque<Pending<P>> pending = new ArrayDeque<>();
    show(machine.start(), 0, pending, monitor);
    while (!pending.isEmpty()) {
      Pending<P> field = pending.pop();
      Machine.Value<P> value = machine.force(field.pointer());
      boolean nested = !value.fields().isEmpty();
      monitor.print(nested ? " (" : " ");
      show(value, field.closers() + (nested ? 1 : 0), pending, monitor);
    }
  }

  private static <P> void show(
      Machine.Value<P> value, long closers, Deque<Pending<P>> pending, Monitor monitor) {
    String constructor = value.constructor();
    monitor.print(constructor == null ? "<function>" : constructor);
    List<P> fields = value.fields();
    for (int i = fields.size() - 1; i >= 0; i--) {
      pending.push(new Pending<>(fields.get(i), i == fields.size() - 1 ? closers : 0));
    }
    for (long i = 0; fields.isEmpty() && i < closers; i++) {
      monitor.print(")");
    }
  }
}
