package precert.compiler.macscheme;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.grammar.ReadError;
import precert.grammar.Tokens;
import precert.grammar.macscheme.Datum;
import precert.grammar.macscheme.Datum.Place;
import precert.grammar.macscheme.Reader;

/** A program's files, to which every place refers. */
record Sources(List<Source> files) {
  List<Datum> read() {
    Reader reader = new Reader(Tokens.MAX_COUNT);
    List<Datum> data = new ArrayList<>();
    for (Source file : files) {
      file.check();
      try {
        data.addAll(reader.read(file.text()));
      } catch (ReadError fault) {
        throw file.error(fault);
      }
    }
    return data;
  }

  CompileError error(Place place, Diagnostic diagnostic, String... arguments) {
    return files.get(place.file() - 1).error(place.line(), place.column(), diagnostic, arguments);
  }
}
