package precert.compiler.prescheme.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import precert.certificates.Proof;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.term.Components;

/**
 * How much stack some code takes, and which of its calls lie on a cycle and so must test the stack.
 * The code is a graph of blocks, each of which starts at a label. One more block stands for every
 * procedure value, and one for those of each arity.
 */
final class StackUse {
  private static final int RETURN_ADDRESS = 4;
  private static final int DIVIDE_BYTES = 12;

  /** A call by the item at an index, with so many bytes in the caller's frame. */
  private record Call(int index, int frame, Block callee) {}

  private static final class Block {
    final int number;
    final List<Block> successors = new ArrayList<>();
    final List<Call> calls = new ArrayList<>();
    int deepest;

    /** The most that is used from here on, counted from the activation's start, up to a test. */
    int need;

    Block(int number) {
      this.number = number;
    }
  }

  private record Visit(Block block, int index, int frame) {}

  private final List<Item> items;
  private final Label divide;
  private final Map<Label, Integer> marks = new HashMap<>();
  private final Map<Integer, Block> blocksByIndex = new HashMap<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Deque<Visit> waiting = new ArrayDeque<>();
  private final Block anyProcedure = newBlock();
  private final Map<Integer, Block> byArity = new HashMap<>();
  private final Block entry;
  private final BitSet tested = new BitSet();

  StackUse(Assembly assembly, Label divide) {
    this.items = assembly.items();
    this.divide = divide;
    for (int index = 0; index < items.size(); index++) {
      if (items.get(index) instanceof Item.Mark mark) {
        marks.put(mark.label(), index);
      }
    }
    entry = blockAt(0, 0);
    Map<Label, Proof.Instance> instances = new HashMap<>();
    assembly.claims().forEach(claim -> instances.put(claim.label(), claim.instance()));
    for (Label procedure : assembly.procedures().values()) {
      Proof.Instance instance = Objects.requireNonNull(instances.get(procedure));
      Block block = blockAt(procedure, 4 * instance.depth());
      anyProcedure.successors.add(block);
      ofArity(instance.slots()).successors.add(block);
    }
    while (!waiting.isEmpty()) {
      walk(waiting.pop());
    }
    findRecursiveCalls();
    findNeeds();
  }

  boolean isRecursive() {
    return !tested.isEmpty();
  }

  /** Whether the item at this index is a call that must first test the stack. */
  boolean isTested(int index) {
    return tested.get(index);
  }

  /** All that is needed without recursion. With it, what must be left when a test passes. */
  int leastBytes() {
    return isRecursive()
        ? RETURN_ADDRESS + blocks.stream().mapToInt(block -> block.need).max().orElseThrow()
        : entry.need;
  }

  private Block newBlock() {
    Block block = new Block(blocks.size());
    blocks.add(block);
    return block;
  }

  private Block blockAt(Label label, int frame) {
    return blockAt(Objects.requireNonNull(marks.get(label)), frame);
  }

  private Block blockAt(int index, int frame) {
    Block block = blocksByIndex.get(index);
    if (block == null) {
      block = newBlock();
      blocksByIndex.put(index, block);
      waiting.push(new Visit(block, index, frame));
    }
    return block;
  }

  private void walk(Visit visit) {
    Block block = visit.block;
    int frame = visit.frame;
    for (int index = visit.index; index < items.size(); index++) {
      Item item = items.get(index);
      if (item instanceof Item.Mark && index > visit.index) {
        block.successors.add(blockAt(index, frame));
        return;
      }
      frame += item instanceof Item.Plain plain ? growth(plain) : 0;
      block.deepest = Math.max(block.deepest, frame);
      addEdges(block, index, frame);
      if (endsPath(items, index)) {
        return;
      }
    }
  }

