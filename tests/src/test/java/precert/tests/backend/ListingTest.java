package precert.tests.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import precert.cli.Shell;
import precert.tests.generate.ProgramGenerator;

/** GNU binutils agree with {@code --emit asm} about what the executable holds. */
class ListingTest {
  private static final Pattern LISTED = Pattern.compile(" +(\\S+) +(\\S*) +\\| ([0-9a-f]+)");
  private static final Pattern DUMPED = Pattern.compile(" +([0-9a-f]+):\t[0-9a-f ]+\t(.*)");

  @TempDir Path folder;

  static List<Named<String>> programs() throws IOException {
    List<Named<String>> programs = new ArrayList<>();
    for (String place : List.of("../cli/src/test/resources/programs", "../bench", "../examples")) {
      try (Stream<Path> files = Files.list(Path.of(place))) {
        for (Path file : files.filter(f -> f.toString().endsWith(".scm")).sorted().toList()) {
          programs.add(Named.of(file.toString(), Files.readString(file)));
        }
      }
    }
    for (int seed = 0; seed < 5; seed++) {
      programs.add(Named.of("seed " + seed, ProgramGenerator.generate(seed, 3).source()));
    }
    programs.add(Named.of("far branches", BackEndTest.farCase()));
    return programs;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void objdumpDecodesWhatTheListingShows(String source) throws IOException, InterruptedException {
    Shell shell = new Shell(folder);
    shell.write("p.scm", source);
    shell.succeed("compile", "p.scm");
    SortedMap<Integer, String> listed =
        listed(shell.succeed("compile", "--emit", "asm", "p.scm").output());
    SortedMap<Integer, String> dumped =
        dumped(shell.external("m68k-linux-gnu-objdump", "-d", "p").output());
    assertThat(listed).isNotEmpty();
    assertThat(new ArrayList<>(dumped.subMap(listed.firstKey(), listed.lastKey() + 1).entrySet()))
        .isEqualTo(new ArrayList<>(listed.entrySet()));
  }

  @Test
  void theAssemblerTakesTheListing() throws IOException, InterruptedException {
    Shell shell = new Shell(folder);
    shell.write("p.scm", Files.readString(Path.of("../examples/scheme.scm")));
    shell.write("p.s", shell.succeed("compile", "--emit", "asm", "p.scm").output());
    Shell.Result result = shell.external("m68k-linux-gnu-as", "-m68000", "p.s", "-o", "p.o");
    assertThat(result.error()).isEmpty();
    assertThat(result.status()).isZero();
  }

  /** The listing's instructions, with addresses in decimal in place of labels. */
  private static SortedMap<Integer, String> listed(String listing) {
    SortedMap<Integer, String> code = new TreeMap<>();
    Map<String, Integer> labels = new HashMap<>();
    List<String> pending = new ArrayList<>();
    for (String line : listing.substring(listing.indexOf("\n_start:")).split("\n")) {
      Matcher it = LISTED.matcher(line);
      if (line.startsWith(".L")) {
        pending.add(line.replace(":", ""));
      } else if (it.matches() && !it.group(1).equals(".word")) {
        int address = Integer.parseInt(it.group(3), 16);
        pending.forEach(label -> labels.put(label, address));
        pending.clear();
        code.put(address, (it.group(1).replace(".", "") + " " + it.group(2)).strip());
      }
    }
    code.replaceAll(
        (address, text) -> {
          text =
              text.replaceAll("\\((\\.L\\d+|multiply|divide)\\)\\.l", "$1")
                  .replace("dbra", "dbf")
                  .replace(".+6", "" + (address + 6))
                  .replace(".+8", "" + (address + 8));
          text = text.replaceAll("-0x" + Integer.toHexString(address + 2) + "\\(%pc", "(@pc");
          text = replace(text, "\\.L\\d+", it -> "" + labels.get(it.group()));
          text =
              replace(
                  text, "(\\d+)\\(%pc", it -> address + 2 + Integer.parseInt(it.group(1)) + "(%pc");
          return replace(text, "0x([0-9a-f]+)", it -> word(it.group(1))).replace("@pc", "%pc");
        });
    return code;
  }

  /** objdump's instructions, from MIT syntax to Motorola's. */
  private static SortedMap<Integer, String> dumped(String dump) {
    SortedMap<Integer, String> code = new TreeMap<>();
    for (String line : dump.split("\n")) {
      Matcher it = DUMPED.matcher(line);
      if (it.matches()) {
        String text =
            it.group(2).replace("%fp", "%a6").replaceAll("[0-9a-f]+ <%(multiply|divide)>", "$1");
        text =
            replace(
                text,
                "(%[as]\\w)@\\(([0-9a-f]+),",
                m -> m.group(1) + "@(" + word(m.group(2)) + ",");
        text = replace(text, "([0-9a-f]+) <[^ ]*>(?=[,)]|$)", m -> word(m.group(1)));
        text = text.replaceAll("(%\\w\\w)@\\((-?\\d+),(%\\w\\w):(.)\\)", "$2($1,$3.$4)");
        text =
            text.replaceAll("(%\\w\\w)@\\((-?\\d+)\\)", "$2($1)")
                .replaceAll("(%\\w\\w)@-", "-($1)");
        code.put(Integer.parseInt(it.group(1), 16), text.replaceAll("(%\\w\\w)@", "($1)").strip());
      }
    }
    return code;
  }

  private static String word(String hex) {
    return Integer.toString(new BigInteger(hex, 16).intValue());
  }

  private static String replace(String text, String pattern, Function<MatchResult, String> by) {
    return Pattern.compile(pattern).matcher(text).replaceAll(by);
  }
}
