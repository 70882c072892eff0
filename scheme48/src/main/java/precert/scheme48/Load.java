package precert.scheme48;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.scheme48.Binding.Variable;

/** One load, from configuration files to a program. */
final class Load {
  final Budget budget = new Budget();
  final Sources sources;

  /** The keywords and primitives, which only the built-in structures can open. */
  final Map<String, Binding> primitives = new HashMap<>();

  private final Evaluator evaluator = new Evaluator(budget);
  private final Expander expander = new Expander(budget, evaluator);
  private final List<String> standardNames = new ArrayList<>();
  private final Set<StructureBody> loading = new LinkedHashSet<>();
  private final Configuration builtIn = new Configuration(this, null);
  private final Configuration own = new Configuration(this, builtIn);
  private final List<String> configurations;

  Load(List<String> configurations, int version) {
    this.sources = new Sources(budget, version);
    this.configurations = configurations;
    for (int i = 0; i < configurations.size(); i++) {
      own.define(sources.read(configurations.get(i), i + 1));
    }
    for (Binding.Keyword keyword : Binding.Keyword.values()) {
      primitives.put(keyword.spelling(), keyword);
    }
    Primitives.all().forEach(this::definePrimitive);
  }

  private void definePrimitive(String name, Value value) {
    Variable variable = new Variable(name, Place.NONE, true);
    requireNonNull(variable.global).value = value;
    primitives.put(name, variable);
    if (value instanceof Value.Primitive primitive && primitive.standard() != null) {
      standardNames.add(primitive.standard());
    }
  }

  List<FileName> files(boolean isOfProgram) {
    return Sources.distinct(own.files(isOfProgram));
  }

  Loaded program(Loader.Files files) {
    int number = configurations.size();
    for (FileName name : files(true)) {
      sources.fetch(name, ++number, files);
    }
    builtIn.define(sources.builtIn("structures.scm"));
    Cell main = own.main();
    Survivors survivors =
        new Survivors(
            new Names(standardNames, budget), budget, expander.recordTypes, this::support);
    return new Loaded(
        survivors.program(main), new Value.Str(evaluator.output, true, Place.NONE).text());
  }

  private Value support(String name) {
    Syntax structure = new Syntax(new Value.Symbol("%support", Place.NONE), Place.NONE, budget);
    return requireNonNull(((Variable) requireNonNull(builtIn.open(structure).get(name))).global)
        .value;
  }

  void beginLoading(StructureBody body, Syntax opener) {
    if (!loading.add(body)) {
      List<String> cycle =
          loading.stream().dropWhile(other -> other != body).map(StructureBody::name).toList();
      throw opener.error(
          "a cycle of structures: " + String.join(" opens ", cycle) + " opens " + body.name());
    }
  }

  void endLoading(StructureBody body) {
    loading.remove(body);
  }

  /** Expands a structure's forms, and then runs them. */
  void run(List<Syntax> forms, Scope scope, Syntax structure) {
    budget.blame("the expansion of " + structure.name(), structure.place());
    for (Node.Step step : Definitions.expand(expander, forms, scope, true)) {
      budget.blame("this top-level form", step.value().place());
      Value value = evaluator.run(step.value());
      if (step.variable() != null) {
        requireNonNull(step.variable().global).value = value;
      }
    }
  }
}
