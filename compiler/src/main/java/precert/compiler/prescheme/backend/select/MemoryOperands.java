package precert.compiler.prescheme.backend.select;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;

/** Lets operations work on memory directly, where a loaded value has one use close by. */
final class MemoryOperands {
  private static final int REACH = 10;

  private MemoryOperands() {}

  static void fold(List<Statement> statements) {
    Set<Statement> absorbed = new HashSet<>();
    for (int i = 0; i < statements.size(); i++) {
      Operation operation = statements.get(i).operation;
      if (operation instanceof Operation.Load || operation instanceof Operation.Read) {
        Value value = operation.outputs().get(0);
        int user = soleUser(statements, i, value);
        if (user < 0) {
          continue;
        }
        if (updatesInPlace(statements, operation, user)) {
          absorbed.add(statements.get(i));
          absorbed.add(statements.get(user));
        } else if (operation instanceof Operation.Load load
            && canSink(statements, load.access(), i, user)) {
          value.folded = load.access();
          absorbed.add(statements.get(i));
        }
      }
    }
    statements.removeAll(absorbed);
  }

  /** The index of the value's only user, if that comes before memory or cells can change, or -1. */
  private static int soleUser(List<Statement> statements, int from, Value value) {
    for (int i = from + 1; value.uses == 1 && i < Math.min(statements.size(), from + REACH); i++) {
      Operation operation = statements.get(i).operation;
      if (reads(operation, value)) {
        return i;
      } else if (operation instanceof Operation.Store
          || operation instanceof Operation.Write
          || operation instanceof Operation.Call) {
        return -1;
      }
    }
    return -1;
  }

  private static boolean reads(Operation operation, @Nullable Value value) {
    for (Operand input : operation.inputs()) {
      if (input == value) {
        return true;
      }
    }
    return false;
  }

  /** Turns a load, an operation and a store to the same place into one, if it can. */
  private static boolean updatesInPlace(List<Statement> statements, Operation source, int user) {
    Value old = source.outputs().get(0);
    if (!(statements.get(user).operation instanceof Operation.Arithmetic it)
        || !it.isCombining()
        || it.size().bytes() < it.result().width.bytes()
        || (it.opcode() == Opcode.SUB && it.left() != old)) {
      return false;
    }
    Operand other = it.left() == old ? it.right() : it.left();
    int last = soleUser(statements, user, it.result());
    if (last < 0 || (other instanceof Value value && value.folded != null)) {
      return false;
    }
    Statement target = statements.get(last);
    if (source instanceof Operation.Read read
        && target.operation instanceof Operation.Write write
        && write.cell() == read.cell()
        && write.opcode() == Opcode.MOVE) {
      target.operation = new Operation.Write(it.opcode(), write.cell(), other);
      return true;
    } else if (source instanceof Operation.Load load
        && target.operation instanceof Operation.Store store
        && store.value() == it.result()
        && isSamePlace(load.access(), store.access())) {
      target.operation = new Operation.Store(it.opcode(), store.access(), other);
      return true;
    }
    return false;
  }

  private static boolean isSamePlace(Access load, Access store) {
    return load.size() == store.size()
        && load.next() == null
        && load.base() == store.base()
        && load.index() == store.index()
        && load.displacement() == store.displacement();
  }

  private static boolean canSink(List<Statement> statements, Access access, int from, int user) {
    for (int i = from + 1; i <= user; i++) {
      Operation operation = statements.get(i).operation;
      if (reads(operation, access.next())
          || (operation instanceof Operation.Load load
              && load.access().next() != null
              && load.access().base() == access.base())) {
        return false;
      }
    }
    Value value = statements.get(from).operation.outputs().get(0);
    Operation operation = statements.get(user).operation;
    if (operation instanceof Operation.Store store) {
      return store.value() == value && store.access().size() == access.size();
    } else if (operation instanceof Operation.Compare compare) {
      return compare.size() == access.size();
    }
    if (operation instanceof Operation.Arithmetic it) {
      return takes(it, value, access.size());
    }
    return operation instanceof Operation.TestBit
        ? access.size() == Size.BYTE && value.width == Size.BYTE
        : access.size() == Size.LONG && operation instanceof Operation.Write;
  }

  /** A narrow load can only be the source of an instruction of its own size. */
  private static boolean takes(Operation.Arithmetic it, Value loaded, Size size) {
    boolean multiplies = it.opcode() == Opcode.MULU || it.opcode() == Opcode.MULS;
    Operand other = it.left() == loaded ? it.right() : it.left();
    if (it.opcode() == Opcode.EOR) {
      return false; // Its source is always a register.
    } else if (size == Size.LONG || multiplies) {
      return multiplies ? size == Size.WORD : it.size() == size && it.isCombining();
    }
    return other instanceof Value target
        && target.folded == null
        && target.constant() == null
        && (it.right() == loaded || it.commutes())
        && ((it.size() == size && it.isCombining()) || it.worksIn(size, other, loaded));
  }
}
