package precert.compiler.prescheme.pure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import precert.compiler.prescheme.interpret.StandardProcedures;
import precert.compiler.prescheme.term.Sort;

/** Figure 3: the machine ⟨π, up, sp, σ, h⟩ on untagged words. A procedure is its point. */
final class ConcreteMachine implements Machine {
  final List<Instruction> code = new ArrayList<>();
  final int n0;
  final int n;

  /** The paper's σ. */
  final int[] store;

  /** The heap's first component, of which {@link #allocated} words are in use. */
  final int[] heap;

  int allocated;
  int up = -1;
  int sp;

  private final Externals externals;
  private final Set<Misprint> misprints;
  private final int[] arities;
  private int point;

  ConcreteMachine(
      ByteCode program, Externals externals, IntUnaryOperator strings, Set<Misprint> misprints) {
    this.externals = externals;
    this.misprints = misprints;
    n0 = program.n0;
    n = program.n;
    sp = n;
    int highest = 0;
    for (ByteCode.Point each : program.points) {
      code.add(untagged(each.instruction(), strings));
      highest = Math.max(highest, each.shape().height());
    }
    store = new int[n + highest + 2];
    heap = new int[n0 + 1];
    arities = new int[code.size()];
    Arrays.fill(arities, -1);
    for (ByteCode.Procedure procedure : program.procedures) {
      arities[procedure.entry()] = procedure.parameters();
    }
  }

  /** The paper's conc. */
  private static Instruction untagged(Instruction instruction, IntUnaryOperator strings) {
    if (instruction.operand() instanceof Operand.Literal literal) {
      int bits =
          literal.sort() == Sort.STRING ? strings.applyAsInt(literal.value()) : literal.value();
      return new Instruction(Opcode.CONSTANT, 0, new Operand.Word(bits), List.of());
    }
    return instruction;
  }

  @Override
  public int point() {
    return point;
  }

  @Override
  public OptionalInt step() {
    Instruction instruction = code.get(point);
    int number = instruction.number();
    int next = point + 1;
    switch (instruction.opcode()) {
      case CONSTANT -> store[++sp] = ((Operand.Word) instruction.operand()).bits();
      case FETCH_LOCAL -> store[++sp] = store[up - number];
      case FETCH_GLOBAL -> store[++sp] = heap[store[up - number]];
      case GOTO -> next = instruction.targets().get(0);
      case LABEL -> {}
      case JMP -> {
        next = instruction.targetOf(store[sp]);
        sp -= misprints.contains(Misprint.JMP) ? 0 : 1;
      }
      case SAVE_ENV -> store[++sp] = up;
      case RESTORE_ENV -> {
        up = store[sp - 1];
        store[sp - 1] = store[sp];
        sp--;
      }
      case UPDATE_STORE -> heap[store[up - number]] = store[sp];
      case PRIM_APPLY -> {
        int result = apply(instruction);
        store[++sp] = result;
      }
      case RESTORE_ENV_IGNORE -> up = store[sp--];
      case UPDATE_STORE_IGNORE -> heap[store[up - number]] = store[sp--];
      case PRIM_APPLY_IGNORE -> apply(instruction);
      case BRF -> next = instruction.targets().get(store[sp--] != 0 ? 0 : 1);
      case ADD_TO_ENV -> {
        copy(number, up + 1, sp);
        up += number;
        sp -= number;
      }
      case ADD_ONE_TO_ENV -> store[++up] = store[sp--];
      case TAIL_CALL -> {
        next = store[sp];
        // The paper leaves this unspecified. An unspecified operator must not crash the
        // interpreter.
        if (next < 0 || next >= arities.length || arities[next] != number) {
          throw StandardProcedures.erroneous("a call of something that is not a procedure");
        }
        copy(number, n0 + 1, sp - 1);
        up = n0 + number;
        sp = misprints.contains(Misprint.TAIL_CALL) ? n - 1 : n;
      }
      case HALT -> {
        return OptionalInt.of(store[sp]);
      }
      case ADD_GLOBAL_TO_ENV -> {
        heap[allocated] = store[sp--];
        store[++up] = allocated++;
      }
      case CLOSERECS -> {
        for (int i = 0; i < number; i++) {
          int place = misprints.contains(Misprint.SPREAD) ? up + number - i : up + 1 + i;
          store[place] = instruction.targets().get(i);
        }
        up += number;
      }
    }
    point = next;
    return OptionalInt.empty();
  }

  private int apply(Instruction instruction) {
    int[] operands = Arrays.copyOfRange(store, sp + 1 - instruction.number(), sp + 1);
    sp -= operands.length;
    return externals.apply((Operand.Operator) instruction.operand(), operands);
  }

  private void copy(int count, int destination, int source) {
    for (int i = 0; i < count; i++) {
      store[destination + i] = store[source - i];
    }
  }
}
