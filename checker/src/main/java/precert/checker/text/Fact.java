package precert.checker.text;

import java.util.List;

/**
 * Something that a link has established, in words, for a report. The place is in the sources, or
 * empty. The conditions are those that the checker tested for it.
 */
public record Fact(String rule, String place, String statement, List<String> conditions) {}
