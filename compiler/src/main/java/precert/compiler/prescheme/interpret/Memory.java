package precert.compiler.prescheme.interpret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.compiler.prescheme.term.Sort;

/**
 * The bytes that an executable has: its heap, and its literals and arguments, which are read-only.
 * A word that holds anything but an Int also keeps its tagged value.
 */
final class Memory {
  private static final int PAGE_BITS = 16;
  private static final int PAGE_BYTES = 1 << PAGE_BITS;
  private static final int ABOVE_HEAP = 0x40000000;

  /** The heap's word in which the runtime leaves the address of argc. */
  private static final int GIVEN = 4;

  private static final class Page {
    final ByteBuffer bytes = ByteBuffer.allocate(PAGE_BYTES);
    @Nullable Value @Nullable [] tagged;
  }

  final Placement placement;
  private final @Nullable Page[] pages = new Page[1 << (32 - PAGE_BITS)];
  private final Map<Integer, Block> literals = new HashMap<>();

  /** The literals, and whatever has been {@linkplain #add added}, by address. */
  private final NavigableMap<Integer, Block> blocks = new TreeMap<>();

  /** Whether a pointer can be made of an integer, and must then find its block by its address. */
  boolean looksUpAllocations;

  private int spare = ABOVE_HEAP;

  Memory(Placement placement, List<String> arguments) {
    this.placement = placement;
    ByteBuffer table = ByteBuffer.allocate(4 + 4 * arguments.size()).putInt(arguments.size());
    for (String argument : arguments) {
      table.putInt(constant(spare, terminated(argument)).start);
    }
    store(placement.heap() + GIVEN, 4, constant(spare, table.array()).start);
  }

  Block literal(int number, String text) {
    return literals.computeIfAbsent(
        number,
        unused -> constant(placement.strings().getOrDefault(number, spare), terminated(text)));
  }

  private static byte[] terminated(String text) {
    return (text + '\0').getBytes(UTF_8);
  }

  private Block constant(int start, byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      page(start + i).bytes.put(offset(start + i), bytes[i]);
    }
    spare = Math.max(spare, (start + bytes.length + 3) & -4);
    return add(new Block(Block.Kind.LITERAL, start, bytes.length));
  }

  Block add(Block block) {
    if (block.kind == Block.Kind.LITERAL || looksUpAllocations) {
      blocks.put(block.start, block);
    }
    return block;
  }

  void remove(Block block) {
    block.isLive = false;
    blocks.remove(block.start, block);
  }

  /** The block that holds an address or ends just before it. */
  Block blockAt(int address) {
    Map.Entry<Integer, Block> below = blocks.floorEntry(address);
    if (below == null || !below.getValue().holds(address, 0)) {
      throw Stop.erroneous(
          "the address 0x" + Integer.toHexString(address) + " is outside every vector and string");
    }
    return below.getValue();
  }

  /** The unsigned number in 1, 2 or 4 bytes. */
  int load(int address, int size) {
    ByteBuffer bytes = locate(address, size, false).bytes;
    return switch (size) {
      case 1 -> bytes.get(offset(address)) & 0xFF;
      case 2 -> bytes.getChar(offset(address));
      default -> bytes.getInt(offset(address));
    };
  }

  void store(int address, int size, int word) {
    Page page = locate(address, size, true);
    switch (size) {
      case 1 -> page.bytes.put(offset(address), (byte) word);
      case 2 -> page.bytes.putChar(offset(address), (char) word);
      default -> page.bytes.putInt(offset(address), word);
    }
    if (page.tagged != null) {
      page.tagged[offset(address) / 4] = null;
    }
  }

  Value loadValue(int address) {
    int word = load(address, 4);
    Value tagged = tagged(address);
    return tagged == null ? Value.integer(word) : tagged;
  }

  void storeValue(int address, Value value) {
    store(address, 4, value instanceof Value.Word word ? word.bits() : 0);
    if (!(value instanceof Value.Word word && word.sort() == Sort.INT)) {
      Page page = page(address);
      if (page.tagged == null) {
        page.tagged = new Value[PAGE_BYTES / 4];
      }
      page.tagged[offset(address) / 4] = value;
    }
  }

  private @Nullable Value tagged(int address) {
    @Nullable Value[] tagged = page(address).tagged;
    return tagged == null ? null : tagged[offset(address) / 4];
  }

  byte[] loadBytes(int address, int length) {
    byte[] copy = new byte[length];
    for (int i = 0; i < length; i++) {
      copy[i] = (byte) load(address + i, 1);
    }
    return copy;
  }

  /** The bytes before the first NUL. */
  byte[] loadString(int address) {
    int length = 0;
    while (load(address + length, 1) != 0) {
      length++;
    }
    return loadBytes(address, length);
  }

  private Page locate(int address, int size, boolean writing) {
    if (address < placement.heap() || address > placement.heapEnd() - size) {
      blockAt(address).check(address, size);
      if (writing) {
        throw Stop.erroneous("a string literal is read-only");
      }
    } else if (address % size != 0) {
      throw Stop.erroneous("the address 0x" + Integer.toHexString(address) + " is not aligned");
    } else if (size < 4 && tagged(address) instanceof Value.Closure) {
      throw Stop.erroneous("an access to part of a word that holds a procedure");
    }
    return page(address);
  }

  private Page page(int address) {
    Page page = pages[address >>> PAGE_BITS];
    if (page == null) {
      page = new Page();
      pages[address >>> PAGE_BITS] = page;
    }
    return page;
  }

  private static int offset(int address) {
    return address & (PAGE_BYTES - 1);
  }
}
