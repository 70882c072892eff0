package precert.checker.text;

import java.util.List;
import java.util.Optional;

/**
 * Something that a link has established, in words, for a report. The conditions are those that the
 * checker tested for it.
 */
public record Fact(
    String rule, Optional<Position> position, String statement, List<String> conditions) {}
