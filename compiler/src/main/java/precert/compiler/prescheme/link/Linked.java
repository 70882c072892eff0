package precert.compiler.prescheme.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import precert.certificates.Proof;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.prescheme.pal.PalProgram;

/** An executable, and the certificate's account of it. */
public final class Linked {
  private final PalProgram program;
  private final MemoryMap map;
  private final Assembly assembly;
  private final List<Fragment> fragments = new ArrayList<>();
  private final byte[] executable;

  public Linked(PalProgram program, MemoryMap map, Assembly assembly) {
    this.program = program;
    this.map = map;
    this.assembly = assembly;
    for (Item item : assembly.items()) {
      fragments.add(Fragment.of(item));
    }
    int end = relax();
    if (end > MemoryMap.DATA) {
      throw new TooLargeException(0, "15 MiB of code and strings");
    }
    ByteBuffer code = ByteBuffer.allocate(end - map.code());
    for (Fragment fragment : fragments) {
      fragment.write(code);
    }
    executable = ElfWriter.write(map, code.array(), Symbols.of(program, map, fragments, end));
  }

  /** Starts every branch short and lengthens those that do not reach. Gives the end's address. */
  private int relax() {
    while (true) {
      int address = map.code();
      for (Fragment fragment : fragments) {
        fragment.address = address;
        address += fragment.length;
        if (fragment instanceof Fragment.Empty empty && empty.item instanceof Item.Mark mark) {
          mark.label().setAddress(address);
        }
      }
      boolean grown = false;
      for (Fragment fragment : fragments) {
        grown |= fragment.grow();
      }
      if (!grown) {
        return address;
      }
    }
  }

  public MemoryMap memory() {
    return map;
  }

  /** What was linked. Linking it again, among other code, moves its labels. */
  public Assembly assembly() {
    return assembly;
  }

  public byte[] executable() {
    return executable.clone();
  }

  public Proof.Layout layout() {
    SortedMap<Integer, Integer> procedures = new TreeMap<>();
    for (Map.Entry<Integer, Label> procedure : assembly.procedures().entrySet()) {
      procedures.put(procedure.getKey(), procedure.getValue().address());
    }
    return new Proof.Layout(map.runtime(), map.heap(), map.strings(), procedures);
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
              it.stale()));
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
    return new Listing(program, instances(), describeLine).of(fragments);
  }
}
