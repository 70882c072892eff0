package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Puts computations off: to the branch that needs them, past the last other use of the operand that
 * they overwrite, or up to the test that can use their condition codes.
 */
final class Scheduling {
  /** How many statements one may pass within its segment. */
  private static final int REACH = 12;

  /** Code on an edge that had none may need a jump, so that edge must be at most this likely. */
  private static final double RARE_EDGE = 0.4;

  private final Body body;

  /** The values that each segment and those below it read. */
  private final Map<Segment, BitSet> reads = new HashMap<>();

  /** The values that one operation loads for one other, which may then read the memory itself. */
  private final BitSet fetched = new BitSet();

  private Scheduling(Body body) {
    this.body = body;
  }

  static void run(Body body) {
    Scheduling scheduling = new Scheduling(body);
    for (int i = body.segments.size() - 1; i >= 0; i--) {
      scheduling.note(body.segments.get(i));
    }
    for (Segment segment : body.segments) {
      scheduling.sinkToBranches(segment);
      scheduling.delayOverwrites(segment);
      scheduling.delayTested(segment.statements);
    }
  }

  private void note(Segment segment) {
    BitSet read = readBelow(segment);
    for (Statement statement : segment.statements) {
      Operation operation = statement.operation;
      add(operation, read);
      if (operation instanceof Operation.Load || operation instanceof Operation.Read) {
        Value value = operation.outputs().get(0);
        fetched.set(value.index, value.uses == 1);
      }
    }
    reads.put(segment, read);
  }

  private BitSet reads(Segment segment) {
    return Objects.requireNonNull(reads.get(segment));
  }

  private BitSet readBelow(Segment segment) {
    BitSet read = new BitSet();
    for (Segment branch : segment.last().branches()) {
      read.or(reads(branch));
    }
    return read;
  }

  private static void add(Operation operation, BitSet read) {
    for (Operand input : operation.inputs()) {
      if (input instanceof Value value) {
        read.set(value.index);
      }
    }
  }

  private static boolean has(BitSet values, Operand operand) {
    return operand instanceof Value value && values.get(value.index);
  }

  private static boolean isMovable(Operation operation) {
    return operation instanceof Operation.Arithmetic
        || (operation instanceof Operation.Load load && load.access().next() == null);
  }

  private static boolean writes(Operation operation) {
    return operation instanceof Operation.Store || operation instanceof Operation.Write;
  }

  private boolean readsMemory(Operation operation) {
    return !(operation instanceof Operation.Arithmetic it)
        || has(fetched, it.left())
        || has(fetched, it.right());
  }

  private void sinkToBranches(Segment segment) {
    List<Segment> branches = segment.last().branches();
    List<Statement> statements = segment.statements;
    BitSet later = new BitSet();
    BitSet consumed = new BitSet();
    boolean written = false;
    int first = Math.max(0, statements.size() - 2 * REACH);
    for (int i = statements.size() - 1; i >= first && branches.size() == 2; i--) {
      Statement statement = statements.get(i);
      Operation operation = statement.operation;
      if (operation instanceof Operation.Call) {
        return;
      } else if (isMovable(operation)
          && !has(later, operation.outputs().get(0))
          && !(written && readsMemory(operation))
          && operation.inputs().stream().noneMatch(input -> has(consumed, input))
          && sink(statement, segment, later)) {
        statements.remove(i);
      } else {
        add(operation, later);
        written |= writes(operation);
        if (overwritten(operation) instanceof Value value) {
          consumed.set(value.index);
        }
      }
    }
  }

  /** Puts a statement at the start of the branches that need it, if that gains anything. */
  private boolean sink(Statement statement, Segment segment, BitSet later) {
    Operation operation = statement.operation;
    List<Segment> users = new ArrayList<>(segment.last().branches());
    users.removeIf(branch -> !has(reads(branch), operation.outputs().get(0)));
    boolean sparesCopy =
        operation instanceof Operation.Arithmetic it
            && has(later, it.left())
            && !(it.right() instanceof Value right && right.constant() == null)
            && users.stream().noneMatch(branch -> has(reads(branch), it.left()));
    boolean gains =
        users.size() == 1
            ? sparesCopy
                || hasCode(users.get(0))
                || users.get(0).frequency <= RARE_EDGE * segment.frequency
            : sparesCopy && body.region.isHot;
    for (int i = 0; gains && i < users.size(); i++) {
      users.get(i).statements.add(0, new Statement(statement.point, operation));
      add(operation, reads(users.get(i)));
    }
    if (gains && users.size() > 1) {
      for (Operand input : operation.inputs()) {
        if (input instanceof Value value) {
          value.uses++;
          fetched.clear(value.index);
        }
      }
    }
    return gains;
  }

  private static boolean hasCode(Segment segment) {
    return segment.statements.size() > 1 || !(segment.last() instanceof Operation.Goto);
  }

  /** An operation that is the last to use its operand needs no copy of it. */
  private void delayOverwrites(Segment segment) {
    List<Statement> statements = segment.statements;
    BitSet below = readBelow(segment);
    for (int i = statements.size() - 3; i >= 0; i--) {
      if (statements.get(i).operation instanceof Operation.Arithmetic it
          && it.left() instanceof Value left
          && left.uses > 1
          && !has(below, left)) {
        int limit = lastPassable(statements, i);
        int last = i;
        for (int j = i + 1; j < Math.min(statements.size(), i + 2 * REACH); j++) {
          last = statements.get(j).operation.inputs().contains(left) ? j : last;
        }
        if (last > i && last <= limit && overwritten(statements.get(last).operation) != left) {
          statements.add(last, statements.remove(i));
        }
      }
    }
  }

  /** The operand whose register an operation takes, unless that is needed later. */
  private static @Nullable Operand overwritten(Operation operation) {
    if (operation instanceof Operation.Arithmetic it) {
      return it.commutes() && it.right() instanceof Value right && right.uses == 1
          ? right
          : it.left();
    }
    Access access =
        operation instanceof Operation.Load load
            ? load.access()
            : operation instanceof Operation.Store store ? store.access() : null;
    return access != null && access.next() != null ? access.base() : null;
  }

  /** What is compared with 0 comes last, and so sets the condition codes. */
  private void delayTested(List<Statement> statements) {
    int end = statements.size() - 1;
    if (!(statements.get(end).operation instanceof Operation.Compare test && test.right().is(0))) {
      return;
    }
    for (int i = end - 2; i >= Math.max(0, end - REACH); i--) {
      Operation operation = statements.get(i).operation;
      if (isMovable(operation) && operation.outputs().get(0) == test.left()) {
        BitSet later = new BitSet();
        statements.subList(i + 1, end).forEach(statement -> add(statement.operation, later));
        if (lastPassable(statements, i) == end - 1
            && (operation instanceof Operation.Load
                || operation.inputs().stream().noneMatch(input -> has(later, input)))) {
          statements.add(end - 1, statements.remove(i));
        }
        return;
      }
    }
  }

  /** The index of the last statement that the one at an index could follow. */
  private int lastPassable(List<Statement> statements, int from) {
    Operation moved = statements.get(from).operation;
    int last = from;
    while (last + 2 < statements.size() && last < from + REACH) {
      Operation next = statements.get(last + 1).operation;
      if (next instanceof Operation.Call
          || next.inputs().contains(moved.outputs().get(0))
          || (writes(next) && readsMemory(moved))) {
        break;
      }
      last++;
    }
    return last;
  }
}
