package precert.checker.macscheme;

import static precert.checker.refusal.Rejection.require;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Place;
import precert.checker.refusal.Rejection;

/**
 * The text of machine code. A place in it is a line's number, from 1, and is never a jump's. A
 * continuation that the code never reaches has no place.
 */
final class Code {
  private record Line(String mnemonic, String operand) {}

  private final List<Line> lines = new ArrayList<>(List.of(new Line("", "")));
  private final Map<String, Integer> labels = new HashMap<>();
  private final BitSet used = new BitSet();
  private final int[] places;

  Code(String text, Budget budget) {
    require(text.endsWith("\n") && text.indexOf('\uFFFD') < 0, "the code is not lines of UTF-8");
    for (int start = 0, end; start < text.length(); start = end + 1) {
      budget.spend(1);
      end = text.indexOf('\n', start);
      lines.add(read(text.substring(start, end)));
    }
    lines.add(new Line("the end of the code", ""));
    places = new int[lines.size()];
    for (int at = lines.size() - 1; at > 0; at--) {
      Line line = lines.get(at);
      places[at] = line.mnemonic.equals("jump") ? labelled(line.operand, at) : at;
    }
  }

  private Line read(String text) {
    Line line = split(text);
    if (line.mnemonic.endsWith(":")) {
      String label = line.mnemonic.substring(0, line.mnemonic.length() - 1);
      if (label.contains(";") || labels.put(label, lines.size()) != null) {
        throw new Rejection("a label is repeated or malformed").at(where(lines.size()));
      }
      line = split(line.operand);
    }
    String whole = line.mnemonic + " " + line.operand;
    int comment = whole.indexOf(';');
    return comment < 0 || line.mnemonic.equals("const") ? line : split(whole.substring(0, comment));
  }

  /** The first word, and the rest with no spaces around it. */
  private static Line split(String text) {
    String[] words = trim(text).split(" ", 2);
    return new Line(words[0], words.length == 2 ? trim(words[1]) : "");
  }

  private static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == ' ') {
      start++;
    }
    while (start < end && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(start, end);
  }

  Optional<Integer> entry() {
    return Optional.of(places[1]);
  }

  /** Requires an instruction at a place, if that is anywhere, and gives its continuation's. */
  Optional<Integer> expect(Optional<Integer> place, String mnemonic, String operand) {
    return place.map(at -> use(at, mnemonic, operand));
  }

  private int use(int at, String mnemonic, String operand) {
    Line line = lines.get(at);
    if (!line.equals(new Line(mnemonic, operand))) {
      String found = trim(line.mnemonic + " " + line.operand);
      throw new Rejection("the instruction", trim(mnemonic + " " + operand), found).at(where(at));
    }
    // Shared code would make two constants one object.
    if (used.get(at)) {
      throw new Rejection("the instruction is used twice").at(where(at));
    }
    used.set(at);
    return places[at + 1];
  }

  /** The same, for an instruction whose operand is a prefix and then any label. */
  Optional<Integer> expectLabel(Optional<Integer> place, String mnemonic, String prefix) {
    Optional<Line> fitting =
        place
            .map(lines::get)
            .filter(it -> it.mnemonic.equals(mnemonic) && it.operand.startsWith(prefix));
    return expect(place, mnemonic, fitting.map(Line::operand).orElse(prefix + "LABEL"));
  }

  /** The place of the label after that prefix. */
  Optional<Integer> target(Optional<Integer> place, String prefix) {
    return place.map(at -> labelled(lines.get(at).operand.substring(prefix.length()), at));
  }

  private int labelled(String label, int from) {
    Integer at = labels.get(label);
    if (at == null || at <= from) {
      throw new Rejection("no later line has the label " + label).at(where(from));
    }
    return places[at];
  }

  /** Requires that every instruction was expected, and counts them. */
  int requireAllUsed() {
    for (int at = 1; at < lines.size() - 1; at++) {
      if (places[at] == at && !used.get(at)) {
        throw new Rejection("no equation gives this instruction").at(where(at));
      }
    }
    return used.cardinality();
  }

  static Place where(int line) {
    return new Place.CodeLine(line);
  }
}
