package precert.cli.proved;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import precert.checker.prescheme.pal.Instruction;
import precert.checker.prescheme.pal.PalProgram;

/** PAL as {@code precert-proved --print} writes it. Programs that differ never print alike. */
final class PalText {
  private PalText() {}

  static List<String> lines(PalProgram program) {
    List<String> lines = new ArrayList<>();
    program.code().forEach(instruction -> lines.add("(" + words(instruction) + ")"));
    program
        .procedures()
        .forEach((name, it) -> lines.add("(procedure p" + name + " " + it.entry() + ")"));
    return lines;
  }

  private static String words(Instruction instruction) {
    if (instruction instanceof Instruction.Literal literal) {
      return "literal " + literal.constant();
    } else if (instruction instanceof Instruction.Fetch fetch) {
      return "fetch " + letter(fetch.place()) + fetch.index();
    } else if (instruction instanceof Instruction.Assign assign) {
      return "assign " + letter(assign.place()) + assign.index();
    } else if (instruction instanceof Instruction.Ignore) {
      return "ignore";
    } else if (instruction instanceof Instruction.Entry entry) {
      return "entry " + entry.arity();
    } else if (instruction instanceof Instruction.Apply apply) {
      return apply.primitive() + slots(apply.slots());
    } else if (instruction instanceof Instruction.Reserve reserve) {
      return "reserve " + reserve.count();
    } else if (instruction instanceof Instruction.Dispose dispose) {
      return "dispose " + dispose.count();
    } else if (instruction instanceof Instruction.Jump jump) {
      return "jump " + jump.skip();
    } else if (instruction instanceof Instruction.JumpIfFalse test) {
      return "jump-if-false " + test.skip();
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      return dispatch.skips().entrySet().stream()
          .map(pair -> " (" + pair.getKey() + " " + pair.getValue() + ")")
          .collect(joining("", "dispatch", ""));
    } else if (instruction instanceof Instruction.MakeCont made) {
      return "make-cont " + made.saved() + " 2";
    } else if (instruction instanceof Instruction.Call call) {
      return "call" + slots(call.slots());
    }
    return instruction instanceof Instruction.Return ? "return" : instruction.toString();
  }

  private static String letter(Instruction.Place place) {
    return switch (place) {
      case SLOT -> "s";
      case DEFINED -> "g";
      case PROCEDURE -> "p";
    };
  }

  private static String slots(List<Integer> slots) {
    return slots.stream().map(slot -> " s" + slot).collect(joining());
  }
}
