package precert.compiler.diagnostic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the errors of one compilation, to report them together in the order of the text. */
public final class Errors {
  /** More would only bury the first. */
  static final int MAX_COUNT = 50;

  private final List<String> files = new ArrayList<>();
  private final Map<String, CompileError> byMessage = new LinkedHashMap<>();

  public Errors(List<Source> files) {
    for (Source file : files) {
      this.files.add(file.name());
    }
  }

  /** Keeps an error, unless a macro or a template has already led to the same one. */
  public void add(CompileError error) {
    if (!isFull()) {
      byMessage.putIfAbsent(error.remarks().get(0).headline(), error);
    }
  }

  public boolean isEmpty() {
    return byMessage.isEmpty();
  }

  /** Whether there is no point in looking for more. */
  public boolean isFull() {
    return byMessage.size() > MAX_COUNT;
  }

  public void throwIfAny() {
    if (isEmpty()) {
      return;
    }
    List<CompileError> errors = new ArrayList<>(byMessage.values());
    errors.sort(
        Comparator.comparingInt((CompileError error) -> files.indexOf(error.file()))
            .thenComparingInt(CompileError::line)
            .thenComparingInt(CompileError::column));
    List<Remark> remarks = new ArrayList<>();
    for (CompileError error : errors.subList(0, Math.min(errors.size(), MAX_COUNT))) {
      remarks.addAll(error.remarks());
    }
    if (isFull()) {
      Remark next = errors.get(MAX_COUNT).remarks().get(0);
      Diagnostic more = Diagnostic.MORE_ERRORS;
      String text = more.message(Integer.toString(MAX_COUNT));
      remarks.add(
          new Remark(more, text, next.file(), next.line(), next.column(), next.sourceLine()));
    }
    throw new CompileError(remarks);
  }
}
