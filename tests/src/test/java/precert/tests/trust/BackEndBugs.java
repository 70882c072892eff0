package precert.tests.trust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Absolute;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indexed;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.link.Assembly;

/** Faults in selecting instructions, allocating registers and laying out frames. */
final class BackEndBugs {
  static final String WRONG_VALUE = "expected .*, found ";
  static final String WRONG_PATH = "facts do not decide|never comes to its point|but PAL reaches";

  static final List<Bug> ALL =
      List.of(
          bug("a callee clobbers a register that it must keep", WRONG_VALUE, BackEndBugs::clobber),
          bug(
              "a move comes between a comparison and its branch",
              WRONG_PATH,
              BackEndBugs::loseCodes),
          test(
              "a signed test for an unsigned one",
              Map.of(
                  Condition.HIGHER_OR_SAME,
                  Condition.GREATER_OR_EQUAL,
                  Condition.LOWER,
                  Condition.LESS,
                  Condition.HIGHER,
                  Condition.GREATER,
                  Condition.LOWER_OR_SAME,
                  Condition.LESS_OR_EQUAL)),
          test(
              "an unsigned test for a signed one",
              Map.of(
                  Condition.GREATER_OR_EQUAL,
                  Condition.HIGHER_OR_SAME,
                  Condition.LESS,
                  Condition.LOWER)),
          test(
              "a bound is off by one",
              Map.of(
                  Condition.GREATER_OR_EQUAL,
                  Condition.GREATER,
                  Condition.LESS,
                  Condition.LESS_OR_EQUAL)),
          bug(
              "a register variable is not written back",
              "[cg]\\d+: " + WRONG_VALUE,
              BackEndBugs::leaveStale),
          bug(
              "a load is hoisted above its guard",
              "risks .*, which PAL does not",
              BackEndBugs::hoistLoad),
          bug(
              "a jump table has a wrong entry",
              WRONG_VALUE + "|" + WRONG_PATH,
              BackEndBugs::swapEntries),
          bug(
              "a jump table's bound is not tested",
              "jump table|outside the text",
              BackEndBugs::dropBound),
          plain(
              "a frame word is read from one word too high",
              WRONG_VALUE + "|return address",
              it -> isFrameWord(it.source()) && it.opcode() != Opcode.LEA,
              it ->
                  with(it, new Indirect(Register.A7, ((Indirect) it.source()).displacement() + 4))),
          plain(
              "a frame is one word too deep on return",
              "frame's depth",
              it -> it.opcode() == Opcode.RTS,
              it -> List.of(Plain.of(Opcode.SUB, new Immediate(4), Register.A7), it)),
          plain(
              "a subtraction's operands are swapped",
              WRONG_VALUE,
              it ->
                  it.opcode() == Opcode.SUB
                      && it.source() instanceof Register
                      && isData(it.destination()),
              it -> List.of(it, Plain.of(Opcode.NEG, it.destination()))),
          plain(
              "a logical shift for an arithmetic one",
              WRONG_VALUE,
              it -> it.opcode() == Opcode.ASR,
              it -> List.of(Plain.of(Opcode.LSR, it.source(), it.destination()))),
          plain(
              "a copy between registers is wrongly coalesced",
              WRONG_VALUE,
              it -> it.opcode() == Opcode.MOVE && isData(it.source()) && isData(it.destination()),
              it -> List.of()),
          plain(
              "a store to a vector is taken for dead",
              "but PAL reaches|PAL stops at .*store",
              it -> it.opcode() == Opcode.MOVE && isHeap(it.destination()),
              it -> List.of()),
          plain(
              "a byte is loaded into a register that was not cleared",
              WRONG_VALUE + "|" + WRONG_PATH,
              it ->
                  it.opcode() == Opcode.MOVE && it.size() == Size.BYTE && isData(it.destination()),
              it -> List.of(Plain.of(Opcode.MOVE, new Immediate(-1), it.destination()), it)),
          plain(
              "a call through a value is made a jump",
              "continuations: expected|frame's depth",
              it -> it.opcode() == Opcode.JSR,
              it -> List.of(Plain.of(Opcode.JMP, it.destination()))));

  private BackEndBugs() {}

  static Bug bug(String name, String reason, BiFunction<Compilation, Integer, Build> strike) {
    return Bug.everywhere(name, "storage layout", reason, Compilation::instructions, strike);
  }

