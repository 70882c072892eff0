package precert.compiler.prescheme.debug;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import precert.certificates.Proof;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.Placed;

/** Follows the code from each way into it, to find what a debugger must know at each address. */
final class Walk {
  /**
   * @param outermost whether this is the top level's activation, which has no caller
   * @param stale the defined variables that are not in their cells, with the register if known
   */
  record State(int frameBytes, boolean outermost, Map<Integer, Optional<Register>> stale) {
    static final State CALLED = new State(0, false, Map.of());
  }

  private record Visit(int address, State state) {}

  /** The instructions that no way has come to yet. */
  private final Map<Integer, Placed> unvisited = new HashMap<>();

  private final Map<Integer, Proof.Instance> instances = new HashMap<>();
  private final NavigableMap<Integer, State> states = new TreeMap<>();
  private final Deque<Visit> waiting = new ArrayDeque<>();

  private Walk(List<Placed> code, List<Proof.Instance> claimed) {
    code.forEach(placed -> unvisited.put(placed.address(), placed));
    claimed.forEach(instance -> instances.put(instance.address(), instance));
  }

  static NavigableMap<Integer, State> states(Linked linked, List<Placed> code) {
    List<Proof.Instance> instances = linked.instances();
    Walk walk = new Walk(code, instances);
    // The top level may jump to code that is also called, so the calls are followed first.
    for (Placed placed : code) {
      if (placed.item() instanceof Item.Subroutine call) {
        walk.follow(call.target().address(), State.CALLED);
      }
    }
    linked.layout().procedures().values().forEach(entry -> walk.follow(entry, State.CALLED));
    walk.follow(code.get(0).address(), new State(0, true, Map.of()));
    for (Proof.Instance instance : instances) {
      walk.follow(instance.address(), State.CALLED);
    }
    return walk.states;
  }

  private void follow(int entry, State state) {
    waiting.push(new Visit(entry, state));
    while (!waiting.isEmpty()) {
      Visit visit = waiting.pop();
      Placed placed = unvisited.remove(visit.address);
      if (placed != null) {
        Proof.Instance instance = instances.get(visit.address);
        State before = instance == null ? visit.state : stateAt(instance, visit.state.outermost);
        states.put(visit.address, before);
        State after = after(placed, before);
        for (Label target : placed.jumpTargets()) {
          waiting.push(new Visit(target.address(), after));
        }
        if (placed.fallsThrough()) {
          waiting.push(new Visit(placed.end(), after));
        }
      }
    }
  }

  private static State stateAt(Proof.Instance instance, boolean outermost) {
    Map<Integer, Optional<Register>> stale = new HashMap<>();
    for (int variable : instance.stale()) {
      String name = "g" + variable;
      stale.put(
          variable,
          List.of(Register.values()).stream()
              .filter(it -> name.equals(instance.holds().get(it.spelling())))
              .findFirst());
    }
    return new State(4 * instance.depth(), outermost, stale);
  }

  /** Arithmetic on a variable's register is taken to update it; anything else loses track of it. */
  private static State after(Placed placed, State before) {
    Map<Integer, Optional<Register>> stale = before.stale;
    for (Map.Entry<Integer, Optional<Register>> home : before.stale.entrySet()) {
      if (home.getValue().isPresent() && replaces(placed.item(), home.getValue().get())) {
        stale = new HashMap<>(stale);
        stale.put(home.getKey(), Optional.empty());
      }
    }
    return new State(before.frameBytes + placed.frameGrowth(), before.outermost, stale);
  }

  private static boolean replaces(Item item, Register register) {
    if (item instanceof Item.Plain plain) {
      return switch (plain.opcode()) {
        case MOVE, LEA, CLR -> plain.destination() == register;
        case EXG -> plain.destination() == register || plain.source() == register;
        default -> plain.opcode() == Opcode.JSR;
      };
    }
    return item instanceof Item.Subroutine;
  }
}
