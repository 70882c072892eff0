package precert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real launchers, with scripts that stand in for Java and Maven. */
class LauncherTest {
  private static final String HOME = "my tools/precert";
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000_000_000L);

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void install() throws IOException {
    folder = folder.toRealPath();
    shell = new Shell(folder);
    for (String name : List.of("precert", "precert-check", "launch.sh")) {
      script(HOME + "/bin/" + name, Files.readString(Path.of("../bin", name)));
    }
    java("17.0.1");
    // Like Maven, this leaves the time of a jar whose bytes are the same.
    script(
        "java/bin/mvn", "#!/bin/sh\necho built\nmkdir -p cli/target\n: >>cli/target/precert.jar\n");
  }

  private void script(String name, String text) {
    shell.write(name, text);
    assertThat(folder.resolve(name).toFile().setExecutable(true)).isTrue();
  }

  private void java(String version) {
    script(
        "java/bin/java",
        "#!/bin/sh\n[ \"$1\" = -version ] && echo 'java version \""
            + version
            + "\"' >&2 && exit\n"
            + "printf '<%s>' \"$@\"\nexit 7\n");
  }

  private Shell.Result launch(String command) throws IOException, InterruptedException {
    return shell.external(
        "sh",
        "-c",
        "JAVA_HOME=$PWD/java PATH=$PWD/java/bin:$PATH PRECERT_JAVA_OPTS= \"$0\" 'a b' '' '*'",
        folder.resolve(command).toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"precert", "precert-check"})
  void aChainOfLinksFindsTheJarAndPassesOnTheWordsAndTheStatus(String name)
      throws IOException, InterruptedException {
    shell.write(HOME + "/lib/" + name + ".jar", "");
    Files.createSymbolicLink(folder.resolve("java/near"), Path.of("..", HOME, "bin", name));
    Files.createSymbolicLink(folder.resolve("far"), folder.resolve("java/near"));
    Shell.Result result = launch("far");
    assertThat(result.output())
        .contains("<-Dprecert.terminal=false>")
        .endsWith("<-jar><" + folder.resolve(HOME + "/lib/" + name) + ".jar><a b><><*>");
    assertThat(result.error()).isEmpty();
    assertThat(result.status()).isEqualTo(7);
  }

  @Test
  void anOldJavaIsNamed() throws IOException, InterruptedException {
    shell.write(HOME + "/lib/precert.jar", "");
    java("11.0.2");
    Shell.Result result = launch(HOME + "/bin/precert");
    assertThat(result.error()).contains("Java 17 or later is needed", "11.0.2");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void aCheckoutIsBuiltWhenItsJarIsMissingOrOlderThanASource()
      throws IOException, InterruptedException {
    String precert = HOME + "/bin/precert";
    shell.write(HOME + "/pom.xml", "");
    shell.write(HOME + "/checker/src/main/A.java", "");
    Shell.Result first = launch(precert);
    assertThat(first.error()).contains("built\n");
    assertThat(first.output()).startsWith("<").contains("cli/target/precert.jar");

    try (Stream<Path> files = Files.walk(folder.resolve(HOME))) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, LONG_AGO);
      }
    }
    shell.write(HOME + "/checker/src/test/ATest.java", "");
    assertThat(launch(precert).error()).isEmpty();
    Files.delete(folder.resolve(HOME + "/checker/src/main/A.java"));
    assertThat(launch(precert).error()).contains("built\n");
    assertThat(launch(precert).error()).isEmpty();
  }
}
