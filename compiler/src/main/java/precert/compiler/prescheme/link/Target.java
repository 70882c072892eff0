package precert.compiler.prescheme.link;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import precert.certificates.Platform;
import precert.certificates.SystemLayer;
import precert.compiler.diagnostic.Remark;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.expand.Expander;

/**
 * What the user asks to have a program made for. A combination that means nothing is a {@link
 * TargetException}.
 *
 * @param heap the bytes that the program can allocate, unless the default will do
 * @param stack the bytes of stack, likewise
 * @param boardFile the name of the user's own board, if there is one
 */
public record Target(
    Platform platform,
    Format format,
    OptionalInt heap,
    OptionalInt stack,
    Optional<String> boardFile) {
  public static final Target LINUX = of(Platform.LINUX);

  /** The kind of file. */
  public enum Format {
    /** The system's executable, or a board's ROM image. */
    BINARY,

    /** A board's ROM image as Motorola S-records. */
    SREC
  }

  public Target {
    if (format == Format.SREC && platform.layer() != SystemLayer.BOARD) {
      throw new TargetException("S-records are for boards only");
    } else if (stack.isPresent() && platform.layer() == SystemLayer.LINUX) {
      throw new TargetException("Linux gives a program its stack, so set that with ulimit -s");
    } else if (heap.orElse(0) < 0 || stack.orElse(0) < 0) {
      throw new TargetException("a size cannot be negative");
    }
  }

  public static Target of(Platform platform) {
    return new Target(
        platform, Format.BINARY, OptionalInt.empty(), OptionalInt.empty(), Optional.empty());
  }

  /** The target with one of {@link Platform#NAMES}. */
  public static Optional<Target> named(String name) {
    return Platform.named(name).map(Target::of);
  }

  /** The board that a file describes, once that has been found complete. */
  public static Target board(Source file) {
    Board.read(file);
    return new Target(
        Platform.ofBoard(file.text()),
        Format.BINARY,
        OptionalInt.empty(),
        OptionalInt.empty(),
        Optional.of(file.name()));
  }

  /**
   * The same remark, in the board's own file if it is about the lines that the prelude has from it.
   */
  public Remark placed(Remark remark) {
    boolean isInBoard =
        remark.file().equals(Expander.PRELUDE) && remark.line() <= platform.board().lines().count();
    String file = isInBoard ? boardFile.orElse(remark.file()) : remark.file();
    return new Remark(
        remark.diagnostic(),
        remark.text(),
        file,
        remark.line(),
        remark.column(),
        remark.sourceLine());
  }

  /** The numbers that a board's file defines, by name. A system has none. */
  public Map<String, Integer> boardNumbers() {
    return platform.layer() == SystemLayer.BOARD
        ? Board.numbers(new Source("the board", platform.board()))
        : Map.of();
  }

  public Target withFormat(Format other) {
    return new Target(platform, other, heap, stack, boardFile);
  }

  public Target withHeap(int bytes) {
    return new Target(platform, format, OptionalInt.of(bytes), stack, boardFile);
  }

  public Target withStack(int bytes) {
    return new Target(platform, format, heap, OptionalInt.of(bytes), boardFile);
  }

  /** The usual ending of such a file's name, which may be empty. */
  public String extension() {
    return switch (platform.layer()) {
      case LINUX, AMIGA -> "";
      case ATARI -> ".ttp";
      case BOARD -> format == Format.SREC ? ".srec" : ".bin";
    };
  }
}
