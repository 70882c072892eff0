package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.backend.flow.Callee;
import precert.compiler.prescheme.backend.flow.InliningPlan;
import precert.compiler.prescheme.link.MemoryMap;

/** The linkage of every callee in a program. */
public final class Linkages {
  /** Where a procedure value takes its arguments. Any more, for any callee, go in scratch cells. */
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

  /** Holds the procedure value that is being called, or a device's address. */
  static final Register TARGET = Register.A0;

  final MemoryMap memory;
  private final InliningPlan plan;
  private final Map<Integer, Linkage> units = new HashMap<>();
  private final Linkage multiply;
  private final Linkage divide;
  private final Linkage system;

  public Linkages(MemoryMap memory, InliningPlan plan) {
    this.memory = memory;
    this.plan = plan;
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

  /** Whether the unit's linkage is settled before its code is seen. */
  public boolean isFixed(int gate) {
    return gate == 0 || plan.isProcedureValue(gate);
  }

  Linkage unit(int gate) {
    Linkage linkage = units.get(gate);
    if (linkage == null) {
      linkage =
          new Linkage(
              new Label(), standard(isFixed(gate) ? plan.parameterWords(gate) : 0), Register.ANY);
      linkage.pending = !isFixed(gate);
      units.put(gate, linkage);
    }
    return linkage;
  }

  public Label procedureValue(int variable) {
    return unit(Objects.requireNonNull(plan.procedureValues().get(variable))).label;
  }

  Label inImage(int offset) {
    return memory.at(offset);
  }

  Linkage of(Callee callee, int inputs) {
    if (callee instanceof Callee.Known known) {
      return unit(known.gate());
    } else if (callee instanceof Callee.Unknown) {
      Linkage linkage = new Linkage(new Label(), standard(inputs - 1), Register.ANY);
      linkage.parameters.add(Place.of(TARGET));
      return linkage;
    } else if (callee instanceof Callee.Device) {
      List<Place> places = List.of(Place.of(TARGET), Place.of(Register.D0)).subList(0, inputs);
      return new Linkage(new Label(), places, TARGET.mask() | Register.D0.mask());
    }
    return callee instanceof Callee.Multiply
        ? multiply
        : callee instanceof Callee.Divide ? divide : system;
  }
}
