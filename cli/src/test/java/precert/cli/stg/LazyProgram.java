package precert.cli.stg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A random program, with its meaning by direct lazy evaluation, which involves no normalisation.
 * Programs are well typed, but for a rare slip that makes them go wrong at run time.
 */
final class LazyProgram {
  /** What a run must print, and its status. */
  record Outcome(String output, int status) {}

  private static final List<String> NAMES = List.of("a", "b", "f", "x'", "in_", "_y2");
  private static final List<String> CONSTRUCTORS = List.of("A", "B", "C");

  /** Data if there is no argument type; the arity of a constructor is its index. */
  private record Type(Type argument, Type result) {}

  private static final Type DATA = new Type(null, null);

  private record Value(int constructor, List<Thunk> fields, Function<Thunk, Value> function) {}

  /** If it is a constructor with some arguments, it lacks so many more; else that is negative. */
  private record Phrase(
      String text, boolean atomic, int lacks, Function<Map<String, Thunk>, Value> meaning) {
    Phrase(String text, boolean atomic, Function<Map<String, Thunk>, Value> meaning) {
      this(text, atomic, -1, meaning);
    }

    String atom() {
      return atomic ? text : "(" + text + ")";
    }
  }

  private static final class Wrong extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final class Thunk {
    private Supplier<Value> code;
    private Value value;

    Thunk(Supplier<Value> code) {
      this.code = code;
    }

    Value force() {
      if (--fuel < 0) {
        throw new TooLong();
      }
      if (value == null) {
        Supplier<Value> once = code;
        code = null;
        require(once != null);
        value = once.get();
      }
      return value;
    }
  }

  private final Random random;
  private final Phrase program;
  private int fuel = 400;

  LazyProgram(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    program = expression(DATA, new TreeMap<>(), 5);
  }

  /** The outer alternatives give every constructor its arity. */
  String text() {
    return "case A of { B _ -> A; C _ _ -> A; A -> " + program.text() + " }";
  }

  /** Null if the program runs on for long. */
  Outcome outcome() {
    StringBuilder output = new StringBuilder();
    try {
      print(program.meaning().apply(Map.of()), output);
      return new Outcome(output + "\n", 0);
    } catch (Wrong e) {
      return new Outcome(output.isEmpty() ? "" : output + "\n", 70);
    } catch (TooLong e) {
      return null;
    }
  }

  private static void print(Value value, StringBuilder output) {
    output.append(value.function() != null ? "<function>" : CONSTRUCTORS.get(value.constructor()));
    for (Thunk field : value.fields()) {
      Value inner = field.force();
      output.append(inner.fields().isEmpty() ? " " : " (");
      print(inner, output);
      output.append(inner.fields().isEmpty() ? "" : ")");
    }
  }

  private Phrase expression(Type wanted, Map<String, Type> scope, int depth) {
    Type type = random.nextInt(80) == 0 ? type(1) : wanted;
    List<String> fitting =
        scope.keySet().stream().filter(it -> scope.get(it).equals(type)).toList();
    int choice = depth <= 0 ? random.nextInt(3) : random.nextInt(9);
    if (choice < 2 && !fitting.isEmpty()) {
      String name = fitting.get(random.nextInt(fitting.size()));
      return new Phrase(name, true, env -> env.get(name).force());
    } else if (choice < 3) {
      return type.equals(DATA)
          ? construction(depth <= 0 ? 0 : random.nextInt(3), scope, depth - 1)
          : lambda(type, scope, depth - 1);
    } else if (choice < 6) {
      List<Type> functions =
          scope.values().stream().filter(it -> type.equals(it.result())).toList();
      Type argument =
          functions.isEmpty()
              ? type(1)
              : functions.get(random.nextInt(functions.size())).argument();
      return apply(
          expression(new Type(argument, type), scope, depth - 1 - random.nextInt(2)),
          expression(argument, scope, depth - 1));
    }
    return choice < 8 ? letrec(type, scope, depth - 1) : choice(type, scope, depth - 1);
  }

  private Phrase construction(int index, Map<String, Type> scope, int depth) {
    Phrase phrase = constructor(index);
    for (int i = 0; i < index; i++) {
      phrase = apply(phrase, expression(DATA, scope, depth));
    }
    return phrase;
  }

  private Phrase constructor(int index) {
    return new Phrase(CONSTRUCTORS.get(index), true, index, env -> collect(index, List.of()));
  }