  private void addEdges(Block block, int index, int frame) {
    Item item = items.get(index);
    if (item instanceof Item.Subroutine call && marks.containsKey(call.target())) {
      block.calls.add(new Call(index, frame, blockAt(call.target(), 0)));
    } else if (item instanceof Item.Subroutine call) {
      int bytes = call.target().equals(divide) ? DIVIDE_BYTES : RETURN_ADDRESS;
      block.deepest = Math.max(block.deepest, frame + bytes);
    } else if (item instanceof Item.Transfer jump) {
      block.successors.add(blockAt(jump.target(), frame));
    } else if (item instanceof Item.JumpTable table) {
      table.targets().forEach(target -> block.successors.add(blockAt(target, frame)));
    } else if (is(item, Opcode.JSR)) {
      block.calls.add(new Call(index, frame, procedureValues(index)));
    } else if (is(item, Opcode.JMP)) {
      block.successors.add(procedureValues(index));
    } else if (is(item, Opcode.TRAP)) {
      block.deepest = Math.max(block.deepest, frame + RETURN_ADDRESS);
    }
  }

  static boolean endsPath(List<Item> items, int index) {
    Item item = items.get(index);
    return item instanceof Item.Jump
        || item instanceof Item.JumpTable
        || is(item, Opcode.JMP)
        || is(item, Opcode.RTS)
        || (index + 1 < items.size() && items.get(index + 1) instanceof Item.End);
  }

  /** The procedure values that the call or jump at an index may lead to. */
  private Block procedureValues(int index) {
    return items.get(index - 1) instanceof Item.Arity arity ? ofArity(arity.count()) : anyProcedure;
  }

  private Block ofArity(int arity) {
    return byArity.computeIfAbsent(arity, unused -> newBlock());
  }

  private static boolean is(Item item, Opcode opcode) {
    return item instanceof Item.Plain plain && plain.opcode() == opcode;
  }

  /** The bytes that an instruction adds to the frame. */
  static int growth(Item.Plain it) {
    if (it.destination() == Register.A7 && it.opcode() != Opcode.CMP) {
      return it.source() instanceof EffectiveAddress.Immediate amount
          ? (it.opcode() == Opcode.SUB ? amount.value() : -amount.value())
          : -((EffectiveAddress.Indirect) Objects.requireNonNull(it.source())).displacement();
    }
    int pushed = new EffectiveAddress.PreDecrement(Register.A7).equals(it.destination()) ? 4 : 0;
    EffectiveAddress pop = new EffectiveAddress.PostIncrement(Register.A7);
    return pushed - (pop.equals(it.source()) ? 4 : 0) - (pop.equals(it.destination()) ? 4 : 0);
  }

  /** The components of the graph without the tested calls, each after all that it reaches. */
  private List<Components.Component> components() {
    List<List<Integer>> edges = new ArrayList<>();
    for (Block block : blocks) {
      List<Integer> targets = new ArrayList<>();
      block.successors.forEach(successor -> targets.add(successor.number));
      block.calls.stream()
          .filter(call -> !tested.get(call.index))
          .forEach(call -> targets.add(call.callee.number));
      edges.add(targets);
    }
    return Components.of(edges);
  }

  private void findRecursiveCalls() {
    int[] componentOf = new int[blocks.size()];
    for (Components.Component component : components()) {
      component.vertices().forEach(vertex -> componentOf[vertex] = component.vertices().get(0));
    }
    for (Block block : blocks) {
      for (Call call : block.calls) {
        tested.set(call.index, componentOf[call.callee.number] == componentOf[block.number]);
      }
    }
  }

  private void findNeeds() {
    for (Components.Component component : components()) {
      List<Block> members = component.vertices().stream().map(blocks::get).toList();
      int need = members.stream().mapToInt(this::needAlone).max().orElseThrow();
      members.forEach(block -> block.need = need);
    }
  }

  private int needAlone(Block block) {
    int need = block.deepest;
    for (Block successor : block.successors) {
      need = Math.max(need, successor.need);
    }
    for (Call call : block.calls) {
      if (!tested.get(call.index)) {
        need = Math.max(need, call.frame + RETURN_ADDRESS + call.callee.need);
      }
    }
    return need;
  }
}
