package precert.checker.layout;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;
import static precert.checker.symbolic.Name.Kind.CELL;
import static precert.checker.symbolic.Name.Kind.REGISTER;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import precert.checker.layout.Instance.Convention;
import precert.checker.m68k.Processor;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Algebra;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Name;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Trie;
import precert.checker.symbolic.Value;

/** The 68000's side of a path beside PAL's: how they assume a relation, meet, and prove one. */
final class StatePair {
  final Processor processor;
  final PalState pal;

  /** The cells that were written, or have been stale, since the last call. */
  Trie<Value> cells = new Trie<>();

  /** The 68000's, since PAL was last shown to share them. */
  Risks risks = Risks.NONE;

  private final Algebra algebra;

  /** The registers when the path started, which is how the preserved ones were on entry. */
  private final Processor atStart;

  /**
   * Makes this and a new state of PAL the most general pair in which an instance holds. A location
   * with an equation has the value of its term, and any other is a symbol of its own name.
   */
  StatePair(Instance instance, PalState pal) {
    this.pal = pal;
    algebra = pal.algebra;
    pal.point = instance.given().point();
    pal.comparedPoint = pal.point;
    pal.top = instance.given().slots();
    instance.given().continuations().forEach(point -> pal.machine.suspend(pal, point));
    processor = new Processor(algebra, pal.image, instance.given().depth());
    Claims holds = instance.holds();
    for (int variable : holds.stale()) {
      cells = cells.with(variable, algebra.symbol(CELL.numbered(variable)));
    }
    Solver solver = new Solver(holds);
    holds.equations().keySet().forEach(solver::solve);
    holds.ranges().forEach(range -> pal.facts = pal.facts.and(condition(range, 0)));
    atStart = new Processor(processor);
  }

  StatePair(StatePair original) {
    algebra = original.algebra;
    pal = original.pal.clone();
    processor = new Processor(original.processor);
    atStart = original.atStart;
    cells = original.cells;
    risks = original.risks;
  }

  /** Gives each location the value of its equation, after those on which that depends. */
  private final class Solver {
    private final Claims holds;
    private final Set<Name> begun = new HashSet<>();
    private final Set<Name> solved = new HashSet<>();

    Solver(Claims holds) {
      this.holds = holds;
    }

    void solve(Name location) {
      Expression equation = holds.equations().get(location);
      if (equation == null || solved.contains(location)) {
        return;
      }
      require(!begun.contains(location), "an equation is circular");
      begun.add(location);
      set(location, equation.value(algebra, this::solvedContents, pal.events));
      solved.add(location);
    }

    private Value solvedContents(Name name) {
      solve(name);
      return contents(name, 0);
    }

    private void set(Name location, Value value) {
      int number = location.number();
      switch (location.kind()) {
        case VALUE -> pal.value = value;
        case SLOT -> pal.slots = pal.slots.with(number, value);
        case VARIABLE -> {
          pal.assigned = pal.assigned.with(number, value);
          cells = holds.stale().contains(number) ? cells : cells.with(number, value);
        }
        case FRAME_WORD -> processor.setFrameWord(number, value);
        case CELL -> cells = cells.with(number, value);
        case REGISTER -> processor.setRegister(number, value);
        default -> throw new IllegalArgumentException(location + " is no location");
      }
    }
  }

  /** PAL catches up with an event that the outside can see, or that leaves the activation. */
  <T extends Stop> T meet(Class<T> kind, String words) {
    T event = pal.reach(kind, words);
    settleRisks();
    return event;
  }

  void settleRisks() {
    risks.requireSharedBy(pal.risks, pal.facts, algebra.work);
    risks = Risks.NONE;
  }

