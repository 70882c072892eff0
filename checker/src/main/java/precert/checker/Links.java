package precert.checker;

import java.util.List;

/** A certificate's body, read by its language. No language calls another's code. */
public interface Links {
  /** Enters each link after the files in turn, and returns only if all of them hold. */
  void check(List<String> sources, byte[] executable, Chain chain);
}
