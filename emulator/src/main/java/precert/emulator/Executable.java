package precert.emulator;

import java.util.List;

/** A static 68000 Linux executable, ready to run any number of times. */
public final class Executable {
  private final int entry;
  private final List<Segment> segments;
  private final SymbolTable symbols;

  Executable(int entry, List<Segment> segments, SymbolTable symbols) {
    this.entry = entry;
    this.segments = List.copyOf(segments);
    this.symbols = symbols;
  }

  /** Whether a file starts as ELF files do, for whatever processor. */
  public static boolean isElf(byte[] file) {
    return ElfReader.hasMagic(file);
  }

  /** Reads an ELF file. */
  public static Executable load(byte[] file) throws InvalidExecutableException {
    return new ElfReader(file.clone()).read();
  }

  /** The address of the first instruction. */
  public int entry() {
    return entry;
  }

  /** The procedures that the file names, if any. */
  public SymbolTable symbols() {
    return symbols;
  }

  List<Segment> segments() {
    return segments;
  }

  /** Runs the program from its start until it ends, and closes the files that it left open. */
  public RunResult run(Host host, RunOptions options) {
    return Machine.of(this, host).run(options);
  }
}
