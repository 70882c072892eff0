package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import precert.certificates.Proof;
import precert.compiler.Helper;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.backend.flow.PalCode;
import precert.compiler.prescheme.backend.flow.Slot;
import precert.compiler.prescheme.backend.select.Value;
import precert.compiler.prescheme.link.Assembly;

/** Emits units, callees before their callers, so that each call knows what it destroys. */
public final class ProgramCode {
  /** A unit's code in its final order, and the blocks that are left of it. */
  private record Written(List<Item> items, List<CodeBlock> blocks) {}

  private final PalCode code;
  private final Linkages linkages;
  private final Helper helper;
  private final SortedMap<Integer, Supplier<Written>> byGate = new TreeMap<>();
  private final Map<Integer, List<Integer>> givenVariables = new HashMap<>();

  public ProgramCode(PalCode code, Linkages linkages, Helper helper) {
    this.helper = helper;
    this.code = code;
    this.linkages = linkages;
  }

  /** Units that call one another get the same convention. */
  public void emit(List<Unit> group) {
    int clobbers = 0;
    Map<Unit, Lifetimes> lifetimes = new HashMap<>();
    linkages.chooseStandardParameters(group);
    for (Unit unit : group) {
      for (Place result : Linkages.results(code.results(unit.gate) + unit.givenVariables.size())) {
        clobbers |= result.register().mask();
      }
      if (group.size() == 1 && !linkages.isFixed(unit.gate)) {
        KeptParameters.choose(unit, clobbers, linkages);
      }
      Lifetimes measured = new Lifetimes(unit, linkages);
      lifetimes.put(unit, measured);
      givenVariables.put(unit.gate, unit.givenVariables);
      Colouring.assignHomes(measured, linkages.unit(unit.gate).kept);
      if (!linkages.isFixed(unit.gate)) {
        chooseParameters(unit);
      }
    }
    for (Unit unit : group) {
      UnitCode emitted =
          new UnitCode(unit, Objects.requireNonNull(lifetimes.get(unit)), code, linkages);
      byGate.put(unit.gate, helper.offer(() -> write(unit.gate, emitted.blocks, emitted.written)));
      clobbers |= emitted.written;
    }
    for (Unit unit : group) {
      Linkage linkage = linkages.unit(unit.gate);
      linkage.clobbers = linkage.pending ? clobbers : linkage.clobbers;
      linkage.pending = false;
    }
  }

  private Written write(int gate, List<CodeBlock> blocks, int scratch) {
    IdleRegisters.release(blocks);
    Peephole.run(blocks, scratch);
    Speculation.run(blocks);
    LoopConstants.hold(blocks, gate == 0 ? Register.ANY : scratch); // The root owes nothing.
    ClearedRegisters.exploit(blocks, scratch);
    if (gate == 0) {
      blocks.get(0).arrangement = null;
    }
    List<Item> items = new ArrayList<>();
    return new Written(
        items, BlockOrder.write(CountEnds.complete(blocks), linkages.isFixed(gate), items));
  }

  private void chooseParameters(Unit unit) {
    List<Place> places = linkages.unit(unit.gate).parameters;
    List<Value> parameters = unit.bodies.get(0).parameters;
    int spare = Register.ANY;
    for (Value parameter :
        parameters.subList(0, Math.min(parameters.size(), Linkages.REGISTER_ARGUMENTS))) {
      spare &= ~parameter.home.mask();
    }
    for (Value parameter : parameters) {
      if (places.size() >= Linkages.REGISTER_ARGUMENTS) {
        places.add(linkages.overflow(places.size()));
      } else {
        Register register =
            Objects.requireNonNullElse(parameter.home.register, Register.firstOf(spare));
        spare &= ~register.mask();
        places.add(Place.of(register));
      }
    }
  }

  /** The emitted units as one program. The first is the top level. */
  public Assembly assembly(Collection<Integer> procedureValues) {
    List<Item> items = new ArrayList<>();
    List<Assembly.Claim> claims = new ArrayList<>();
    List<Proof.Convention> conventions = new ArrayList<>();
    Map<Proof.Convention, Integer> numbers = new HashMap<>();
    for (Map.Entry<Integer, Supplier<Written>> unit : byGate.entrySet()) {
      int clobbers = linkages.unit(unit.getKey()).clobbers;
      Proof.Convention convention =
          convention(
              clobbers,
              code.results(unit.getKey()),
              Objects.requireNonNull(givenVariables.get(unit.getKey())));
      if (numbers.putIfAbsent(convention, conventions.size()) == null) {
        conventions.add(convention);
      }
      Written written = unit.getValue().get();
      items.addAll(written.items);
      for (CodeBlock block : written.blocks) {
        if (block.arrangement != null) {
          claims.add(
              new Assembly.Claim(
                  block.label,
                  block.arrangement.instance(Objects.requireNonNull(numbers.get(convention)))));
        }
      }
    }
    SortedMap<Integer, Label> procedures = new TreeMap<>();
    for (int variable : procedureValues) {
      procedures.put(variable, linkages.procedureValue(variable));
    }
    return new Assembly(items, procedures, conventions, claims);
  }

  private static Proof.Convention convention(int clobbers, int results, List<Integer> variables) {
    List<String> names = new ArrayList<>();
    for (int rest = clobbers; rest != 0; rest &= rest - 1) {
      names.add(Register.firstOf(rest).spelling());
    }
    SortedMap<String, String> returns = new TreeMap<>();
    for (Slot result : Slot.words(PalCode.VALUE, results)) {
      returns.put(Register.at(result.word()).spelling(), result.spelling());
    }
    for (int i = 0; i < variables.size(); i++) {
      returns.put(Register.at(results + i).spelling(), "g" + variables.get(i));
    }
    return new Proof.Convention(names, returns, variables);
  }
}
