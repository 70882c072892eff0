package precert.checker.layout;

import java.util.OptionalInt;
import precert.certificates.Proof;

/** A relation instance, once read. The entry point is one too, with no index. */
record Instance(OptionalInt index, Proof.Instance given, Claims holds, Convention convention) {
  /** What an activation owes its caller. It clobbers each register whose number is a bit. */
  record Convention(int clobbers, Claims returns) {}

  boolean isEntryPoint() {
    return index.isEmpty();
  }

  LayoutPlace.Start place() {
    return new LayoutPlace.Start(index, given.address(), given.point());
  }

  @Override
  public String toString() {
    return place().toString();
  }
}
