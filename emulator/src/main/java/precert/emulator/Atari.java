package precert.emulator;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** An Atari ST, as far as a program that uses only GEMDOS's files can tell. */
final class Atari implements Environment {
  /** Even, as TOS promises, and no more than that. */
  private static final int BASEPAGE = 0x1_A1B2;

  private static final int TEXT = BASEPAGE + Basepage.BYTES;
  private static final int ENVIRONMENT = 0xE2_0000;

  private static final int PTERM0 = 0x00;
  private static final int FCREATE = 0x3C;
  private static final int FOPEN = 0x3D;
  private static final int FCLOSE = 0x3E;
  private static final int FREAD = 0x3F;
  private static final int FWRITE = 0x40;
  private static final int MSHRINK = 0x4A;
  private static final int PTERM = 0x4C;

  private static final int D0_TO_D2_AND_A0_TO_A2 = 0x0707;
  private static final int STACK_TAKEN = 128;
  private static final int CONSOLE = -1;
  private static final int UNKNOWN_CALL = -32;

  /** The handle of a file is this much more than its descriptor, so the first is 6. */
  private static final int HANDLE_OFFSET = 3;

  private final RelocatableImage image;
  private final Memory memory;
  private final Descriptors descriptors;

  Atari(RelocatableImage image, Host host) {
    this.image = image;
    Basepage basepage = new Basepage(host.arguments());
    ByteBuffer environment = basepage.environment();
    ByteBuffer page = basepage.page(BASEPAGE, image, ENVIRONMENT);
    memory =
        new Memory(
            List.of(
                new Segment(BASEPAGE, TEXT, Segment.ALL, page),
                new Segment(TEXT, programEnd(), Segment.ALL, image.loadedAt(TEXT)),
                Segment.noisy(programEnd(), programEnd() + Page.SIZE),
                new Segment(
                    ENVIRONMENT,
                    (long) ENVIRONMENT + environment.limit(),
                    Segment.READ,
                    environment)),
            Memory.BUS_BITS);
    descriptors = new Descriptors(memory, host);
  }

  private int programEnd() {
    return (TEXT + image.size() + 1) & -2;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public void start(Processor processor) {
    Noise.inRegisters(processor, Noise.ALL_BUT_STACK_POINTER);
    processor.operands.set(Operand.SP, programEnd() + Page.SIZE);
    processor.operands.push(BASEPAGE);
    processor.operands.push(0);
    processor.watchStack(programEnd(), image.size());
    processor.setPc(TEXT);
  }

  @Override
  public int toNominal() {
    return image.entry() - TEXT;
  }

  @Override
  public void trap(int number, Processor processor) {
    if (number != 1) {
      throw Halt.fault(FaultKind.UNKNOWN_TRAP, processor.current());
    }
    Noise.onStack(processor, memory, STACK_TAKEN);
    int result = call(processor.operands.get(Operand.SP));
    Noise.inRegisters(processor, D0_TO_D2_AND_A0_TO_A2);
    processor.operands.set(0, result);
  }

  private int call(int sp) {
    return switch (word(sp)) {
      case PTERM0 -> throw new Halt(new Outcome.Exited(0));
      case PTERM -> throw new Halt(new Outcome.Exited(word(sp + 2) & 0xFF));
      case FCREATE -> open(longWord(sp + 2), Descriptors.FOR_CREATING);
      case FOPEN -> open(longWord(sp + 2), word(sp + 6) & 3);
      case FCLOSE -> close(word(sp + 2));
      case FREAD -> read(word(sp + 2), longWord(sp + 8), longWord(sp + 4));
      case FWRITE -> write(word(sp + 2), longWord(sp + 8), longWord(sp + 4));
      case MSHRINK -> shrink(longWord(sp + 4), longWord(sp + 8));
      default -> UNKNOWN_CALL;
    };
  }

  private int word(int address) {
    return (short) memory.read(address, Size.WORD);
  }

  private int longWord(int address) {
    return memory.read(address, Size.LONG);
  }

  /** Another program could be given whatever this one frees of itself. */
  private int shrink(int block, int size) {
    if (block != BASEPAGE || size < programEnd() - BASEPAGE) {
      throw Halt.fault(FaultKind.SYSTEM_MISUSED, block);
    }
    return 0;
  }

  private int open(int name, int flags) {
    if (descriptors.isName(name, "CON:")) {
      return CONSOLE & 0xFFFF;
    }
    int descriptor = descriptors.openFile(name, it -> it.replace('\\', '/'), flags);
    return descriptor < 0 ? translated(descriptor) : descriptor + HANDLE_OFFSET;
  }

  private int close(int handle) {
    return handle < 6 ? 0 : translated(descriptors.close(descriptor(handle)));
  }

  /** Nothing is plugged into AUX: or PRN:. */
  private static int descriptor(int handle) {
    return handle >= 6 ? handle - HANDLE_OFFSET : handle == 0 || handle == 1 ? handle : -1;
  }

  private int read(int handle, int address, int count) {
    return handle == CONSOLE
        ? readLine(address, count)
        : translated(descriptors.read(descriptor(handle), address, count));
  }

  /** A line without its end. The end of the host's input is typed as control-Z. */
  private int readLine(int address, int most) {
    for (int length = 0; length < most; length++) {
      if (descriptors.read(0, address + length, 1) <= 0) {
        memory.write(address + length, Size.BYTE, 26);
        return Math.max(length, 1);
      } else if (memory.read(address + length, Size.BYTE) == '\n') {
        memory.write(address + length, Size.BYTE, 0);
        return length;
      }
    }
    return most;
  }

  private int write(int handle, int address, int count) {
    if (handle == CONSOLE && count >= 0) {
      int length = memory.accessible(address, count, false);
      String text = new String(memory.copyOut(address, length), StandardCharsets.ISO_8859_1);
      int result =
          descriptors.write(2, text.replace("\r\n", "\n").getBytes(StandardCharsets.ISO_8859_1));
      return result < 0 ? translated(result) : length;
    }
    int result = descriptors.write(descriptor(handle), address, count);
    return result == Errno.ENOSPC.result() ? 0 : translated(result);
  }

  private static int translated(int result) {
    if (result >= 0) {
      return result;
    }
    return switch (Errno.ofResult(result)) {
      case ENOENT, EISDIR -> -33;
      case ENOTDIR -> -34;
      case EMFILE -> -35;
      case EACCES -> -36;
      case EBADF -> -37;
      case EROFS -> -13;
      default -> -1;
    };
  }

  @Override
  public void end() {
    descriptors.closeAll();
  }
}
