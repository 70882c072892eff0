package precert.compiler.prescheme.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.certificates.Platform;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Errors;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.term.Primitive;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Form;
import precert.grammar.prescheme.Datum.Name;
import precert.grammar.prescheme.Place;

/** A prelude that has been read: its forms, and the names that every program starts with. */
final class Prelude {
  static final Prelude LINUX = new Prelude(source(Platform.LINUX));

  final Source source;

  /** Its forms, without the templates. */
  final List<Datum> forms = new ArrayList<>();

  /** The keywords, and the standard procedures and constants. */
  final Map<String, Meaning> names = new HashMap<>();

  private Prelude(Source source) {
    this.source = source;
    for (Keyword keyword : Keyword.values()) {
      names.put(keyword.spelling, keyword);
    }
    for (Primitive primitive : Primitive.values()) {
      standard(primitive.spelling()).primitive = primitive;
    }
    Errors errors = new Errors(List.of(source));
    List<Datum> data = Forms.read(source, 0, errors).data();
    errors.throwIfAny();
    for (Datum datum : data) {
      if (datum instanceof Form form
          && form.size() > 0
          && form.get(0) instanceof Name head
          && head.text().equals("define-standard")) {
        addTemplate(form);
      } else {
        forms.add(datum);
      }
    }
  }

  static Source source(Platform platform) {
    return new Source(Expander.PRELUDE, platform.prelude());
  }

  static Prelude of(Source source) {
    return source.text().equals(LINUX.source.text()) ? LINUX : new Prelude(source);
  }

  /** The standard procedure of a name. */
  Standard standard(String name) {
    if (names.get(name) instanceof Standard known) {
      return known;
    }
    Standard standard = new Standard(name);
    names.put(name, standard);
    return standard;
  }

  private void addTemplate(Form form) {
    if (form.size() != 3) {
      throw malformed(form);
    }
    if (!(form.get(1) instanceof Form head && head.size() > 0)) {
      if (names.putIfAbsent(text(form.get(1)), new Meaning.Value(form.get(2))) != null) {
        throw taken(form.get(1));
      }
      return;
    }
    List<String> parameters = new ArrayList<>();
    for (Datum parameter : head.items().subList(1, head.size())) {
      parameters.add(text(parameter));
    }
    Standard.Template template = new Standard.Template(parameters, form.get(2));
    Meaning old = names.get(text(head.get(0)));
    if ((old != null && !(old instanceof Standard))
        || standard(text(head.get(0))).templates.put(parameters.size(), template) != null) {
      throw taken(head.get(0));
    }
  }

  private CompileError taken(Datum name) {
    Place at = name.place();
    return source.error(at.line(), at.column(), Diagnostic.TAKEN_BY_LIBRARY, text(name));
  }

  private String text(Datum datum) {
    if (datum instanceof Name name) {
      return name.text();
    }
    throw malformed(datum);
  }

  /** A board's file is part of the prelude, and a user writes it. */
  private CompileError malformed(Datum datum) {
    return source.error(
        datum.place().line(),
        datum.place().column(),
        Diagnostic.MALFORMED_FORM,
        "define-standard",
        "(define-standard NAME VALUE) or (define-standard (NAME PARAMETER...) EXPRESSION)");
  }
}
