package precert.compiler.prescheme.interpret;

import precert.compiler.prescheme.term.Primitive;

/** What each primitive of docs/format/pal.md does to words, on Linux. A Bool is 1 or 0. */
final class Primitives {
  private static final int READ = 3;
  private static final int WRITE = 4;
  private static final int OPEN = 5;
  private static final int CLOSE = 6;
  private static final int DUPLICATE = 55;
  private static final int ACCESS_MODE = 3;
  private static final int NO_SUCH_CALL = -38;

  /** More than any buffer of the prelude's. */
  private static final int LARGEST_BUFFER = 1 << 20;

  private final Memory memory;
  private final Descriptors descriptors;

  Primitives(Memory memory, Descriptors descriptors) {
    this.memory = memory;
    this.descriptors = descriptors;
  }

  /** How many bytes a primitive reads or writes in a vector, if any. */
  static int accessSize(Primitive primitive) {
    return switch (primitive) {
      case VECTOR_REF, VECTOR_SET -> 4;
      case VECTOR_HALF_REF, VECTOR_HALF_SET -> 2;
      case VECTOR_BYTE_REF, VECTOR_BYTE_SET -> 1;
      default -> 0;
    };
  }

  /** Applies a primitive whose operands and result are words. It ignores spare operands. */
  int apply(Primitive primitive, int a, int b, int c, int d) {
    int size = accessSize(primitive);
    return switch (primitive) {
      case QUOTIENT, REMAINDER, MODULO -> primitive.evaluate(a, divisor(b));
      case VECTOR_REF, VECTOR_HALF_REF, VECTOR_BYTE_REF -> memory.load(a + size * b, size);
      case VECTOR_SET, VECTOR_HALF_SET, VECTOR_BYTE_SET -> {
        memory.store(a + size * b, size, c);
        yield 0;
      }
      case DEVICE_BYTE_REF,
          DEVICE_HALF_REF,
          DEVICE_WORD_REF,
          DEVICE_BYTE_SET,
          DEVICE_HALF_SET,
          DEVICE_WORD_SET ->
          throw Stop.erroneous("an interpreter has no devices; run the program in the emulator");
      case HEAP -> memory.placement.heap();
      case HEAP_END -> memory.placement.heapEnd();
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

  /** The five calls that the prelude makes. */
  private int systemCall(int number, int first, int second, int third) {
    return switch (number) {
      case READ -> read(first, second, third);
      case WRITE -> descriptors.write(first, memory.loadBytes(second, size(third)));
      case OPEN -> descriptors.open(memory.loadString(first), (second & ACCESS_MODE) != 0);
      case CLOSE -> descriptors.close(first);
      case DUPLICATE -> descriptors.duplicate(first, third);
      default -> NO_SUCH_CALL;
    };
  }

  private int read(int descriptor, int address, int size) {
    byte[] buffer = new byte[size(size)];
    int count = descriptors.read(descriptor, buffer);
    for (int i = 0; i < count; i++) {
      memory.store(address + i, 1, buffer[i]);
    }
    return count;
  }

  private static int size(int count) {
    if (count < 0 || count > LARGEST_BUFFER) {
      throw Stop.erroneous("a system call on a buffer of " + count + " bytes");
    }
    return count;
  }
}
