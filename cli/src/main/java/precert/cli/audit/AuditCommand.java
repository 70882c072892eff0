package precert.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.math.NumberUtils;
import precert.checker.Verdict;
import precert.cli.Arguments;
import precert.cli.CheckRequest;
import precert.cli.Command;
import precert.cli.Failure;
import precert.cli.OutputFiles;
import precert.cli.Status;
import precert.cli.Syntax;
import precert.cli.Syntax.Option;
import precert.cli.Syntax.Parameters;
import precert.cli.Terminal;
import precert.compiler.Languages;

/** {@code precert audit}. */
public record AuditCommand(Languages languages) implements Command {
  private static final List<String> SELECTORS = List.of("--step", "--line", "--rule", "--at");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "audit",
        List.of(
            "Check a certificate and explain what was checked, or compare two.",
            "The status is 0 if accepted, and 1 if rejected."),
        new Parameters("CERT", 2, "The certificate, or two to compare."),
        Syntax.options(
            List.of(
                Option.single("--step", "N", "Show step N, from 1, and why its conditions hold."),
                Option.single(
                    "--line", "[FILE:]L", "Show the steps at a line, or that discard it."),
                Option.single("--rule", "NAME", "Show the steps that use a rule."),
                Option.single(
                    "--at",
                    "WHERE",
                    "Show the code and instances at an address or of a procedure."),
                Option.flag("--prelude", "Show the prelude's share too."),
                Option.flag("--json", "Print JSON."),
                Option.single(
                    "--html", "FILE", "Write everything as one page that works offline.")),
            CheckRequest.OPTIONS),
        List.of(
            "precert audit fib.cert.json",
            "precert audit fib.cert.json --line 4",
            "precert audit fib.cert.json --at fib",
            "precert audit fib.cert.json --html fib.html",
            "precert audit before.cert.json after.cert.json"));
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    List<String> names = arguments.parameters();
    boolean json = arguments.has("--json");
    if (names.size() == 2) {
      arguments.refuse(SELECTORS, "a comparison");
      arguments.refuse(List.of("--html", "--source", "--binary"), "a comparison");
      Audit a = audit(names.get(0), arguments, terminal);
      Audit b = audit(names.get(1), arguments, terminal);
      terminal.print(json ? new Comparison(a, b).json() : new Comparison(a, b).text());
      return Math.max(status(a), status(b));
    }
    String page = arguments.value("--html");
    if (page != null) {
      arguments.refuse(SELECTORS, "--html, whose page has everything");
      requireSafePage(page, terminal.path(page));
    }
    Audit audit = audit(names.get(0), arguments, terminal);
    if (!json && audit.fault != null && !audit.passed("files")) {
      terminal.report(
          Explanation.of(CheckRequest.of(names.get(0), arguments, terminal), languages));
    }
    if (page != null) {
      byte[] bytes = Page.of(audit).getBytes(UTF_8);
      OutputFiles.write(new OutputFiles.File(page, terminal.path(page), bytes, false));
    }
    terminal.print(json ? JsonReport.of(audit) : TextReport.of(audit));
    return status(audit);
  }

  private static Audit audit(String name, Arguments arguments, Terminal terminal) {
    Audit audit = Audit.of(CheckRequest.of(name, arguments, terminal), selection(arguments));
    String misuse = audit.misuse();
    if (misuse != null) {
      throw Failure.usage(misuse);
    }
    return audit;
  }

  private static Selection selection(Arguments arguments) {
    String line = text(arguments, "--line");
    int colon = line.lastIndexOf(':');
    return new Selection(
        arguments.has("--step") ? number("--step", text(arguments, "--step")) : 0,
        line.substring(0, Math.max(colon, 0)),
        line.isEmpty() ? 0 : number("--line", line.substring(colon + 1)),
        text(arguments, "--rule"),
        text(arguments, "--at"),
        arguments.has("--prelude"),
        arguments.has("--html"));
  }

  private static String text(Arguments arguments, String option) {
    String value = arguments.value(option);
    if (value != null && value.isEmpty()) {
      throw Failure.usage(option + " needs a value");
    }
    return value == null ? "" : value;
  }

  private static int number(String option, String text) {
    int number = NumberUtils.toInt(text);
    if (number < 1) {
      throw Failure.usage(option + " needs a number from 1, not " + text);
    }
    return number;
  }

  /** A slip such as {@code --html fib.scm} must not cost a file. */
  private static void requireSafePage(String name, Path path) {
    OutputFiles.requireWritable(name, path);
    if (!Files.exists(path)) {
      return;
    }
    try (InputStream in = Files.newInputStream(path)) {
      String start = new String(in.readNBytes(Page.START.length()), UTF_8);
      String file = String.valueOf(path.toRealPath().getFileName());
      if (!start.isEmpty() && !start.equalsIgnoreCase(Page.START) && !file.endsWith(".html")) {
        throw Failure.usage("will not overwrite " + name + ", which is not an HTML page");
      }
    } catch (IOException e) {
      throw Failure.cannot("write", name, e);
    }
  }

  private static int status(Audit audit) {
    return audit.verdict() instanceof Verdict.Accepted ? Status.SUCCESS : Status.REFUSED;
  }
}
