package precert.compiler.diagnostic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The errors in a user's program, each followed by its notes. The accessors are the first's. */
public final class CompileError extends RuntimeException {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("serial") // Never serialised.
  private final List<Remark> remarks;

  CompileError(List<Remark> remarks) {
    super(remarks.get(0).headline());
    this.remarks = List.copyOf(remarks);
  }

  /** The same, with more to say after it. */
  public CompileError with(List<Remark> notes) {
    List<Remark> all = new ArrayList<>(remarks);
    all.addAll(notes);
    return new CompileError(all);
  }

  public CompileError map(UnaryOperator<Remark> change) {
    return new CompileError(remarks.stream().map(change).toList());
  }

  public List<Remark> remarks() {
    return remarks;
  }

  /** The errors without their notes. */
  public List<Remark> errors() {
    return remarks.stream()
        .filter(remark -> remark.diagnostic().severity() == Diagnostic.Severity.ERROR)
        .toList();
  }

  public Diagnostic diagnostic() {
    return remarks.get(0).diagnostic();
  }

  /** What is wrong, without the place. */
  public String text() {
    return remarks.get(0).text();
  }

  public String file() {
    return remarks.get(0).file();
  }

  public int line() {
    return remarks.get(0).line();
  }

  public int column() {
    return remarks.get(0).column();
  }

  /** Every remark, {@linkplain Remark#render rendered}. A note does not show one place twice. */
  public String render() {
    StringBuilder text = new StringBuilder();
    Remark before = remarks.get(0);
    for (Remark remark : remarks) {
      boolean isShown =
          remark.diagnostic().severity() == Diagnostic.Severity.NOTE && remark.isAtPlaceOf(before);
      text.append(isShown ? remark.headline() + "\n" : remark.render());
      before = remark;
    }
    return text.toString();
  }
}
