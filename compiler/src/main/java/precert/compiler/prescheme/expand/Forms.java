package precert.compiler.prescheme.expand;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Errors;
import precert.compiler.diagnostic.Source;
import precert.grammar.prescheme.Datum;
import precert.grammar.prescheme.Datum.Form;
import precert.grammar.prescheme.Datum.Name;
import precert.grammar.prescheme.Place;
import precert.grammar.prescheme.Reader;
import precert.grammar.prescheme.SyntaxError;

/** Gets the forms of a program's files, and reports the reader's faults from the catalogue. */
final class Forms {
  private Forms() {}

  /** The forms of all the sources. Faults that leave some to expand go to the errors. */
  static List<Datum> of(List<Source> sources, Errors errors) {
    List<Datum> forms = new ArrayList<>();
    boolean parsed = true;
    for (int i = 0; i < sources.size(); i++) {
      Reader.Result read = read(sources.get(i), i + 1, errors);
      forms.addAll(read.data());
      parsed &= read.parsed();
    }
    if (!parsed) {
      errors.throwIfAny();
    }
    return forms;
  }

  static Reader.Result read(Source source, int file, Errors errors) {
    source.check();
    Reader.Result read = Reader.read(source.text(), file);
    for (SyntaxError fault : read.errors()) {
      if (!errors.isFull()) {
        errors.add(error(source, fault));
      }
    }
    return read;
  }

  /** Whether a name occurs anywhere in some data. */
  static boolean mention(List<Datum> data, String name) {
    for (Datum datum : data) {
      boolean found =
          datum instanceof Form form
              ? mention(form.items(), name)
              : datum instanceof Name word && word.text().equals(name);
      if (found) {
        return true;
      }
    }
    return false;
  }

  private static CompileError error(Source source, SyntaxError fault) {
    Diagnostic diagnostic = Diagnostic.valueOf(fault.kind().name());
    Place at = fault.place();
    CompileError error = source.error(at.line(), at.column(), diagnostic, fault.subject());
    if (fault.hint().isEmpty()) {
      return error;
    }
    Place hint = fault.hint().get();
    Diagnostic note =
        diagnostic == Diagnostic.UNCLOSED_LIST
            ? Diagnostic.INDENTED_AS_CLOSED
            : Diagnostic.INDENTED_AS_OPEN;
    return error.with(List.of(source.remark(hint.line(), hint.column(), note)));
  }
}
