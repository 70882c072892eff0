package precert.compiler.macscheme;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import precert.compiler.language.Console;
import precert.compiler.language.Language.Run;
import precert.compiler.macscheme.Value.Stack;
import precert.compiler.macscheme.Value.Unique;

/** The MacScheme machine, on checked text. Its continuations are on the heap. */
final class Machine {
  private static final int STACK_SHOWN = 8;

  private static final class Environment {
    final Value[] rib;
    final @Nullable Environment outer;

    Environment(Value[] rib, @Nullable Environment outer) {
      this.rib = rib;
      this.outer = outer;
    }
  }

  private record Continuation(
      int pc,
      @Nullable Stack stack,
      Environment environment,
      @Nullable Continuation next,
      int depth) {}

  private static final class Closure extends Value.Closure {
    final Instruction lambda;
    final Environment environment;

    Closure(Instruction lambda, Environment environment) {
      this.lambda = lambda;
      this.environment = environment;
    }
  }

  private final Instruction[] code;
  private final @Nullable Value[] globals;
  private final Console console;
  private final Operations operations;

  private Value value = Unique.FALSE;
  private @Nullable Stack stack;
  private Environment environment = new Environment(new Value[0], null);
  private @Nullable Continuation continuation;
  private int pc;
  private int current;
  private boolean halted;

  Machine(String text, Console console) {
    Map<String, Integer> names = new HashMap<>();
    code = Instruction.decodeAll(text, names);
    globals = new Value[names.size()];
    names.forEach((name, index) -> globals[index] = Primitive.named(name));
    this.console = console;
    operations = new Operations(console);
  }

  /** The line, from 1, of the instruction that was reached last. */
  int line() {
    return current + 1;
  }

  Value run(Run run) {
    for (long steps = 0; !halted; steps++) {
      current = pc++;
      if (steps == run.maxSteps()) {
        throw Wrong.stepLimit(steps);
      } else if (run.trace()) {
        trace();
      }
      operations.step(depth());
      step(code[current]);
    }
    return value;
  }

  private void step(Instruction instruction) {
    int index = instruction.index();
    switch (instruction.opcode()) {
      case SAVE -> {
        continuation =
            new Continuation(index, stack, environment, continuation, Wrong.deeper(depth()));
        stack = null;
      }
      case RESTORE -> restore();
      case CONST -> value = instruction.value();
      case FETCH -> {
        Value held = globals[index];
        if (held == null) {
          throw Wrong.unset(Notation.write(instruction.value()));
        }
        value = held;
      }
      case LEXICAL -> value = rib(instruction.count())[index];
      case SET -> globals[index] = value;
      case SETLEX -> rib(instruction.count())[index] = value;
      case LAMBDA -> value = new Closure(instruction, environment);
      case BRANCHF -> pc = value == Unique.FALSE ? index : pc;
      case INVOKE -> invoke(Stack.toArray(stack));
      case PUSH -> stack = new Stack(value, stack);
      case OP ->
          value = operations.apply((Primitive) instruction.value(), pop(instruction.count()));
      case ILLEGAL -> throw Wrong.illegal();
      case JUMP -> pc = index;
    }
  }

  private void restore() {
    Continuation saved = continuation;
    if (saved == null) {
      halted = true;
    } else {
      pc = saved.pc;
      stack = saved.stack;
      environment = saved.environment;
      continuation = saved.next;
    }
  }

  private void invoke(Value[] operands) {
    if (value instanceof Closure closure) {
      if (operands.length != closure.lambda.count()) {
        throw Wrong.closureOperands(closure.lambda.count(), operands.length);
      }
      pc = closure.lambda.index();
      value = Unique.FALSE;
      stack = null;
      environment = new Environment(operands, closure.environment);
    } else if (value instanceof Primitive primitive) {
      value = operations.apply(primitive, operands);
      restore();
    } else {
      throw Wrong.notAProcedure(value);
    }
  }

  /** An op's operands: the value register, and then the top of the stack. */
  private Value[] pop(int count) {
    Value[] operands = new Value[count];
    operands[0] = value;
    for (int i = 1; i < count; i++) {
      Stack cell = Objects.requireNonNull(stack);
      operands[i] = cell.top();
      stack = cell.rest();
    }
    return operands;
  }

  private Value[] rib(int depth) {
    Environment found = environment;
    for (int i = 0; i < depth; i++) {
      found = Objects.requireNonNull(found.outer);
    }
    return found.rib;
  }

  private int depth() {
    return continuation == null ? 0 : continuation.depth;
  }

  private void trace() {
    console.trace(
        StringUtils.leftPad(Integer.toString(line()), 4)
            + "  "
            + StringUtils.rightPad(code[current].text(), 16)
            + " value "
            + Notation.brief(value)
            + "  stack "
            + show(Stack.toArray(stack))
            + "  rib "
            + show(environment.rib)
            + "  continuations "
            + depth());
  }

  private static String show(Value[] values) {
    StringJoiner text = new StringJoiner(" ", "<", values.length > STACK_SHOWN ? " ...>" : ">");
    for (int i = 0; i < Math.min(values.length, STACK_SHOWN); i++) {
      text.add(Notation.brief(values[i]));
    }
    return text.toString();
  }
}
