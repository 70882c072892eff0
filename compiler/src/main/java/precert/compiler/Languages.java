package precert.compiler;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import precert.compiler.arith.Arith;
import precert.compiler.language.Language;
import precert.compiler.macscheme.MacScheme;
import precert.compiler.prescheme.Pipeline;
import precert.compiler.prescheme.PreScheme;
import precert.compiler.stg.Stg;

/** The languages on offer. The first takes any file that no other claims. */
public record Languages(List<Language> all) {
  public static Languages standard() {
    return new Languages(
        List.of(new PreScheme(new Pipeline()), new Arith(), new MacScheme(), new Stg()));
  }

  /** The language of a source file. */
  public Language of(String fileName) {
    return claiming(fileName).orElse(all.get(0));
  }

  /** The language whose extension a file has, in any letter case. */
  public Optional<Language> claiming(String fileName) {
    for (Language language : all) {
      if (fileName.toLowerCase(Locale.ROOT).endsWith(language.traits().extension())) {
        return Optional.of(language);
      }
    }
    return Optional.empty();
  }
}
