package precert.certificates;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The machine that a program is for, which chooses its prelude.
 *
 * @param board the text of the board's file, or the empty string where there is a system
 */
public record Platform(SystemLayer layer, String board) {
  public static final Platform LINUX = new Platform(SystemLayer.LINUX, "");
  public static final Platform ATARI = new Platform(SystemLayer.ATARI, "");
  public static final Platform AMIGA = new Platform(SystemLayer.AMIGA, "");

  /** The names that {@link #named} knows. The last two are boards that come with precert. */
  public static final List<String> NAMES = List.of("linux", "atari", "amiga", "megadrive", "sbc");

  /** The board that this text describes. */
  public static Platform ofBoard(String text) {
    return new Platform(SystemLayer.BOARD, text);
  }

  public static Optional<Platform> named(String name) {
    return switch (name) {
      case "linux" -> Optional.of(LINUX);
      case "atari" -> Optional.of(ATARI);
      case "amiga" -> Optional.of(AMIGA);
      case "megadrive", "sbc" -> Optional.of(ofBoard(Prelude.text("boards/" + name + ".scm")));
      default -> Optional.empty();
    };
  }

  /** One of {@link #NAMES}, or {@code board} for a board of the user's own. */
  public String name() {
    for (String name : NAMES) {
      if (named(name).equals(Optional.of(this))) {
        return name;
      }
    }
    return layer.name().toLowerCase(Locale.ROOT);
  }

  /** File 0 from version 2 on. The board's text comes first, so its lines keep their numbers. */
  public String prelude() {
    List<String> layerFiles =
        switch (layer) {
          case LINUX -> List.of("buffers", "linux");
          case ATARI -> List.of("buffers", "command-line", "atari");
          case AMIGA -> List.of("buffers", "command-line", "amiga");
          case BOARD -> List.of("board");
        };
    StringBuilder text = new StringBuilder(board.isEmpty() ? "" : board + "\n");
    text.append(Prelude.text("v2/library.scm")).append(Prelude.text("v2/ports.scm"));
    for (String file : layerFiles) {
      text.append(Prelude.text("v2/" + file + ".scm"));
    }
    return text.toString();
  }
}
