package precert.emulator;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** A program for Linux, the Atari ST, the Amiga or a board, ready to run any number of times. */
public final class Executable {
  private static final int VECTOR_BYTES = 256;
  private static final Board.Range CARTRIDGE = new Board.Range(0, 4 << 20);

  private final Image image;
  private final SymbolTable symbols;

  Executable(Image image, SymbolTable symbols) {
    this.image = image;
    this.symbols = symbols;
  }

  /** Whether a file starts as ELF files do, for whatever processor. */
  public static boolean isElf(byte[] file) {
    return ElfReader.hasMagic(file);
  }

  /** Whether a file starts as some kind of executable does. */
  public static boolean isExecutable(byte[] file) {
    return isElf(file) || TosReader.hasMagic(file) || HunkReader.hasMagic(file) || isRom(file);
  }

  /** Whether a file is S-records, or starts with vectors for a 24-bit bus. It needs a board. */
  public static boolean isRom(byte[] file) {
    if (file.length < VECTOR_BYTES) {
      return SRecordReader.hasMagic(file);
    }
    // Text in UTF-16 has zeros too, but in every other byte.
    boolean hasVectors = file[0] == 0 && file[4] == 0 && file[3] % 4 == 0 && file[7] % 2 == 0;
    boolean isText = file[1] != 0 && file[5] != 0 && file[2] == 0 && file[6] == 0;
    return (hasVectors && !isText) || SRecordReader.hasMagic(file);
  }

  /** Whether a file is a ROM whose header names the Mega Drive's maker. */
  public static boolean isMegaDrive(byte[] file) {
    try {
      byte[] rom = SRecordReader.hasMagic(file) ? SRecordReader.read(file, CARTRIDGE) : file;
      ByteBuffer maker = StandardCharsets.US_ASCII.encode("SEGA");
      return isRom(rom)
          && rom.length >= VECTOR_BYTES + maker.limit()
          && ByteBuffer.wrap(rom, VECTOR_BYTES, maker.limit()).equals(maker);
    } catch (InvalidExecutableException other) {
      return false;
    }
  }

  /** Reads an ELF file, a TOS program or a hunk file. */
  public static Executable load(byte[] file) throws InvalidExecutableException {
    return load(file, Optional.empty());
  }

  /** Reads a ROM image or S-records if there is a board, and otherwise any other kind. */
  public static Executable load(byte[] file, Optional<Board> board)
      throws InvalidExecutableException {
    byte[] bytes = file.clone();
    if (board.isPresent()) {
      Fields.require(isRom(bytes), "not a ROM image or S-records");
      return withoutSymbols(RomImage.read(bytes, board.get()));
    } else if (TosReader.hasMagic(bytes)) {
      return withoutSymbols(TosReader.read(bytes));
    } else if (HunkReader.hasMagic(bytes)) {
      return withoutSymbols(HunkReader.read(bytes));
    }
    Fields.require(!isRom(bytes), "a ROM runs only on its board");
    return new ElfReader(bytes).read();
  }

  private static Executable withoutSymbols(Image image) {
    return new Executable(image, new SymbolTable(List.of()));
  }

  /**
   * The same program, with these procedures in place of any that the file names. If it may lie
   * anywhere, its code, profiles and faults are given as if its text lay at {@code textAddress}.
   */
  public Executable described(int textAddress, List<Symbol> procedures) {
    return new Executable(image.nominallyAt(textAddress), new SymbolTable(procedures));
  }

  /** The address of the first instruction. */
  public int entry() {
    return image.entry();
  }

  /** The instructions and constants, with any fixups made for where they nominally lie. */
  public Code code() {
    return image.code();
  }

  /** The procedures that the file names, if any. */
  public SymbolTable symbols() {
    return symbols;
  }

  Environment environment(Host host) {
    return image.environment(host);
  }

  /** Runs the program from its start until it ends, and closes the files that it left open. */
  public RunResult run(Host host, RunOptions options) {
    return Machine.of(this, host).run(options);
  }
}
