package precert.compiler.prescheme.interpret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import precert.compiler.language.World;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;

/**
 * The primitives and the prelude's procedures, on untagged words, for a machine that is defined
 * elsewhere. It owns the vectors, strings and ports of one run.
 */
public final class StandardProcedures {
  private static final int MOST_OPERANDS = 4;

  private final World world;
  private final Memory memory = new Memory();
  private final Map<Integer, Integer> strings = new HashMap<>();
  private final Descriptors descriptors;
  private final Ports ports;
  private final NativePrelude prelude;
  private final Primitives primitives;

  /** Takes the text of each string literal by number. */
  public StandardProcedures(World world, SortedMap<Integer, String> literals) {
    this.world = world;
    for (Map.Entry<Integer, String> literal : literals.entrySet()) {
      int block = memory.literal(literal.getKey(), literal.getValue());
      strings.put(literal.getKey(), memory.start(block));
    }
    descriptors = new Descriptors(world);
    ports = new Ports(descriptors);
    prelude = new NativePrelude(memory, ports);
    primitives = new Primitives(memory, descriptors, Ports.HEAP);
  }

  /** Takes steps until one ends the run, by {@code %exit} or by throwing what this class makes. */
  public Ending run(Runnable step, Supplier<Position> position) {
    Stop stop;
    try {
      while (true) {
        step.run();
      }
    } catch (Stop e) {
      stop = e;
    } catch (OutOfMemoryError e) {
      stop = Stop.outOfMemory();
    }
    try {
      ports.flushAll();
    } catch (Stop outputClosed) {
      stop = outputClosed;
    }
    descriptors.closeAll();
    return stop.at(position.get());
  }

  /** The address of a string literal. */
  public int string(int number) {
    return requireNonNull(strings.get(number));
  }

  public int apply(Primitive primitive, int... operands) {
    int[] words = Arrays.copyOf(operands, MOST_OPERANDS);
    return primitives.apply(primitive, Memory.ANY_BLOCK, words[0], words[1], words[2], words[3]);
  }

  /** Calls the prelude's procedure of that name. */
  public int call(String name, int... operands) {
    Value[] values = new Value[operands.length];
    for (int i = 0; i < values.length; i++) {
      Sort sort = operand(name, i);
      values[i] = new Value.Word(sort == Sort.ANY ? Sort.INT : sort, operands[i], Memory.ANY_BLOCK);
    }
    return prelude.call(named(name), values).as(result(name)).bits();
  }

  /** The sort of a procedure's operand, or ANY for an exit status, which may be unspecified. */
  public static Sort operand(String name, int index) {
    return switch (named(name)) {
      case STRING_LENGTH, OPEN, WRITE_STRING -> index == 0 ? Sort.STRING : Sort.INT;
      case READ_IMAGE, WRITE_IMAGE -> index == 0 ? Sort.ADDR : Sort.INT;
      case COMPLAIN -> index == 1 ? Sort.STRING : Sort.INT;
      case FINISH -> Sort.ANY;
      default -> Sort.INT;
    };
  }

  public static Sort result(String name) {
    return named(name) == NativePrelude.Procedure.MAKE_VECTOR ? Sort.ADDR : Sort.INT;
  }

  /** Writes to standard error at once, past the program's own buffer. */
  public void show(String text) {
    try {
      world.error().write(text.getBytes(UTF_8));
    } catch (IOException closed) {
      throw Stop.outputClosed();
    }
  }

  public static RuntimeException erroneous(String act) {
    return Stop.erroneous(act);
  }

  public static RuntimeException stepLimit(long limit) {
    return Stop.stepLimit(limit);
  }

  private static NativePrelude.Procedure named(String name) {
    return NativePrelude.Procedure.named(name).orElseThrow();
  }
}
