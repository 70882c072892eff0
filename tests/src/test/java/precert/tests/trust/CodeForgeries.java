package precert.tests.trust;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import precert.certificates.Json;
import precert.compiler.certificate.JsonValues;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Absolute;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indexed;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.EffectiveAddress.PostIncrement;
import precert.compiler.m68k.EffectiveAddress.PreDecrement;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.link.MemoryMap;
import precert.compiler.prescheme.pal.Instruction;

/** Changes to the code that are linked afresh, with the instances changed to match. */
final class CodeForgeries {
  static final List<Forgery> ALL =
      List.of(
          new Forgery(
              "relinked: drop an instruction",
              (right, chance) -> right.replace(chance.pick(right.instructions()))),
          new Forgery("relinked: insert an instruction", CodeForgeries::insert),
          new Forgery("relinked: move an instruction", CodeForgeries::move),
          new Forgery("relinked: change an instruction", CodeForgeries::change),
          new Forgery("relinked: retarget a transfer", CodeForgeries::retarget),
          new Forgery("coordinated: rename a register", CodeForgeries::rename),
          new Forgery("coordinated: change a constant", CodeForgeries::changeConstant),
          new Forgery("coordinated: skew a register", CodeForgeries::skew),
          new Forgery("coordinated: compile other PAL", CodeForgeries::compileOtherPal));

  private static final List<Opcode> BINARY =
      List.of(Opcode.MOVE, Opcode.ADD, Opcode.SUB, Opcode.CMP, Opcode.AND, Opcode.OR, Opcode.EOR);
  private static final List<Opcode> SHIFTS = List.of(Opcode.LSL, Opcode.LSR, Opcode.ASR);
  private static final List<Opcode> UNARY =
      List.of(Opcode.SWAP, Opcode.EXT, Opcode.CLR, Opcode.TST, Opcode.NEG, Opcode.NOT);

  private CodeForgeries() {}

  private static Build insert(Compilation right, Chance chance) {
    Item added =
        chance.coin() ? right.items.get(chance.pick(right.instructions())) : invent(chance);
    return ifEncodable(right, () -> right.edit(code -> code.add(chance.below(code.size()), added)));
  }

  private static Plain invent(Chance chance) {
    Size size = chance.coin() ? Size.LONG : chance.pick(List.of(Size.values()));
    Register data = Register.at(chance.below(8));
    return switch (chance.below(4)) {
      case 0 -> new Plain(chance.pick(UNARY), size, null, data);
      case 1 -> Plain.of(chance.pick(SHIFTS), new Immediate(chance.between(1, 9)), data);
      case 2 -> new Plain(chance.pick(BINARY), size, operand(chance), data);
      default -> new Plain(chance.pick(BINARY), size, operand(chance), operand(chance));
    };
  }

  private static EffectiveAddress operand(Chance chance) {
    Register base = chance.coin() ? Register.A7 : Register.at(chance.between(8, 16));
    return switch (chance.below(10)) {
      case 0 -> new Indirect(base, 4 * chance.between(-2, 4));
      case 1 -> chance.coin() ? new PostIncrement(base) : new PreDecrement(base);
      case 2 -> new Absolute(MemoryMap.cell(chance.below(30)));
      case 3, 4 -> new Immediate(chance.near(0));
      default -> Register.at(chance.below(16));
    };
  }

  /** Moves an instruction a short way, which may take it past a label or a branch. */
  private static Build move(Compilation right, Chance chance) {
    int from = chance.pick(right.instructions());
    int to = Math.max(0, Math.min(right.items.size() - 1, from + chance.between(-4, 5)));
    return right.edit(code -> code.add(to, code.remove(from)));
  }

  private static Build change(Compilation right, Chance chance) {
    int at = chance.pick(right.instructions());
    Item item = right.items.get(at);
    if (item instanceof Item.Branch branch) {
      Condition other = chance.pick(List.of(Condition.values()));
      return right.replace(at, new Item.Branch(other, branch.target()));
    } else if (item instanceof Plain plain && plain.source() != null) {
      return ifEncodable(right, () -> right.replace(at, vary(plain, chance)));
    }
    return ifEncodable(right, () -> right.replace(at, invent(chance)));
  }

