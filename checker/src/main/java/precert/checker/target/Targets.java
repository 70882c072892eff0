package precert.checker.target;

import static precert.checker.refusal.Rejection.require;

import java.util.Optional;
import precert.certificates.Platform;
import precert.certificates.SystemLayer;
import precert.checker.refusal.Rejection;

/** Finds the machine that a verdict will speak of. The certificate has no say in it. */
public final class Targets {
  private static final Platform MEGA_DRIVE = Platform.named("megadrive").orElseThrow();

  private Targets() {}

  /** The platform that the user pinned, if the file is of its kind, or else the file's own. */
  public static Platform platformOf(byte[] file, int version, Optional<Platform> pinned) {
    Kind kind = kindOf(file);
    require(version > 1 || kind == Kind.ELF, "version 1 has only ELF files");
    if (pinned.isEmpty()) {
      return kind.layer == SystemLayer.BOARD ? shippedBoard(file) : new Platform(kind.layer, "");
    }
    Platform platform = pinned.get();
    if (kind.layer != platform.layer()) {
      throw new Rejection("a " + kind + " file does not run on the target " + platform.name());
    } else if (kind.layer == SystemLayer.BOARD) {
      // The text is read alone, so that its end cannot reach into the library that follows it.
      Board.read(platform.board());
    }
    return platform;
  }

  static Kind kindOf(byte[] file) {
    return Kind.of(file).orElseThrow(() -> new Rejection("the file is no kind of executable"));
  }

  /** Only the Mega Drive's ROMs say whose they are. */
  private static Platform shippedBoard(byte[] file) {
    Board board = Board.read(MEGA_DRIVE.board());
    byte[] rom = kindOf(file) == Kind.SREC ? SRecords.read(file, board.rom()) : file;
    require(Rom.hasHeader(rom, board), "a ROM needs its board: give --board or --target");
    return MEGA_DRIVE;
  }
}
