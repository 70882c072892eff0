package precert.checker.layout;

import static java.lang.Integer.parseInt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.checker.prescheme.pal.Instruction;
import precert.checker.prescheme.pal.Instruction.Place;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Type;

/**
 * PAL written by hand, with semicolons between instructions and labels for skips. A bare integer,
 * string or location is a literal or a fetch, and a label such as p1 names a procedure.
 */
final class PalText {
  private final Map<String, Integer> points = new HashMap<>();
  private final List<Instruction> code = new ArrayList<>();
  private final SortedMap<Integer, String> strings = new TreeMap<>();
  private final SortedMap<Integer, PalProgram.Procedure> procedures = new TreeMap<>();

  PalText(String text) {
    List<List<String>> statements = new ArrayList<>();
    for (String statement : text.strip().split("\\s*[;\n]\\s*")) {
      List<String> words = List.of(statement.split(" +"));
      while (words.get(0).endsWith(":")) {
        points.put(words.get(0).replace(":", ""), statements.size());
        words = words.subList(1, words.size());
      }
      statements.add(words);
    }
    for (List<String> words : statements) {
      code.add(instruction(words.get(0), words.subList(1, words.size())));
    }
    points.forEach(
        (label, point) -> {
          if (label.matches("p\\d+")) {
            int arity = ((Instruction.Entry) code.get(point)).arity();
            procedures.put(number(label), new PalProgram.Procedure(label, point, arity));
          }
        });
  }

  PalProgram program(int variables) {
    return new PalProgram(code, procedures, variables, strings);
  }

  int point(String label) {
    return points.containsKey(label) ? points.get(label) : parseInt(label);
  }

  private Instruction instruction(String name, List<String> operands) {
    String first = operands.isEmpty() ? "" : operands.get(0);
    return switch (name) {
      case "entry" -> new Instruction.Entry(parseInt(first));
      case "assign" -> new Instruction.Assign(place(first), number(first));
      case "reserve" -> new Instruction.Reserve(parseInt(first));
      case "dispose" -> new Instruction.Dispose(parseInt(first));
      case "jump" -> new Instruction.Jump(skip(first));
      case "else" -> new Instruction.JumpIfFalse(skip(first));
      case "make-cont" -> new Instruction.MakeCont(parseInt(first));
      case "call" -> new Instruction.Call(slots(operands));
      case "return" -> new Instruction.Return();
      case "ignore" -> new Instruction.Ignore();
      case "dispatch" -> {
        TreeMap<Integer, Integer> skips = new TreeMap<>();
        for (int i = 0; i < operands.size(); i += 2) {
          skips.put(parseInt(operands.get(i)), skip(operands.get(i + 1)));
        }
        yield new Instruction.Dispatch(skips);
      }
      default -> bare(name, operands);
    };
  }

  private Instruction bare(String word, List<String> operands) {
    if (Primitive.spelled(word) != null) {
      return new Instruction.Apply(Primitive.spelled(word), slots(operands));
    } else if (word.startsWith("\"")) {
      strings.put(strings.size(), word.replace("\"", ""));
      return new Instruction.Literal(new Constant(Type.Base.STRING, strings.size() - 1));
    }
    return Character.isLetter(word.charAt(0))
        ? new Instruction.Fetch(place(word), number(word))
        : new Instruction.Literal(Constant.integer(parseInt(word)));
  }

  private int skip(String label) {
    return point(label) - code.size() - 1;
  }

  private static List<Integer> slots(List<String> names) {
    return names.stream().map(PalText::number).toList();
  }

  private static Place place(String name) {
    return Place.values()["sgp".indexOf(name.charAt(0))];
  }

  private static int number(String name) {
    return parseInt(name.substring(1));
  }
}
