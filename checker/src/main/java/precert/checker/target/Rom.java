package precert.checker.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static precert.checker.refusal.Rejection.require;

import java.nio.ByteBuffer;
import java.util.Arrays;
import precert.checker.m68k.Text;

/** The 68000's reset. The text is what follows the vectors and the header, so it is never at 0. */
final class Rom {
  private static final int VECTORS = 64;
  private static final int VECTOR_BYTES = 4 * VECTORS;

  /** How far beyond its last instruction the processor may read. */
  private static final int PREFETCH_BYTES = 4;

  private Rom() {}

  static Image load(byte[] file, Board board) {
    int room = board.romEnd() - board.rom() - PREFETCH_BYTES;
    require(file.length <= room, "the file and its prefetch are larger than the board's ROM");
    Cursor in = new Cursor(file);
    int top = in.wordUpTo(board.ramEnd() - Startup.ABOVE_STACK, "the stack pointer");
    int reset = in.word();
    int exception = reset + Startup.of(board).offsetOf(Startup.EXCEPTION);
    for (int vector = 2; vector < VECTORS; vector++) {
      in.expect("vector " + vector, exception);
    }
    require(hasHeader(file, board), "the board's header does not follow the vectors");
    int offset = VECTOR_BYTES + board.header().getBytes(UTF_8).length;
    ByteBuffer rest = ByteBuffer.wrap(file).asReadOnlyBuffer().slice(offset, file.length - offset);
    // Where RAM lies at address 0, the start-up code puts the vectors there.
    int data = board.rom() == 0 ? board.ram() : VECTOR_BYTES;
    Text text = new Text(board.rom() + offset, rest);
    return new Image(text, reset, data, top + Startup.ABOVE_STACK);
  }

  static boolean hasHeader(byte[] file, Board board) {
    byte[] header = board.header().getBytes(UTF_8);
    int end = VECTOR_BYTES + header.length;
    return end <= file.length && Arrays.equals(file, VECTOR_BYTES, end, header, 0, header.length);
  }
}
