package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.symbolic.Name.Kind.REGISTER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import precert.certificates.Proof;
import precert.checker.layout.Instance.Convention;
import precert.checker.m68k.Processor;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Name.Kind;
import precert.checker.target.Executable;
import precert.checker.text.DatumReader;

/** Reads what instances and conventions claim, and requires each name to exist where it is used. */
final class ClaimReader {
  private static final Set<Kind> LOCATIONS = EnumSet.range(Kind.VALUE, Kind.CELL);
  private static final Pattern REGISTER_NAME = Pattern.compile("d[0-7]|a[0-6]");

  private final PalMachine machine;
  private final Executable executable;

  ClaimReader(PalMachine machine, Executable executable) {
    this.machine = machine;
    this.executable = executable;
  }

  Convention convention(Proof.Convention given) {
    int clobbers = 0;
    for (String name : given.clobbers()) {
      clobbers |= 1 << register(name).number();
    }
    Map<Name, Expression> returns = equations(given.returns(), requiring(this::existsEverywhere));
    for (Name name : returns.keySet()) {
      boolean isClobbered = name.kind() == REGISTER && (clobbers & 1 << name.number()) != 0;
      require(isClobbered, "it returns a register that it keeps");
    }
    Claims claims = new Claims(returns, List.of(), stale(given.stale()));
    return new Convention(clobbers, claims);
  }

  Claims holds(Proof.Instance given) {
    require(given.depth() <= Processor.MAX_DEPTH, "the frame is larger than 1 MiB");
    Set<Integer> stale = stale(given.stale());
    Predicate<Name> exists = name -> existsAt(given, stale, name);
    Map<Name, Expression> holds = equations(given.holds(), requiring(exists));
    holds.keySet().forEach(requiring(exists.and(name -> LOCATIONS.contains(name.kind()))));
    return new Claims(holds, ranges(given.ranges(), requiring(exists)), stale);
  }

  private boolean existsEverywhere(Name name) {
    return switch (name.kind()) {
      case VALUE, IMAGE -> true;
      case VARIABLE -> name.number() < machine.variables();
      case PROCEDURE -> machine.procedure(name.number()).entry() > 0;
      default -> false;
    };
  }

  /** A callee has no frame, so a caller's base is never taken for its own. */
  private boolean existsAt(Proof.Instance at, Set<Integer> stale, Name name) {
    int number = name.number();
    return switch (name.kind()) {
      case SLOT -> number < at.slots();
      case REGISTER -> number < Processor.A7;
      case FRAME_WORD -> number >= 1 && number <= at.depth();
      case CELL ->
          number < executable.cells() && (number >= machine.variables() || stale.contains(number));
      case BASE -> at.depth() > 0;
      default -> existsEverywhere(name);
    };
  }

  private static Consumer<Name> requiring(Predicate<Name> exists) {
    return name -> require(exists.test(name), "there is no location " + name + " here");
  }

  private Set<Integer> stale(List<Integer> variables) {
    TreeSet<Integer> stale = new TreeSet<>(variables);
    require(stale.ceiling(machine.variables()) == null, "what is stale is not a defined variable");
    return stale;
  }

  private static Map<Name, Expression> equations(Map<String, String> texts, Consumer<Name> check) {
    Map<Name, Expression> equations = new LinkedHashMap<>();
    for (Map.Entry<String, String> equation : texts.entrySet()) {
      equations.put(Expression.readName(equation.getKey()), term(equation.getValue(), check));
    }
    return equations;
  }

  private static List<Claims.Bounded> ranges(
      Map<String, Proof.Bounds> texts, Consumer<Name> check) {
    List<Claims.Bounded> ranges = new ArrayList<>();
    texts.forEach((text, bounds) -> ranges.add(new Claims.Bounded(term(text, check), bounds)));
    ranges.sort(Comparator.comparingInt(range -> range.term().size()));
    return ranges;
  }

  private static Expression term(String text, Consumer<Name> check) {
    return Expression.read(DatumReader.readOne(text), check);
  }

  private static Name register(String text) {
    require(REGISTER_NAME.matcher(text).matches(), "it names " + text + ", which is no register");
    return Expression.readName(text);
  }
}
