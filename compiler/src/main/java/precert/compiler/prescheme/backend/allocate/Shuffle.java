package precert.compiler.prescheme.backend.allocate;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Opcode;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Value;

/** Moves that must act as if they happened at once. */
final class Shuffle {
  private static final class Move {
    final Place to;
    final Operand operand;

    /** Null for a constant. */
    @Nullable Place from;

    Move(Place to, Operand operand, @Nullable Place from) {
      this.to = to;
      this.operand = operand;
      this.from = from;
    }

    /** Reads from the top of the frame come early, so that they can pop. */
    int urgency() {
      return from != null && from.isFrame() ? -from.index() : Integer.MIN_VALUE;
    }
  }

  private final Machine machine;
  private final Linkages linkages;
  private final Map<Place, Move> pending = new LinkedHashMap<>();
  private final Map<Place, Integer> readers = new HashMap<>();
  private final Queue<Move> ready =
      new PriorityQueue<>(
          Comparator.comparingInt(Move::urgency).thenComparingInt(move -> move.to.hashCode()));

  Shuffle(Machine machine, Linkages linkages) {
    this.machine = machine;
    this.linkages = linkages;
  }

  static EffectiveAddress immediate(Operand operand, Linkages linkages) {
    if (operand instanceof Operand.Procedure procedure) {
      return new EffectiveAddress.AddressOf(linkages.procedureValue(procedure.variable()));
    } else if (operand instanceof Operand.InImage address) {
      return new EffectiveAddress.AddressOf(linkages.inImage(address.offset()));
    }
    Operand.Constant constant =
        operand instanceof Value value ? value.constant() : (Operand.Constant) operand;
    return new EffectiveAddress.Immediate(Objects.requireNonNull(constant).word());
  }

  void add(Place to, Operand operand) {
    if (machine.at(to) != operand) {
      Place from = operand instanceof Value value ? machine.find(value) : null;
      pending.put(to, new Move(to, operand, from));
      count(from, 1);
    }
  }

  void addAll(List<Place> places, List<Operand> operands) {
    for (int i = 0; i < operands.size(); i++) {
      add(places.get(i), operands.get(i));
    }
  }

  private int count(@Nullable Place place, int change) {
    return place == null ? -1 : readers.merge(place, change, Integer::sum);
  }

  /** Makes the moves, and leaves a frame of this depth. */
  void run(int depth) {
    for (int index = machine.frame.size(); index < depth; index++) {
      Move move = pending.remove(Place.frame(index));
      if (move != null) {
        machine.resizeFrame(index);
        machine.push(source(move));
        count(move.from, -1);
      }
    }
    machine.resizeFrame(Math.max(depth, machine.frame.size()));
    runAbove(depth);
    machine.resizeFrame(depth);
  }

  /** Makes the moves. Frame words from this depth on may be popped on the way. */
  void runAbove(int depth) {
    for (Move move : pending.values()) {
      if (count(move.to, 0) == 0) {
        ready.add(move);
      }
    }
    while (!pending.isEmpty()) {
      if (ready.isEmpty()) {
        breakCycle(pending.values().iterator().next());
      } else {
        perform(ready.remove(), depth);
      }
    }
  }

  private EffectiveAddress source(Move move) {
    return move.from == null ? immediate(move.operand, linkages) : machine.address(move.from);
  }

  private void perform(Move move, int depth) {
    pending.remove(move.to);
    Place from = move.from;
    boolean last = count(from, -1) == 0;
    boolean pops =
        last && from != null && machine.isTop(from) && from.index() >= depth && !move.to.isFrame();
    machine.emit(Opcode.MOVE, pops ? machine.pop() : source(move), machine.address(move.to));
    Move unblocked = last ? pending.get(from) : null;
    if (unblocked != null) {
      ready.add(unblocked);
    }
  }

  /** Only cycles are left, so each place that is read has one reader and one writer. */
  private void breakCycle(Move move) {
    Place from = Objects.requireNonNull(move.from);
    if (!from.isRegister() || !move.to.isRegister()) {
      machine.push(machine.address(from));
      move.from = Place.frame(machine.frame.size() - 1);
      count(move.from, 1);
      count(from, -1);
      ready.add(Objects.requireNonNull(pending.get(from)));
      return;
    }
    machine.emit(Opcode.EXG, from.register(), move.to.register());
    pending.remove(move.to);
    for (Move other : pending.values()) {
      other.from = move.to.equals(other.from) ? from : other.from;
    }
    if (from.equals(Objects.requireNonNull(pending.get(from)).from)) {
      pending.remove(from);
    }
  }
}
