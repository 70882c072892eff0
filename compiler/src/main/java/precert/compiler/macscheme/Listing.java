package precert.compiler.macscheme;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.grammar.macscheme.Datum.Place;

/** Machine code as it is written: the program's own block, and then one for each lambda. */
final class Listing {
  private static final int COLUMN = 8;

  /** The code of the program or of a lambda's body. */
  static final class Block {
    private final List<Line> lines = new ArrayList<>();
    private int firstLine;

    void add(String mnemonic, String operand, @Nullable Label target, String comment, Place place) {
      lines.add(new Line(mnemonic, operand, target, comment, place));
    }

    /** A label for the line that will be added next. */
    Label next() {
      Label label = new Label();
      place(label);
      return label;
    }

    void place(Label label) {
      label.block = this;
      label.index = lines.size();
    }
  }

  /** A line, which instructions may name before it is known. */
  static final class Label {
    private @Nullable Block block;
    private int index;

    /** The line's number, from 1, once the listing has been laid out. */
    int line() {
      if (block == null) {
        throw new IllegalStateException("a label was never placed");
      }
      return block.firstLine + index;
    }
  }

  private record Line(
      String mnemonic, String operand, @Nullable Label target, String comment, Place place) {}

  private final List<Block> blocks = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();

  Block newBlock() {
    Block block = new Block();
    blocks.add(block);
    return block;
  }

  /**
   * Numbers the lines, and gives the text. Bodies are labelled P1, P2 and so on, other lines L1.
   */
  String layOut() {
    for (Block block : blocks) {
      block.firstLine = lines.size() + 1;
      lines.addAll(block.lines);
    }
    String[] labels = new String[lines.size() + 1];
    for (Line line : lines) {
      if (line.target != null) {
        labels[line.target.line()] = line.mnemonic.equals("lambda") ? "P" : "L";
      }
    }
    int bodies = 0;
    int others = 0;
    for (int i = 1; i < labels.length; i++) {
      if (labels[i] != null) {
        labels[i] = labels[i].equals("P") ? "P" + ++bodies : "L" + ++others;
      }
    }
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < labels.length; i++) {
      Line line = lines.get(i - 1);
      String operand = line.operand + (line.target == null ? "" : labels[line.target.line()]);
      String rest = line.comment.isEmpty() ? operand : padded(operand) + "; " + line.comment;
      text.append(padded(labels[i] == null ? "" : labels[i] + ":"));
      text.append(rest.isEmpty() ? line.mnemonic : padded(line.mnemonic) + rest).append('\n');
    }
    return text.toString();
  }

  /** Where in the source a line of the laid-out code comes from. */
  Place placeOf(int line) {
    return lines.get(line - 1).place;
  }

  private static String padded(String field) {
    return field + " ".repeat(Math.max(1, COLUMN - field.length()));
  }
}
