package precert.compiler.prescheme.interpret;

import precert.compiler.prescheme.term.Primitive;

/** What each primitive of docs/format/pal.md does to words. A Bool is 1 or 0. */
final class Primitives {
  private static final int READ = 3;
  private static final int WRITE = 4;
  private static final int OPEN = 5;
  private static final int CLOSE = 6;
  private static final int ACCESS_MODE = 3;
  private static final int NO_SUCH_CALL = -38;

  private final Memory memory;
  private final Descriptors descriptors;
  private final int heap;

  Primitives(Memory memory, Descriptors descriptors, int heap) {
    this.memory = memory;
    this.descriptors = descriptors;
    this.heap = heap;
  }

  /** Applies a primitive, which ignores spare operands. An address {@code a} is from the block. */
  int apply(Primitive primitive, int block, int a, int b, int c, int d) {
    return switch (primitive) {
      case QUOTIENT, REMAINDER, MODULO -> primitive.evaluate(a, divisor(b));
      case VECTOR_REF -> memory.loadWord(block, a + 4 * b);
      case VECTOR_BYTE_REF -> memory.loadByte(block, a + b);
      case VECTOR_SET -> {
        memory.storeWord(block, a + 4 * b, c);
        yield 0;
      }
      case VECTOR_BYTE_SET -> {
        memory.storeByte(block, a + b, c);
        yield 0;
      }
      case HEAP -> heap;
      case SYSCALL -> systemCall(a, b, c, d);
      case EXIT -> throw Stop.exit(a);
      default -> primitive.evaluate(a, b);
    };
  }

  private static int divisor(int word) {
    if (word == 0) {
      throw Stop.erroneous("a division by zero that was not tested for");
    }
    return word;
  }

  /** The four calls that the prelude makes. */
  private int systemCall(int number, int first, int second, int third) {
    return switch (number) {
      case READ -> read(first, second, third);
      case WRITE ->
          descriptors.write(first, memory.loadBytes(Memory.ANY_BLOCK, second, size(third)), third);
      case OPEN ->
          descriptors.open(memory.loadString(Memory.ANY_BLOCK, first), (second & ACCESS_MODE) != 0);
      case CLOSE -> descriptors.close(first);
      default -> NO_SUCH_CALL;
    };
  }

  private int read(int descriptor, int address, int size) {
    byte[] buffer = new byte[size(size)];
    int count = descriptors.read(descriptor, buffer);
    for (int i = 0; i < count; i++) {
      memory.storeByte(Memory.ANY_BLOCK, address + i, buffer[i]);
    }
    return count;
  }

  private static int size(int count) {
    if (count < 0 || count > Memory.HEAP_BYTES) {
      throw Stop.erroneous("a system call on a buffer of " + count + " bytes");
    }
    return count;
  }
}
