package precert.checker.layout;

import java.util.OptionalInt;
import precert.checker.m68k.MachineInstruction;
import precert.checker.target.Routine;

/** Watches the paths of the storage-layout link. Several paths may report the same thing. */
public interface LayoutObserver {
  /** What a path does. It goes on after a call. */
  sealed interface Transfer {
    record Arrival(int instance) implements Transfer {}

    record Call(int instance) implements Transfer {}

    record UnknownJump(int arity) implements Transfer {}

    record UnknownCall(int arity) implements Transfer {}

    record RuntimeCall(Routine routine) implements Transfer {}

    record Return() implements Transfer {}

    record Exit() implements Transfer {}
  }

  /**
   * A transfer that has been checked.
   *
   * @param from the index of the instance where the path started, unless that is the entry point
   * @param address that of the last instruction executed
   * @param depth the frame's words, before a call pushes its return address
   * @param deepest the most that the frame has had on the path so far
   */
  record Edge(OptionalInt from, int address, Transfer transfer, int depth, int deepest) {}

  default void decoded(int address, MachineInstruction instruction) {}

  default void edge(Edge edge) {}
}
