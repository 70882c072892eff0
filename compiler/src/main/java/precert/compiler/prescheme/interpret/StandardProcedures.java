package precert.compiler.prescheme.interpret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import precert.compiler.language.World;
import precert.compiler.prescheme.pal.PalProgram;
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
  private final PalInterpreter prelude;
  private final Map<Integer, Integer> strings = new HashMap<>();

  /** The entries of the prelude's procedures, by name. */
  private final Map<String, Integer> entries = new HashMap<>();

  /** Takes the program's PAL, for the prelude's code and the strings. */
  public StandardProcedures(World world, PalProgram program) {
    this.world = world;
    prelude = new PalInterpreter(program, Placement.USUAL, world, Long.MAX_VALUE);
    program
        .strings()
        .forEach((number, text) -> strings.put(number, prelude.memory.literal(number, text).start));
    for (PalProgram.Procedure procedure : program.procedures()) {
      if (program.lines().get(procedure.entry()).file() == 0) {
        entries.put(procedure.name(), procedure.entry());
      }
    }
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
    Ending ending = stop.at(position.get());
    try {
      if (!ending.message().isEmpty()) {
        call("%finish", 1);
      }
    } catch (Stop outputClosed) {
      ending = outputClosed.at(position.get());
    }
    prelude.descriptors.closeAll();
    return ending;
  }

  /** The address of a string literal. */
  public int string(int number) {
    return requireNonNull(strings.get(number));
  }

  public int apply(Primitive primitive, int... operands) {
    int[] words = Arrays.copyOf(operands, MOST_OPERANDS);
    return prelude.primitives.apply(primitive, words[0], words[1], words[2], words[3]);
  }

  /** Calls the prelude's procedure of that name. */
  public int call(String name, int... operands) {
    return prelude.runProcedure(requireNonNull(entries.get(name)), operands);
  }

  public static Sort result(String name) {
    return switch (name) {
      case "%make-vector", "%arguments" -> Sort.ADDR;
      case "%make-string" -> Sort.STRING;
      default -> Sort.INT;
    };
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
}
