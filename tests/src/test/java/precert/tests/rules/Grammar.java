package precert.tests.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes random scripts from {@code terms.txt} and {@code patterns.txt}, which explain the form. */
final class Grammar {
  private static final Pattern HOLE = Pattern.compile("(?<![\\w\\\\])([A-Z]+)('?)");
  private static final Map<String, List<String>> TERMS = read("terms.txt");
  private static final Map<String, List<String>> PATTERNS = read("patterns.txt");

  private final Random random;
  private final Map<String, String> latest = new LinkedHashMap<>();

  Grammar(long seed) {
    random = new Random(seed);
  }

  static List<String> rules() {
    return List.copyOf(PATTERNS.keySet());
  }

  /** A script that tries a rule on a term of the shape that it wants, or nearly. */
  Script script(String rule) {
    return script(rule, pick(PATTERNS.get(rule)));
  }

  /** A script that tries a rule on a term that was made for any. */
  Script strayScript(String rule) {
    return script(rule, pick(PATTERNS.get(pick(rules()))));
  }

  /** Scripts that try a rule on a pattern, with each action in each place of a term at its _. */
  List<Script> hidingScripts(String rule, String pattern) {
    List<Script> scripts = new ArrayList<>();
    for (String place : TERMS.get("PLACE")) {
      for (String action : TERMS.get("ACTION")) {
        scripts.add(script(rule, pattern.replace("_", place.replace("_", action))));
      }
    }
    return scripts;
  }

  private Script script(String rule, String pattern) {
    String[] parts = (pattern + " => RULE").split(" => ");
    boolean isTopLevel = parts[0].contains("(define ");
    String forms = isTopLevel ? parts[0] : pick(TERMS.get("CONTEXT")).replace("_", parts[0]);
    String program = "PROLOGUE " + forms + " EPILOGUE";
    List<String> steps = List.of(parts[1].replace("RULE", rule).split(", "));
    return new Script(fill(program, random.nextInt(3)), steps, random.nextLong());
  }

  private String fill(String text, int depth) {
    return HOLE.matcher(text)
        .replaceAll(
            hole -> {
              String name = hole.group(1);
              if (hole.group(2).isEmpty()) {
                List<String> compound = TERMS.get(name + "+");
                boolean nests = compound != null && depth > 0 && random.nextInt(3) > 0;
                String choice = pick(nests ? compound : TERMS.get(name));
                latest.put(name, fill(choice, nests ? depth - 1 : depth));
              }
              return Matcher.quoteReplacement(latest.get(name));
            });
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Map<String, List<String>> read(String file) {
    Map<String, List<String>> choices = new LinkedHashMap<>();
    try (InputStream in = Grammar.class.getResourceAsStream(file)) {
      String text = new String(in.readAllBytes(), UTF_8).replaceAll("(?m)^;.*", "");
      for (String production : text.strip().split("\n+(?=\\S)")) {
        String[] sides = production.replaceAll("\\s+", " ").split(" = ", 2);
        for (String name : sides[0].split(" ")) {
          choices
              .computeIfAbsent(name, absent -> new ArrayList<>())
              .addAll(List.of(sides[1].split(" \\| ")));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return choices;
  }
}
