package precert.scheme48;

import static precert.scheme48.Syntax.ANY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Binding.Keyword;
import precert.scheme48.Binding.Variable;
import precert.scheme48.Node.Block;
import precert.scheme48.Node.Constant;
import precert.scheme48.Node.Lambda;
import precert.scheme48.Node.Step;
import precert.scheme48.Value.Identifier;
import precert.scheme48.Value.Pair;
import precert.scheme48.Value.Special;

/** Turns an expression into a node. */
final class Expander {
  final Macros macros;
  final Map<String, RecordType> recordTypes = new HashMap<>();
  private final Budget budget;

  Expander(Budget budget, Evaluator evaluator) {
    this.budget = budget;
    this.macros = new Macros(budget, evaluator, this::expand);
  }

  Node expand(Syntax original, Scope scope) {
    budget.spend(Budget.OBJECT);
    budget.enter();
    Syntax form = macros.rewrite(original, scope);
    Node node;
    if (form.value() instanceof Identifier name) {
      node = reference(scope.lookup(name), form, scope);
    } else if (Macros.head(form, scope) instanceof Keyword keyword) {
      node = special(keyword, form, scope);
    } else if (form.value() instanceof Pair || form.value() == Special.EMPTY_LIST) {
      Syntax operator = form.items(1, ANY, "(PROCEDURE OPERAND ...)").get(0);
      Node procedure = expand(operator, scope);
      // The operands of what may be a missing macro need not be expressions.
      node =
          procedure instanceof Node.Unbound
              ? procedure
              : new Node.Call(procedure, expandAll(form.rest(), scope), form.place());
    } else {
      node = new Constant(form.quoted(), form.place());
    }
    return budget.leave(node);
  }

  private List<Node> expandAll(List<Syntax> forms, Scope scope) {
    List<Node> nodes = new ArrayList<>();
    for (Syntax form : forms) {
      nodes.add(expand(form, scope));
    }
    return nodes;
  }

  static Node unspecific(Syntax form) {
    return new Constant(Special.UNSPECIFIC, form.place());
  }

  private static Node reference(@Nullable Binding binding, Syntax name, Scope scope) {
    if (binding == null) {
      return new Node.Unbound(name.identifier(), scope, name.place());
    } else if (binding instanceof Variable variable) {
      return new Node.Reference(variable, name.place());
    }
    throw name.error(name.name() + " is syntax, and has no value");
  }

  private Node special(Keyword keyword, Syntax form, Scope scope) {
    return switch (keyword) {
      case QUOTE -> new Constant(form.items(2, 2, "(quote DATUM)").get(1).quoted(), form.place());
      case BEGIN -> sequence(form, scope);
      case IF -> conditional(form, scope);
      case OR -> new Node.Or(expandAll(form.rest(), scope), form.place());
      case CASE -> choice(form, scope);
      case SET -> assignment(form, scope);
      case LAMBDA ->
          lambda("", false, form.items(3, ANY, "(lambda (NAME ...) BODY)").get(1), form, scope);
      case LET -> let(form, scope);
      case LETREC -> letrec(form, scope);
      case LET_SYNTAX, LETREC_SYNTAX -> letSyntax(form, scope, keyword == Keyword.LETREC_SYNTAX);
      case EXTERNAL -> {
        Value name = form.items(3, 4, "(external STRING TYPE)").get(1).value();
        yield new Constant(
            new Value.Unsupported(
                "the external " + Describer.describe(name), Value.Lack.EXTERNALS, form.place()),
            form.place());
      }
      case STRUCTURE_REF -> {
        List<Syntax> items = form.items(3, 3, "(structure-ref STRUCTURE NAME)");
        Binding binding =
            scope.home.accessed(items.get(1).name(), items.get(2).name(), form.place());
        yield reference(binding, items.get(2), scope);
      }
      case DEFINE, DEFINE_INTEGRABLE, DEFINE_RECORD_TYPE, DEFINE_SYNTAX, SYNTAX_RULES ->
          throw form.error(keyword.spelling() + " cannot stand where an expression is needed");
    };
  }

  /** The items of a form after the first, in turn. */
  private Node sequence(Syntax form, Scope scope) {
    List<Node> nodes = expandAll(form.rest(), scope);
    return nodes.isEmpty()
        ? unspecific(form)
        : block(nodes.stream().map(node -> new Step(null, node)).toList(), form);
  }

  /** The items of a form from {@code start} on, which may include definitions. */
  private Node body(Syntax form, int start, Scope scope) {
    List<Step> steps =
        Definitions.expand(this, form.part(form.after(start)).items(), scope.inner(), false);
    if (steps.isEmpty() || steps.get(steps.size() - 1).variable() != null) {
      throw form.error("this body does not end in an expression");
    }
    return block(steps, form);
  }

  private static Node block(List<Step> steps, Syntax form) {
    Node result = steps.get(steps.size() - 1).value();
    return steps.size() == 1
        ? result
        : new Block(steps.subList(0, steps.size() - 1), result, form.place());
  }