  /** Takes both sides past a call, forgetting all but what the callee's convention promises. */
  void passCall(Convention convention) {
    Claims returns = convention.returns();
    risks = Risks.NONE;
    pal.passCall();
    cells = new Trie<>();
    for (int variable : returns.stale()) {
      cells = cells.with(variable, algebra.unknown(CELL.numbered(variable)));
    }
    processor.clobber(convention.clobbers());
    returns
        .equations()
        .forEach((name, term) -> processor.setRegister(name.number(), value(term, 0)));
  }

  Value cell(int number) {
    Value held = cells.get(number);
    return held == null ? pal.untouchedCell(number) : held;
  }

  /** What a name stands for on either side, with slots counted from the given one. */
  private Value contents(Name name, int firstSlot) {
    int number = name.number();
    return switch (name.kind()) {
      case VALUE -> pal.value;
      case SLOT -> pal.slot(firstSlot + number);
      case VARIABLE -> pal.variable(number);
      case REGISTER -> processor.register(number);
      case FRAME_WORD -> processor.frameWord(number);
      case CELL -> cell(number);
      case PROCEDURE -> pal.machine.procedureValue(number, pal);
      case BASE -> algebra.symbol(name);
      case IMAGE -> pal.image;
    };
  }

  private Value value(Expression term, int firstSlot) {
    return term.value(algebra, name -> contents(name, firstSlot), pal.events);
  }

  private Condition condition(Claims.Bounded range, int firstSlot) {
    Value value = value(range.term(), firstSlot);
    return Condition.between(value, range.bounds().low(), range.bounds().high());
  }

  void requireSame(String what, Value expected, Value found) {
    requireSame(what, Size.WORD, expected, found);
  }

  void requireSame(String what, Size size, Value expected, Value found) {
    algebra.work.spend(1);
    if (!pal.facts.equate(expected, found, size)) {
      throw new Rejection(what, expected, found);
    }
  }

  void requirePreserved(Convention owed) {
    for (int number = 0; number < Processor.A7; number++) {
      Value onEntry = atStart.register(number);
      if ((owed.clobbers() & 1 << number) == 0 && onEntry != processor.register(number)) {
        requireSame("preserved " + REGISTER.numbered(number), onEntry, processor.register(number));
      }
    }
  }

  /** The instance holds of all the activation's slots and its frame. */
  void requireArrival(Instance target) {
    requireEqual("continuations", target.given().continuations(), pal.continuations());
    requireInstance(target, processor.depth(), 0);
  }

  /** The instance holds of the slots above the newest continuation, with no frame. */
  void requireEntry(Instance callee) {
    require(pal.pending != null, "PAL has no pending continuation");
    requireInstance(callee, 0, pal.base);
  }

  private void requireInstance(Instance instance, int depth, int firstSlot) {
    requireEqual("the frame's depth", instance.given().depth(), depth);
    requireEqual("slots", instance.given().slots(), pal.top - firstSlot);
    requireClaims(instance.holds(), firstSlot);
    risks.requireSharedBy(pal.risks, pal.facts, algebra.work);
  }

  /** A variable can differ from its cell only if one of them was touched. */
  void requireClaims(Claims claims, int firstSlot) {
    for (Map.Entry<Name, Expression> equation : claims.equations().entrySet()) {
      Value found = contents(equation.getKey(), firstSlot);
      requireSame(equation.getKey().toString(), value(equation.getValue(), firstSlot), found);
    }
    Set<Integer> touched = new TreeSet<>(cells.keys(algebra.work));
    touched.addAll(pal.assigned.keys(algebra.work));
    for (int number : touched) {
      if (number < pal.machine.variables() && !claims.stale().contains(number)) {
        requireSame("the cell of g" + number, pal.variable(number), cell(number));
      }
    }
    for (Claims.Bounded range : claims.ranges()) {
      Condition condition = condition(range, firstSlot);
      if (!pal.facts.truthInHindsight(condition).orElse(false)) {
        String bounds = " lies from " + range.bounds().low() + " to " + range.bounds().high();
        throw new Rejection("the facts do not show that " + condition.value() + bounds);
      }
    }
  }
}
