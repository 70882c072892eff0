package precert.emulator;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * An Amiga's shell and exec. Every entry of a library's jump table is a trap and a return, and so
 * is the place to which the program returns.
 */
final class Amiga implements Environment {
  private static final int STACK = 0x1_0000;
  private static final int STACK_TOP = STACK + 4000;
  private static final int HUNK = 0x2_1238;
  private static final int COMMAND_LINE = 0xE3_0001;

  private static final int ENTRY_BYTES = 6;
  private static final int TABLE_BYTES = 200 * ENTRY_BYTES;
  private static final int SHELL = 0xF8_0000;
  private static final int EXEC = SHELL + TABLE_BYTES;
  private static final int DOS = EXEC + TABLE_BYTES;
  private static final int OPEN_LIBRARY = -552;
  private static final int CLOSE_LIBRARY = -414;

  private static final int D0_D1_A0_AND_A1 = 0x0303;
  private static final int STACK_TAKEN = 1500;

  private final RelocatableImage image;
  private final ByteBuffer commandLine;
  private final Memory memory;
  private final Descriptors descriptors;
  private final DosLibrary dos;
  private int dosUsers;

  Amiga(RelocatableImage image, Host host) {
    this.image = image;
    commandLine = commandLine(host.arguments());
    long lineEnd = (long) COMMAND_LINE + commandLine.limit();
    memory =
        new Memory(
            List.of(
                new Segment(4, 8, Segment.READ, ByteBuffer.allocate(4).putInt(0, EXEC)),
                Segment.noisy(STACK, STACK_TOP),
                Segment.noisy(HUNK, (long) HUNK + image.size()).with(image.loadedAt(HUNK)),
                new Segment(COMMAND_LINE, lineEnd, Segment.READ, commandLine),
                new Segment(SHELL, DOS, Segment.READ | Segment.EXECUTE, jumpTables())),
            Memory.BUS_BITS);
    descriptors = new Descriptors(memory, host);
    dos = new DosLibrary(descriptors);
  }

  /** It has no name, and ends with a newline and no NUL. */
  private static ByteBuffer commandLine(List<String> arguments) {
    String line = arguments.stream().skip(1).map(Amiga::quoted).collect(Collectors.joining(" "));
    return ByteBuffer.wrap((line + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static String quoted(String argument) {
    return argument.matches("[^\\x00- \"]+")
        ? argument
        : '"' + argument.replace("*", "**").replace("\"", "*\"").replace("\n", "*N") + '"';
  }

  private static ByteBuffer jumpTables() {
    ByteBuffer tables = ByteBuffer.allocate(2 * TABLE_BYTES);
    for (int entry = 0; entry < tables.limit(); entry += ENTRY_BYTES) {
      tables.putInt(entry, 0x4E40_4E75);
    }
    return tables;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public void start(Processor processor) {
    Noise.inRegisters(processor, Noise.ALL_BUT_STACK_POINTER);
    Operands registers = processor.operands;
    registers.set(0, commandLine.limit());
    registers.set(Operand.A0, COMMAND_LINE);
    registers.set(Operand.SP, STACK_TOP);
    registers.push(STACK_TOP - STACK);
    registers.push(SHELL);
    processor.watchStack(HUNK + image.size(), image.size());
    processor.setPc(HUNK);
  }

  @Override
  public int toNominal() {
    return image.entry() - HUNK;
  }

  @Override
  public void trap(int number, Processor processor) {
    int entry = processor.current();
    Operands registers = processor.operands;
    if (entry < SHELL || entry >= DOS) {
      throw Halt.fault(FaultKind.UNKNOWN_TRAP, entry);
    } else if (entry == SHELL) {
      throw returned(registers.get(0));
    }
    Noise.onStack(processor, memory, STACK_TAKEN);
    int result =
        call(entry, registers).orElseThrow(() -> Halt.fault(FaultKind.SYSTEM_MISUSED, entry));
    Noise.inRegisters(processor, D0_D1_A0_AND_A1);
    registers.set(0, result);
  }

  /** The system never takes back what a program keeps. */
  private Halt returned(int status) {
    return dosUsers != 0 || dos.hasOpenFiles()
        ? Halt.fault(FaultKind.NOT_GIVEN_BACK, SHELL)
        : new Halt(new Outcome.Exited(status & 0xFF));
  }

  private OptionalInt call(int entry, Operands registers) {
    int base = registers.get(Operand.A0 + 6);
    int a1 = registers.get(Operand.A0 + 1);
    if (base == DOS && entry >= EXEC && dosUsers > 0) {
      return dos.call(entry - DOS, registers.get(1), registers.get(2), registers.get(3));
    } else if (base == EXEC && entry == EXEC + OPEN_LIBRARY) {
      boolean isDos = descriptors.isName(a1, "dos.library");
      dosUsers += isDos ? 1 : 0;
      return OptionalInt.of(isDos ? DOS : 0);
    } else if (base == EXEC && entry == EXEC + CLOSE_LIBRARY && a1 == DOS && dosUsers > 0) {
      dosUsers--;
      return OptionalInt.of(Noise.word(entry));
    }
    return OptionalInt.empty();
  }

  @Override
  public void end() {
    descriptors.closeAll();
  }
}
