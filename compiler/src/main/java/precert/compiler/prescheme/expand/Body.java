package precert.compiler.prescheme.expand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Remark;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Variable;
import precert.compiler.prescheme.term.Variable.Kind;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Name;

/**
 * Expands a body, whose definitions are in scope in all of it. The steps keep their order, and each
 * procedure goes in a gap between them: after the values that it reaches, and before its first use.
 * The terms are those of docs/format/expansion.md.
 */
final class Body {
  private static final int UNREACHED = Integer.MAX_VALUE;

  /** An expression or a definition. */
  private static final class Item {
    final Datum datum;
    final @Nullable Definition definition;
    final @Nullable Variable variable;

    /** A step's number, or the gap of a procedure's run. */
    final int home;

    /** The definitions that it refers to, each with the first name that does. */
    final Map<Item, Name> uses = new LinkedHashMap<>();

    final List<Item> users = new ArrayList<>();
    @Nullable Term term;
    int firstStep = UNREACHED;
    int greatestHome = -1;

    Item(Datum datum, @Nullable Definition definition, @Nullable Variable variable, int home) {
      this.datum = datum;
      this.definition = definition;
      this.variable = variable;
      this.home = home;
    }

    boolean isProcedure() {
      return variable != null && variable.isProcedure();
    }

    Variable variable() {
      return requireNonNull(variable);
    }

    Term term() {
      return requireNonNull(term);
    }
  }

  private final Expressions in;
  private final Scope scope;
  private final BindingForms forms;
  private final Position at;

  /** The runs and the steps, in the order of the text. */
  private final List<List<Item>> parts = new ArrayList<>();

  private final List<Item> steps = new ArrayList<>();
  private @Nullable Item current;

  Body(Expressions in, BindingForms forms, Position at) {
    this.in = in;
    this.scope = in.scope;
    this.forms = forms;
    this.at = at;
  }

  Term expand(List<Datum> data) {
    int depth = scope.depth();
    divide(data);
    scope.unbind(scope.depth() - depth);
    expandItems();
    scope.unbind(scope.depth() - depth);
    List<Item> last = parts.get(parts.size() - 1);
    if (last.get(0).definition != null) {
      throw in.error(data.get(data.size() - 1), Diagnostic.BODY_WITHOUT_EXPRESSION);
    }
    return assemble(gaps());
  }

  /** Binds each part's names as it goes, since they may hide a keyword from what follows. */
  private void divide(List<Datum> data) {
    int index = 0;
    while (index < data.size()) {
      List<Item> part = run(data.subList(index, data.size()));
      if (part.isEmpty()) {
        part.add(step(data.get(index)));
        steps.addAll(part);
      }
      part.forEach(this::bind);
      parts.add(part);
      index += part.size();
    }
  }

  /** The procedure definitions with which some data start. */
  private List<Item> run(List<Datum> data) {
    List<Definition> run = new ArrayList<>();
    List<Datum> names = new ArrayList<>();
    for (Datum datum : data) {
      Definition definition = definition(datum);
      if (definition == null || !definition.isProcedure(scope)) {
        break;
      }
      run.add(definition);
      names.add(definition.name());
    }
    List<Variable> variables = forms.variables(names, Kind.PROCEDURE);
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < run.size(); i++) {
      items.add(new Item(data.get(i), run.get(i), variables.get(i), steps.size()));
    }
    return items;
  }

  private Item step(Datum datum) {
    Definition definition = definition(datum);
    Variable variable =
        definition == null
            ? null
            : forms.variables(List.of(definition.name()), Kind.PARAMETER).get(0);
    return new Item(datum, definition, variable, steps.size() + 1);
  }

  private @Nullable Definition definition(Datum datum) {
    return scope.head(datum) instanceof Keyword word && word.defines()
        ? Definition.parse(in, word, datum)
        : null;
  }

  /**
   * A name starts with its first definition. A later one takes over at its run, or after itself.
   */
  private void expandItems() {
    for (int i = parts.size() - 1; i >= 0; i--) {
      parts.get(i).forEach(this::bind);
    }
    for (List<Item> part : parts) {
      if (part.get(0).isProcedure()) {
        part.forEach(this::bind);
      }
      for (Item item : part) {
        current = item;
        item.term = item.definition == null ? in.expand(item.datum) : item.definition.value(in);
      }
      if (!part.get(0).isProcedure()) {
        bind(part.get(0));
      }
    }
  }

  private void bind(Item item) {
    if (item.variable != null) {
      scope.bind(item.variable.label(), new Meaning.Inner(item.variable, name -> use(item, name)));
    }
  }

  private void use(Item used, Name name) {
    Item user = requireNonNull(current);
    if (user.uses.putIfAbsent(used, name) == null) {
      used.users.add(user);
    }
  }

  /** The procedures of each gap that has any. */
  private Map<Integer, List<Lambda>> gaps() {
    for (Item step : steps) {
      reach(step, step.home);
    }
    for (int i = parts.size() - 1; i >= 0; i--) {
      for (Item item : parts.get(i)) {
        raise(item, item.home);
      }
    }
    Map<Integer, List<Lambda>> gaps = new HashMap<>();
    for (List<Item> part : parts) {
      for (Item item : part) {
        if (item.isProcedure()) {
          int gap = Math.min(item.greatestHome, item.firstStep - 1);
          Lambda lambda = forms.asLambda(item.term(), item.datum).bind(item.variable());
          gaps.computeIfAbsent(gap, unused -> new ArrayList<>()).add(lambda);
        }
      }
    }
    return gaps;
  }

  private void reach(Item from, int step) {
    for (Map.Entry<Item, Name> use : from.uses.entrySet()) {
      Item used = use.getKey();
      if (!used.isProcedure() && used.home >= step) {
        throw tooEarly(use.getValue(), used);
      } else if (used.isProcedure() && used.firstStep == UNREACHED) {
        used.firstStep = step;
        reach(used, step);
      }
    }
  }

  /** Gives a home to all the procedures that reach an item. The greatest homes come first. */
  private void raise(Item item, int home) {
    if (item.greatestHome < 0) {
      item.greatestHome = home;
      for (Item user : item.users) {
        if (user.isProcedure()) {
          raise(user, home);
        }
      }
    }
  }

  private CompileError tooEarly(Name name, Item value) {
    Position defined = value.variable().position();
    Source file = in.context.files.get(defined.file());
    Remark note =
        file.remark(defined.line(), defined.column(), Diagnostic.DEFINED_HERE, name.text());
    return in.error(name, Diagnostic.USED_BEFORE_DEFINITION, name.text()).with(List.of(note));
  }

  /** Builds the term from its end. */
  private Term assemble(Map<Integer, List<Lambda>> gaps) {
    Deque<Term> rest = new ArrayDeque<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      Item step = steps.get(i);
      if (step.variable == null) {
        rest.push(step.term());
      } else {
        rest.push(Combination.let(at, List.of(step.variable), drain(rest), List.of(step.term())));
      }
      List<Lambda> procedures = gaps.get(i);
      if (procedures != null) {
        rest.push(new Letrec(at, procedures, drain(rest)));
      }
    }
    return drain(rest);
  }

  private Term drain(Deque<Term> terms) {
    Term sequence = Expressions.sequence(new ArrayList<>(terms), at);
    terms.clear();
    return sequence;
  }
}
