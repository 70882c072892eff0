package precert.compiler.prescheme.interpret;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import precert.certificates.SystemLayer;
import precert.compiler.prescheme.interpret.Block.Kind;
import precert.compiler.prescheme.interpret.Value.Word;
import precert.compiler.prescheme.term.Sort;

/**
 * What the prelude's procedures need of their callers. Their own code sees one flat heap, so it
 * cannot tell where a vector ends or that a port was closed. This watches the calls, and can.
 */
final class Contracts {
  /** The prelude's procedures that are watched, each named like its constant. */
  enum Watched {
    RESERVE,
    DEALLOCATE,
    OPEN,
    CLOSE,
    PORT_STATUS,
    READ_BYTE,
    PEEK_BYTE,
    READ_IMAGE,
    WRITE_BYTE,
    FORCE_OUTPUT,
    WRITE_STRING,
    WRITE_INT,
    WRITE_IMAGE,
    COMPLAIN;

    static Optional<Watched> named(String name) {
      return Arrays.stream(values())
          .filter(each -> name.equals("%" + each.name().toLowerCase(Locale.ROOT).replace('_', '-')))
          .findAny();
    }
  }

  /** The standard ports follow the heap's first eight words, and fill what the prelude keeps. */
  private static final int FIRST_PORT = 32;

  private static final List<Kind> STANDARD_PORTS =
      List.of(Kind.OUTPUT_PORT, Kind.INPUT_PORT, Kind.OUTPUT_PORT);

  private final Memory memory;

  /** The latest port at each address. */
  private final Map<Integer, Block> ports = new HashMap<>();

  Contracts(Memory memory) {
    this.memory = memory;
    int size = (SystemLayer.LINUX.reservedBytes() - FIRST_PORT) / STANDARD_PORTS.size();
    for (Kind kind : STANDARD_PORTS) {
      open(kind, memory.placement.heap() + FIRST_PORT + size * ports.size());
    }
  }

  void before(Watched procedure, List<Value> operands) {
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    switch (procedure) {
      case RESERVE -> first.as(Sort.INT);
      case DEALLOCATE -> free(first.as(Sort.INT));
      case OPEN -> requireString(first);
      case COMPLAIN -> requireString(last);
      case CLOSE -> openPort(last).isLive = false;
      case PORT_STATUS -> {
        if (last.as(Sort.INT).bits() != 0) {
          port(last);
        }
      }
      case READ_BYTE, PEEK_BYTE, READ_IMAGE -> requirePort(last, Kind.INPUT_PORT);
      case WRITE_BYTE, FORCE_OUTPUT, WRITE_INT, WRITE_IMAGE -> requirePort(last, Kind.OUTPUT_PORT);
      case WRITE_STRING -> {
        requireString(first);
        requirePort(last, Kind.OUTPUT_PORT);
      }
    }
  }

  /** The result, which remembers any block that it is the address of. */
  Value after(Watched procedure, List<Value> operands, Value result) {
    if (!(result instanceof Word word) || word.bits() == 0) {
      return result;
    } else if (procedure == Watched.RESERVE) {
      int size = operands.get(0).as(Sort.INT).bits();
      return new Word(
          Sort.INT, word.bits(), memory.add(new Block(Kind.ALLOCATED, word.bits(), size)));
    } else if (procedure == Watched.OPEN) {
      boolean writes = operands.get(1).as(Sort.BOOL).bits() != 0;
      return new Word(
          Sort.INT, word.bits(), open(writes ? Kind.OUTPUT_PORT : Kind.INPUT_PORT, word.bits()));
    }
    return result;
  }

  private Block open(Kind kind, int address) {
    Block port = new Block(kind, address, 0);
    ports.put(address, port);
    return port;
  }

  private void free(Word pointer) {
    if (pointer.bits() == 0) {
      return;
    }
    Block block = block(pointer);
    if (block.kind != Kind.ALLOCATED || block.start != pointer.bits()) {
      throw Stop.erroneous("deallocate gets a pointer that no allocation gave");
    } else if (!block.isLive) {
      throw Stop.erroneous("this memory has been freed already");
    }
    memory.remove(block);
  }

  private void requireString(Value text) {
    Word pointer =
        text.as(text instanceof Word word && word.sort() == Sort.INT ? Sort.INT : Sort.STRING);
    Block block = block(pointer);
    int address = pointer.bits();
    do {
      block.check(address, 1);
    } while (memory.load(address++, 1) != 0);
  }

  private Block block(Word pointer) {
    return pointer.block() != null ? pointer.block() : memory.blockAt(pointer.bits());
  }

  private void requirePort(Value value, Kind kind) {
    if (openPort(value).kind != kind) {
      throw Stop.erroneous(
          kind == Kind.OUTPUT_PORT ? "output to an input port" : "input from an output port");
    }
  }

  private Block openPort(Value value) {
    Block port = port(value);
    if (!port.isLive) {
      throw Stop.erroneous("use of a closed port");
    }
    return port;
  }

  private Block port(Value value) {
    Word word = value.as(Sort.INT);
    Block port = ports.get(word.bits());
    if (port == null) {
      throw Stop.erroneous(
          word.bits() == 0 ? "use of the null port" : word.bits() + " is not a port");
    }
    return word.block() != null ? word.block() : port;
  }
}
