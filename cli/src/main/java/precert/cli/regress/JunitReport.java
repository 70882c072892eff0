package precert.cli.regress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Results in the XML that CI systems read. Written here because java.base has no XML writer. */
final class JunitReport {
  private JunitReport() {}

  static byte[] write(String suite, List<Result> results, Mode mode) {
    StringBuilder cases = new StringBuilder();
    int failures = 0;
    Duration time = Duration.ZERO;
    for (Result result : results) {
      time = time.plus(result.time());
      cases
          .append("    <testcase")
          .append(attribute("classname", suite))
          .append(attribute("name", result.subject().name()))
          .append(attribute("time", seconds(result.time())));
      String detail = escape(result.detail());
      if (mode.fails(result)) {
        failures++;
        String message = attribute("message", StringUtils.substringBefore(result.detail(), '\n'));
        cases.append(
            ">\n      <failure" + message + ">" + detail + "</failure>\n    </testcase>\n");
      } else if (!detail.isEmpty()) {
        cases.append(">\n      <system-out>" + detail + "</system-out>\n    </testcase>\n");
      } else {
        cases.append("/>\n");
      }
    }
    String totals =
        attribute("tests", Integer.toString(results.size()))
            + attribute("failures", Integer.toString(failures))
            + attribute("errors", "0")
            + attribute("time", seconds(time));
    return ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            + ("<testsuites" + totals + ">\n")
            + ("  <testsuite" + attribute("name", suite) + totals + ">\n")
            + cases
            + "  </testsuite>\n</testsuites>\n")
        .getBytes(UTF_8);
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + escape(value) + "\"";
  }

  /** XML 1.0 cannot hold most control characters, even escaped. */
  private static String escape(String text) {
    StringBuilder xml = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> xml.append("&amp;");
        case '<' -> xml.append("&lt;");
        case '>' -> xml.append("&gt;");
        case '"' -> xml.append("&quot;");
        case '\n', '\t' -> xml.append(c);
        default -> xml.append(Character.isISOControl(c) || c >= 0xfffe ? '\uFFFD' : c);
      }
    }
    return xml.toString();
  }
}
