package precert.compiler.prescheme.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import precert.certificates.Proof;
import precert.certificates.SystemLayer;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.prescheme.pal.PalProgram;

/** An executable, and the certificate's account of it. */
public final class Linked {
  private final PalProgram program;
  private final MemoryMap map;
  private final Assembly assembly;
  private final List<Fragment> fragments = new ArrayList<>();
  private final RuntimeCode runtime;
  private final int start;
  private final int top;
  private final Text text;
  private final List<Symbol> symbols;
  private final byte[] plainFile;
  private final List<Item> items;

  /**
   * Throws {@link TooLargeException}, or {@link TargetException} if it does not fit its machine.
   */
  public Linked(PalProgram program, MemoryMap map, Assembly assembly) {
    this.program = program;
    this.map = map;
    this.assembly = assembly;
    runtime = new RuntimeCode(map, assembly.items());
    Optional<StackUse> stack =
        map.layer() == SystemLayer.LINUX
            ? Optional.empty()
            : Optional.of(new StackUse(assembly, map.divide()));
    items = stack.map(use -> runtime.adapt(assembly.items(), use)).orElse(assembly.items());
    for (Item item : items) {
      fragments.add(Fragment.of(item, map.relocatable()));
    }
    start = relax();
    int end = Math.max(place(start), map.afterStrings());
    int textAddress =
        map.relocatable() ? start : map.board().map(Board::rom).orElse(MemoryMap.LINUX_TEXT);
    if (end - textAddress > MemoryMap.MOST_TEXT) {
      throw new TooLargeException(0, "15 MiB of code and strings");
    }
    if (map.isCompact() && end > map.data()) {
      throw new MemoryMap.Crowded();
    }
    top = stack.map(use -> map.placeStack(use, end - textAddress)).orElse(0);
    text = text(textAddress, end);
    symbols = new ArrayList<>(runtime.symbols());
    symbols.addAll(Symbols.of(program, fragments, entry(), codeEnd()));
    plainFile = file(DebugSections.NONE);
  }

  /** Starts every branch short and lengthens those that do not reach. Gives the code's address. */
  private int relax() {
    while (true) {
      int first =
          map.relocatable()
              ? map.stringsStart() - (int) MemoryMap.wholeWords(place(0))
              : map.afterStrings();
      place(first);
      boolean grown = false;
      for (Fragment fragment : fragments) {
        grown |= fragment.grow();
      }
      if (!grown) {
        return first;
      }
    }
  }

  /** Gives the runtime and the code their addresses, and then the address beyond them. */
  private int place(int from) {
    int address = runtime.placeBefore(from);
    for (Fragment fragment : fragments) {
      fragment.address = address;
      address += fragment.length;
      if (fragment instanceof Fragment.Empty empty && empty.item instanceof Item.Mark mark) {
        mark.label().setAddress(address);
      }
    }
    return runtime.placeAfter(address);
  }

  private int entry() {
    return fragments.get(0).address;
  }

  private int codeEnd() {
    Fragment last = fragments.get(fragments.size() - 1);
    return last.address + last.length;
  }

  private Text text(int address, int end) {
    ByteBuffer bytes = ByteBuffer.allocate(end - address);
    bytes.put(map.stringsStart() - address, map.stringBytes());
    List<Integer> fixups = runtime.write(bytes, address, top);
    bytes.position(entry() - address);
    for (Fragment fragment : fragments) {
      fragment.write(bytes);
      fixups.addAll(fragment.fixups());
    }
    return new Text(address, bytes.array(), fixups.stream().map(at -> at - address).toList());
  }

  private byte[] file(DebugSections debug) {
    int dataBytes = top + MemoryMap.ABOVE_STACK - map.data();
    return switch (map.layer()) {
      case LINUX -> ElfWriter.write(map, text, start, symbols, debug);
      case ATARI -> TosWriter.write(text, dataBytes);
      case AMIGA -> HunkWriter.write(text, dataBytes);
      case BOARD -> {
        int exception = runtime.addressOf(Pinned.EXCEPTION);
        byte[] image = RomWriter.image(map.board().orElseThrow(), text, top, start, exception);
        yield map.target().format() == Target.Format.SREC
            ? RomWriter.records(image, text.address(), start)
            : image;
      }
    };
  }

  /** The address of the text's first byte, which is nominal if the program is relocatable. */
  public int textAddress() {
    return text.address();
  }

  /** Names for the text, which only an ELF file carries. */
  public List<Symbol> symbols() {
    return List.copyOf(symbols);
  }

  public MemoryMap memory() {
    return map;
  }

  /** What was linked. Linking it again, among other code, moves its labels. */
  public Assembly assembly() {
    return assembly;
  }

  public byte[] executable() {
    return plainFile.clone();
  }

  /** The executable with a part for debuggers, if its kind of file has room for one. */
  public byte[] executable(Supplier<DebugSections> debug) {
    return map.layer() == SystemLayer.LINUX ? file(debug.get()) : executable();
  }

  public PalProgram program() {
    return program;
  }

  /** The instructions, without the runtime's, in the order of their addresses. */
  public List<Placed> code() {
    List<Placed> code = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      Fragment fragment = fragments.get(index);
      if (fragment.length > 0) {
        int end = fragment.address + fragment.length;
        boolean fallsThrough = !StackUse.endsPath(items, index);
        code.add(new Placed(items.get(index), fragment.address, end, fallsThrough));
      }
    }
    return code;
  }

  public Proof.Layout layout() {
    SortedMap<Integer, Integer> procedures = new TreeMap<>();
    for (Map.Entry<Integer, Label> procedure : assembly.procedures().entrySet()) {
      procedures.put(procedure.getKey(), procedure.getValue().address());
    }
    List<Integer> devices = new ArrayList<>();
    for (Fragment fragment : fragments) {
      if (fragment instanceof Fragment.Empty empty && empty.item instanceof Item.DeviceRead) {
        devices.add(fragment.address);
      }
    }
    return new Proof.Layout(start, map.heap(), map.strings(), procedures, devices, map.cells());
  }

  public List<Proof.Convention> conventions() {
    return assembly.conventions();
  }

  public List<Proof.Instance> instances() {
    List<Proof.Instance> instances = new ArrayList<>();
    for (Assembly.Claim claim : assembly.claims()) {
      Proof.Instance it = claim.instance();
      instances.add(
          new Proof.Instance(
              claim.label().address(),
              it.point(),
              it.continuations(),
              it.slots(),
              it.depth(),
              it.convention(),
              it.holds(),
              it.stale(),
              it.ranges()));
    }
    return instances;
  }

  /** The source line of the code from each address to the next. The runtime has none. */
  public NavigableMap<Integer, PalProgram.SourceLine> lines() {
    NavigableMap<Integer, PalProgram.SourceLine> lines = new TreeMap<>();
    origins().forEach((address, point) -> lines.put(address, program.lines().get(point)));
    return lines;
  }

  /** The PAL instruction that the code from each address to the next was compiled from. */
  public NavigableMap<Integer, Integer> origins() {
    NavigableMap<Integer, Integer> origins = new TreeMap<>();
    for (Fragment fragment : fragments) {
      if (fragment instanceof Fragment.Empty empty && empty.item instanceof Item.Provenance from) {
        origins.put(fragment.address, from.point());
      }
    }
    return origins;
  }

  /** The code in GNU syntax, with source lines and relation instances as comments. */
  public String listing(Function<PalProgram.SourceLine, String> describeLine) {
    return new Listing(program, instances(), describeLine)
        .of(runtime.sourceBefore(top), fragments, runtime.sourceAfter());
  }
}
