package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.backend.select.Home;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Operation;
import precert.compiler.prescheme.backend.select.Value;

/** Gives what a recursion passes to itself unchanged a register that it never has to save. */
final class KeptParameters {
  private static final int MAX_KEPT = 5;

  private KeptParameters() {}

  /** The results' registers cannot be kept. */
  static void choose(Unit unit, int results, Linkages linkages) {
    Linkage own = linkages.unit(unit.gate);
    List<List<Operand>> recursions = new ArrayList<>();
    int free = Register.ANY & ~results;
    for (Operation call : unit.calls) {
      Linkage linkage = linkages.of(Objects.requireNonNull(call.callee()), call.inputs().size());
      if (linkage == own) {
        recursions.add(call.inputs());
      } else {
        free &= ~linkage.clobbers;
        for (Place place : linkage.parameters) {
          free &= ~place.mask();
        }
      }
    }
    if (recursions.isEmpty()) {
      return;
    }
    Lifetimes lifetimes = new Lifetimes(unit, linkages);
    int count = Math.min(unit.bodies.get(0).parameters.size(), Linkages.REGISTER_ARGUMENTS);
    for (int i = 0; i < count && free != 0 && Integer.bitCount(own.kept) < MAX_KEPT; i++) {
      if (isPassedOn(i, recursions)) {
        int register = keep(i, free, lifetimes).mask();
        free &= ~register;
        own.kept |= register;
      }
    }
    own.clobbers &= ~own.kept;
  }

  private static boolean isPassedOn(int parameter, List<List<Operand>> recursions) {
    for (List<Operand> arguments : recursions) {
      if (!(arguments.get(parameter) instanceof Value value && value.origin() == parameter)) {
        return false;
      }
    }
    return true;
  }

  private static Register keep(int parameter, int free, Lifetimes lifetimes) {
    Home home = new Home();
    double[] costs = new double[Register.COUNT];
    for (Lifetime lifetime : lifetimes.all) {
      if (lifetime.value != null && lifetime.value.origin() == parameter) {
        lifetime.value.home = home;
        Arrays.setAll(costs, place -> costs[place] + lifetime.costs[place]);
      }
    }
    Register best = Register.firstOf(free);
    for (int rest = free; rest != 0; rest &= rest - 1) {
      Register register = Register.firstOf(rest);
      best = costs[register.index()] <= costs[best.index()] ? register : best;
    }
    home.register = best;
    return best;
  }
}
