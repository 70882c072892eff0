package precert.compiler.prescheme.expand;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Sort;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Case;
import precert.compiler.prescheme.term.Term.Combination;
import precert.compiler.prescheme.term.Term.Constant;
import precert.compiler.prescheme.term.Term.If;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Form;

/** Expands one form that chooses among expressions. */
final class Conditionals {
  private final Expressions in;
  private final Keyword keyword;
  private final Position at;

  Conditionals(Expressions in, Keyword keyword, Position at) {
    this.in = in;
    this.keyword = keyword;
    this.at = at;
  }

  Term expand(Form form) {
    return switch (keyword) {
      case IF -> {
        List<Term> parts = in.expandFrom(in.sized(form, 3, 4, keyword), 1);
        yield new If(at, parts.get(0), parts.get(1), parts.size() == 3 ? parts.get(2) : nothing());
      }
      case WHEN -> new If(at, test(form), sequence(form, 2), nothing());
      case UNLESS -> new If(at, test(form), nothing(), sequence(form, 2));
      case AND, OR -> connective(in.expandFrom(form, 1), keyword == Keyword.AND);
      case COND -> clauses(form, 1);
      default -> choice(in.atLeast(form, 2, keyword));
    };
  }

  private Term test(Form form) {
    return in.expand(in.atLeast(form, 3, keyword).get(1));
  }

  private Term connective(List<Term> tests, boolean isAnd) {
    if (tests.isEmpty()) {
      return Constant.bool(at, isAnd);
    }
    Term rest = tests.get(tests.size() - 1);
    for (int i = tests.size() - 2; i >= 0; i--) {
      Term decided = Constant.bool(at, !isAnd);
      rest = new If(at, tests.get(i), isAnd ? rest : decided, isAnd ? decided : rest);
    }
    return rest;
  }

  private Term clauses(Form form, int index) {
    if (index == form.size()) {
      return nothing();
    }
    Form clause = in.atLeast(form.get(index), 1, keyword);
    if (isElse(form, index)) {
      return sequence(in.atLeast(clause, 2, keyword), 1);
    }
    Term test = in.expand(clause.get(0));
    if (clause.size() == 1) {
      return new If(at, test, Constant.bool(at, true), clauses(form, index + 1));
    }
    if (in.scope.lookUp(clause.get(1)) != Keyword.ARROW) {
      return new If(at, test, sequence(clause, 1), clauses(form, index + 1));
    }
    Datum receiver = in.sized(clause, 3, 3, Keyword.ARROW).get(2);
    Variable value = Variable.temporary(at);
    Term call = in.call(receiver, List.of(new Reference(at, value)), form);
    Term choice = new If(at, new Reference(at, value), call, clauses(form, index + 1));
    return Combination.let(at, List.of(value), choice, List.of(test));
  }

  private Term choice(Form form) {
    List<Term> children = new ArrayList<>(List.of(in.expand(form.get(1))));
    List<List<Integer>> data = new ArrayList<>();
    Sort sort = Sort.ANY;
    for (int i = 2; i < form.size(); i++) {
      Form clause = in.atLeast(form.get(i), 2, keyword);
      if (!isElse(form, i)) {
        List<Integer> keys = new ArrayList<>();
        for (Datum datum : in.atLeast(clause.get(0), 0, keyword).items()) {
          if (datum instanceof Datum.Int integer && sort != Sort.CHR) {
            sort = Sort.INT;
            keys.add(integer.value());
          } else if (datum instanceof Datum.Chr character && sort != Sort.INT) {
            sort = Sort.CHR;
            keys.add(character.code());
          } else if (datum instanceof Datum.Name name) {
            throw in.error(datum, Diagnostic.CASE_NAME, name.text());
          } else {
            throw in.error(datum, Diagnostic.CASE_DATA);
          }
        }
        data.add(keys);
      }
      children.add(sequence(clause, 1));
    }
    if (children.size() == data.size() + 1) {
      children.add(nothing());
    }
    return new Case(at, sort, data, children);
  }

  private boolean isElse(Form form, int index) {
    boolean isElse = in.scope.head(form.get(index)) == Keyword.ELSE;
    if (isElse && index < form.size() - 1) {
      throw in.error(form.get(index), Diagnostic.ELSE_NOT_LAST);
    }
    return isElse;
  }

  private Term sequence(Form form, int start) {
    return Expressions.sequence(in.expandFrom(form, start), at);
  }

  private Term nothing() {
    return Constant.unspecified(at);
  }
}
