package precert.compiler.prescheme.pure;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import precert.compiler.prescheme.interpret.StandardProcedures;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;

/** Figure 1: the machine ⟨π, u, ζ, h⟩ on tagged values. A wrong tag is its error state. */
final class AbstractMachine implements Machine {
  final List<Instruction> code;

  /** The paper's ζ, with its top last. */
  final List<Value> stack = new ArrayList<>();

  /** The heap's first component. Its size is the second. */
  final List<Value> heap = new ArrayList<>();

  Display display = Display.EMPTY;

  /** The paper's u0, which is empty until {@code closerecs}. */
  Display ground = Display.EMPTY;

  private final Externals externals;
  private final IntUnaryOperator strings;
  private int point;

  AbstractMachine(List<Instruction> code, Externals externals, IntUnaryOperator strings) {
    this.code = code;
    this.externals = externals;
    this.strings = strings;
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
      case CONSTANT -> stack.add(immediate((Operand.Literal) instruction.operand()));
      case FETCH_LOCAL -> stack.add(display.lookUp(number));
      case FETCH_GLOBAL -> stack.add(heap.get(location(number)));
      case GOTO -> next = instruction.targets().get(0);
      case LABEL -> {}
      case JMP -> next = instruction.targetOf(key(pop()));
      case SAVE_ENV -> stack.add(new Value.Environment(display));
      case RESTORE_ENV -> {
        Value value = pop();
        display = ((Value.Environment) pop()).display();
        stack.add(value);
      }
      case UPDATE_STORE -> heap.set(location(number), stack.get(stack.size() - 1));
      case PRIM_APPLY -> stack.add(apply(instruction));
      case RESTORE_ENV_IGNORE -> display = ((Value.Environment) pop()).display();
      case UPDATE_STORE_IGNORE -> heap.set(location(number), pop());
      case PRIM_APPLY_IGNORE -> apply(instruction);
      case BRF -> next = instruction.targets().get(bits(pop(), Sort.BOOL) != 0 ? 0 : 1);
      case ADD_TO_ENV -> display = new Display(pop(number), display);
      case ADD_ONE_TO_ENV -> display = new Display(pop(1), display);
      case TAIL_CALL -> {
        Value operator = pop();
        if (operator instanceof Value.Loaded loaded && isEntry(loaded.bits())) {
          operator = new Value.Procedure(loaded.bits(), ground);
        }
        if (!(operator instanceof Value.Procedure procedure)) {
          throw mismatch("a procedure", operator);
        }
        display = new Display(pop(number), procedure.environment());
        stack.clear();
        next = procedure.point();
      }
      case HALT -> {
        return OptionalInt.of(status(stack.get(stack.size() - 1)));
      }
      case ADD_GLOBAL_TO_ENV -> {
        display = new Display(List.of(new Value.HeapPointer(heap.size())), display);
        heap.add(pop());
      }
      case CLOSERECS -> {
        display = new Display(new ArrayList<>(), display);
        for (int entry : instruction.targets()) {
          display.rib.add(new Value.Procedure(entry, display));
        }
        ground = display;
      }
    }
    point = next;
    return OptionalInt.empty();
  }

  /** A constant as a value. A string is its place in the heap's third component. */
  Value immediate(Operand.Literal literal) {
    boolean isString = literal.sort() == Sort.STRING;
    return new Value.Immediate(
        literal.sort(), isString ? strings.applyAsInt(literal.value()) : literal.value());
  }

  private Value apply(Instruction instruction) {
    Operand.Operator operator = (Operand.Operator) instruction.operand();
    int[] operands = new int[instruction.number()];
    for (int i = operands.length - 1; i >= 0; i--) {
      operands[i] = operand(operator, i, pop());
    }
    Sort result = Sort.ANY;
    if (operator instanceof Operand.Builtin builtin) {
      if (builtin.primitive() == Primitive.VECTOR_REF) {
        return new Value.Loaded(externals.apply(operator, operands));
      }
      result = builtin.primitive().result();
    } else if (operator instanceof Operand.Standard standard) {
      result = StandardProcedures.result(standard.name());
    }
    return new Value.Immediate(result, externals.apply(operator, operands));
  }

  private static int operand(Operand.Operator operator, int index, Value value) {
    if (operator instanceof Operand.Builtin builtin) {
      Sort sort = builtin.primitive().operand(index);
      if (sort != Sort.ANY) {
        return bits(value, sort);
      }
    } else if (operator instanceof Operand.Standard standard) {
      if (has(value, Sort.ANY) && !standard.name().equals("%finish")) {
        throw mismatch("a value", value);
      }
    }
    return word(value);
  }

  private static int word(Value value) {
    if (value instanceof Value.Procedure procedure) {
      return procedure.point();
    }
    return value instanceof Value.Loaded loaded ? loaded.bits() : ((Value.Immediate) value).bits();
  }

  private boolean isEntry(int word) {
    return ground.rib.stream()
        .anyMatch(each -> each instanceof Value.Procedure procedure && procedure.point() == word);
  }

  private int location(int index) {
    return ((Value.HeapPointer) display.lookUp(index)).location();
  }

  private Value pop() {
    return stack.remove(stack.size() - 1);
  }

  /** The paper's v1 to vν: the top of the stack comes first. */
  private List<Value> pop(int count) {
    List<Value> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      values.add(pop());
    }
    return values;
  }

  /** A {@code case} with no data takes a key of any type. */
  private static int key(Value value) {
    if (has(value, Sort.ANY)) {
      throw mismatch("a key", value);
    }
    return word(value);
  }

  private static int status(Value value) {
    return has(value, Sort.ANY) ? 0 : bits(value, Sort.INT);
  }

  private static int bits(Value value, Sort sort) {
    if (!has(value, sort) && !(value instanceof Value.Loaded)) {
      throw mismatch(sort.spelling(), value);
    }
    return word(value);
  }

  private static boolean has(Value value, Sort sort) {
    return value instanceof Value.Immediate immediate
        && (immediate.sort() == sort || (immediate.sort().isPointer() && sort.isPointer()));
  }

  private static RuntimeException mismatch(String expected, Value found) {
    return StandardProcedures.erroneous(
        has(found, Sort.ANY)
            ? "use of an unspecified value"
            : expected + " expected, " + found + " found");
  }
}
