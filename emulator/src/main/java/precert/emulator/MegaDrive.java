package precert.emulator;

import java.util.function.LongSupplier;

/**
 * What a program needs of a later Mega Drive in order to make progress: the lock on its video
 * processor, that processor's debugging console and sense of time, and two pads that nobody holds.
 */
final class MegaDrive implements Device {
  private static final int VERSION = 0xA10000;
  private static final int FIRST_PAD = 0xA10002;
  private static final int SECOND_PAD = 0xA10004;
  private static final int LOCK = 0xA14000;
  private static final int KEY = 0x53454741;
  private static final int OVERSEAS_NTSC_WITH_LOCK = 0xA1;
  private static final int SELECT = 0x40;

  private static final int PRINT = 0x9E;
  private static final int STOP = 0x9D;
  private static final int LINE_CYCLES = 488;
  private static final int LINES = 262;
  private static final int VISIBLE_LINES = 224;
  private static final int QUEUE_EMPTY = 0x3600;
  private static final int VERTICAL_BLANK = 8;

  private final int control;
  private final Console console;
  private final LongSupplier cycles;
  private final int[] padSelects = {SELECT, SELECT};
  private int key;

  MegaDrive(int control, Console console, LongSupplier cycles) {
    this.control = control;
    this.console = console;
    this.cycles = cycles;
  }

  @Override
  public boolean answers(int address) {
    return isVideo(address) || (address >= VERSION && address <= SECOND_PAD + 1) || isLock(address);
  }

  /** Four bytes of data port, four of control port, and the beam's position. */
  private boolean isVideo(int address) {
    return address >= control - 4 && address < control + 6;
  }

  private static boolean isLock(int address) {
    return (address & -4) == LOCK;
  }

  @Override
  public int read(int address, Size size) {
    if (isVideo(address)) {
      requireUnlocked(address);
      int word = videoWord(address);
      return size == Size.BYTE && address % 2 == 0 ? word >> 8 : word;
    } else if (isLock(address)) {
      return 0;
    } else if (address < FIRST_PAD) {
      return OVERSEAS_NTSC_WITH_LOCK;
    }
    return padSelects[(address - FIRST_PAD) / 2] == 0 ? 0x33 : 0x7F;
  }

  private int videoWord(int address) {
    int line = (int) (cycles.getAsLong() / LINE_CYCLES % LINES);
    if (address >= control + 4) {
      return (line << 8) | (int) (cycles.getAsLong() % LINE_CYCLES / 3);
    }
    return address < control ? 0 : QUEUE_EMPTY | (line >= VISIBLE_LINES ? VERTICAL_BLANK : 0);
  }

  @Override
  public void write(int address, Size size, int value) {
    if (isVideo(address)) {
      requireUnlocked(address);
      if ((address & -4) == control && size == Size.WORD) {
        setRegister((value >> 8) & 0xFF, value & 0xFF);
      }
    } else if (isLock(address)) {
      key = (key << size.bits) | (value & size.mask);
    } else if (address >= FIRST_PAD) {
      padSelects[(address - FIRST_PAD) / 2] = value & SELECT;
    }
  }

  private void setRegister(int register, int value) {
    if (register == PRINT) {
      console.write(control, value == 0 ? '\n' : value);
    } else if (register == STOP) {
      throw new Halt(new Outcome.Exited(value));
    }
  }

  private void requireUnlocked(int address) {
    if (key != KEY) {
      throw Halt.fault(FaultKind.DEVICE_MISUSED, address);
    }
  }
}