  static Bug plain(
      String name, String reason, Predicate<Plain> strikes, Function<Plain, List<Item>> fault) {
    return bug(name, reason, replacing(strikes, fault));
  }

  static BiFunction<Compilation, Integer, Build> replacing(
      Predicate<Plain> strikes, Function<Plain, List<Item>> fault) {
    return (right, at) ->
        right.items.get(at) instanceof Plain it && strikes.test(it)
            ? right.replace(at, fault.apply(it).toArray(Item[]::new))
            : null;
  }

  static List<Item> with(Plain it, EffectiveAddress source) {
    return List.of(new Plain(it.opcode(), it.size(), source, it.destination()));
  }

  static boolean isData(EffectiveAddress operand) {
    return operand instanceof Register register && register.isData();
  }

  static boolean isHeap(EffectiveAddress operand) {
    return operand instanceof Indexed || (operand instanceof Indirect && !isFrameWord(operand));
  }

  private static boolean isFrameWord(EffectiveAddress operand) {
    return operand instanceof Indirect it && it.base() == Register.A7;
  }

  private static Bug test(String name, Map<Condition, Condition> mistakes) {
    return bug(
        name,
        WRONG_PATH,
        (right, at) ->
            right.items.get(at) instanceof Item.Branch it && mistakes.containsKey(it.condition())
                ? right.replace(at, new Item.Branch(mistakes.get(it.condition()), it.target()))
                : null);
  }

  /** Uses as scratch, just before a return, every register that the convention does not list. */
  private static Build clobber(Compilation right, int at) {
    if (!right.items.get(at).equals(Plain.of(Opcode.RTS))) {
      return null;
    }
    Assembly assembly = right.linked.assembly();
    int convention =
        assembly.claims().stream()
            .filter(claim -> right.items.indexOf(new Item.Mark(claim.label())) < at)
            .max(Comparator.comparing(claim -> right.items.indexOf(new Item.Mark(claim.label()))))
            .map(claim -> claim.instance().convention())
            .orElse(0);
    return right.edit(
        code ->
            IntStream.range(0, Register.COUNT)
                .mapToObj(Register::at)
                .filter(
                    it ->
                        !assembly.conventions().get(convention).clobbers().contains(it.spelling()))
                .forEach(it -> code.add(at, Plain.of(Opcode.MOVE, new Immediate(0), it))));
  }

  private static Build loseCodes(Compilation right, int at) {
    return right.items.get(at) instanceof Plain it
            && it.opcode() == Opcode.CMP
            && isData(it.destination())
        ? right.replace(at, it, Plain.of(Opcode.MOVE, it.destination(), it.destination()))
        : null;
  }

  private static Build leaveStale(Compilation right, int at) {
    boolean writesBack =
        right.items.get(at) instanceof Plain it
            && it.opcode() == Opcode.MOVE
            && right.linked.assembly().claims().stream()
                .flatMap(claim -> claim.instance().stale().stream())
                .anyMatch(
                    variable ->
                        new Absolute(right.linked.memory().cellAddress(variable))
                            .equals(it.destination()));
    return writesBack ? right.replace(at) : null;
  }

  /** Makes, ahead of a branch's test, the first load of the code on either side of it. */
  private static Build hoistLoad(Compilation right, int at) {
    if (!(right.items.get(at) instanceof Item.Branch branch)) {
      return null;
    }
    for (int start : List.of(at + 1, right.items.indexOf(new Item.Mark(branch.target())))) {
      for (int i = start;
          i < right.items.size() && !(right.items.get(i) instanceof Item.Transfer);
          i++) {
        if (right.items.get(i) instanceof Plain it
            && it.opcode() != Opcode.LEA
            && isHeap(it.source())) {
          Item load = new Plain(Opcode.TST, it.size(), null, it.source());
          return right.edit(code -> code.add(right.previous(at), load));
        }
      }
    }
    return null;
  }

  private static Build swapEntries(Compilation right, int at) {
    if (!(right.items.get(at) instanceof Item.JumpTable table)) {
      return null;
    }
    List<Label> targets = new ArrayList<>(table.targets());
    Collections.swap(targets, 1, 2);
    return right.replace(at, new Item.JumpTable(table.index(), targets));
  }

  private static Build dropBound(Compilation right, int at) {
    if (!(right.items.get(at) instanceof Item.JumpTable)) {
      return null;
    }
    int branch = at;
    while (!(right.items.get(branch) instanceof Item.Branch)) {
      branch--;
    }
    return right.replace(branch);
  }
}
