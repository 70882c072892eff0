package precert.compiler.prescheme.pal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.compiler.prescheme.term.TermPrinter;
import precert.compiler.prescheme.term.Title;

/** Prints PAL as docs/format/pal.md spells it, one numbered instruction to a line. */
public final class PalPrinter {
  private final PalProgram program;
  private final Map<Integer, String> procedureNames = new HashMap<>();

  private PalPrinter(PalProgram program) {
    this.program = program;
  }

  /** The whole program, with a heading for each procedure. */
  public static String print(PalProgram program) {
    PalPrinter printer = new PalPrinter(program);
    Map<Integer, String> headings = new HashMap<>();
    for (PalProgram.Procedure procedure : program.procedures()) {
      String name = procedure.name() + "." + procedure.variable();
      printer.procedureNames.put(procedure.variable(), name);
      headings.put(procedure.entry(), name);
    }
    StringBuilder out = new StringBuilder(Title.TOP_LEVEL + ":\n");
    for (int point = 0; point < program.code().size(); point++) {
      if (headings.containsKey(point)) {
        out.append('\n').append(headings.get(point)).append(":\n");
      }
      String number = Integer.toString(point);
      out.append(" ".repeat(Math.max(0, 6 - number.length()))).append(number);
      out.append("  (").append(printer.spell(program.code().get(point))).append(')');
      out.append(printer.comment(program.code().get(point), point)).append('\n');
    }
    return out.toString();
  }

  private String comment(Instruction instruction, int point) {
    if (instruction instanceof Instruction.Jump jump) {
      return " ; to " + (point + 1 + jump.offset());
    } else if (instruction instanceof Instruction.JumpIfFalse jump) {
      return " ; to " + (point + 1 + jump.offset());
    } else if (instruction instanceof Instruction.StringLiteral string) {
      return " ; " + TermPrinter.quoted(requireNonNull(program.strings().get(string.number())));
    }
    return "";
  }

  private String spell(Instruction instruction) {
    if (instruction instanceof Instruction.Literal literal) {
      return "literal " + literal.printed();
    } else if (instruction instanceof Instruction.StringLiteral string) {
      return "literal #s" + string.number();
    } else if (instruction instanceof Instruction.Unspecified) {
      return "unspecified";
    } else if (instruction instanceof Instruction.Ignore) {
      return "ignore";
    } else if (instruction instanceof Instruction.FetchSlot fetch) {
      return "fetch s" + fetch.slot();
    } else if (instruction instanceof Instruction.FetchDefined fetch) {
      return "fetch " + defined(fetch.variable());
    } else if (instruction instanceof Instruction.FetchProcedure fetch) {
      return "fetch " + procedureNames.get(fetch.variable());
    } else if (instruction instanceof Instruction.AssignSlot assign) {
      return "assign s" + assign.slot();
    } else if (instruction instanceof Instruction.AssignDefined assign) {
      return "assign " + defined(assign.variable());
    } else if (instruction instanceof Instruction.Apply apply) {
      return apply.primitive().spelling() + slots(apply.slots());
    } else if (instruction instanceof Instruction.Entry entry) {
      return "entry " + entry.parameters();
    } else if (instruction instanceof Instruction.Reserve reserve) {
      return "reserve " + reserve.count();
    } else if (instruction instanceof Instruction.Dispose dispose) {
      return "dispose " + dispose.count();
    } else if (instruction instanceof Instruction.Jump jump) {
      return "jump " + jump.offset();
    } else if (instruction instanceof Instruction.JumpIfFalse jump) {
      return "jump-if-false " + jump.offset();
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      StringBuilder out = new StringBuilder("dispatch");
      for (Map.Entry<Integer, Integer> arm : dispatch.offsets().entrySet()) {
        out.append(" (").append(arm.getKey()).append(' ').append(arm.getValue()).append(')');
      }
      return out.toString();
    } else if (instruction instanceof Instruction.MakeCont continuation) {
      return "make-cont " + continuation.saved() + " 2";
    }
    return instruction instanceof Instruction.Call call ? "call" + slots(call.slots()) : "return";
  }

  private String defined(int variable) {
    return program.definedNames().get(variable) + "." + variable;
  }

  private static String slots(List<Integer> slots) {
    StringBuilder out = new StringBuilder();
    for (int slot : slots) {
      out.append(" s").append(slot);
    }
    return out.toString();
  }
}