  private static Plain vary(Plain it, Chance chance) {
    Opcode relative = chance.pick(SHIFTS.contains(it.opcode()) ? SHIFTS : BINARY);
    Size size = chance.pick(List.of(Size.values()));
    return switch (chance.below(5)) {
      case 0 -> new Plain(relative, it.size(), it.source(), it.destination());
      case 1 -> new Plain(it.opcode(), size, it.source(), it.destination());
      case 2 -> new Plain(it.opcode(), it.size(), it.destination(), it.source());
      case 3 -> new Plain(it.opcode(), it.size(), operand(chance), it.destination());
      default -> new Plain(it.opcode(), it.size(), it.source(), operand(chance));
    };
  }

  private static Build ifEncodable(Compilation right, Supplier<Build> link) {
    try {
      return link.get();
    } catch (IllegalArgumentException | ClassCastException noSuchInstruction) {
      return right.build;
    }
  }

  private static Build retarget(Compilation right, Chance chance) {
    int at =
        chance.pick(
            right.instructions().stream()
                .filter(it -> !(right.items.get(it) instanceof Plain))
                .toList());
    Label label = new Label();
    Item item = right.items.get(at);
    Item changed;
    if (item instanceof Item.JumpTable table) {
      List<Label> targets = new ArrayList<>(table.targets());
      targets.set(chance.below(targets.size()), label);
      changed = new Item.JumpTable(table.index(), targets);
    } else if (item instanceof Item.Branch branch) {
      changed = new Item.Branch(branch.condition(), label);
    } else {
      changed = chance.coin() ? new Item.Jump(label) : new Item.Subroutine(label);
    }
    int target =
        chance.coin()
            ? chance.pick(right.instructions())
            : right.items.indexOf(
                new Item.Mark(chance.pick(right.linked.assembly().claims()).label()));
    return right.edit(
        code -> {
          code.set(at, changed);
          code.add(target, new Item.Mark(label));
        });
  }

  /** Exchanges two registers in a stretch of code, in its instances, and perhaps in conventions. */
  private static Build rename(Compilation right, Chance chance) {
    int bank = chance.coin() ? 0 : 8;
    Register one = Register.at(bank + chance.below(7));
    Register other = Register.at(bank + chance.below(7));
    UnaryOperator<Register> swap = it -> it == one ? other : it == other ? one : it;
    UnaryOperator<String> swapNames = text -> renamed(text, swap);
    boolean everywhere = chance.below(4) == 0;
    int from = everywhere ? 0 : chance.below(right.items.size());
    int until = everywhere ? right.items.size() : chance.between(from, right.items.size());
    Build build = right.edit(code -> code.subList(from, until).replaceAll(it -> renamed(it, swap)));
    List<Assembly.Claim> claims = right.linked.assembly().claims();
    for (int i = 0; i < claims.size(); i++) {
      if (right.items.subList(from, until).contains(new Item.Mark(claims.get(i).label()))) {
        build = reworded(build, "instances/" + i + "/holds", swapNames);
      }
    }
    return chance.coin() ? reworded(build, "conventions", swapNames) : build;
  }

  private static String renamed(String text, UnaryOperator<Register> swap) {
    return Pattern.compile("\\b[ad][0-7]\\b")
        .matcher(text)
        .replaceAll(
            it -> swap.apply(Register.valueOf(it.group().toUpperCase(Locale.ROOT))).spelling());
  }

  private static Item renamed(Item item, UnaryOperator<Register> swap) {
    if (item instanceof Plain it) {
      return new Plain(
          it.opcode(), it.size(), renamed(it.source(), swap), renamed(it.destination(), swap));
    }
    return item instanceof Item.JumpTable table
        ? new Item.JumpTable(swap.apply(table.index()), table.targets())
        : item;
  }

