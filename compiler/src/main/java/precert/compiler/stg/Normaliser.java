package precert.compiler.stg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.stg.Form.Atom;
import precert.compiler.stg.Form.Binding;
import precert.compiler.stg.Form.Expression;
import precert.grammar.stg.Syntax;
import precert.grammar.stg.Syntax.Word;

/**
 * Normalises a syntax tree into FUN, with trimmers. A method that takes a set adds to it the free
 * variables of what it makes.
 */
final class Normaliser {
  /** A name in scope, and the binding of it that this one hides. */
  private record Meaning(Variable variable, @Nullable Meaning hidden) {}

  /** An expression as a head that is no application, and all the arguments that it gets. */
  private record Spine(Syntax head, List<Syntax.Argument> arguments) {
    static Spine of(Syntax syntax) {
      Deque<Syntax.Application> layers = new ArrayDeque<>();
      Syntax head = syntax;
      while (head instanceof Syntax.Application application) {
        layers.push(application);
        head = application.function();
      }
      List<Syntax.Argument> arguments = new ArrayList<>();
      for (Syntax.Application layer : layers) {
        arguments.addAll(layer.arguments());
      }
      return new Spine(head, arguments);
    }
  }

  private final Origins origins;
  private final Map<String, Syntax.Pattern> firstPatterns = new HashMap<>();
  private final Map<String, Meaning> scope = new HashMap<>();

  private Normaliser(Origins origins) {
    this.origins = origins;
  }

  static Expression normalise(Syntax.Unit unit, Origins origins) {
    Normaliser normaliser = new Normaliser(origins);
    for (Syntax.Pattern pattern : unit.patterns()) {
      Syntax.Pattern first =
          normaliser.firstPatterns.putIfAbsent(pattern.constructor().text(), pattern);
      if (first != null && first.fields().size() != pattern.fields().size()) {
        throw normaliser.wrongArity(pattern.constructor(), pattern.fields().size(), first);
      }
    }
    return normaliser.expression(unit.expression(), new HashSet<>());
  }

  private Expression expression(Syntax syntax, Set<Variable> free) {
    if (syntax instanceof Syntax.Use use) {
      return use(use.name(), free);
    } else if (syntax instanceof Syntax.Letrec letrec) {
      return letrec(letrec, free);
    } else if (syntax instanceof Syntax.Case choice) {
      return choice(choice, free);
    }
    Spine spine = Spine.of(syntax);
    List<Binding> group = new ArrayList<>();
    if (spine.arguments().isEmpty() || isConstruction(spine)) {
      Variable value =
          fresh(
              spine.head() instanceof Syntax.Lambda lambda
                  ? lambda.start()
                  : ((Syntax.Constructor) spine.head()).name(),
              "");
      bind(value, syntax, group);
      return close(group, value, free);
    }
    Expression function = expression(spine.head(), free);
    List<Atom> arguments = List.copyOf(arguments(spine, group, free));
    return close(group, new Form.Application(function, arguments), free);
  }

