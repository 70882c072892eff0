package precert.compiler.prescheme.interpret;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Optional;
import precert.compiler.prescheme.interpret.Value.Word;
import precert.compiler.prescheme.term.Sort;

/**
 * The prelude's procedures that its templates call. The prelude's own code sees one flat heap, so
 * it cannot tell where a vector ends or that a port was closed; these can.
 */
final class NativePrelude {
  private static final int FAILURE = 70;
  private static final int FIRST_FREE_BYTE = 12360;

  enum Procedure {
    STRING_LENGTH("%string-length", 1),
    MAKE_VECTOR("%make-vector", 1),
    ATTACH("%attach", 3),
    OPEN("%open", 3),
    CLOSE("%close", 1),
    READ_BYTE("%read-byte", 1),
    PEEK_BYTE("%peek-byte", 1),
    READ_IMAGE("%read-image", 3),
    WRITE_BYTE("%write-byte", 2),
    FORCE_OUTPUT("%force-output", 1),
    WRITE_STRING("%write-string", 2),
    WRITE_INT("%write-int", 2),
    WRITE_IMAGE("%write-image", 3),
    FINISH("%finish", 1),
    COMPLAIN("%complain", 2),
    DIVISION_BY_ZERO("%division-by-zero", 0);

    private final String spelling;
    final int parameters;

    Procedure(String spelling, int parameters) {
      this.spelling = spelling;
      this.parameters = parameters;
    }

    static Optional<Procedure> named(String name) {
      for (Procedure procedure : values()) {
        if (procedure.spelling.equals(name)) {
          return Optional.of(procedure);
        }
      }
      return Optional.empty();
    }
  }

  private final Memory memory;
  private final Ports ports;
  private int freeWords = (Memory.HEAP_BYTES - FIRST_FREE_BYTE) / 4;
  private int portsAllocated;

  NativePrelude(Memory memory, Ports ports) {
    this.memory = memory;
    this.ports = ports;
  }

  Value call(Procedure procedure, Value[] operands) {
    int result =
        switch (procedure) {
          case MAKE_VECTOR -> makeVector(integer(operands[0]));
          case STRING_LENGTH -> string(operands[0]).length;
          case ATTACH -> integer(operands[0]);
          case OPEN -> open(string(operands[0]), integer(operands[1]) != 0);
          case CLOSE -> ports.close(integer(operands[0]));
          case READ_BYTE -> ports.read(integer(operands[0]), true);
          case PEEK_BYTE -> ports.read(integer(operands[0]), false);
          case READ_IMAGE ->
              readImage(operands[0].as(Sort.ADDR), integer(operands[1]), integer(operands[2]));
          case WRITE_BYTE -> ports.write(integer(operands[1]), (byte) integer(operands[0]));
          case FORCE_OUTPUT -> ports.flush(integer(operands[0]));
          case WRITE_STRING -> ports.write(integer(operands[1]), string(operands[0]));
          case WRITE_INT ->
              ports.write(
                  integer(operands[1]), Integer.toString(integer(operands[0])).getBytes(US_ASCII));
          case WRITE_IMAGE ->
              writeImage(operands[0].as(Sort.ADDR), integer(operands[1]), integer(operands[2]));
          case FINISH -> finish(operands[0].asStatus());
          case COMPLAIN -> complain(integer(operands[0]), string(operands[1]));
          case DIVISION_BY_ZERO -> complain(FAILURE, "division by zero".getBytes(US_ASCII));
        };
    return procedure == Procedure.MAKE_VECTOR
        ? new Word(Sort.ADDR, result, memory.blockAt(result))
        : Value.integer(result);
  }

  private int makeVector(int words) {
    claim(words);
    return memory.start(memory.allocate(4 * words));
  }

  private void claim(int words) {
    if (words < 0 || words > freeWords) {
      throw fail("out of memory");
    }
    freeWords -= words;
  }

  private int open(byte[] name, boolean writing) {
    int port = ports.open(name, writing);
    if (ports.openFiles() > portsAllocated) {
      claim(Ports.PORT_BYTES / 4);
      portsAllocated++;
    }
    return port;
  }

  private int readImage(Word vector, int words, int port) {
    ports.require(port, false);
    int count = 0;
    while (count / 4 < words) {
      int unit = ports.read(port, true);
      if (unit < 0) {
        break;
      }
      memory.storeByte(vector.block(), vector.bits() + count++, unit);
    }
    return count / 4;
  }

  private int writeImage(Word vector, int words, int port) {
    ports.require(port, true);
    for (int i = 0; i / 4 < words; i++) {
      if (ports.write(port, (byte) memory.loadByte(vector.block(), vector.bits() + i)) < 0) {
        throw fail("write-image could not write");
      }
    }
    return words;
  }

  private int finish(int status) {
    ports.flushAll();
    return status;
  }

  private int complain(int status, byte[] message) {
    ports.write(Ports.ERROR, message);
    ports.write(Ports.ERROR, (byte) '\n');
    return finish(status);
  }

  private Stop fail(String message) {
    return Stop.exit(complain(FAILURE, message.getBytes(US_ASCII)));
  }

  private byte[] string(Value value) {
    Word string = value.as(Sort.STRING);
    return memory.loadString(string.block(), string.bits());
  }

  private static int integer(Value value) {
    return value.as(Sort.INT).bits();
  }
}