  private static EffectiveAddress renamed(EffectiveAddress operand, UnaryOperator<Register> swap) {
    if (operand instanceof Register register) {
      return swap.apply(register);
    } else if (operand instanceof Indirect it) {
      return new Indirect(swap.apply(it.base()), it.displacement());
    } else if (operand instanceof PostIncrement it) {
      return new PostIncrement(swap.apply(it.base()));
    } else if (operand instanceof PreDecrement it) {
      return new PreDecrement(swap.apply(it.base()));
    } else if (operand instanceof Indexed it) {
      return new Indexed(
          swap.apply(it.base()), swap.apply(it.index()), it.indexSize(), it.displacement());
    }
    return operand;
  }

  private static Build reworded(Build build, String path, UnaryOperator<String> change) {
    return build.set(path, reworded(build.get(path), change));
  }

  private static Json reworded(Json part, UnaryOperator<String> change) {
    if (part instanceof Json.Text text) {
      return new Json.Text(change.apply(text.value()));
    } else if (part instanceof Json.Array array) {
      return JsonValues.array(array.elements(), it -> reworded(it, change));
    } else if (part instanceof Json.Members object) {
      Json.Members copy = new Json.Members();
      object.members().forEach((key, it) -> copy.put(change.apply(key), reworded(it, change)));
      return copy;
    }
    return part;
  }

  /** Changes one number wherever the code has it as an immediate or an instance names it. */
  private static Build changeConstant(Compilation right, Chance chance) {
    if (!(right.items.get(chance.pick(right.instructions())) instanceof Plain chosen
        && chosen.source() instanceof Immediate old)) {
      return right.build;
    }
    Immediate fresh = new Immediate(chance.near(old.value()));
    UnaryOperator<Item> change =
        item ->
            item instanceof Plain it && old.equals(it.source())
                ? new Plain(it.opcode(), it.size(), fresh, it.destination())
                : item;
    String number = "(?<![-\\w])" + old.value() + "\\b";
    return reworded(
        right.edit(code -> code.replaceAll(change)),
        "instances",
        text -> text.replaceAll(number, "" + fresh.value()));
  }

  /**
   * Says that a register is off by some amount at an instance, and adjusts it on either side. That
   * is right if the amounts agree and no call comes to the instance.
   */
  private static Build skew(Compilation right, Chance chance) {
    int index = chance.below(right.linked.assembly().claims().size());
    Assembly.Claim claim = right.linked.assembly().claims().get(index);
    Register register = Register.at(chance.below(12));
    String term = claim.instance().holds().get(register.spelling());
    if (term == null) {
      return right.build;
    }
    int amount = chance.between(1, 9);
    Item.Mark mark = new Item.Mark(claim.label());
    Item before = Plain.of(Opcode.ADD, new Immediate(amount), register);
    Item after =
        Plain.of(Opcode.SUB, new Immediate(chance.coin() ? amount : chance.near(amount)), register);
    Label moved = new Label();
    return right
        .replace(right.items.indexOf(mark), mark, before, new Item.Mark(moved), after)
        .set("instances/" + index + "/address", moved.address())
        .set(
            "instances/" + index + "/holds/" + register.spelling(),
            "(+ " + term + " " + amount + ")");
  }

  private static Build compileOtherPal(Compilation right, Chance chance) {
    List<Instruction> code = right.front.pal().code();
    int point = chance.below(code.size());
    Instruction old = code.get(point);
    if (old instanceof Instruction.Literal literal) {
      return right.withPal(point, new Instruction.Literal(chance.near(literal.word()), ""));
    } else if (old instanceof Instruction.Apply apply && apply.slots().size() == 2) {
      List<Integer> swapped = List.of(apply.slots().get(1), apply.slots().get(0));
      return right.withPal(point, new Instruction.Apply(apply.primitive(), swapped));
    }
    return old instanceof Instruction.AssignDefined
        ? right.withPal(point, new Instruction.Unspecified())
        : right.build;
  }
}
