package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import precert.certificates.Proof;
import precert.checker.layout.Instance.Convention;
import precert.checker.m68k.Processor;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.target.Executable;
import precert.checker.text.Datum;
import precert.checker.text.DatumReader;

/** The certificate's instances and conventions, held to what can be checked without running. */
final class Relation {
  final PalMachine machine;
  final Executable executable;
  final Budget work;

  /** The entry point, and then every instance. */
  final List<Instance> starts = new ArrayList<>();

  final Map<Integer, Instance> byAddress = new HashMap<>();

  /** The instance that speaks for every procedure value of an arity. */
  final Map<Integer, Instance> byArity = new HashMap<>();

  private final List<Convention> conventions = new ArrayList<>();
  private final Proof.Instance atEntry;

  Relation(PalProgram program, Executable executable, Proof proof, Budget work) {
    machine = new PalMachine(program, executable.layout(), executable.heapEnd());
    this.executable = executable;
    this.work = work;
    atEntry =
        new Proof.Instance(executable.entry(), 0, List.of(), 0, 0, 0, new TreeMap<>(), List.of());
    Equations none = new Equations(Map.of(), Set.of());
    starts.add(new Instance(-1, atEntry, none, new Convention(-1, none)));
    String place = "";
    try {
      for (Proof.Convention convention : proof.conventions()) {
        place = "convention " + conventions.size();
        conventions.add(read(convention));
      }
      for (Proof.Instance instance : proof.instances()) {
        place = "instance " + (starts.size() - 1);
        starts.add(read(instance, starts.size() - 1));
      }
      for (Map.Entry<Integer, Integer> value : proof.layout().procedures().entrySet()) {
        place = "procedure value p" + value.getKey();
        addProcedureValue(machine.procedure(value.getKey()), callable(value.getValue()));
      }
    } catch (Rejection rejection) {
      throw rejection.at(place);
    }
  }

  private Convention read(Proof.Convention given) {
    int clobbers = 0;
    for (String name : given.clobbers()) {
      require(Processor.NAMES.contains(name), "it clobbers " + name + ", which is no register");
      clobbers |= 1 << Processor.NAMES.indexOf(name);
    }
    boolean isClobbered = given.clobbers().containsAll(given.returns().keySet());
    require(isClobbered, "it returns a register that it keeps");
    return new Convention(clobbers, read(given.returns(), given.stale(), "vgp", atEntry));
  }

  private Instance read(Proof.Instance given, int index) {
    require(given.convention() < conventions.size(), "there is no such convention");
    require(given.depth() <= Processor.MAX_DEPTH, "the frame is larger than 1 MiB");
    Equations holds = read(given.holds(), given.stale(), "vsgdafcpb", given);
    Instance instance = new Instance(index, given, holds, conventions.get(given.convention()));
    require(byAddress.put(given.address(), instance) == null, "another instance has its address");

    return instance;
  }

  /** The locations must exist there, and the terms' names too, with those first letters. */
  private Equations read(
      Map<String, String> texts, List<Integer> staleList, String letters, Proof.Instance at) {
    TreeSet<Integer> stale = new TreeSet<>(staleList);
    require(stale.ceiling(machine.variables()) == null, "what is stale is not a defined variable");
    Map<String, Datum> equations = new TreeMap<>();
    Terms terms = new Terms(work);
    for (Map.Entry<String, String> equation : texts.entrySet()) {
      requireName(equation.getKey(), "vsgdafc", at, stale);
      Datum term = DatumReader.readOne(equation.getValue());
      Equations.value(term, terms, name -> requireName(name, letters, at, stale));
      equations.put(equation.getKey(), term);
    }
    return new Equations(equations, stale);
  }

  private Term requireName(String name, String letters, Proof.Instance at, Set<Integer> stale) {
    int number = Equations.number(name);
    boolean isInCell = number < machine.variables() && !stale.contains(number);
    boolean exists =
        switch (number < 0 || letters.indexOf(name.charAt(0)) < 0 ? ' ' : name.charAt(0)) {
          case 's' -> number < at.slots();
          case 'g' -> number < machine.variables();
          case 'd', 'a' -> Processor.NAMES.contains(name);
          case 'f' -> number >= 1 && number <= at.depth();
          case 'c' -> number < executable.cells() && !isInCell;
          case 'p' -> machine.procedure(number).entry() > 0;
          default -> name.equals("v");
        };
    // A callee has no frame, so a caller's base is never taken for its own.
    exists |= name.equals("base") && letters.contains("b") && at.depth() > 0;
    require(exists, "there is no location " + name + " here");
    return Term.ZERO;
  }

  private void addProcedureValue(PalProgram.Procedure procedure, Instance instance) {
    Rejection.requireEqual("its instance's point", procedure.entry(), instance.given().point());
    Rejection.requireEqual("its instance's slots", procedure.arity(), instance.given().slots());
    Instance first = byArity.computeIfAbsent(procedure.arity(), arity -> instance);
    boolean agrees = first.holds().equals(instance.holds());
    require(agrees, "its instance differs from " + first + ", which has the same arity");
    Rejection.requireEqual("its instance's depth", first.given().depth(), instance.given().depth());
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
    if (debtor.index() < 0 || heir.given().convention() == debtor.given().convention()) {
      return;
    }
    Equations given = heir.convention().returns();
    Equations owed = debtor.convention().returns();
    work.spend(given.stale().size());
    int extra = heir.convention().clobbers() & ~debtor.convention().clobbers();
    if (extra != 0) {
      String register = Processor.NAMES.get(Integer.numberOfTrailingZeros(extra));
      throw new Rejection(heir + " clobbers " + register + ", which must be preserved");
    } else if (!owed.stale().containsAll(given.stale())) {
      throw new Rejection(heir + " returns with a variable stale that must be in its cell");
    } else if (!given.byLocation().entrySet().containsAll(owed.byLocation().entrySet())) {
      throw new Rejection(heir + " does not return all that is owed by " + debtor);
    }
  }
}
