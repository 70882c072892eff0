package precert.compiler.prescheme.expand;

import org.jspecify.annotations.Nullable;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Title;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Form;
import precert.grammar.prescheme.Datum.Name;

/** A {@code define} or {@code define-integrable} of the right shape, at top level or in a body. */
record Definition(Keyword keyword, Form form, Name name) {
  static Definition parse(Expressions in, Keyword keyword, Datum datum) {
    Form form = in.atLeast(datum, 3, keyword);
    if (form.get(1) instanceof Name name && form.size() == 3) {
      return new Definition(keyword, form, name);
    }
    if (form.get(1) instanceof Form head && head.size() > 0 && head.get(0) instanceof Name name) {
      return new Definition(keyword, form, name);
    }
    throw in.malformed(form, keyword);
  }

  /** The name that a form would define, if it were a definition and well formed. */
  static @Nullable Name intendedName(Datum datum) {
    Datum named = datum instanceof Form form && form.size() > 1 ? form.get(1) : null;
    while (named instanceof Form head && head.size() > 0) {
      named = head.get(0);
    }
    return named instanceof Name name ? name : null;
  }

  /** Whether it is mutable even if nothing assigns it, given that it stands at top level. */
  boolean isStarred() {
    String text = name.text();
    return keyword == Keyword.DEFINE
        && form.get(1) instanceof Name
        && text.length() >= 3
        && text.startsWith("*")
        && text.endsWith("*");
  }

  boolean isProcedure(Scope scope) {
    return form.get(1) instanceof Form || scope.head(form.get(2)) == Keyword.LAMBDA;
  }

  Term value(Expressions in) {
    Title title = new Title(name.text(), false, keyword == Keyword.DEFINE_INTEGRABLE);
    BindingForms forms = new BindingForms(in, keyword, in.at(form, keyword.spelling));
    if (!(form.get(1) instanceof Form head)) {
      return forms.named(title, form.get(2));
    }
    int depth = in.scope.depth();
    String around = in.procedure;
    try {
      return forms.lambda(title, head.items().subList(1, head.size()), form, 2);
    } catch (CompileError error) {
      return in.recover(error, form, depth, around);
    }
  }
}
