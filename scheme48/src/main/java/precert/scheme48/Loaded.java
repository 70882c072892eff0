package precert.scheme48;

import java.util.List;

/**
 * What the loader made.
 *
 * @param forms an ordinary PreScheme program
 * @param output what the top-level forms wrote as they ran
 */
public record Loaded(List<Datum> forms, String output) {}
