package precert.compiler.prescheme.pure;

import static precert.compiler.m68k.Opcode.JMP;
import static precert.compiler.m68k.Opcode.LEA;
import static precert.compiler.m68k.Opcode.MOVE;
import static precert.compiler.m68k.Opcode.SUB;
import static precert.compiler.m68k.Opcode.TST;
import static precert.compiler.m68k.Register.A7;
import static precert.compiler.prescheme.pure.CachedStack.GROUND_SP;
import static precert.compiler.prescheme.pure.CachedStack.GROUND_UP;
import static precert.compiler.prescheme.pure.CachedStack.SCRATCH;
import static precert.compiler.prescheme.pure.CachedStack.UP;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Absolute;
import precert.compiler.m68k.EffectiveAddress.AddressOf;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.EffectiveAddress.PreDecrement;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.prescheme.term.Sort;

/**
 * The 68000 code of each byte-code instruction.
 *
 * @param labels the address of each point
 * @param procedures the address of each procedure, by its variable
 * @param halt the code that finishes and exits with the answer in d0
 */
record InstructionCode(
    ByteCode program,
    Library library,
    List<Label> labels,
    SortedMap<Integer, Label> procedures,
    Label halt) {

  List<Item> of(int index) {
    ByteCode.Point point = program.points.get(index);
    Instruction instruction = point.instruction();
    Operand operand = instruction.operand();
    int number = instruction.number();
    List<Item> items = new ArrayList<>();
    CachedStack stack = new CachedStack(program, point.shape(), items);
    switch (instruction.opcode()) {
      case CONSTANT -> stack.emit(MOVE, constant((Operand.Literal) operand), stack.push());
      case FETCH_LOCAL -> stack.emit(MOVE, local(instruction), stack.push());
      case FETCH_GLOBAL -> stack.emit(MOVE, cell(operand), stack.push());
      case GOTO -> stack.add(new Item.Jump(labels.get(instruction.targets().get(0))));
      case LABEL -> {}
      case JMP, BRF -> choose(point, stack, items);
      case SAVE_ENV -> stack.move(UP, stack.push());
      case RESTORE_ENV -> {
        stack.move(stack.below(1), UP);
        stack.move(stack.top(), stack.below(1));
        stack.pop(1);
      }
      case RESTORE_ENV_IGNORE -> popInto(stack, UP);
      case UPDATE_STORE -> stack.emit(MOVE, stack.top(), cell(operand));
      case UPDATE_STORE_IGNORE -> popInto(stack, cell(operand));
      case PRIM_APPLY, PRIM_APPLY_IGNORE ->
          new PrimitiveCode(stack, library)
              .apply((Operand.Operator) operand, instruction.opcode() != Opcode.PRIM_APPLY);
      case ADD_TO_ENV, ADD_ONE_TO_ENV -> {
        for (int i = 0; i < number; i++) {
          popInto(stack, new PreDecrement(UP));
        }
      }
      case TAIL_CALL -> tailCall(stack, number);
      case HALT -> stack.add(new Item.Jump(halt));
      case ADD_GLOBAL_TO_ENV -> {
        popInto(stack, cell(operand));
        stack.emit(SUB, new Immediate(4), UP);
      }
      case CLOSERECS -> stack.move(GROUND_UP, UP);
    }
    return items;
  }

  private EffectiveAddress constant(Operand.Literal literal) {
    return literal.sort() == Sort.STRING
        ? library.memory.immediate(library.memory.string(literal.value()))
        : new Immediate(literal.value());
  }

  /** The ground environment's words are constants, so the code holds them. */
  private EffectiveAddress local(Instruction fetch) {
    Label procedure = procedures.get(((Operand.Name) fetch.operand()).variable());
    return procedure == null ? new Indirect(UP, 4 * fetch.number()) : new AddressOf(procedure);
  }

  private EffectiveAddress cell(Operand global) {
    return new Absolute(library.memory.cellAddress(((Operand.Name) global).variable()));
  }

  private static void popInto(CachedStack stack, EffectiveAddress place) {
    stack.emit(MOVE, stack.top(), place);
    stack.pop(1);
  }

  /** In tail position the stack holds just the operands and the operator. */
  private static void tailCall(CachedStack stack, int operands) {
    int spilled = CachedStack.spilled(operands + 1);
    stack.move(stack.top(), SCRATCH);
    stack.move(GROUND_UP, UP);
    for (int index = operands - 1; index >= 0; index--) {
      EffectiveAddress operand =
          index < spilled ? new Indirect(GROUND_SP, -4 * (index + 1)) : CachedStack.register(index);
      stack.emit(MOVE, operand, new PreDecrement(UP));
    }
    if (spilled > 0) {
      stack.emit(LEA, new Indirect(A7, 4 * spilled), A7);
    }
    stack.add(Item.Plain.of(JMP, new Indirect(SCRATCH, 0)));
  }

  /** Where popping the key refills its register, each arm is reached through code that does so. */
  private void choose(ByteCode.Point point, CachedStack stack, List<Item> items) {
    List<Integer> targets = point.instruction().targets();
    boolean refills = CachedStack.spilled(point.shape().height()) > 0;
    List<Label> arms = new ArrayList<>();
    for (int target : targets) {
      arms.add(refills ? new Label() : labels.get(target));
    }
    Label last = arms.get(arms.size() - 1);
    if (point.instruction().operand() instanceof Operand.Keys keys) {
      NavigableMap<Integer, Label> byKey = new TreeMap<>();
      keys.arms().forEach((key, arm) -> byKey.put(key, arms.get(arm)));
      new KeySearch(stack, stack.top(), last).search(byKey);
    } else {
      stack.add(Item.Plain.of(TST, stack.top()));
      stack.add(new Item.Branch(Condition.EQUAL, last));
    }
    for (int arm = 0; refills && arm < arms.size(); arm++) {
      stack.add(new Item.Mark(arms.get(arm)));
      new CachedStack(program, point.shape(), items).pop(1);
      stack.add(new Item.Jump(labels.get(targets.get(arm))));
    }
  }
}
