package precert.checker;

import precert.certificates.Certificate;
import precert.certificates.Platform;
import precert.certificates.Proof;
import precert.checker.layout.LayoutObserver;
import precert.checker.layout.StackBound;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Term;
import precert.checker.target.Executable;
import precert.checker.text.Fact;

/**
 * Watches a check, on the checker's thread, and cannot make it pass. Later steps edit a term, so
 * print what you want to keep.
 */
public interface Observer extends LayoutObserver {
  Observer NONE = new Observer() {};

  /** The very bytes that will be judged, before their digests are compared. */
  default void files(Certificate certificate, Inputs.Contents files) {}

  default void linkPassed(String link) {}

  /** A fact of the link that is being checked, in a language whose machine code is text. */
  default void fact(Fact fact) {}

  /** The platform that the executable is for, and the text of file 0. */
  default void prelude(Platform platform, String text) {}

  /** The checker's own first term, before it is compared with the certificate's. */
  default void firstTerm(Term root) {}

  /** A step, counted from 1, is about to be tried at a node. */
  default void beforeStep(int number, Proof.Step step, Term at) {}

  default void afterStep(int number, Term root) {}

  default void code(PalProgram program) {}

  default void executable(Executable image) {}

  default void stack(StackBound bound) {}
}
