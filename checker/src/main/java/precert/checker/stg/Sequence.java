package precert.checker.stg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Place;
import precert.checker.refusal.Rejection;

/** A labelled sequence of the code text, and how much of it has been matched. */
final class Sequence {
  private final String label;
  private final int line;
  private final List<String> instructions = new ArrayList<>();
  private int matched;

  private Sequence(String label, int line) {
    this.label = label;
    this.line = line;
  }

  static Map<String, Sequence> allIn(byte[] code, Budget budget) {
    String text = new String(code, ISO_8859_1);
    Rejection.require(text.endsWith("\n"), "the code does not end with a line end");
    Map<String, Sequence> sequences = new LinkedHashMap<>();
    Sequence current = null;
    int number = 0;
    for (String line : text.substring(0, text.length() - 1).split("\n", -1)) {
      budget.spend(1);
      number++;
      if (current != null && line.startsWith("  ")) {
        current.instructions.add(line.substring(2));
      } else if (line.endsWith(":")) {
        current = new Sequence(line.substring(0, line.length() - 1), number);
        if (sequences.put(current.label, current) != null) {
          throw current.here(new Rejection("the label is repeated"));
        }
      } else {
        throw new Rejection("neither a label nor an instruction").at(new Place.CodeLine(number));
      }
    }
    return sequences;
  }

  /** The name of the point that lies so many instructions further on. */
  String point(int ahead) {
    return label + "+" + (matched + ahead);
  }

  void match(String instruction) {
    String found = matched < instructions.size() ? instructions.get(matched) : "the end";
    if (!found.equals(instruction)) {
      throw here(new Rejection("the instruction", instruction, found));
    }
    matched++;
  }

  /** Requires that nothing is left, and gives the number of instructions. */
  int end() {
    if (matched < instructions.size()) {
      throw here(new Rejection("the instruction", "the end", instructions.get(matched)));
    }
    return matched;
  }

  Rejection here(Rejection rejection) {
    return rejection.at(new CodePoint(point(0), line + matched + 1));
  }

  /** A line of the listing, with its name, such as {@code main+3}. */
  private record CodePoint(String name, int line) implements Place {
    @Override
    public String toString() {
      return name + " (" + new Place.CodeLine(line) + ")";
    }
  }
}
