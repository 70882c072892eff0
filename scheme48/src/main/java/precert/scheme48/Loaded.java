package precert.scheme48;

import java.util.List;

/**
 * What the loader made.
 *
 * @param forms an ordinary PreScheme program
 * @param output what the top-level forms wrote as they ran
 */
public record Loaded(List<Datum> forms, String output) {
  /** The program as source text. */
  public String printed() {
    return Budget.onDeepStack(() -> Printer.print(forms));
  }
}
