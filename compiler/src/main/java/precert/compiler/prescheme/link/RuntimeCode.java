package precert.compiler.prescheme.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import precert.certificates.SystemLayer;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;

/**
 * The pinned code around a program: its target's runtime before it, and after it the arithmetic
 * that it calls.
 */
final class RuntimeCode {
  private final MemoryMap map;
  private final List<Pinned> before;
  private final List<Pinned> after;
  private final Label system = named("system");
  private final Label overflow = named("overflow");

  RuntimeCode(MemoryMap map, List<Item> items) {
    this.map = map;
    before = startup(map);
    after =
        Stream.of(Pinned.MULTIPLY, Pinned.DIVIDE)
            .filter(it -> items.contains(new Item.Subroutine(map.routine(it))))
            .toList();
  }

  private static Label named(String name) {
    Label label = new Label();
    label.setName(name);
    return label;
  }

  private static List<Pinned> startup(MemoryMap map) {
    return switch (map.layer()) {
      case LINUX -> List.of(Pinned.LINUX);
      case ATARI -> List.of(Pinned.ATARI);
      case AMIGA -> List.of(Pinned.AMIGA);
      case BOARD ->
          map.board().orElseThrow().rom() == 0
              ? List.of(Pinned.BOARD)
              : List.of(Pinned.VECTORS, Pinned.BOARD);
    };
  }

  /** The items for a machine without Linux: a trap calls the runtime, and recursion is tested. */
  List<Item> adapt(List<Item> items, StackUse use) {
    Label limit = map.at(map.stackBottom() + use.leastBytes());
    List<Item> adapted = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      if (use.isTested(index)) {
        adapted.add(Item.Plain.of(Opcode.CMP, new EffectiveAddress.AddressOf(limit), Register.A7));
        adapted.add(new Item.Branch(Condition.LOWER, overflow));
      }
      boolean traps = items.get(index) instanceof Item.Plain it && it.opcode() == Opcode.TRAP;
      adapted.add(traps ? new Item.Subroutine(system) : items.get(index));
    }
    return adapted;
  }

  /** Places what stands before the program, and gives the program's address. */
  int placeBefore(int start) {
    int end = place(before, start);
    if (map.layer() != SystemLayer.LINUX) {
      system.setAddress(addressOf(Pinned.SYSTEM));
      overflow.setAddress(addressOf(Pinned.OVERFLOW));
    }
    return end;
  }

  /** Places what follows the program, and gives the address beyond it. */
  int placeAfter(int start) {
    return place(after, start);
  }

  private int place(List<Pinned> pieces, int start) {
    int address = start;
    for (Pinned piece : pieces) {
      map.routine(piece).setAddress(address);
      address += piece.length();
    }
    return address;
  }

  /** Where a mark of the target's runtime lies. */
  int addressOf(String mark) {
    Pinned runtime = before.get(before.size() - 1);
    return map.routine(runtime).address() + runtime.offsetOf(mark);
  }

  private List<Pinned> pieces() {
    return Stream.concat(before.stream(), after.stream()).toList();
  }

  /** Writes into a text that starts at that address, and gives the addresses of its fixups. */
  List<Integer> write(ByteBuffer text, int textAddress, int top) {
    List<Integer> fixups = new ArrayList<>();
    for (Pinned piece : pieces()) {
      int address = map.routine(piece).address();
      text.put(address - textAddress, piece.bytes(map.heap(), map.heapEnd(), top));
      piece.holes().forEach(offset -> fixups.add(address + offset));
    }
    return fixups;
  }

  List<Symbol> symbols() {
    return pieces().stream()
        .map(it -> new Symbol("%" + it.label(), map.routine(it).address(), it.length(), true))
        .toList();
  }

  String sourceBefore(int top) {
    return String.format(
            Locale.ROOT,
            "HEAP = 0x%x\nHEAP_END = 0x%x\nTOP = 0x%x\n",
            map.heap(),
            map.heapEnd(),
            top)
        + source(before);
  }

  String sourceAfter() {
    return source(after);
  }

  private static String source(List<Pinned> pieces) {
    return pieces.stream().map(piece -> "\n" + piece.source()).collect(Collectors.joining());
  }
}
