package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.flow.InliningPlan;
import precert.compiler.prescheme.backend.region.Effect;
import precert.compiler.prescheme.backend.region.Ending;
import precert.compiler.prescheme.backend.region.Region;
import precert.compiler.prescheme.backend.region.RegionGraph;
import precert.compiler.prescheme.backend.region.Trace;
import precert.compiler.prescheme.backend.select.Value;
import precert.compiler.prescheme.link.MemoryMap;

/** The linkage of every callee in a program. */
public final class Linkages {
  /** Where a procedure value may take arguments. Any more, for any callee, go in scratch cells. */
  private static final List<Register> STANDARD =
      List.of(
          Register.D0,
          Register.D1,
          Register.D2,
          Register.D3,
          Register.D4,
          Register.D5,
          Register.A1,
          Register.A2,
          Register.A3,
          Register.A4);

  public static final int REGISTER_ARGUMENTS = STANDARD.size();

  private static final int ARGUMENTS = STANDARD.stream().mapToInt(Register::mask).sum();

  /** Holds a device's address, or a procedure value to be called that is nowhere better. */
  static final Register TARGET = Register.A0;

  final MemoryMap memory;
  private final InliningPlan plan;
  private final Map<Integer, Linkage> units = new HashMap<>();
  private final Map<Integer, List<Integer>> families = new HashMap<>();
  private final Linkage multiply;
  private final Linkage divide;
  private final Linkage system;

  public Linkages(MemoryMap memory, InliningPlan plan) {
    this.memory = memory;
    this.plan = plan;
    for (int gate : new TreeSet<>(plan.procedureValues().values())) {
      families.computeIfAbsent(plan.parameterWords(gate), unused -> new ArrayList<>()).add(gate);
    }
    int scratch = Register.D0.mask() | Register.D1.mask() | Register.D2.mask();
    multiply = new Linkage(memory.multiply(), standard(2), scratch | Register.A0.mask());
    divide = new Linkage(memory.divide(), standard(2), multiply.clobbers | Register.A1.mask());
    system = new Linkage(new Label(), standard(4), scratch | Register.D3.mask());
  }

  private List<Place> standard(int count) {
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      places.add(i < REGISTER_ARGUMENTS ? Place.of(STANDARD.get(i)) : overflow(i));
    }
    return places;
  }

  /** Where so many results come back. */
  static List<Place> results(int count) {
    List<Place> places = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      places.add(Place.of(Register.at(i)));
    }
    return places;
  }

  Place overflow(int argument) {
    return Place.cell(memory.scratchCell(argument - REGISTER_ARGUMENTS));
  }

  boolean isScratch(int cell) {
    return cell >= memory.scratchCell(0);
  }

  /** Whether the unit's parameters go where others decide: it is the root or a procedure value. */
  boolean isFixed(int gate) {
    return gate == 0 || plan.isProcedureValue(gate);
  }

  Linkage unit(int gate) {
    Linkage linkage = units.get(gate);
    if (linkage == null) {
      linkage =
          new Linkage(
              new Label(), standard(isFixed(gate) ? plan.parameterWords(gate) : 0), Register.ANY);
      linkage.pending = gate != 0;
      units.put(gate, linkage);
    }
    return linkage;
  }

  /** The procedure values that take so many words. They share all of a linkage but its label. */
  private List<Integer> family(int words) {
    return families.getOrDefault(words, List.of());
  }

  /**
   * The units that must be emitted before one, or with it. The members of a family await each other
   * in a ring.
   */
  public List<Integer> awaited(RegionGraph unit) {
    Set<Integer> awaited = new LinkedHashSet<>(unit.callees());
    for (Region region : unit.regions) {
      for (Trace trace : region.traces) {
        for (Effect effect : trace.effects) {
          if (effect instanceof Effect.Call call && call.callee() instanceof Callee.Unknown) {
            awaited.addAll(firstOf(family(call.arguments().size() - 1)));
          }
        }
        if (trace.ending() instanceof Ending.TailCall call
            && call.callee() instanceof Callee.Unknown) {
          awaited.addAll(firstOf(family(call.arguments().size() - 1)));
        }
      }
    }
    if (plan.isProcedureValue(unit.gate)) {
      List<Integer> family = family(plan.parameterWords(unit.gate));
      awaited.add(family.get((Collections.binarySearch(family, unit.gate) + 1) % family.size()));
    }
    return List.copyOf(awaited);
  }

  private static List<Integer> firstOf(List<Integer> family) {
    return family.subList(0, Math.min(1, family.size()));
  }

  /** Gives each family among some units address registers for the arguments that suit them. */
  void chooseStandardParameters(List<Unit> group) {
    Map<Integer, double[]> leanings = new HashMap<>();
    for (Unit unit : group) {
      if (plan.isProcedureValue(unit.gate)) {
        Lifetimes lifetimes = new Lifetimes(unit, this);
        List<Value> parameters = unit.bodies.get(0).parameters;
        double[] toAddress = leanings.computeIfAbsent(parameters.size(), double[]::new);
        Arrays.setAll(toAddress, i -> toAddress[i] + lifetimes.of(parameters.get(i)).leaning());
      }
    }
    leanings.forEach(
        (words, toAddress) -> {
          int free = ARGUMENTS;
          for (int i = 0; i < Math.min(words, REGISTER_ARGUMENTS); i++) {
            int suited = free & (toAddress[i] > 0 ? Register.ADDRESS : Register.DATA);
            Register register = Register.firstOf(suited != 0 ? suited : free);
            free &= ~register.mask();
            for (int gate : family(words)) {
              unit(gate).parameters.set(i, Place.of(register));
            }
          }
        });
  }

  public Label procedureValue(int variable) {
    return unit(Objects.requireNonNull(plan.procedureValues().get(variable))).label;
  }

  Label inImage(int offset) {
    return memory.at(offset);
  }

  /** A procedure value that is called is the last input, and no parameter. */
  Linkage of(Callee callee, int inputs) {
    if (callee instanceof Callee.Known known) {
      return unit(known.gate());
    } else if (callee instanceof Callee.Unknown) {
      List<Integer> family = family(inputs - 1);
      return family.isEmpty()
          ? new Linkage(new Label(), standard(inputs - 1), Register.ANY)
          : unit(family.get(0));
    } else if (callee instanceof Callee.Device) {
      List<Place> places = List.of(Place.of(TARGET), Place.of(Register.D0)).subList(0, inputs);
      return new Linkage(new Label(), places, TARGET.mask() | Register.D0.mask());
    }
    return callee instanceof Callee.Multiply
        ? multiply
        : callee instanceof Callee.Divide ? divide : system;
  }
}
