package precert.checker.term;

import java.util.List;
import precert.checker.text.Position;

/** A node as an observer sees it. Its {@code toString} prints it as in docs/expansion.md. */
public interface Term {
  int number();

  Position position();

  Head head();

  /** The root's parent is headed by {@link Head.Form#PROGRAM}, and is its own parent. */
  Term parent();

  List<? extends Term> children();

  /** A lambda's parameters, or a letrec's variables in the order of its lambdas. */
  List<Variable> bound();
}
