package precert.compiler.prescheme.expand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Application;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;
import precert.grammar.prescheme.Datum;

/** Makes the term for a use of a standard procedure or constant. */
public final class Templates {
  private final Context context;

  Templates(Context context) {
    this.context = context;
  }

  /** The term of a template that refers to none of the prelude's definitions, for a rule. */
  public static Term instantiate(String name, List<Term> operands, Position at) {
    return new Context(Prelude.LINUX, List.of()).templates.apply(name, operands, at);
  }

  /** The term of a call that is known to fit a template. */
  Term apply(String name, List<Term> operands, Position at) {
    Standard standard = (Standard) requireNonNull(context.prelude.names.get(name));
    return requireNonNull(apply(standard, operands, at));
  }

  /** The term of a call, or null if the procedure does not take that many operands. */
  @Nullable Term apply(Standard standard, List<Term> operands, Position at) {
    Primitive primitive = standard.primitive;
    if (primitive != null && primitive.takes(operands.size())) {
      return new Application(at, primitive, operands);
    }
    Standard.Template template = standard.templates.get(operands.size());
    if (template != null) {
      Scope scope = context.preludeScope();
      for (int i = 0; i < operands.size(); i++) {
        scope.bind(template.parameters().get(i), new Meaning.Operand(operands.get(i)));
      }
      return new Expressions(context, scope, at).expand(template.body());
    }
    if (operands.size() < 3) {
      return null;
    }
    if (standard.associates()) {
      Term result = operands.get(0);
      for (Term operand : operands.subList(1, operands.size())) {
        result = binary(standard, result, operand, at);
      }
      return result;
    }
    return standard.compares() ? chain(standard, operands, at) : null;
  }

  Term constant(Datum template, Position at) {
    return new Expressions(context, context.preludeScope(), at).expand(template);
  }

  private Term chain(Standard comparison, List<Term> operands, Position at) {
    List<Variable> values = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      values.add(Variable.temporary(at));
    }
    Term all = null;
    for (int i = values.size() - 1; i > 0; i--) {
      Term left = new Reference(at, values.get(i - 1));
      Term test = binary(comparison, left, new Reference(at, values.get(i)), at);
      all = all == null ? test : new If(at, test, all, Constant.bool(at, false));
    }
    return Combination.let(at, values, requireNonNull(all), operands);
  }

  private Term binary(Standard standard, Term left, Term right, Position at) {
    return requireNonNull(apply(standard, List.of(left, right), at));
  }
}
