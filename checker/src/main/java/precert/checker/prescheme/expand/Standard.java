package precert.checker.prescheme.expand;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.text.Position;

/** The standard procedures and constants: the primitives, and the prelude's templates. */
public final class Standard {
  private static final Set<String> LEFT_ASSOCIATIVE =
      Set.of("+", "-", "*", "min", "max", "bitwise-and", "bitwise-ior", "bitwise-xor");
  private static final Pattern COMPARISON = Pattern.compile("[<>]=?|=|char([<>]=?|=)\\??");

  final Scope prelude = new Scope(true);

  /** Every datum that is expanded spends from this, since templates may use one another. */
  final Budget expansions;

  private final Map<String, Definition> constants = new HashMap<>();

  /** By name, and then by the number of operands. */
  private final Map<String, SortedMap<Integer, Definition>> procedures = new HashMap<>();

  Standard(Budget expansions) {
    this.expansions = expansions;
  }

  void define(Definition template) {
    Definition earlier;
    if (template.isProcedure()) {
      procedures.putIfAbsent(template.name(), new TreeMap<>());
      earlier = templates(template.name()).put(template.parameters().size(), template);
    } else {
      earlier = constants.put(template.name(), template);
    }
    Rejection.require(earlier == null, "the template " + template.name() + " is given twice");
  }

  /** Whether a name is that of a keyword, a primitive or a template. */
  boolean hasMeaning(String name) {
    boolean isTemplate = procedures.containsKey(name) || constants.containsKey(name);
    return isTemplate || Primitive.spelled(name) != null || Keyword.spelled(name) != null;
  }

  boolean isProcedure(String name, Scope scope) {
    boolean isStandard = procedures.containsKey(name) || Primitive.spelled(name) != null;
    return isStandard && isVisible(name, scope);
  }

  /** The term of a standard name that is not an operator. */
  Term value(String name, Scope scope, Position at) {
    Definition constant = constants.get(name);
    if (isProcedure(name, scope)) {
      List<Variable> t = Variable.temporaries(operandsAsValue(name));
      return new Term(new Head.Lambda(t), at, call(name, Term.references(t, at), at));
    } else if (constant != null && isVisible(name, scope)) {
      return Expander.instantiate(this, constant, List.of(), at);
    }
    throw new Rejection(name + " is not a variable");
  }

  /** The term of a standard procedure's call, into which the operands are moved. */
  public Term call(String name, List<Term> operands, Position at) {
    int count = operands.size();
    Primitive primitive = Primitive.spelled(name);
    Definition template = templates(name).get(count);
    if (primitive != null && primitive.takes(count)) {
      return new Term(primitive, at).add(operands);
    } else if (template != null) {
      return Expander.instantiate(this, template, operands, at);
    } else if (count >= 3 && LEFT_ASSOCIATIVE.contains(name)) {
      Term left = operands.get(0);
      for (Term right : operands.subList(1, count)) {
        left = call(name, List.of(left, right), at);
      }
      return left;
    } else if (count >= 3 && COMPARISON.matcher(name).matches()) {
      List<Variable> t = Variable.temporaries(count);
      return Term.let(t, neighbours(name, t, at), operands, at);
    }
    throw new Rejection(name + " does not take " + count + " operands");
  }

  private Term neighbours(String name, List<Variable> values, Position at) {
    Term test = call(name, Term.references(values.subList(0, 2), at), at);
    if (values.size() == 2) {
      return test;
    }
    Term rest = neighbours(name, values.subList(1, values.size()), at);
    return new Term(Head.Form.IF, at, test, rest, new Term(Constant.FALSE, at));
  }

  private int operandsAsValue(String name) {
    Primitive primitive = Primitive.spelled(name);
    if (primitive != null) {
      return primitive.operands.size();
    }
    return LEFT_ASSOCIATIVE.contains(name) ? 2 : templates(name).firstKey();
  }

  private SortedMap<Integer, Definition> templates(String name) {
    return procedures.getOrDefault(name, new TreeMap<>());
  }

  private static boolean isVisible(String name, Scope scope) {
    return scope.variable(name) == null && (scope.isPrelude || !name.startsWith("%"));
  }
}
