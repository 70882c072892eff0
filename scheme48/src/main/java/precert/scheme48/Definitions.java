package precert.scheme48;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Binding.Keyword;
import precert.scheme48.Binding.Variable;
import precert.scheme48.Node.Constant;
import precert.scheme48.Node.Step;
import precert.scheme48.Value.Identifier;
import precert.scheme48.Value.Pair;

/**
 * The forms of a structure or of a body. Their definitions are all found before any expression is
 * expanded, so that a name may be used above its definition.
 */
final class Definitions {
  private record Pending(@Nullable Variable variable, Supplier<Node> value) {}

  private final Expander expander;
  private final Scope scope;
  private final boolean isTopLevel;
  private final List<Pending> pending = new ArrayList<>();

  private Definitions(Expander expander, Scope scope, boolean isTopLevel) {
    this.expander = expander;
    this.scope = scope;
    this.isTopLevel = isTopLevel;
  }

  /** Binds in the scope what these forms define, and gives what they do. */
  static List<Step> expand(Expander expander, List<Syntax> forms, Scope scope, boolean isTopLevel) {
    Definitions definitions = new Definitions(expander, scope, isTopLevel);
    Deque<Syntax> left = new ArrayDeque<>(forms);
    while (!left.isEmpty()) {
      definitions.scan(expander.macros.rewrite(left.pop(), scope), left);
    }
    List<Step> steps = new ArrayList<>();
    for (Pending step : definitions.pending) {
      steps.add(new Step(step.variable(), step.value().get()));
    }
    return steps;
  }

  private void scan(Syntax form, Deque<Syntax> left) {
    form.budget().spend(Budget.OBJECT);
    Binding head = Macros.head(form, scope);
    if (head == Keyword.BEGIN) {
      List<Syntax> inner = form.rest();
      for (int i = inner.size() - 1; i >= 0; i--) {
        left.push(inner.get(i));
      }
    } else if (head == Keyword.DEFINE || head == Keyword.DEFINE_INTEGRABLE) {
      define(form, head == Keyword.DEFINE_INTEGRABLE);
    } else if (head == Keyword.DEFINE_SYNTAX) {
      List<Syntax> items = form.items(3, 4, "(define-syntax NAME TRANSFORMER)");
      scope.bind(items.get(1).identifier(), expander.macros.define(items.get(2), scope));
    } else if (head == Keyword.DEFINE_RECORD_TYPE) {
      defineRecord(form);
    } else {
      pending.add(new Pending(null, () -> expander.expand(form, scope)));
    }
  }

  private void define(Syntax form, boolean isTemplate) {
    if (form.after(1) instanceof Pair rest && rest.car instanceof Pair header) {
      List<Syntax> items = form.items(3, Syntax.ANY, "(define (NAME PARAMETER ...) BODY)");
      Syntax name = items.get(1).part(header.car);
      Syntax parameters = items.get(1).part(header.cdr);
      add(name, () -> expander.lambda(name.name(), isTemplate, parameters, form, scope));
    } else {
      List<Syntax> items = form.items(2, 3, "(define NAME [VALUE])");
      add(
          items.get(1),
          () ->
              items.size() == 2 ? Expander.unspecific(form) : expander.expand(items.get(2), scope));
    }
  }

  private void defineRecord(Syntax form) {
    RecordType type = new RecordType(form);
    if (expander.recordTypes.put(type.name, type) != null) {
      throw form.error(
          "the record type " + type.name + " is defined twice; all structures share these names");
    }
    for (int i = 0; i < type.procedures.size(); i++) {
      Node value = new Constant(new Value.RecordProcedure(type, i), form.place());
      add(type.procedures.get(i), () -> value);
    }
  }

  /** At top level, a second definition of a name gives the same variable a new value. */
  private void add(Syntax name, Supplier<Node> value) {
    Identifier identifier = name.identifier();
    Variable variable = new Variable(identifier.name(), name.place(), isTopLevel);
    if (scope.own(identifier) instanceof Variable earlier) {
      if (!isTopLevel) {
        throw name.error(identifier.name() + " is defined twice in one body");
      }
      variable = earlier;
    }
    scope.bind(identifier, variable);
    pending.add(new Pending(variable, value));
  }
}
