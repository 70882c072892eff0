package precert.emulator;

import java.nio.ByteBuffer;

/** A board's ROM, which starts with the stack pointer and the address for a reset. */
record RomImage(Board board, ByteBuffer contents) implements Image {
  static RomImage read(byte[] file, Board board) throws InvalidExecutableException {
    byte[] rom = SRecordReader.hasMagic(file) ? SRecordReader.read(file, board.rom()) : file;
    Fields.require(rom.length >= 8, "the ROM has no reset vector");
    Fields.require(rom.length <= board.rom().size(), "the file is larger than the board's ROM");
    return new RomImage(board, ByteBuffer.wrap(rom));
  }

  int stackPointer() {
    return contents.getInt(0);
  }

  @Override
  public int entry() {
    return contents.getInt(4);
  }

  @Override
  public Code code() {
    byte[] bytes = new byte[contents.limit()];
    contents.get(0, bytes);
    return new Code(board.rom().start(), bytes);
  }

  @Override
  public Environment environment(Host host) {
    return new BareBoard(this, host);
  }
}
