package precert.tests.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Makes random programs that are well typed, stop, and are never erroneous. Their output does not
 * depend on where anything lies in memory, and they open no files. The same arguments always give
 * the same program.
 */
public final class ProgramGenerator {
  /** A size that gives a few hundred lines. */
  public static final int USUAL_SIZE = 5;

  private static final List<String> TAKEN_NAMES =
      List.of(
          "abs", "modulo", "write-string", "open-input-file", "%write-byte", "%finish", "unless");

  /** A program's text, and the standard input to run it on. */
  public record Program(String source, byte[] input) {}

  private ProgramGenerator() {}

  /** A program with {@code size} procedures or groups of them. */
  public static Program generate(long seed, int size) {
    return generate(seed, size, Definitions::procedures);
  }

  /** The same, with two of the {@link Structures} before each group. */
  public static Program structured(long seed, int size) {
    return generate(
        seed,
        size,
        definitions -> {
          definitions.structure();
          definitions.structure();
          definitions.procedures();
        });
  }

  /** A program of a kind: plain, structured or iterative. */
  static Program of(String kind, long seed, int size) {
    return switch (kind) {
      case "plain" -> generate(seed, size);
      case "structured" -> structured(seed, size);
      case "iterative" -> iterative(seed, size);
      default -> throw new IllegalArgumentException("no kind " + kind);
    };
  }

  private static Program generate(long seed, int size, Consumer<Definitions> group) {
    Dice dice = new Dice(seed);
    Definitions definitions = new Definitions(new Expressions(dice, false));
    definitions.add(Storage.fill("0"));
    for (int n = 0; n < size; n++) {
      if (dice.percent(70)) {
        definitions.variable();
      }
      group.accept(definitions);
    }
    definitions.add(definitions.ending());
    return finish(definitions, dice);
  }

  /** A program in which every call of one of its own procedures is a tail call. */
  public static Program iterative(long seed, int size) {
    Dice dice = new Dice(seed);
    Definitions definitions = new Definitions(new Expressions(dice, true));
    for (int n = dice.between(1, 5); n > 0; n--) {
      definitions.variable();
    }
    definitions.add("(define (finish x) " + Storage.note("x") + definitions.ending() + ")");
    Procedure next = new Procedure("finish", List.of(Type.INT), Type.INT, Effects.PORTS, 1);
    for (int n = 0; n < size; n++) {
      next = definitions.stage(next);
    }
    definitions.add(Storage.fill(definitions.call(next)));
    return finish(definitions, dice);
  }

  private static Program finish(Definitions definitions, Dice dice) {
    String text = definitions.text();
    if (dice.percent(30)) {
      text = Text.shadowing(text, "first", dice.pick(TAKEN_NAMES));
      text = Text.shadowing(text, "*count*", "*free*");
    }
    byte[] input = new byte[dice.between(52, 400)];
    for (int i = 0; i < input.length; i++) {
      input[i] = (byte) (dice.percent(50) ? dice.below(256) : dice.between('a', 'j'));
    }
    return new Program(Text.indented(text), input);
  }

  /** Writes random-SEED.scm and random-SEED.in for a run of seeds. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length < 2) {
      System.err.println("usage: ProgramGenerator FOLDER COUNT [FIRST-SEED [SIZE [KIND]]]");
      System.exit(2);
    }
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    int count = Integer.parseInt(arguments[1]);
    long first = arguments.length > 2 ? Long.parseLong(arguments[2]) : 0;
    int size = arguments.length > 3 ? Integer.parseInt(arguments[3]) : USUAL_SIZE;
    String kind = arguments.length > 4 ? arguments[4] : "plain";
    for (long seed = first; seed < first + count; seed++) {
      Program program = of(kind, seed, size);
      Files.writeString(folder.resolve("random-" + seed + ".scm"), program.source());
      Files.write(folder.resolve("random-" + seed + ".in"), program.input());
    }
  }
}
