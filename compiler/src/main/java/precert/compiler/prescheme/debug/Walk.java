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

  private final NavigableMap<Integer, Placed> code = new TreeMap<>();
  private final Map<Integer, Proof.Instance> instances = new HashMap<>();
  private final NavigableMap<Integer, State> states = new TreeMap<>();
  private final Deque<Visit> waiting = new ArrayDeque<>();

  private Walk(Linked linked) {
    linked.code().forEach(placed -> code.put(placed.address(), placed));
    linked.instances().forEach(instance -> instances.put(instance.address(), instance));
  }

  static NavigableMap<Integer, State> states(Linked linked) {
    Walk walk = new Walk(linked);
    // The top level may jump to code that is also called, so the calls are followed first.
    for (Placed placed : walk.code.values()) {
      if (placed.item() instanceof Item.Subroutine call) {
        walk.follow(call.target().address(), State.CALLED);
      }
    }
    linked.layout().procedures().values().forEach(entry -> walk.follow(entry, State.CALLED));
    walk.follow(walk.code.firstKey(), new State(0, true, Map.of()));
    for (Proof.Instance instance : linked.instances()) {
      walk.follow(instance.address(), State.CALLED);
    }
    return walk.states;
  }

  private void follow(int entry, State state) {
    waiting.push(new Visit(entry, state));
    while (!waiting.isEmpty()) {
      Visit visit = waiting.pop();
      Placed placed = code.get(visit.address);
      if (placed != null && !states.containsKey(visit.address)) {
        Proof.Instance instance = instances.get(visit.address);
        State before = instance == null ? visit.state : stateAt(instance, visit.state.outermost);
        states.put(visit.address, before);
        State after = after(placed, before);
        placed.jumpTargets().stream()
            .map(Label::address)
            .forEach(target -> waiting.push(new Visit(target, after)));
        if (placed.fallsThrough()) {
          waiting.push(new Visit(placed.end(), after));
        }
      }
    }
  }

  private static State stateAt(Proof.Instance instance, boolean outermost) {
    Map<Integer, Optional<Register>> stale = new HashMap<>();
    for (int variable : instance.stale()) {
      stale.put(
          variable,
          List.of(Register.values()).stream()
              .filter(it -> ("g" + variable).equals(instance.holds().get(it.spelling())))
              .findFirst());
    }
    return new State(4 * instance.depth(), outermost, stale);
  }

  /** Arithmetic on a variable's register is taken to update it; anything else loses track of it. */
  private static State after(Placed placed, State before) {
    Map<Integer, Optional<Register>> stale = new HashMap<>();
    before.stale.forEach(
        (variable, register) ->
            stale.put(variable, register.filter(it -> !replaces(placed.item(), it))));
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
