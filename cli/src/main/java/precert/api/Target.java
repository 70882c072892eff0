package precert.api;

import java.util.function.Supplier;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.link.TargetException;

/**
 * The machine that a PreScheme program is for, as the options of {@code precert compile} give it.
 * It never changes. A method throws {@link IllegalArgumentException} for what means nothing.
 */
public final class Target {
  final precert.compiler.prescheme.link.Target settings;

  private Target(precert.compiler.prescheme.link.Target settings) {
    this.settings = settings;
  }

  /** One of {@code linux}, {@code atari}, {@code amiga}, {@code megadrive} and {@code sbc}. */
  public static Target named(String name) {
    return precert.compiler.prescheme.link.Target.named(name)
        .map(Target::new)
        .orElseThrow(() -> new IllegalArgumentException("there is no target " + name));
  }

  /** The machine with no system that a board's file describes. */
  public static Target board(SourceFile file) {
    return of(
        () -> {
          Source source = Source.decode(file.path(), file.bytes());
          source.check();
          return precert.compiler.prescheme.link.Target.board(source);
        });
  }

  public Target withHeap(int bytes) {
    return of(() -> settings.withHeap(bytes));
  }

  /** Not for Linux, which sets its own. */
  public Target withStack(int bytes) {
    return of(() -> settings.withStack(bytes));
  }

  /** For a board: S-records in place of a ROM image. */
  public Target asSRecords() {
    return of(() -> settings.withFormat(precert.compiler.prescheme.link.Target.Format.SREC));
  }

  private static Target of(Supplier<precert.compiler.prescheme.link.Target> settings) {
    try {
      return new Target(settings.get());
    } catch (TargetException | CompileError meaningless) {
      throw new IllegalArgumentException(meaningless.getMessage(), meaningless);
    }
  }
}
