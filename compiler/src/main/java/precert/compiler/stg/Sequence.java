package precert.compiler.stg;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** A labelled sequence of instructions. */
record Sequence(String label, List<Instruction> instructions) {
  static final String MAIN = "main";

  /** The name of the point before an instruction. */
  String point(int offset) {
    return label + "+" + offset;
  }

  /** The code text, with a comment on the environments at each of these points. */
  static String print(List<Sequence> code, Map<String, Point> annotated) {
    StringBuilder text = new StringBuilder();
    for (Sequence sequence : code) {
      text.append(sequence.label).append(":\n");
      for (int i = 0; i < sequence.instructions.size(); i++) {
        Point point = annotated.isEmpty() ? null : annotated.get(sequence.point(i));
        if (point != null) {
          text.append("  -- ").append(point.describe()).append('\n');
        }
        text.append("  ").append(sequence.instructions.get(i)).append('\n');
      }
    }
    return text.toString();
  }

  static List<Sequence> parse(String text) {
    List<Sequence> code = new ArrayList<>();
    for (String line : StringUtils.split(text, '\n')) {
      if (line.startsWith(" ")) {
        code.get(code.size() - 1).instructions.add(Instruction.parse(line));
      } else {
        code.add(new Sequence(line.substring(0, line.length() - 1), new ArrayList<>()));
      }
    }
    return code;
  }
}
