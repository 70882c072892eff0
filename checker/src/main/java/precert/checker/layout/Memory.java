package precert.checker.layout;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import precert.checker.m68k.MachineInstruction;
import precert.checker.m68k.MachineInstruction.Operation;
import precert.checker.m68k.Operand;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Value;
import precert.checker.target.Executable;

/** What one instruction finds in the cells, the heap and the devices, and PAL's share in that. */
record Memory(
    Relation relation, StatePair pair, MachineInstruction instruction, boolean readsDevice)
    implements Processor.World {
  /** The others read what they write, or write a word's low half first. */
  private static final Set<Operation> ACCESSING_ONCE =
      EnumSet.of(Operation.MOVE, Operation.TST, Operation.CMP, Operation.BTST);

  @Override
  public Value load(Size size, Value address, Operand operand) {
    Algebra algebra = pair.pal.algebra;
    Optional<Integer> cell = cellAt(size, address, operand);
    if (cell.isPresent()) {
      return algebra.lowPart(pair.cell(cell.get()), size);
    } else if (readsDevice) {
      return readDevice(size, address);
    }
    pair.risks = pair.risks.withAccess(size, address);
    return algebra.load(size, address, pair.pal.events);
  }

  @Override
  public void store(Size size, Value address, Operand operand, Value value) {
    PalState pal = pair.pal;
    Optional<Integer> cell = cellAt(size, address, operand);
    if (cell.isPresent()) {
      Value word = pal.algebra.withLowPart(pair.cell(cell.get()), size, value);
      pair.cells = pair.cells.with(cell.get(), word);
      return;
    }
    String made = Stop.access(size, "store");
    Stop.Store store = pal.reach(Stop.Store.class, made);
    if (store.size() != size) {
      throw pal.unexpected(made, store);
    }
    pair.requireSame("its address", store.address(), address);
    pair.requireSame("its value", size, store.value(), value);
    if (store.isToDevice()) {
      requireOneAccess();
      pair.settleRisks();
    } else {
      pal.risks = pal.risks.withAccess(size, store.address());
      pal.facts = pal.facts.and(pal.events, new Facts.Store(size, store.address(), store.value()));
    }
    pal.events++;
  }

  @Override
  public void require(Condition condition, String words) {
    Rejection.require(pair.pal.facts.proves(condition), "the facts do not show that " + words);
  }

  private Value readDevice(Size size, Value address) {
    PalState pal = pair.pal;
    requireOneAccess();
    String made = Stop.access(size, "device read");
    Stop.DeviceRead read = pair.meet(Stop.DeviceRead.class, made);
    if (read.size() != size) {
      throw pal.unexpected(made, read);
    }
    pair.requireSame("its address", read.address(), address);
    pal.events++;
    pal.value = pal.algebra.zeroExtended(pal.algebra.unknown(Name.VALUE), size);
    return pal.value;
  }

  private void requireOneAccess() {
    boolean descends =
        instruction.source() instanceof Operand.PreDecrement
            || instruction.destination() instanceof Operand.PreDecrement;
    Rejection.require(
        ACCESSING_ONCE.contains(instruction.operation()) && !descends,
        "a device is reached by other than move, tst, cmp or btst, or with -(An)");
  }

  /** The number of the cell that an access names, if it names one. */
  private Optional<Integer> cellAt(Size size, Value address, Operand operand) {
    Executable executable = relation.executable;
    Optional<Integer> nominal =
        pair.pal
            .nominal(address)
            .filter(it -> operand instanceof Operand.Absolute)
            .filter(it -> it >= executable.data() && it < executable.layout().heap());
    boolean isLowPart =
        nominal.isEmpty() || (nominal.get() + size.bytes - executable.data()) % 4 == 0;
    Rejection.require(isLowPart, "the access is not to a whole cell or its low part");
    return nominal.map(executable::cellNumberAt);
  }
}
