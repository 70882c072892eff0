package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import precert.certificates.Proof;
import precert.checker.layout.Instance.Convention;
import precert.checker.m68k.Text;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Name;
import precert.checker.target.Executable;

/** The certificate's instances and conventions, held to what can be checked without running. */
final class Relation {
  private static final int EVERY_REGISTER = -1;

  final PalMachine machine;
  final Executable executable;
  final Text text;
  final Budget work;
  private final ClaimReader reader;
  final Set<Integer> deviceReads;

  final Instance entryPoint;
  final List<Instance> instances = new ArrayList<>();
  final Map<Integer, Instance> byAddress = new HashMap<>();

  /** The instances of the procedure values. Any one speaks for all of its arity. */
  final Map<Integer, List<Instance>> byArity = new HashMap<>();

  private final List<Convention> conventions = new ArrayList<>();

  /** The pairs of conventions' indexes of which the first has been found to keep the second. */
  private final Set<Long> kept = new HashSet<>();

  Relation(PalProgram program, Executable executable, Proof proof, Budget work) {
    this.executable = executable;
    this.work = work;
    machine = new PalMachine(program, executable);
    text = executable.text();
    reader = new ClaimReader(machine, executable);
    deviceReads = new HashSet<>(proof.layout().devices());
    Proof.Instance atEntry =
        new Proof.Instance(
            executable.entry(), 0, List.of(), 0, 0, 0, new TreeMap<>(), List.of(), new TreeMap<>());
    Convention none = new Convention(EVERY_REGISTER, Claims.NONE);
    entryPoint = new Instance(OptionalInt.empty(), atEntry, Claims.NONE, none);
    for (Proof.Convention given : proof.conventions()) {
      at("convention " + conventions.size(), () -> conventions.add(reader.convention(given)));
    }
    for (Proof.Instance given : proof.instances()) {
      at("instance " + instances.size(), () -> addInstance(given));
    }
    for (Map.Entry<Integer, Integer> value : proof.layout().procedures().entrySet()) {
      at(
          "procedure value p" + value.getKey(),
          () -> addProcedureValue(machine.procedure(value.getKey()), callable(value.getValue())));
    }
  }

  private static void at(String place, Runnable check) {
    try {
      check.run();
    } catch (Rejection rejection) {
      throw rejection.at(place);
    }
  }

  private void addInstance(Proof.Instance given) {
    require(given.convention() < conventions.size(), "there is no such convention");
    OptionalInt index = OptionalInt.of(instances.size());
    Convention convention = conventions.get(given.convention());
    Instance instance = new Instance(index, given, reader.holds(given), convention);
    require(!byAddress.containsKey(given.address()), "another instance has its address");
    byAddress.put(given.address(), instance);
    instances.add(instance);
  }

  private void addProcedureValue(PalProgram.Procedure procedure, Instance instance) {
    requireEqual("its instance's point", procedure.entry(), instance.given().point());
    requireEqual("its instance's slots", procedure.arity(), instance.given().slots());
    List<Instance> alike = byArity.computeIfAbsent(procedure.arity(), arity -> new ArrayList<>());
    alike.add(instance);
    Instance first = alike.get(0);
    work.spend(instance.holds().size());
    boolean agrees = instance.holds().equals(first.holds());
    require(agrees, "its instance differs from " + first + ", which has the same arity");
    requireEqual("its instance's depth", first.given().depth(), instance.given().depth());
    requireKeeps(instance, first);
    requireKeeps(first, instance);
  }

  /** The instance at an address that is called. */
  Instance callable(int address) {
    Instance callee =
        Rejection.requireFound(byAddress.get(address), "no instance lies at the address called");
    require(callee.given().continuations().isEmpty(), "the instance called has continuations");
    return callee;
  }

  /** Rejects unless one instance will give all that another owes. The root never returns. */
  void requireKeeps(Instance heir, Instance debtor) {
    int heirs = heir.given().convention();
    int debtors = debtor.given().convention();
    long pair = (long) heirs << 32 | debtors;
    if (debtor.isEntryPoint() || heirs == debtors || kept.contains(pair)) {
      return;
    }
    Claims given = heir.convention().returns();
    Claims owed = debtor.convention().returns();
    work.spend(given.size() + owed.size());
    int extra = heir.convention().clobbers() & ~debtor.convention().clobbers();
    if (extra != 0) {
      Name register = Name.Kind.REGISTER.numbered(Integer.numberOfTrailingZeros(extra));
      throw new Rejection(heir + " clobbers " + register + ", which must be preserved");
    } else if (!owed.stale().containsAll(given.stale())) {
      throw new Rejection(heir + " returns with a variable stale that must be in its cell");
    } else if (!given.equations().entrySet().containsAll(owed.equations().entrySet())) {
      throw new Rejection(heir + " does not return all that is owed by " + debtor);
    }
    kept.add(pair);
  }
}
