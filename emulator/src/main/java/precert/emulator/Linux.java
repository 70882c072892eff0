package precert.emulator;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A Linux process: its stack with the arguments, and the system calls that it can make. */
final class Linux implements Environment {
  private static final int EXIT = 1;
  private static final int READ = 3;
  private static final int WRITE = 4;
  private static final int OPEN = 5;
  private static final int CLOSE = 6;
  private static final int FCNTL = 55;
  private static final int EXIT_GROUP = 247;
  private static final int F_DUPFD = 0;

  private final Memory memory;
  private final int entry;
  private final List<String> arguments;
  private final Descriptors descriptors;

  Linux(Memory memory, int entry, Host host) {
    this.memory = memory;
    this.entry = entry;
    this.arguments = host.arguments();
    this.descriptors = new Descriptors(memory, host);
  }

  static Linux process(ElfImage image, Host host) {
    List<Segment> segments = new ArrayList<>(image.segments());
    segments.add(StackLayout.segment());
    return new Linux(new Memory(segments, Integer.SIZE), image.entry(), host);
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public void start(Processor processor) {
    int sp = arguments.isEmpty() ? StackLayout.START : pushArguments();
    processor.operands.set(Operand.SP, sp);
    processor.watchStack(sp, StackLayout.SIZE);
    processor.setPc(entry);
  }

  /** Gives the address of their count. Zeros end their list, and two empty lists after it. */
  private int pushArguments() {
    ByteBuffer list = ByteBuffer.allocate(4 * (arguments.size() + 5)).putInt(arguments.size());
    int text = StackLayout.START;
    for (String argument : arguments) {
      byte[] bytes = argument.getBytes(StandardCharsets.UTF_8);
      text -= bytes.length + 1;
      memory.copyIn(text, bytes, bytes.length);
      list.putInt(text);
    }
    int sp = (text - list.limit()) & -16;
    memory.copyIn(sp, list.array(), list.limit());
    return sp;
  }

  @Override
  public void trap(int number, Processor processor) {
    if (number != 0) {
      FaultKind kind = number == 15 ? FaultKind.BREAKPOINT : FaultKind.UNKNOWN_TRAP;
      throw Halt.fault(kind, processor.current());
    }
    Operands registers = processor.operands;
    registers.set(0, call(registers.get(0), registers.get(1), registers.get(2), registers.get(3)));
  }

  private int call(int number, int first, int second, int third) {
    return switch (number) {
      case EXIT, EXIT_GROUP -> throw new Halt(new Outcome.Exited(first & 0xFF));
      case READ -> descriptors.read(first, second, third);
      case WRITE -> descriptors.write(first, second, third);
      case OPEN -> descriptors.open(first, name -> name, second, third);
      case CLOSE -> descriptors.close(first);
      case FCNTL -> second == F_DUPFD ? descriptors.duplicate(first, third) : Errno.EINVAL.result();
      default -> Errno.ENOSYS.result();
    };
  }

  @Override
  public void end() {
    descriptors.closeAll();
  }
}
