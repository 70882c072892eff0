package precert.compiler.stg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.stg.Form.Binding;
import precert.compiler.stg.Form.Expression;

/** The machine of figure 7, with environments and trimmers. */
final class Stg2 implements Machine<Stg2.Pointer> {
  /** What the stack holds. A bare pointer is a pending argument. */
  sealed interface Entry {}

  record Alternatives(Form.Case choice, Environment environment) implements Entry {
    @Override
    public String toString() {
      return choice.vector();
    }
  }

  record Mark(Pointer pointer) implements Entry {
    @Override
    public String toString() {
      return "#" + pointer;
    }
  }

  /** A lambda form, and a pointer for each variable of its trimmer. */
  record Closure(Binding binding, List<Pointer> pointers) {
    Environment environment() {
      return new Environment(binding.trimmer(), pointers, null);
    }
  }

  static final class Pointer implements Entry {
    final long number;
    Closure closure;

    /** Whether it is out of the heap, being evaluated. */
    boolean removed;

    private Pointer(long number, Closure closure) {
      this.number = number;
      this.closure = closure;
    }

    @Override
    public String toString() {
      return "p" + number;
    }
  }

  final Stack<Entry> stack = new Stack<>(Stack.MAX_FRAMES);
  Expression control;
  Environment environment = Environment.EMPTY;

  /** Whether the last transition came to an expression of the program. */
  boolean stable = true;

  /** If kept, each pointer that has changed, with its closure before that. */
  @Nullable Map<Pointer, Closure> changes;

  private final Monitor monitor;
  private final Map<Integer, Binding> partials = new HashMap<>();
  private long allocated;

  Stg2(Expression program, Monitor monitor) {
    this.monitor = monitor;
    control = program;
  }

  @Override
  public Value<Pointer> start() {
    Value<Pointer> value = null;
    while (value == null) {
      value = step();
    }
    return value;
  }

  @Override
  public Value<Pointer> force(Pointer pointer) {
    demand(pointer);
    return start();
  }

  /** Makes the configuration that evaluates a pointer. */
  void demand(Pointer pointer) {
    Variables field = partial(0).trimmer();
    stack.clear();
    control = field.list.get(0);
    environment = new Environment(field, List.of(pointer), null);
  }

  /** Makes a transition, or gives the value of a final configuration. */
  @Nullable Value<Pointer> step() {
    monitor.step();
    if (control instanceof Form.Letrec letrec) {
      trace("letrec");
      letrec(letrec);
    } else if (control instanceof Form.Case choice) {
      trace("case1");
      stack.push(new Alternatives(choice, environment.trimmed(choice.trimmer())));
      control = choice.scrutinee();
    } else if (control instanceof Form.Application application) {
      trace("app1");
      stack.pushAll(environment.getAll(application.arguments()));
      control = application.function();
    } else {
      return enter(environment.get((Variable) control));
    }
    return null;
  }

  /** Allocates from the last binding, as ISTG does, so that both number their pointers alike. */
  private void letrec(Form.Letrec letrec) {
    int count = letrec.bindings().size();
    List<Pointer> pointers = new ArrayList<>(count);
    for (Binding binding : letrec.bindings()) {
      pointers.add(
          new Pointer(allocated + count - pointers.size(), new Closure(binding, List.of())));
    }
    allocated += count;
    environment = environment.with(letrec.names(), pointers);
    for (Pointer pointer : pointers) {
      Binding binding = pointer.closure.binding();
      write(pointer, new Closure(binding, environment.getAll(binding.trimmer().list)));
    }
    control = letrec.body();
  }

  private @Nullable Value<Pointer> enter(Pointer pointer) {
    Closure closure = pointer.closure;
    String label = closure.binding().name().name;
    Form form = closure.binding().form();
    if (pointer.removed) {
      throw Stop.blackHole(label);
    } else if (form instanceof Expression thunk) {
      trace("var1");
      note(pointer);
      pointer.removed = true;
      stack.push(new Mark(pointer));
      jump(thunk, closure.environment());
      stable = !label.equals(Istg.PARTIAL);
      return null;
    }
    return form instanceof Form.Lambda lambda
        ? call(pointer, lambda)
        : give(closure, ((Form.Construction) form).constructor());
  }

  private @Nullable Value<Pointer> call(Pointer function, Form.Lambda lambda) {
    int given = stack.run(Pointer.class, lambda.parameters().size());
    if (given == lambda.parameters().size()) {
      trace("app2");
      List<Pointer> arguments = stack.pop(Pointer.class, given);
      jump(lambda.body(), function.closure.environment().with(lambda.parameters(), arguments));
    } else if (given == stack.size()) {
      trace("stop");
      return Value.function();
    } else if (stack.peek(given) instanceof Mark mark) {
      trace("var2");
      List<Pointer> held = stack.pop(Pointer.class, given);
      stack.pop();
      stack.pushAll(held);
      held.add(0, function);
      write(mark.pointer(), new Closure(partial(given), held));
      stable = false;
    } else {
      throw Stop.caseOfFunction(((Alternatives) stack.peek(given)).choice().vector());
    }
    return null;
  }

  private @Nullable Value<Pointer> give(Closure construction, String constructor) {
    if (stack.size() == 0) {
      trace("stop");
      return new Value<>(constructor, construction.pointers());
    } else if (stack.peek(0) instanceof Mark mark) {
      trace("var3");
      write(mark.pointer(), construction);
      stable = false;
    } else if (stack.peek(0) instanceof Alternatives alternatives) {
      trace("case2");
      Form.Alternative it = alternatives.choice().alternativeFor(constructor);
      jump(it.body(), alternatives.environment().with(it.fields(), construction.pointers()));
    } else {
      throw Stop.constructionApplied(construction.binding().name().name, constructor);
    }
    stack.pop();
    return null;
  }

  private void jump(Expression next, Environment its) {
    control = next;
    environment = its;
    stable = true;
  }

  /** The form {@code x0 x1 ... xn} that rule var2 updates with. */
  private Binding partial(int n) {
    Binding binding = partials.get(n);
    if (binding == null) {
      List<Variable> variables = new ArrayList<>();
      while (variables.size() <= n) {
        variables.add(new Variable("x" + variables.size()));
      }
      Form form = new Form.Application(variables.get(0), List.copyOf(variables.subList(1, n + 1)));
      binding = new Binding(new Variable(Istg.PARTIAL), form, new Variables(variables));
      partials.put(n, binding);
    }
    return binding;
  }

  private void write(Pointer pointer, Closure closure) {
    note(pointer);
    pointer.closure = closure;
    pointer.removed = false;
    if (monitor.tracing) {
      String form = FormPrinter.brief(closure.binding().form());
      monitor.trace("    " + pointer + " := " + form + " | " + closure.environment());
    }
  }

  private void note(Pointer pointer) {
    if (changes != null) {
      changes.putIfAbsent(pointer, pointer.closure);
    }
  }

  private void trace(String rule) {
    if (monitor.tracing) {
      monitor.trace(
          rule + ": " + FormPrinter.brief(control) + " | " + environment + " | stack " + stack);
    }
  }
}
