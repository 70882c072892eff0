package precert.checker.layout;

import precert.checker.m68k.Instruction;

/** Watches the paths of the storage-layout link. Several paths may report the same thing. */
public interface LayoutObserver {
  /** What a path does, and what an edge's target then is. The calls let the path go on. */
  enum Transfer {
    /** The index of an instance. */
    ARRIVAL,
    /** The index of an instance. */
    CALL,
    /** An arity. */
    UNKNOWN_JUMP,
    /** An arity. */
    UNKNOWN_CALL,
    /** The routine's offset. */
    RUNTIME_CALL,
    /** 0. */
    RETURN,
    /** 0. */
    EXIT
  }

  /**
   * A transfer that has been checked.
   *
   * @param from the index of the instance where the path started, or -1 for the entry point
   * @param address that of the last instruction executed
   * @param depth the frame's words, before a call pushes its return address
   * @param deepest the most that the frame has had on the path so far
   */
  record Edge(int from, int address, Transfer transfer, int target, int depth, int deepest) {}

  default void decoded(int address, Instruction instruction) {}

  default void edge(Edge edge) {}
}