  private static Value collect(int index, List<Thunk> fields) {
    if (fields.size() == index) {
      return new Value(index, fields, null);
    }
    return new Value(
        -1,
        List.of(),
        next -> {
          List<Thunk> more = new ArrayList<>(fields);
          more.add(next);
          return collect(index, more);
        });
  }

  private Phrase apply(Phrase function, Phrase argument) {
    boolean bare = !function.text().matches("(\\\\|letrec)(?s).*") && random.nextBoolean();
    String head = bare ? function.text() : function.atom();
    // A construction with too many arguments would be refused before it ran.
    return new Phrase(
        (function.lacks() == 0 ? "(letrec z = " + head + " in z)" : head) + " " + argument.atom(),
        false,
        function.lacks() - 1,
        env -> {
          Value value = function.meaning().apply(env);
          require(value.function() != null);
          return value.function().apply(new Thunk(() -> argument.meaning().apply(env)));
        });
  }

  private Phrase lambda(Type type, Map<String, Type> scope, int depth) {
    Type unary = new Type(DATA, DATA);
    if (random.nextInt(3) == 0 && (type.equals(unary) || type.equals(new Type(DATA, unary)))) {
      return constructor(type.equals(unary) ? 1 : 2);
    }
    String name = names(1).get(0);
    Phrase body = expression(type.result(), with(scope, name, type.argument()), depth);
    return new Phrase(
        "\\" + name + ". " + body.text(),
        false,
        env -> new Value(-1, List.of(), it -> body.meaning().apply(with(env, name, it))));
  }

  private Phrase letrec(Type type, Map<String, Type> outer, int depth) {
    List<String> names = names(1 + random.nextInt(3));
    Map<String, Type> scope = new TreeMap<>(outer);
    names.forEach(name -> scope.put(name, type(2)));
    List<Phrase> values = new ArrayList<>();
    List<String> bindings = new ArrayList<>();
    for (String name : names) {
      Map<String, Type> visible = new TreeMap<>(scope);
      if (random.nextInt(4) > 0) {
        visible.keySet().removeAll(names.subList(values.size(), names.size()));
      }
      values.add(expression(scope.get(name), visible, depth - 1));
      bindings.add(name + " = " + values.get(values.size() - 1).text());
    }
    Phrase body = expression(type, scope, depth);
    return new Phrase(
        "letrec " + String.join(";\n", bindings) + " in " + body.text(),
        false,
        env -> {
          Map<String, Thunk> inner = new HashMap<>(env);
          for (String name : names) {
            Phrase value = values.get(names.indexOf(name));
            inner.put(name, new Thunk(() -> value.meaning().apply(inner)));
          }
          return body.meaning().apply(inner);
        });
  }

  private Phrase choice(Type type, Map<String, Type> outer, int depth) {
    Phrase scrutinee = expression(DATA, outer, depth);
    List<String> names = names(2);
    Map<Integer, Phrase> bodies = new HashMap<>();
    StringBuilder text = new StringBuilder("case " + scrutinee.text() + " of {");
    for (int index = 0; index < 3; index++) {
      if (index == 0 || random.nextInt(12) > 0) {
        Map<String, Type> scope = new TreeMap<>(outer);
        names.subList(0, index).forEach(name -> scope.put(name, DATA));
        bodies.put(index, expression(type, scope, depth));
        text.append(
            " " + CONSTRUCTORS.get(index) + " " + String.join(" ", names.subList(0, index)));
        text.append(" -> " + bodies.get(index).text() + ";");
      }
    }
    return new Phrase(
        text + " }",
        random.nextBoolean(),
        env -> {
          Value value = scrutinee.meaning().apply(env);
          require(bodies.containsKey(value.constructor()));
          Map<String, Thunk> inner = new HashMap<>(env);
          for (int i = 0; i < value.fields().size(); i++) {
            inner.put(names.get(i), value.fields().get(i));
          }
          return bodies.get(value.constructor()).meaning().apply(inner);
        });
  }

  private Type type(int depth) {
    return depth == 0 || random.nextBoolean() ? DATA : new Type(type(depth - 1), type(depth - 1));
  }

  private List<String> names(int count) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    return names.subList(0, count);
  }

  private static <T> Map<String, T> with(Map<String, T> map, String name, T value) {
    Map<String, T> more = new TreeMap<>(map);
    more.put(name, value);
    return more;
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new Wrong();
    }
  }
}
