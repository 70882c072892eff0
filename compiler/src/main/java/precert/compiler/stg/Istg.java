package precert.compiler.stg;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.stg.Instruction.Place;

/** The imperative machine of figure 8. It knows a program only by its code text. */
final class Istg implements Machine<Istg.Closure> {
  /** The label of the predefined code for partial applications. */
  static final String PARTIAL = "pap";

  private static final Sequence UNFILLED = new Sequence("unfilled", List.of());

  /** What the stack holds. */
  sealed interface Entry {}

  /** A vector: the alternatives of one {@code case}, by constructor. */
  record Alternatives(String label, Map<String, Sequence> sequences) implements Entry {
    @Override
    public String toString() {
      return label;
    }
  }

  record Mark(Closure closure) implements Entry {
    @Override
    public String toString() {
      return "#" + closure;
    }
  }

  static final class Closure implements Entry {
    final long number;
    Sequence code = UNFILLED;
    List<Closure> pointers = List.of();

    /** A black hole has no code to run; its old code stays only to name it in a message. */
    boolean blackHole;

    private Closure(long number) {
      this.number = number;
    }

    @Override
    public String toString() {
      return "p" + number;
    }
  }

  final Stack<Entry> stack = new Stack<>(Stack.MAX_WORDS);
  Closure node = new Closure(0);

  /** If kept, each closure that has changed, by number. */
  @Nullable Map<Long, Closure> changes;

  private final Monitor monitor;
  private final Map<String, Sequence> store = new HashMap<>();
  private final Map<String, Alternatives> vectors = new HashMap<>();
  private final Map<Integer, Sequence> partials = new HashMap<>();
  private Sequence code;
  private int next;
  private long allocated;

  Istg(String text, Monitor monitor) {
    this.monitor = monitor;
    for (Sequence sequence : Sequence.parse(text)) {
      int slash = sequence.label().indexOf('/');
      if (slash < 0) {
        store.put(sequence.label(), sequence);
      } else {
        vectors
            .computeIfAbsent(
                sequence.label().substring(0, slash), it -> new Alternatives(it, new HashMap<>()))
            .sequences()
            .put(sequence.label().substring(slash + 1), sequence);
      }
    }
    code = requireNonNull(store.get(Sequence.MAIN));
  }

  /** The name of the point before the next instruction. */
  String point() {
    return code.point(next);
  }

  @Override
  public Value<Closure> start() {
    Value<Closure> value = null;
    while (value == null) {
      value = step();
    }
    return value;
  }

  @Override
  public Value<Closure> force(Closure closure) {
    demand(closure);
    return start();
  }

  /** Makes the configuration that evaluates a closure. */
  void demand(Closure closure) {
    stack.clear();
    stack.push(closure);
    jump(new Sequence("print", List.of(new Instruction.Enter())));
  }

  /** Makes a transition, or gives the value of a final configuration. */
  @Nullable Value<Closure> step() {
    monitor.step();
    Instruction instruction = code.instructions().get(next);
    if (monitor.tracing) {
      String shown = node.number == 0 ? "none" : node.toString();
      monitor.trace(point() + ": " + instruction + " | node " + shown + " | stack " + stack);
    }
    if (instruction instanceof Instruction.ReturnCon it) {
      return returnCon(it.constructor());
    } else if (instruction instanceof Instruction.ArgCheck it) {
      return argCheck(it.count());
    }
    next++;
    if (instruction instanceof Instruction.BuildEnv it) {
      stack.pushAll(read(it.places()));
    } else if (instruction instanceof Instruction.Slide it) {
      slide(it.segments());
    } else if (instruction instanceof Instruction.Enter) {
      node = (Closure) stack.pop();
      if (node.blackHole) {
        throw Stop.blackHole(node.code.label());
      }
      jump(node.code);
    } else if (instruction instanceof Instruction.PushAlts it) {
      stack.push(requireNonNull(vectors.get(it.vector())));
    } else if (instruction instanceof Instruction.Alloc) {
      stack.push(new Closure(++allocated));
    } else if (instruction instanceof Instruction.BuildCls it) {
      Sequence its = requireNonNull(store.get(it.label()));
      write((Closure) stack.peek(it.offset()), its, read(it.places()));
    } else {
      stack.push(new Mark(node));
      node.blackHole = true;
      note(node);
    }
    return null;
  }

  private @Nullable Value<Closure> returnCon(String constructor) {
    if (stack.size() == 0) {
      return new Value<>(constructor, node.pointers);
    }
    Entry top = stack.pop();
    if (top instanceof Mark mark) {
      write(mark.closure(), node.code, node.pointers);
    } else if (top instanceof Alternatives alternatives) {
      Sequence alternative = alternatives.sequences().get(constructor);
      if (alternative == null) {
        throw Stop.noAlternative(alternatives.label(), constructor);
      }
      jump(alternative);
    } else {
      throw Stop.constructionApplied(code.label(), constructor);
    }
    return null;
  }

  private @Nullable Value<Closure> argCheck(int wanted) {
    int given = stack.run(Closure.class, wanted);
    if (given == wanted) {
      next++;
    } else if (given == stack.size()) {
      return Value.function();
    } else if (stack.peek(given) instanceof Mark mark) {
      List<Closure> held = stack.pop(Closure.class, given);
      stack.pop();
      stack.pushAll(held);
      held.add(0, node);
      write(mark.closure(), partials.computeIfAbsent(held.size(), Istg::partial), held);
    } else {
      throw Stop.caseOfFunction(((Alternatives) stack.peek(given)).label());
    }
    return null;
  }

  private static Sequence partial(int size) {
    List<Place> all = new ArrayList<>();
    while (all.size() < size) {
      all.add(new Place(false, all.size() + 1));
    }
    return new Sequence(PARTIAL, List.of(new Instruction.BuildEnv(all), new Instruction.Enter()));
  }

  private void slide(List<Instruction.Segment> segments) {
    List<Entry> kept = new ArrayList<>();
    for (Instruction.Segment segment : segments) {
      for (int i = 0; i < segment.kept(); i++) {
        kept.add(stack.pop());
      }
      for (int i = 0; i < segment.dropped(); i++) {
        stack.pop();
      }
    }
    stack.pushAll(kept);
  }

  private List<Closure> read(List<Place> places) {
    List<Closure> pointers = new ArrayList<>(places.size());
    for (Place place : places) {
      pointers.add(
          place.inStack()
              ? (Closure) stack.peek(place.index())
              : node.pointers.get(place.index() - 1));
    }
    return pointers;
  }

  private void jump(Sequence target) {
    code = target;
    next = 0;
  }

  private void write(Closure closure, Sequence its, List<Closure> pointers) {
    closure.code = its;
    closure.pointers = pointers;
    closure.blackHole = false;
    note(closure);
  }

  private void note(Closure closure) {
    if (changes != null) {
      changes.put(closure.number, closure);
    }
    if (monitor.tracing) {
      String its = closure.blackHole ? "black hole" : closure.code.label();
      monitor.trace("    " + closure + " := " + its + " " + closure.pointers);
    }
  }
}
