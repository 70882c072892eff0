package precert.tests.proved;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import precert.cli.Shell;
import precert.cli.Terminal;
import precert.cli.proved.ProvedChecker;
import precert.compiler.language.World;

/** Has each test use this checkout's proved checker, or skips it where that cannot be built. */
final class Installation implements BeforeEachCallback {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final boolean IS_LONG = System.getProperty("precert.long") != null;

  private static final String TOOLS = "command -v coqc make && ocamlfind query yojson";
  private static ProvedChecker checker;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException, InterruptedException {
    use(ROOT);
    if (checker == null) {
      assumeTrue(new Shell(ROOT).external("sh", "-c", TOOLS).status() == 0, "Coq is not installed");
      OutputStream nowhere = OutputStream.nullOutputStream();
      checker =
          ProvedChecker.prepare(
              new Terminal(new World(InputStream.nullInputStream(), nowhere, System.err, ROOT)));
    }
  }

  /** Says, as the launcher does, where {@code --proved} is to find {@code bin/precert-proved}. */
  static void use(Path home) {
    System.setProperty("precert.home", home.toString());
  }

  static ProvedChecker checker() {
    return checker;
  }

  static Shell.Result precertProved(Shell shell, String... arguments)
      throws IOException, InterruptedException {
    Stream<String> launcher = Stream.of(ROOT.resolve("bin/precert-proved").toString());
    return shell.external(Stream.concat(launcher, Stream.of(arguments)).toArray(String[]::new));
  }
}
