package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.allocate.CodeBlock.Line;

/** Gives the registers that a hot loop leaves unused to its most costly immediate operands. */
final class LoopConstants {
  private static final int MAX_BLOCKS = 160;

  /** A loop may be shorter than it seems, so a gain must be so many times its cost. */
  private static final double MARGIN = 3;

  /** What a register would save on a constant, in cycles, by its kind. */
  private static final class Gain {
    final int word;
    double inData;
    double inAddress;

    Gain(int word) {
      this.word = word;
    }
  }

  private final Map<CodeBlock, List<CodeBlock>> predecessors = new HashMap<>();
  private final Map<CodeBlock, Integer> numbers = new HashMap<>();

  private LoopConstants(List<CodeBlock> blocks) {
    for (CodeBlock block : blocks) {
      numbers.put(block, numbers.size());
      block.successors().forEach(next -> predecessors(next).add(block));
    }
  }

  /**
   * It may use the scratch registers. Outer loops come first among the blocks, and choose first.
   */
  static void hold(List<CodeBlock> blocks, int scratch) {
    List<CodeBlock> headers = new ArrayList<>(blocks);
    headers.removeIf(
        it -> !it.isHot || it.arrangement == null || !it.arrangement.body.region.isHeader);
    if (!headers.isEmpty()) {
      LoopConstants constants = new LoopConstants(blocks);
      headers.forEach(header -> constants.hold(header, scratch));
    }
  }

  private List<CodeBlock> predecessors(CodeBlock block) {
    return predecessors.computeIfAbsent(block, unused -> new ArrayList<>());
  }

  private boolean isBefore(CodeBlock one, CodeBlock other) {
    return Objects.requireNonNull(numbers.get(one)) < Objects.requireNonNull(numbers.get(other));
  }

  /** The blocks on the ways round a loop. None if they are too many, or have another entrance. */
  private Set<CodeBlock> members(CodeBlock header) {
    List<CodeBlock> work = new ArrayList<>(predecessors(header));
    work.removeIf(edge -> isBefore(edge, header));
    Set<CodeBlock> members = new LinkedHashSet<>(List.of(header));
    while (!work.isEmpty()) {
      CodeBlock block = work.remove(work.size() - 1);
      if (isBefore(block, header) || members.size() > MAX_BLOCKS) {
        return Set.of();
      } else if (members.add(block)) {
        work.addAll(predecessors(block));
      }
    }
    return members;
  }

  private void hold(CodeBlock header, int scratch) {
    Set<CodeBlock> members = members(header);
    List<CodeBlock> entries = new ArrayList<>(predecessors(header));
    entries.removeAll(members);
    double entered = entries.stream().mapToDouble(entry -> entry.frequency).sum();
    int free = scratch;
    for (CodeBlock block : members) {
      free &= ~(block.live | block.branchReads());
      for (Line line : block.lines) {
        free &= ~line.footprint().touches();
      }
    }
    for (Gain gain : gains(members)) {
      boolean toAddress = gain.inAddress == gain.inData || (free & Register.DATA) == 0;
      int suited =
          free & (toAddress && (free & Register.ADDRESS) != 0 ? Register.ADDRESS : Register.DATA);
      if (suited != 0) {
        Register register = Register.firstOf(suited);
        Plain load = Plain.of(Opcode.MOVE, new Immediate(gain.word), register);
        double cost = 2 * Encoder.of(load).length() * entered;
        if ((register.isData() ? gain.inData : gain.inAddress) > MARGIN * cost) {
          int point = Objects.requireNonNull(header.arrangement).body.region.position.point();
          entries.forEach(entry -> entry.add(point, load));
          members.forEach(block -> substitute(block, gain.word, register));
          free &= ~register.mask();
        }
      }
    }
  }

  /** The greatest come first. */
  private static List<Gain> gains(Set<CodeBlock> members) {
    Map<Integer, Gain> gains = new LinkedHashMap<>();
    for (CodeBlock block : members) {
      for (Line line : block.lines) {
        Plain it = line.ordinary();
        Integer word = constant(block, line);
        if (it != null && word != null) {
          Gain gain = gains.computeIfAbsent(word, Gain::new);
          int bytes = Encoder.of(it).length() - Encoder.of(from(Register.D0, it)).length();
          gain.inData += 2 * bytes * block.frequency;
          gain.inAddress += takesAddress(it) ? 2 * bytes * block.frequency : 0;
        }
      }
    }
    return gains.values().stream().sorted(Comparator.comparingDouble(it -> -it.inData)).toList();
  }

  /** The immediate operand as the checker reads it, if a data register could stand for it. */
  private static @Nullable Integer constant(CodeBlock block, Line line) {
    Plain it = line.ordinary();
    if (it == null || !(it.source() instanceof Immediate word) || it.destination() == Register.A7) {
      return null;
    }
    boolean suits =
        switch (it.opcode()) {
          case ADD, SUB -> !Encoder.isQuick(word.value());
          case CMP -> !comparesMemory(it) || isOnlyTest(block, line);
          case MOVE -> Encoder.of(it).length() > 2;
          case AND, OR, EOR, MULU, MULS, DIVU -> true;
          default -> false;
        };
    int value = it.size() == Size.BYTE ? word.value() & Size.BYTE.mask() : word.value();
    return suits ? value : null;
  }

  private static boolean comparesMemory(Plain it) {
    return it.opcode() == Opcode.CMP && !(it.destination() instanceof Register);
  }

  /** Whether the line is a block's last, and only that block's branch looks at its outcome. */
  @SuppressWarnings("ReferenceEquality") // An earlier line may be equal.
  private static boolean isOnlyTest(CodeBlock block, Line line) {
    return block.lines.get(block.lines.size() - 1) == line
        && block.condition != null
        && (block.liveOut() & Footprint.CODES) == 0;
  }

  private static boolean takesAddress(Plain it) {
    boolean reads =
        it.opcode() == Opcode.ADD || it.opcode() == Opcode.SUB || it.opcode() == Opcode.CMP;
    return it.size() != Size.BYTE
        && (it.opcode() == Opcode.MOVE || (reads && it.destination() instanceof Register));
  }

  private static Plain from(Register register, Plain it) {
    return comparesMemory(it)
        ? new Plain(Opcode.CMP, it.size(), it.destination(), register)
        : new Plain(it.opcode(), it.size(), register, it.destination());
  }

  private static void substitute(CodeBlock block, int word, Register register) {
    block.live |= register.mask();
    if (block.arrangement != null) {
      block.arrangement.claimConstant(register, word);
    }
    for (int i = 0; i < block.lines.size(); i++) {
      Line line = block.lines.get(i);
      Plain it = line.ordinary();
      if (it != null
          && Objects.equals(constant(block, line), word)
          && (register.isData() || takesAddress(it))) {
        block.lines.set(i, new Line(line.point(), from(register, it)));
        if (comparesMemory(it)) {
          block.condition = Objects.requireNonNull(block.condition).mirrored();
        }
      }
    }
  }
}
