package precert.checker.target;

import java.nio.ByteBuffer;
import java.util.Optional;
import precert.certificates.SystemLayer;

/** The kinds of executable. The first four bytes decide, so no file is of two kinds. */
public enum Kind {
  ELF(SystemLayer.LINUX),
  TOS(SystemLayer.ATARI),
  HUNK(SystemLayer.AMIGA),
  ROM(SystemLayer.BOARD),
  SREC(SystemLayer.BOARD);

  final SystemLayer layer;

  Kind(SystemLayer layer) {
    this.layer = layer;
  }

  /** The only kind that this file might be accepted as, if there is one. */
  public static Optional<Kind> of(byte[] file) {
    if (file.length < 4) {
      return Optional.empty();
    }
    int first = ByteBuffer.wrap(file).getInt();
    if (first == Elf.MAGIC) {
      return Optional.of(ELF);
    } else if (first >>> 16 == Tos.MAGIC) {
      return Optional.of(TOS);
    } else if (first == Hunks.HEADER) {
      return Optional.of(HUNK);
    } else if (first == SRecords.MAGIC) {
      return Optional.of(SREC);
    }
    boolean isStackPointer = first >= 0 && first < Image.BUS && first % 4 == 0;
    return isStackPointer ? Optional.of(ROM) : Optional.empty();
  }
}
