package precert.compiler.stg;

import java.util.List;
import precert.compiler.stg.Form.Expression;

/** The machine of figure 5, which substitutes pointers for variables. */
final class Stg1 implements Machine<Cell> {
  /** What the stack holds. A bare pointer is a pending argument. */
  sealed interface Entry permits Cell, Alternatives, Mark {}

  private record Alternatives(Form.Case choice) implements Entry {
    @Override
    public String toString() {
      return choice.vector();
    }
  }

  private record Mark(Cell pointer) implements Entry {
    @Override
    public String toString() {
      return "#" + pointer;
    }
  }

  private final Monitor monitor;
  private final Heap heap;
  private final Stack<Entry> stack = new Stack<>(Stack.MAX_FRAMES);
  private Expression control;

  Stg1(Expression program, Monitor monitor) {
    this.monitor = monitor;
    heap = new Heap(monitor);
    control = program;
  }

  @Override
  public Value<Cell> start() {
    boolean running = true;
    while (running) {
      monitor.step();
      running = step();
    }
    stack.clear();
    return Heap.value(((Cell) control).contents());
  }

  @Override
  public Value<Cell> force(Cell pointer) {
    control = pointer;
    return start();
  }

  /** Makes a transition, unless the configuration is final. */
  private boolean step() {
    if (control instanceof Form.Letrec letrec) {
      trace("letrec");
      control = heap.letrec(letrec);
    } else if (control instanceof Form.Case choice) {
      trace("case1");
      stack.push(new Alternatives(choice));
      control = choice.scrutinee();
    } else if (control instanceof Form.Application application) {
      trace("app1");
      stack.pushAll(Heap.pointers(application.arguments()));
      control = application.function();
    } else {
      return enter((Cell) control);
    }
    return true;
  }

  private boolean enter(Cell pointer) {
    Form form = pointer.contents();
    if (form instanceof Expression thunk) {
      trace("var1");
      pointer.form = null;
      stack.push(new Mark(pointer));
      control = thunk;
      return true;
    }
    int wanted = form instanceof Form.Lambda lambda ? lambda.parameters().size() : 0;
    int given = stack.run(Cell.class, wanted);
    if (form instanceof Form.Lambda lambda && given == wanted) {
      trace("app2");
      List<Cell> arguments = stack.pop(Cell.class, given);
      control = new Substitution(lambda.parameters(), arguments).apply(lambda.body());
    } else if (given == stack.size()) {
      trace("stop");
      return false;
    } else if (stack.peek(given) instanceof Mark mark) {
      trace(form instanceof Form.Lambda ? "var2" : "var3");
      List<Cell> arguments = stack.pop(Cell.class, given);
      stack.pop();
      stack.pushAll(arguments);
      Form value =
          form instanceof Form.Lambda
              ? new Form.Application(pointer, List.copyOf(arguments))
              : form;
      heap.bind(mark.pointer(), value, pointer.origin);
    } else if (stack.peek(given) instanceof Alternatives alternatives) {
      trace("case2");
      control = Heap.select(alternatives.choice(), form);
      stack.pop();
    } else {
      throw Stop.constructionApplied(pointer.origin.name, ((Form.Construction) form).constructor());
    }
    return true;
  }

  private void trace(String rule) {
    if (monitor.tracing) {
      monitor.trace(rule + ": " + FormPrinter.brief(control) + " | stack " + stack);
    }
  }
}
