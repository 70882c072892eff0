package precert.checker;

import java.util.Optional;
import precert.certificates.Platform;

/**
 * What the user says of the claim. What is not pinned follows from the user's files: the language
 * from the sources' names, and the platform from the executable's format.
 *
 * @param leastFormat the oldest version, and so the oldest prelude, by which PreScheme may be read
 */
public record Pins(Optional<Language> language, Optional<Platform> platform, int leastFormat) {
  public static final Pins NONE = new Pins(Optional.empty(), Optional.empty());

  /** Admits every version. */
  public Pins(Optional<Language> language, Optional<Platform> platform) {
    this(language, platform, 1);
  }
}
