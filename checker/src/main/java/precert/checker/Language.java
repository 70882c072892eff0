package precert.checker;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The languages that the checker knows. Each prints as its name in certificates and options. */
public enum Language {
  PRESCHEME(".scm"),
  ARITH(".arith"),
  MACSCHEME(".mac"),
  STG(".fun");

  private final String extension;

  Language(String extension) {
    this.extension = extension;
  }

  public static Optional<Language> named(String name) {
    return Stream.of(values()).filter(language -> language.toString().equals(name)).findFirst();
  }

  /** The language of a source. PreScheme takes any file that no other claims. */
  static Language of(Path source) {
    String name = source.toString().toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(it -> name.endsWith(it.extension))
        .findFirst()
        .orElse(PRESCHEME);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