  private Expression letrec(Syntax.Letrec letrec, Set<Variable> free) {
    List<Word> binders = new ArrayList<>();
    for (Syntax.Binding binding : letrec.bindings()) {
      binders.add(binding.name());
    }
    List<Variable> variables = declare(binders);
    List<Binding> group = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      bind(variables.get(i), letrec.bindings().get(i).value(), group);
    }
    Expression body = expression(letrec.body(), free);
    forget(binders);
    return close(group, body, free);
  }

  private Expression choice(Syntax.Case choice, Set<Variable> free) {
    String vector = origins.add("case." + choice.start().number(), choice.start());
    Expression scrutinee = expression(choice.scrutinee(), free);
    Set<String> covered = new HashSet<>();
    Set<Variable> needed = new LinkedHashSet<>();
    List<Form.Alternative> alternatives = new ArrayList<>();
    for (Syntax.Alternative alternative : choice.alternatives()) {
      Word constructor = alternative.pattern().constructor();
      if (!covered.add(constructor.text())) {
        throw origins.error(constructor, Diagnostic.REPEATED_ALTERNATIVE, constructor.text());
      }
      Variables fields = new Variables(declare(alternative.pattern().fields()));
      Expression body = expression(alternative.body(), needed);
      forget(alternative.pattern().fields());
      remove(fields, needed);
      alternatives.add(new Form.Alternative(constructor.text(), fields, body));
    }
    origins.count(needed.size(), vector);
    free.addAll(needed);
    return new Form.Case(vector, scrutinee, alternatives, new Variables(needed));
  }

  /** Adds a binding to a group. A construction's own arguments join the group before it. */
  private void bind(Variable name, Syntax value, List<Binding> group) {
    Spine spine = Spine.of(value);
    Set<Variable> free = new LinkedHashSet<>();
    if (spine.head() instanceof Syntax.Constructor constructor && isConstruction(spine)) {
      group.add(construction(name, constructor.name(), arguments(spine, group, free)));
      return;
    }
    boolean isFunction = value instanceof Syntax.Lambda || value instanceof Syntax.Constructor;
    Form form = isFunction ? lambda(value, free) : expression(value, free);
    origins.count(free.size(), name.name);
    group.add(new Binding(name, form, new Variables(free)));
  }

  /** One lambda for a nest of them, or for a constructor that still lacks its arguments. */
  private Form lambda(Syntax function, Set<Variable> free) {
    List<Word> binders = new ArrayList<>();
    List<Variable> parameters = new ArrayList<>();
    Syntax inner = function;
    while (inner instanceof Syntax.Lambda lambda) {
      binders.addAll(lambda.parameters());
      parameters.addAll(declare(lambda.parameters()));
      inner = lambda.body();
    }
    Expression body;
    if (inner instanceof Syntax.Constructor constructor && arity(constructor.name(), 0) > 0) {
      Word word = constructor.name();
      Variable result = fresh(word, ".0");
      List<Variable> fields = new ArrayList<>();
      while (fields.size() < arity(word, 0)) {
        fields.add(fresh(word, "." + (fields.size() + 1)));
      }
      origins.count(4 * fields.size(), result.name);
      parameters.addAll(fields);
      body = close(List.of(construction(result, word, fields)), result, free);
    } else {
      body = expression(inner, free);
    }
    forget(binders);
    Variables all = new Variables(parameters);
    remove(all, free);
    return new Form.Lambda(all, body);
  }

  private List<Variable> arguments(Spine spine, List<Binding> group, Set<Variable> free) {
    List<Variable> atoms = new ArrayList<>();
    for (Syntax.Argument argument : spine.arguments()) {
      if (argument.value() instanceof Syntax.Use use) {
        atoms.add(use(use.name(), free));
      } else {
        Variable name = fresh(argument.start(), "");
        bind(name, argument.value(), group);
        atoms.add(name);
      }
    }
    return atoms;
  }

  private static Binding construction(Variable name, Word constructor, List<Variable> fields) {
    Form form = new Form.Construction(constructor.text(), List.copyOf(fields));
    return new Binding(name, form, new Variables(fields));
  }

  private static Expression close(List<Binding> group, Expression body, Set<Variable> free) {
    if (group.isEmpty()) {
      return body;
    }
    List<Variable> binders = new ArrayList<>();
    for (Binding binding : group) {
      binders.add(binding.name());
      free.addAll(binding.trimmer().list);
    }
    Variables names = new Variables(binders);
    remove(names, free);
    return new Form.Letrec(names, group, body);
  }

  private static void remove(Variables bound, Set<Variable> free) {
    for (Variable variable : bound.list) {
      free.remove(variable);
    }
  }

  private boolean isConstruction(Spine spine) {
    int given = spine.arguments().size();
    return spine.head() instanceof Syntax.Constructor it && arity(it.name(), given) == given;
  }

  private int arity(Word constructor, int given) {
    Syntax.Pattern pattern = firstPatterns.get(constructor.text());
    if (pattern != null && given > pattern.fields().size()) {
      throw wrongArity(constructor, given, pattern);
    }
    return pattern == null ? given : pattern.fields().size();
  }

  private RuntimeException wrongArity(Word constructor, int given, Syntax.Pattern pattern) {
    return origins.error(
        constructor,
        Diagnostic.CONSTRUCTOR_ARITY,
        constructor.text(),
        given == 1 ? "1 field" : given + " fields",
        Integer.toString(pattern.fields().size()),
        pattern.constructor().line() + ":" + pattern.constructor().column());
  }

  private Variable use(Word name, Set<Variable> free) {
    Meaning meaning = scope.get(name.text());
    if (meaning == null) {
      throw origins.error(name, Diagnostic.UNBOUND, name.text());
    }
    free.add(meaning.variable());
    return meaning.variable();
  }

  private Variable fresh(Word at, String suffix) {
    return new Variable(origins.add("_." + at.number() + suffix, at));
  }

  private List<Variable> declare(List<Word> binders) {
    Set<String> declared = new HashSet<>();
    List<Variable> variables = new ArrayList<>();
    for (Word binder : binders) {
      String text = binder.text();
      Variable variable = new Variable(origins.add(text + "." + binder.number(), binder));
      variables.add(variable);
      if (!text.equals("_")) {
        if (!declared.add(text)) {
          throw origins.error(binder, Diagnostic.BOUND_TWICE, text);
        }
        scope.put(text, new Meaning(variable, scope.get(text)));
      }
    }
    return variables;
  }

  private void forget(List<Word> binders) {
    for (Word binder : binders) {
      Meaning meaning = scope.remove(binder.text());
      if (meaning != null && meaning.hidden() != null) {
        scope.put(binder.text(), meaning.hidden());
      }
    }
  }
}
