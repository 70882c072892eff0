package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.certificates.Proof;
import precert.checker.elf.Executable;
import precert.checker.elf.Text;
import precert.checker.layout.Formula.Kind;
import precert.checker.layout.Formula.Location;
import precert.checker.layout.Instance.Convention;
import precert.checker.layout.Instance.Equation;
import precert.checker.m68k.Frame;
import precert.checker.m68k.Processor;
import precert.checker.pal.PalProgram.Procedure;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;

/** The certificate's instances and conventions, held to what can be checked without running. */
final class Relation {
  final AbstractMachine machine;
  final Executable executable;
  final Budget work;

  /** The entry point and then every instance. */
  final List<Instance> starts = new ArrayList<>();

  private final List<Convention> conventions = new ArrayList<>();
  private final Map<Integer, Instance> byAddress = new HashMap<>();
  private final Map<Integer, Instance> byArity = new HashMap<>();
  private final Set<Integer> points = new HashSet<>();

  Relation(AbstractMachine machine, Executable executable, Proof proof, Budget work) {
    this.machine = machine;
    this.executable = executable;
    this.work = work;
    starts.add(entryPoint());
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
        place = "procedure value p" + value.getKey() + " at " + Text.hex(value.getValue());
        addProcedureValue(machine.procedure(value.getKey()), at(value.getValue()));
      }
    } catch (Rejection rejection) {
      throw rejection.at(place);
    }
  }

  @Nullable Instance at(int address) {
    return byAddress.get(address);
  }

  /** The instance that speaks for every procedure value of an arity. */
  @Nullable Instance ofArity(int arity) {
    return byArity.get(arity);
  }

  boolean hasInstanceAt(int point) {
    return points.contains(point);
  }

  /** The root ends in {@code %exit} and never returns, so it owes nothing. */
  private Instance entryPoint() {
    Set<Integer> all = new HashSet<>();
    for (int variable = 0; variable < machine.variables(); variable++) {
      all.add(variable);
    }
    Convention nothing = new Convention((1 << Processor.A7) - 1, Map.of(), all);
    return new Instance(-1, executable.entry(), 0, List.of(), 0, 0, Map.of(), Set.of(), nothing);
  }

  private Convention read(Proof.Convention convention) {
    Vocabulary vocabulary = new Vocabulary(machine, 0, 0, 0, Set.of());
    int clobbers = 0;
    for (String name : convention.clobbers()) {
      Location register = vocabulary.location(name);
      require(register.kind() == Kind.REGISTER, "it clobbers " + name + ", which is no register");
      clobbers |= 1 << register.number();
    }
    Map<String, Equation> returns = vocabulary.equations(convention.returns());
    for (Equation equation : returns.values()) {
      String name = equation.location().name();
      require(convention.clobbers().contains(name), "it returns " + name + " but keeps it");
      equation.formula().value(new Terms(work), Relation::outlivingCall);
    }
    return new Convention(clobbers, returns, variables(convention.stale()));
  }

  private static Term outlivingCall(Location location) {
    require(location.kind() != Kind.REGISTER, "there is no location " + location.name() + " here");
    return Term.ZERO;
  }

  private Instance read(Proof.Instance given, int index) {
    require(given.convention() < conventions.size(), "there is no such convention");
    require(given.depth() <= Frame.MAX_DEPTH, "the frame is larger than 1 MiB");
    Set<Integer> stale = variables(given.stale());
    Vocabulary vocabulary =
        new Vocabulary(machine, executable.cells(), given.slots(), given.depth(), stale);
    Instance instance =
        new Instance(
            index,
            given.address(),
            given.point(),
            given.continuations(),
            given.slots(),
            given.depth(),
            vocabulary.equations(given.holds()),
            stale,
            conventions.get(given.convention()));
    require(byAddress.put(given.address(), instance) == null, "another instance has its address");
    points.add(given.point());
    return instance;
  }

  private Set<Integer> variables(List<Integer> numbers) {
    for (int number : numbers) {
      require(number < machine.variables(), "what it calls stale is not a defined variable");
    }
    return new HashSet<>(numbers);
  }

  private void addProcedureValue(Procedure procedure, @Nullable Instance instance) {
    if (instance == null) {
      throw new Rejection("no instance lies there");
    }
    Rejection.requireEqual("its instance's point", procedure.entry(), instance.point());
    Rejection.requireEqual("its instance's slots", procedure.arity(), instance.slots());
    requireCallable(instance);
    Instance first = byArity.putIfAbsent(procedure.arity(), instance);
    if (first != null) {
      require(
          first.holds().size() == instance.holds().size()
              && includes(first.holds(), instance.holds())
              && first.stale().equals(instance.stale()),
          "its instance differs from " + first + ", which has the same arity");
      requireKeeps(instance, first.convention());
      requireKeeps(first, instance.convention());
    }
  }

  static void requireCallable(Instance callee) {
    if (!callee.continuations().isEmpty() || callee.depth() > 0) {
      throw new Rejection(callee + " is called, but has continuations or a frame");
    }
  }

  /** Rejects unless an activation that goes on from the instance will give what is owed. */
  void requireKeeps(Instance instance, Convention owed) {
    Convention given = instance.convention();
    if (given == owed) {
      return;
    }
    work.spend(given.stale().size());
    int extra = given.clobbers() & ~owed.clobbers();
    if (extra != 0) {
      String register = Processor.name(Integer.numberOfTrailingZeros(extra));
      throw new Rejection(instance + " clobbers " + register + ", which must be preserved");
    } else if (!owed.stale().containsAll(given.stale())) {
      throw new Rejection(instance + " returns with a variable stale that must be in its cell");
    } else if (!includes(given.returns(), owed.returns())) {
      throw new Rejection(
          instance + " does not return all that is owed in " + owed.returns().keySet());
    }
  }

  private boolean includes(Map<String, Equation> more, Map<String, Equation> fewer) {
    Terms terms = new Terms(work);
    Formula.Contents anything = location -> terms.symbol(location.name());
    for (Equation wanted : fewer.values()) {
      Equation found = more.get(wanted.location().name());
      Term value = wanted.formula().value(terms, anything);
      if (found == null || found.formula().value(terms, anything) != value) {
        return false;
      }
    }
    return true;
  }
}
