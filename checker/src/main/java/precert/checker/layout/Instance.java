package precert.checker.layout;

import precert.certificates.Proof;
import precert.checker.m68k.Text;

/** A relation instance, once read. The entry point is one too, with the index -1. */
record Instance(int index, Proof.Instance given, Equations holds, Convention convention) {
  /** What an activation owes its caller. It clobbers each register whose number is a bit. */
  record Convention(int clobbers, Equations returns) {}

  @Override
  public String toString() {
    String place = " (address " + Text.hex(given.address()) + ", point " + given.point() + ")";
    return index < 0 ? "the entry point" : "instance " + index + place;
  }
}
