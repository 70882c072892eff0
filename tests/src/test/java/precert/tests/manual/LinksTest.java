package precert.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every link in the manual leads somewhere, in the release archive as in the repository. */
class LinksTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)");
  private static final Pattern CODE = Pattern.compile("(?s)```.*?```");
  private static final Pattern SHIPPED = Pattern.compile("<include>([^:<*]+?)(/\\*\\*)?</include>");

  @Test
  void everyLinkLeadsToAShippedFileAndHeading() throws IOException {
    List<Path> shipped =
        SHIPPED
            .matcher(Files.readString(ROOT.resolve("cli/src/assembly/archive.xml")))
            .results()
            .map(include -> ROOT.resolve(include.group(1)))
            .filter(Files::exists)
            .toList();
    List<String> dead = new ArrayList<>();
    int links = 0;
    for (Path page : pages(shipped)) {
      for (var link : LINK.matcher(prose(page)).results().toList()) {
        Path target =
            link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
        links++;
        if (!Files.exists(target)
            || shipped.stream().noneMatch(target::startsWith)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          dead.add(ROOT.relativize(page) + ": " + link.group());
        }
      }
    }
    assertThat(links).isGreaterThan(100);
    assertThat(dead).isEmpty();
  }

  private static List<Path> pages(List<Path> roots) throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path root : roots) {
      try (Stream<Path> files = Files.walk(root)) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    return pages;
  }

  private static String prose(Path page) throws IOException {
    return CODE.matcher(Files.readString(page)).replaceAll("");
  }

  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", ""))
        .map(heading -> heading.strip().replace(' ', '-'))
        .toList();
  }
}
