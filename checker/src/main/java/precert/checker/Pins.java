package precert.checker;

import java.util.Optional;
import precert.certificates.Platform;

/**
 * What the user says of the claim. What is not pinned follows from the user's files: the language
 * from the sources' names, and the platform from the executable's format.
 */
public record Pins(Optional<Language> language, Optional<Platform> platform) {
  public static final Pins NONE = new Pins(Optional.empty(), Optional.empty());
}
