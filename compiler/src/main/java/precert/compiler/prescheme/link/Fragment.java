package precert.compiler.prescheme.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;

/** An item with its address and length, which relaxation settles. */
abstract sealed class Fragment {
  int address;
  int length;

  /** In a relocatable program, a plain number is no address of its own. */
  static Fragment of(Item item, boolean relocatable) {
    if (item instanceof Item.Plain plain) {
      return Near.suits(plain, relocatable) ? new Near(plain) : new Fixed(plain);
    } else if (item instanceof Item.CountDown loop) {
      return new Counted(loop);
    } else if (item instanceof Item.Transfer transfer) {
      return new Relaxed(transfer);
    } else if (item instanceof Item.JumpTable table) {
      return new Table(table);
    }
    return new Empty(item);
  }

  /** Grows to reach its targets at their present addresses, and says whether it had to. */
  boolean grow() {
    return false;
  }

  abstract void write(ByteBuffer out);

  /** Where it holds a 32-bit address of the program's own, which a loader may have to change. */
  List<Integer> fixups() {
    return List.of();
  }

  /** Its lines in GNU syntax, each with its address. */
  abstract SortedMap<Integer, String> text();

  /** A mark or a provenance. */
  static final class Empty extends Fragment {
    final Item item;

    Empty(Item item) {
      this.item = item;
    }

    @Override
    void write(ByteBuffer out) {}

    @Override
    SortedMap<Integer, String> text() {
      return Collections.emptySortedMap();
    }
  }

  private static final class Fixed extends Fragment {
    private final Item.Plain instruction;
    private final Encoder encoder;

    Fixed(Item.Plain instruction) {
      this.instruction = instruction;
      encoder = Encoder.of(instruction);
      length = encoder.length();
    }

    @Override
    List<Integer> fixups() {
      List<Integer> fixups = new ArrayList<>();
      if (isAddress(instruction.source())) {
        fixups.add(address + 2);
      }
      if (isAddress(instruction.destination())) {
        fixups.add(address + length - 4);
      }
      return fixups;
    }

    private static boolean isAddress(@Nullable EffectiveAddress operand) {
      return operand instanceof EffectiveAddress.Absolute
          || operand instanceof EffectiveAddress.AddressOf;
    }

    @Override
    void write(ByteBuffer out) {
      encoder.write(out);
    }

    @Override
    SortedMap<Integer, String> text() {
      return new TreeMap<>(Map.of(address, encoder.text()));
    }
  }

  /** Reads memory, or loads an address, by its distance from the program counter if it can. */
  private static final class Near extends Fragment {
    private final Item.Plain instruction;
    private final Fixed far;

    Near(Item.Plain instruction) {
      this.instruction = instruction;
      far = new Fixed(instruction);
      length = far.length - 2;
    }

    static boolean suits(Item.Plain it, boolean relocatable) {
      boolean isAddress =
          it.source() instanceof EffectiveAddress.AddressOf
              || (it.source() instanceof EffectiveAddress.Immediate word
                  && !relocatable
                  && !Encoder.isShort(word.value()));
      boolean loads =
          it.opcode() == Opcode.MOVE
              && it.size() == Size.LONG
              && it.destination() instanceof Register to
              && !to.isData();
      return it.source() instanceof EffectiveAddress.Absolute || (isAddress && loads);
    }

    private int target() {
      if (instruction.source() instanceof EffectiveAddress.AddressOf code) {
        return code.label().address();
      }
      return instruction.source() instanceof EffectiveAddress.Absolute memory
          ? memory.address()
          : ((EffectiveAddress.Immediate) Objects.requireNonNull(instruction.source())).value();
    }

    private Fixed chosen() {
      boolean reads = instruction.source() instanceof EffectiveAddress.Absolute;
      Fixed chosen =
          length == far.length
              ? far
              : new Fixed(
                  new Item.Plain(
                      reads ? instruction.opcode() : Opcode.LEA,
                      instruction.size(),
                      new EffectiveAddress.Relative(target(), address + 2),
                      instruction.destination()));
      chosen.address = address;
      return chosen;
    }

    @Override
    boolean grow() {
      boolean grows = length < far.length && !Encoder.isShort(target() - address - 2);
      length = grows ? far.length : length;
      return grows;
    }

    @Override
    List<Integer> fixups() {
      return chosen().fixups();
    }

    @Override
    void write(ByteBuffer out) {
      chosen().write(out);
    }

    @Override
    SortedMap<Integer, String> text() {
      return chosen().text();
    }
  }

  /** A branch by 8 bits, by 16, or by an absolute jump, around which a condition must branch. */
  private static final class Relaxed extends Fragment {
    private final Item.Transfer transfer;

    Relaxed(Item.Transfer transfer) {
      this.transfer = transfer;
      length = 2;
    }

    @Override
    List<Integer> fixups() {
      return length > 4 ? List.of(address + length - 4) : List.of();
    }

    private int displacement() {
      return transfer.target().address() - address - 2;
    }

    @Override
    boolean grow() {
      int displacement = displacement();
      int far = transfer instanceof Item.Branch ? 8 : 6;
      int needed =
          displacement != 0 && Encoder.isByte(displacement)
              ? 2
              : Encoder.isShort(displacement) ? 4 : far;
      boolean grown = needed > length;
      length = Math.max(length, needed);
      return grown;
    }

