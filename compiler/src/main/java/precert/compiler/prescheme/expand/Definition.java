package precert.compiler.prescheme.expand;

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

  static boolean isStarred(String name) {
    return name.length() >= 3 && name.startsWith("*") && name.endsWith("*");
  }

  /** Whether it is mutable, given that it stands at top level. */
  boolean isMutable() {
    return keyword == Keyword.DEFINE && form.get(1) instanceof Name && isStarred(name.text());
  }

  boolean isProcedure(Scope scope) {
    return form.get(1) instanceof Form || scope.head(form.get(2)) == Keyword.LAMBDA;
  }

  Term value(Expressions in) {
    Title title = new Title(name.text(), false, keyword == Keyword.DEFINE_INTEGRABLE);
    BindingForms forms = new BindingForms(in, keyword, in.at(form, keyword.spelling));
    if (form.get(1) instanceof Form head) {
      return forms.lambda(title, head.items().subList(1, head.size()), form, 2);
    }
    return forms.named(title, form.get(2));
  }
}
