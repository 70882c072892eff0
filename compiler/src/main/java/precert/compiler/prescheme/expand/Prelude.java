package precert.compiler.prescheme.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.term.Primitive;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Form;
import precert.grammar.prescheme.Datum.Name;

/** The prelude, read once: its forms, and the names that every program starts with. */
final class Prelude {
  static final Prelude INSTANCE = new Prelude();

  final Source source = Source.decode("prelude.scm", precert.certificates.Prelude.bytes());

  /** Its forms, without the templates. */
  final List<Datum> forms = new ArrayList<>();

  /** The keywords, and the standard procedures and constants. */
  final Map<String, Meaning> names = new HashMap<>();

  private Prelude() {
    for (Keyword keyword : Keyword.values()) {
      names.put(keyword.spelling, keyword);
    }
    for (Primitive primitive : Primitive.values()) {
      standard(primitive.spelling()).primitive = primitive;
    }
    for (Datum datum : Forms.read(source)) {
      Form form = (Form) datum;
      if (!text(form.get(0)).equals("define-standard")) {
        forms.add(form);
      } else if (form.get(1) instanceof Form head) {
        List<String> parameters = new ArrayList<>();
        for (Datum parameter : head.items().subList(1, head.size())) {
          parameters.add(text(parameter));
        }
        standard(text(head.get(0)))
            .templates
            .put(parameters.size(), new Standard.Template(parameters, form.get(2)));
      } else {
        names.put(text(form.get(1)), new Meaning.Value(form.get(2)));
      }
    }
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

  private static String text(Datum name) {
    return ((Name) name).text();
  }
}