  private Node conditional(Syntax form, Scope scope) {
    form.items(3, 4, "(if TEST THEN [ELSE])");
    List<Node> parts = expandAll(form.rest(), scope);
    return new Node.If(
        parts.get(0),
        parts.get(1),
        parts.size() == 3 ? parts.get(2) : unspecific(form),
        form.place());
  }

  private Node choice(Syntax form, Scope scope) {
    List<Syntax> items = form.items(2, ANY, "(case KEY ((DATUM ...) EXPRESSION ...) ...)");
    Node key = expand(items.get(1), scope);
    List<Node.Arm> arms = new ArrayList<>();
    Node otherwise = unspecific(form);
    for (int i = 2; i < items.size(); i++) {
      Syntax clause = items.get(i);
      Syntax data = clause.items(2, ANY, "((DATUM ...) EXPRESSION ...)").get(0);
      if (i == items.size() - 1 && clause.head().equals("else")) {
        otherwise = sequence(clause, scope);
      } else {
        arms.add(
            new Node.Arm(
                data.items().stream().map(Syntax::quoted).toList(), sequence(clause, scope)));
      }
    }
    return new Node.Case(key, arms, otherwise, form.place());
  }

  private Node assignment(Syntax form, Scope scope) {
    List<Syntax> items = form.items(3, 3, "(set! NAME VALUE)");
    Syntax name = items.get(1);
    Node target = reference(scope.lookup(name.identifier()), name, scope);
    if (!(target instanceof Node.Reference reference)) {
      return target;
    }
    Variable variable = reference.variable();
    if (variable.global != null && variable.place.file() == 0) {
      throw name.error(name.name() + " is built in, and cannot be assigned");
    }
    variable.isAssigned = true;
    return new Node.Assignment(variable, expand(items.get(2), scope), form.place());
  }

  /** A procedure whose body is the form's items from the third on. */
  Lambda lambda(String name, boolean isTemplate, Syntax formals, Syntax form, Scope scope) {
    List<Value> names = formals.front();
    Value rest = formals.after(names.size());
    boolean hasRest = rest != Special.EMPTY_LIST;
    if (hasRest) {
      names.add(rest);
    }
    Scope inner = scope.inner();
    List<Variable> parameters = bind(names.stream().map(formals::part).toList(), inner);
    return new Lambda(name, parameters, hasRest, isTemplate, body(form, 2, inner), form.place());
  }

  private Node let(Syntax form, Scope scope) {
    List<Syntax> items = form.items(3, ANY, "(let [NAME] ((NAME VALUE) ...) BODY)");
    boolean isNamed = items.get(1).value() instanceof Identifier;
    Syntax bindings = items.get(isNamed ? 2 : 1);
    List<Node> values = expandAll(column(bindings, 1), scope);
    Scope inner = scope.inner();
    if (!isNamed) {
      return new Node.Let(
          bind(column(bindings, 0), inner), values, body(form, 2, inner), form.place());
    }
    Variable loop = bind(items.subList(1, 2), inner).get(0);
    Scope within = inner.inner();
    List<Variable> parameters = bind(column(bindings, 0), within);
    Node procedure =
        new Lambda(loop.name, parameters, false, false, body(form, 3, within), form.place());
    Node call = new Node.Call(new Node.Reference(loop, form.place()), values, form.place());
    return new Block(List.of(new Step(loop, procedure)), call, form.place());
  }

  private Node letrec(Syntax form, Scope scope) {
    Syntax bindings = form.items(3, ANY, "(letrec ((NAME VALUE) ...) BODY)").get(1);
    Scope inner = scope.inner();
    List<Variable> variables = bind(column(bindings, 0), inner);
    List<Step> steps = new ArrayList<>();
    for (Node value : expandAll(column(bindings, 1), inner)) {
      steps.add(new Step(variables.get(steps.size()), value));
    }
    return new Block(steps, body(form, 2, inner), form.place());
  }

  private Node letSyntax(Syntax form, Scope scope, boolean isRecursive) {
    Syntax bindings = form.items(3, ANY, "(let-syntax ((NAME TRANSFORMER) ...) BODY)").get(1);
    Scope inner = scope.inner();
    List<Syntax> transformers = column(bindings, 1);
    List<Syntax> names = column(bindings, 0);
    for (int i = 0; i < names.size(); i++) {
      inner.bind(
          names.get(i).identifier(),
          macros.define(transformers.get(i), isRecursive ? inner : scope));
    }
    return body(form, 2, inner);
  }

  private static List<Syntax> column(Syntax bindings, int index) {
    return bindings.items().stream()
        .map(binding -> binding.items(2, 2, "(NAME VALUE)").get(index))
        .toList();
  }

  private List<Variable> bind(List<Syntax> names, Scope scope) {
    List<Variable> variables = new ArrayList<>();
    for (Syntax name : names) {
      budget.spend(Budget.OBJECT);
      Variable variable = new Variable(name.name(), name.place(), false);
      if (scope.bind(name.identifier(), variable) != null) {
        throw name.error(name.name() + " is bound twice in one form");
      }
      variables.add(variable);
    }
    return variables;
  }
}
