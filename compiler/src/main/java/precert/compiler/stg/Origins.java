package precert.compiler.stg;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.HeapLimit;
import precert.grammar.stg.Syntax.Word;

/** Where in its source each variable and vector of a program comes from. */
final class Origins {
  /** Trimmers and environments can grow with the square of the text. */
  private static final int MAX_NAMES = 10_000_000;

  private final Source source;
  private final Map<String, Word> words = new HashMap<>();
  private final HeapLimit heap = new HeapLimit();
  private long names;

  Origins(Source source) {
    this.source = source;
  }

  /** Records a label's place, and returns the label. */
  String add(String label, Word word) {
    words.put(label, word);
    return label;
  }

  Word of(String label) {
    return requireNonNull(words.get(label));
  }

  CompileError error(Word at, Diagnostic diagnostic, String... arguments) {
    return source.error(at.line(), at.column(), diagnostic, arguments);
  }

  /** Counts names and operands that are made for a label towards the limit. */
  void count(int more, String label) {
    names += more;
    if (names > MAX_NAMES) {
      throw error(of(label), Diagnostic.PROGRAM_TOO_LARGE, MAX_NAMES + " names and operands");
    } else if (heap.isPassedAfter(more)) {
      throw error(of(label), Diagnostic.PROGRAM_TOO_LARGE, HeapLimit.describe());
    }
  }
}
