package precert.emulator;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One page of memory, with the instructions that have been decoded from it. */
final class Page {
  static final int BITS = 12;
  static final int SIZE = 1 << BITS;

  final byte[] bytes = new byte[SIZE];
  final boolean writable;
  final boolean executable;

  /** Whether no one segment has all of it, so that each access must find its own. */
  final boolean divided;

  private @Nullable Instruction @Nullable [] decoded;

  Page(boolean writable, boolean executable, boolean divided) {
    this.divided = divided;
    this.writable = writable;
    this.executable = executable;
  }

  /** The instructions known so far, by the word at which each starts. */
  @Nullable Instruction[] decoded() {
    if (decoded == null) {
      decoded = new Instruction[SIZE / 2];
    }
    return decoded;
  }

  /** Forgets every instruction that may overlap these bytes. */
  void changed(int offset, int length) {
    if (decoded != null) {
      int first = Math.max(0, offset - Instruction.MAX_LENGTH + 2) / 2;
      Arrays.fill(decoded, first, (offset + length + 1) / 2, null);
    }
  }
}
