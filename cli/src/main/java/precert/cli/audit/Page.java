package precert.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;

/** One HTML file that needs nothing else. The audit is in it as JSON, which its script shows. */
final class Page {
  /** How every page starts. */
  static final String START = "<!doctype html>";

  private static final List<String> SCRIPTS =
      List.of("list.js", "colour.js", "panes.js", "details.js", "rows.js", "page.js");

  private Page() {}

  /** Takes an audit of {@link Selection#everything}. */
  static String of(Audit audit) {
    // The audit is never searched, so no source's text can pass for a marker.
    String[] parts = StringUtils.splitByWholeSeparator(resource("page.html"), "@AUDIT@");
    return parts[0].replace("@STYLE@", resource("page.css"))
        + JsonReport.forPage(audit)
        + parts[1].replace("@SCRIPT@", SCRIPTS.stream().map(Page::resource).collect(joining()));
  }

  static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
