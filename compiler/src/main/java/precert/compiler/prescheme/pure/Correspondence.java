package precert.compiler.prescheme.pure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The storage layout relations of section 3.2, and definition 1, between two running machines. */
final class Correspondence {
  /** Definition 1's conditions, in its order. */
  private static final List<String> CONDITIONS =
      List.of(
          "the programs",
          "the environments",
          "the stacks",
          "the heaps",
          "N0 <= up <= N <= sp",
          "the ground environment");

  private record Points(int concrete, int inAbstract) {}

  private final ConcreteMachine concrete;
  private final AbstractMachine model;
  private final BooleanSupplier sameThirdComponents;

  /** Code never changes, so programs that corresponded once always do. */
  private final Set<Points> corresponding = new HashSet<>();

  Correspondence(
      ConcreteMachine concrete, AbstractMachine model, BooleanSupplier sameThirdComponents) {
    this.concrete = concrete;
    this.model = model;
    this.sameThirdComponents = sameThirdComponents;
  }

  /**
   * The conditions that fail now. Until {@code closerecs} the relation is the paper's weaker ≃0.
   */
  List<String> failures() {
    int up = concrete.up;
    boolean inPreamble = model.ground == Display.EMPTY;
    boolean[] holds = {
      programs(concrete.point(), model.point()),
      environments(up, up, model.display),
      stacks(up, concrete.sp, concrete.n, model.stack),
      heaps(),
      (inPreamble || concrete.n0 <= up) && up <= concrete.n && concrete.n <= concrete.sp,
      inPreamble || environments(concrete.n0, concrete.n0, model.ground)
    };
    List<String> failures = new ArrayList<>();
    for (int i = 0; i < holds.length; i++) {
      if (!holds[i]) {
        failures.add("condition " + (i + 1) + " (" + CONDITIONS.get(i) + ")");
      }
    }
    return failures;
  }

  /** Section 3.2.1: ε ≃ ε′. */
  private static boolean immediates(int word, Value value) {
    if (value instanceof Value.Loaded loaded) {
      return word == loaded.bits();
    }
    return value instanceof Value.HeapPointer pointer
        ? word == pointer.location()
        : value instanceof Value.Immediate immediate && word == immediate.bits();
  }

  /** Section 3.2.2: (σ, b) ⊨V c ≃ v. */
  private boolean values(int bound, int word, Value value) {
    if (value instanceof Value.Procedure procedure) {
      return procedure.environment() == model.ground && programs(word, procedure.point());
    } else if (value instanceof Value.Environment environment) {
      return word <= bound && environments(bound, word, environment.display());
    }
    return immediates(word, value);
  }

  /** Section 3.2.3: (σ, b) ⊨Z ⟨p, p′⟩ ≃ ζ. */
  private boolean stacks(int bound, int top, int bottom, List<Value> stack) {
    int p = top;
    for (int i = stack.size() - 1; i >= 0; i--, p--) {
      if (p <= bottom || !values(bound, concrete.store[p], stack.get(i))) {
        return false;
      }
    }
    return p == bottom;
  }

  /** Section 3.2.4: (σ, b) ⊨U p ≃ u. */
  private boolean environments(int bound, int pointer, Display display) {
    int p = pointer;
    for (Display u = display; u.outer != null; u = u.outer) {
      if (p > bound) {
        return false;
      }
      for (int i = u.rib.size() - 1; i >= 0; i--, p--) {
        if (p < 0 || !values(bound, concrete.store[p], u.rib.get(i))) {
          return false;
        }
      }
    }
    return p == -1;
  }

  /** Section 3.2.5 and figure 2: πc ≃ πa. */
  private boolean programs(int concretePoint, int abstractPoint) {
    Points start = new Points(concretePoint, abstractPoint);
    if (corresponding.contains(start)) {
      return true;
    }
    Set<Points> seen = new HashSet<>();
    Deque<Points> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      Points points = pending.pop();
      if (corresponding.contains(points) || !seen.add(points)) {
        continue;
      } else if (points.concrete() < 0 || points.concrete() >= concrete.code.size()) {
        return false;
      }
      Instruction c = concrete.code.get(points.concrete());
      Instruction a = model.code.get(points.inAbstract());
      if (c.opcode() != a.opcode() || c.number() != a.number() || !operands(c, a)) {
        return false;
      }
      for (int i = 0; i < a.targets().size(); i++) {
        pending.push(new Points(c.targets().get(i), a.targets().get(i)));
      }
      if (a.opcode().continues()) {
        pending.push(new Points(points.concrete() + 1, points.inAbstract() + 1));
      }
    }
    corresponding.addAll(seen);
    return true;
  }

  private boolean operands(Instruction c, Instruction a) {
    return a.operand() instanceof Operand.Literal literal
        ? c.operand() instanceof Operand.Word word
            && immediates(word.bits(), model.immediate(literal))
        : a.operand() instanceof Operand.Name || a.operand().equals(c.operand());
  }

  /**
   * Section 3.2.6: hc ≃ ha. PreScheme lets a global hold a procedure, so cells relate as values.
   */
  private boolean heaps() {
    if (concrete.allocated != model.heap.size()) {
      return false;
    }
    for (int i = 0; i < concrete.allocated; i++) {
      if (!values(concrete.up, concrete.heap[i], model.heap.get(i))) {
        return false;
      }
    }
    return sameThirdComponents.getAsBoolean();
  }
}
