package precert.compiler.prescheme.backend.flow;

import java.util.ArrayList;
import java.util.List;

/**
 * One word of a slot or of the value register, which may hold several results.
 *
 * @param number the slot's, or {@link PalCode#VALUE}
 * @param width how many words it holds
 */
public record Slot(int number, int word, int width) {
  public static List<Slot> words(int number, int width) {
    List<Slot> words = new ArrayList<>(width);
    for (int word = 0; word < width; word++) {
      words.add(new Slot(number, word, width));
    }
    return words;
  }

  /** Whether an instance can have an equation for it. Otherwise it is only a term. */
  public boolean isLocation() {
    return width == 1;
  }

  /** As an instance writes it. */
  public String spelling() {
    String whole = number == PalCode.VALUE ? "v" : "s" + number;
    return isLocation() ? whole : "(%result " + whole + " " + word + ")";
  }
}
