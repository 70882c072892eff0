package precert.checker.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import precert.certificates.Platform;

/** A board for tests, with 4 KiB each of ROM and RAM at these addresses, and its files. */
public record RomImage(int rom, int ram, String header) {
  public static final RomImage PLAIN = new RomImage(0, 0x10000, "");

  static final int SIZE = 0x1000;

  static String board(Object romStart, Object romSize, Object ramStart, Object ramSize) {
    return ("(define board-rom-start " + romStart + ") (define board-rom-size " + romSize + ")")
        + ("(define board-ram-start " + ramStart + ") (define board-ram-size " + ramSize + ")");
  }

  public Platform platform() {
    return Platform.ofBoard(
        board(rom, SIZE, ram, SIZE) + "(define board-header \"" + header + "\")");
  }

  public int start() {
    return rom + 256 + header.getBytes(UTF_8).length;
  }

  public int system() {
    return start() + startup().offsetOf(Startup.SYSTEM);
  }

  /** The vectors, the header, the start-up code and then this code. */
  public byte[] file(int heap, int heapEnd, int top, byte[] code) {
    ByteBuffer file = ByteBuffer.allocate(start() - rom + startup().length() + code.length);
    file.putInt(top).putInt(start());
    while (file.position() < 256) {
      file.putInt(start() + startup().offsetOf(Startup.EXCEPTION));
    }
    file.put(header.getBytes(UTF_8)).put(startup().bytes(heap, heapEnd, top));
    return file.put(code).array();
  }

  private Startup startup() {
    return rom == 0 ? Startup.ROM_AT_0 : Startup.RAM_AT_0;
  }
}