    @Override
    void write(ByteBuffer out) {
      boolean call = transfer instanceof Item.Subroutine;
      int field =
          transfer instanceof Item.Branch branch ? branch.condition().field() : call ? 1 : 0;
      if (length == 2) {
        out.put((byte) (0x60 | field)).put((byte) displacement());
      } else if (length == 4) {
        out.put((byte) (0x60 | field)).put((byte) 0).putShort((short) displacement());
      } else {
        if (transfer instanceof Item.Branch branch) {
          out.put((byte) (0x60 | branch.condition().negated().field())).put((byte) 6);
        }
        out.putShort((short) (call ? 0x4EB9 : 0x4EF9)).putInt(transfer.target().address());
      }
    }

    @Override
    SortedMap<Integer, String> text() {
      boolean call = transfer instanceof Item.Subroutine;
      String target = transfer.target().name();
      SortedMap<Integer, String> lines = new TreeMap<>();
      if (length <= 4) {
        String mnemonic =
            transfer instanceof Item.Branch branch
                ? branch.condition().mnemonic()
                : call ? "bsr" : "bra";
        lines.put(address, mnemonic + (length == 2 ? ".s " : ".w ") + target);
        return lines;
      }
      if (transfer instanceof Item.Branch branch) {
        lines.put(address, branch.condition().negated().mnemonic() + ".s .+8");
      }
      lines.put(address + length - 6, (call ? "jsr (" : "jmp (") + target + ").l");
      return lines;
    }
  }

  /** A {@code dbra} by 16 bits, or else to an absolute jump that follows it. */
  private static final class Counted extends Fragment {
    private static final int NEAR = 4;
    private static final int FAR = 12;

    private final Item.CountDown loop;

    Counted(Item.CountDown loop) {
      this.loop = loop;
      length = NEAR;
    }

    @Override
    List<Integer> fixups() {
      return length == FAR ? List.of(address + FAR - 4) : List.of();
    }

    private int displacement() {
      return loop.target().address() - address - 2;
    }

    @Override
    boolean grow() {
      boolean grows = length == NEAR && !Encoder.isShort(displacement());
      length = grows ? FAR : length;
      return grows;
    }

    @Override
    void write(ByteBuffer out) {
      out.putShort((short) (0x51C8 | loop.counter().index()));
      out.putShort((short) (length == NEAR ? displacement() : 4));
      if (length == FAR) {
        out.putShort((short) 0x6006).putShort((short) 0x4EF9).putInt(loop.target().address());
      }
    }

    @Override
    SortedMap<Integer, String> text() {
      String target = loop.target().name();
      String dbra = "dbra %" + loop.counter().spelling() + ",";
      return new TreeMap<>(
          length == NEAR
              ? Map.of(address, dbra + target)
              : Map.of(
                  address,
                  dbra + ".+6",
                  address + 4,
                  "bra.s .+8",
                  address + 6,
                  "jmp (" + target + ").l"));
    }
  }

  /** Two instructions, a table of 16-bit offsets, and a jump for each target beyond their reach. */
  static final class Table extends Fragment {
    private static final int DISPATCH_BYTES = 8;

    private final Item.JumpTable table;

    /** The position of each such target among the jumps. */
    private final Map<Label, Integer> far = new LinkedHashMap<>();

    Table(Item.JumpTable table) {
      this.table = table;
      length = DISPATCH_BYTES + 2 * table.targets().size();
    }

    int start() {
      return address + DISPATCH_BYTES;
    }

    int end() {
      return start() + 2 * table.targets().size();
    }

    @Override
    boolean grow() {
      int before = length;
      for (Label target : table.targets()) {
        if (!Encoder.isShort(target.address() - start())
            && far.putIfAbsent(target, far.size()) == null) {
          length += 6;
        }
      }
      return length > before;
    }

    @Override
    List<Integer> fixups() {
      return far.values().stream().map(jump -> end() + 6 * jump + 2).toList();
    }

    private int offset(Label target) {
      Integer jump = far.get(target);
      return (jump == null ? target.address() : end() + 6 * jump) - start();
    }

    @Override
    void write(ByteBuffer out) {
      int index = table.index().index();
      out.putShort((short) (0x303B | (index << 9))).putShort((short) ((index << 12) | 6));
      out.putShort((short) 0x4EFB).putShort((short) ((index << 12) | 2));
      for (Label target : table.targets()) {
        out.putShort((short) offset(target));
      }
      for (Label target : far.keySet()) {
        out.putShort((short) 0x4EF9).putInt(target.address());
      }
    }

    @Override
    SortedMap<Integer, String> text() {
      String index = "%" + table.index().spelling();
      SortedMap<Integer, String> lines = new TreeMap<>();
      lines.put(address, "move.w 6(%pc," + index + ".w)," + index);
      lines.put(address + 4, "jmp 2(%pc," + index + ".w)");
      int at = start();
      for (Label target : table.targets()) {
        lines.put(
            at,
            ".word "
                + (far.containsKey(target)
                    ? offset(target)
                    : target.name() + "-.+" + (at - start())));
        at += 2;
      }
      for (Label target : far.keySet()) {
        lines.put(at, "jmp (" + target.name() + ").l");
        at += 6;
      }
      return lines;
    }
  }
}
