package precert.scheme48;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Set;

/** Turns a program in Scheme 48's dialect into an ordinary PreScheme program. */
public final class Loader {
  /** Reads the files that structures name. */
  @FunctionalInterface
  public interface Files {
    /**
     * The text of a file. This is asked once for each, in an order that the texts fix, and each
     * call gives the next source number after those of the configuration files.
     *
     * @param configuration the index, from 0, of the configuration file that names it
     * @param path relative to the directory of that configuration file
     */
    String read(int configuration, String path) throws IOException;
  }

  /** Which files a structure names is the same in every version. */
  private static final int ANY_VERSION = 0;

  private Loader() {}

  /** Whether a text is a configuration file, which its first form but for macros decides. */
  public static boolean isConfiguration(String text) {
    try {
      return Budget.onDeepStack(() -> beginsWithDefinition(new Reader(text, 1, new Budget())));
    } catch (LoadError unreadable) {
      return false;
    }
  }

  /** Only the first few words are read, so that a mistake after them is the dialect's to report. */
  private static boolean beginsWithDefinition(Reader reader) {
    Set<String> macros = new HashSet<>(List.of("define-syntax"));
    String head = reader.opening();
    while (macros.contains(head)) {
      if (head.equals("define-syntax") && reader.datum() instanceof Value.Symbol macro) {
        macros.add(macro.name());
      }
      reader.skipRest();
      head = reader.opening();
    }
    return switch (head) {
      case "define-structure", "define-structures", "define-interface" -> true;
      case "define" -> reader.datum() instanceof Value.Symbol && reader.opening().equals("export");
      default -> false;
    };
  }

  /** How many of these texts, from the first, are configuration files. */
  public static int configurations(List<String> texts) {
    return (int) texts.stream().takeWhile(Loader::isConfiguration).count();
  }

  /**
   * The files that the last structure of these configuration files needs, in the order in which
   * they are asked for. This reads no other file, and runs nothing.
   *
   * @throws LoadError if the texts are malformed
   */
  public static List<FileName> needed(List<String> configurations) {
    return Budget.onDeepStack(() -> new Load(configurations, ANY_VERSION).files(true));
  }

  /** The same, but for the files of every structure. */
  public static List<FileName> named(List<String> configurations) {
    return Budget.onDeepStack(() -> new Load(configurations, ANY_VERSION).files(false));
  }

  /**
   * Loads the last structure of these configuration files.
   *
   * @param version the certificate's, which chooses the built-in structures
   * @throws LoadError if they are not a program
   */
  public static Loaded load(List<String> configurations, int version, Files files) {
    return Budget.onDeepStack(() -> new Load(configurations, version).program(files));
  }

  /**
   * Loads from texts with no names: the configuration files, and then just the files that they
   * load, in the order in which those are asked for.
   *
   * @throws LoadError if they are not a program
   */
  public static Loaded load(List<String> texts, int version) {
    int count = configurations(texts);
    ListIterator<String> rest = texts.listIterator(count);
    Loaded loaded =
        load(
            texts.subList(0, count),
            version,
            (configuration, path) -> {
              if (!rest.hasNext()) {
                throw new IOException("it is not among the sources given");
              }
              return rest.next();
            });
    if (rest.hasNext()) {
      throw new LoadError(new Place(rest.nextIndex() + 1, 1, 1), "no structure loads this source");
    }
    return loaded;
  }
}
