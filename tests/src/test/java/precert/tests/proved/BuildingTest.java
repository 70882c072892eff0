package precert.tests.proved;

import static org.assertj.core.api.Assertions.assertThat;
import static precert.tests.proved.Installation.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import precert.cli.Shell;

/** When {@code bin/precert-proved} builds, in a copy of an installation whose tools are mocks. */
class BuildingTest {
  private static final String UTILITIES =
      "cat chmod cksum dirname find mkdir mktemp mv readlink rm sort tail tar tr xargs";
  private static final String BUILDING = "precert-proved: building the proved checker\n";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void install() throws IOException {
    shell = new Shell(folder);
    try (Stream<Path> files = Files.walk(ROOT.resolve("proofs"))) {
      for (Path file : files.map(ROOT::relativize).toList()) {
        if (file.toString().matches("(?!.*_build).*(\\.v|\\.ml|Makefile|_CoqProject)")) {
          shell.write("my home/" + file, Files.readAllBytes(ROOT.resolve(file)));
        }
      }
    }
    executable("my home/bin/precert-proved", Files.readString(ROOT.resolve("bin/precert-proved")));
    for (String tool : List.of("coqc", "coq_makefile", "ocamlfind", "ocamlopt")) {
      mock(tool, "exit 0");
    }
    mock(
        "make",
        "printf '#!/bin/sh\\necho \"ran $*\"\\n' >\"$2/checker\" && chmod +x \"$2/checker\"");
    for (String utility : UTILITIES.split(" ")) {
      mock(utility, "PATH='" + System.getenv("PATH") + "' exec " + utility + " \"$@\"");
    }
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my home/bin/precert-proved"));
  }

  @Test
  void itBuildsOnceAndThenNeedsNoTools() throws Exception {
    assertThat(launch().error()).isEqualTo(BUILDING);
    Files.delete(folder.resolve("tools/coqc"));

    Shell.Result again = launch();

    assertThat(again.error()).isEmpty();
    assertThat(again.output()).isEqualTo("ran c.json\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"theories/Replay/Replay.v", "driver/main.ml"})
  void itBuildsAgainWhenASourceHasChanged(String source) throws Exception {
    launch();
    shell.write("my home/proofs/" + source, "(* changed *)");

    assertThat(launch().error()).isEqualTo(BUILDING);
    assertThat(new Shell(folder.resolve("my home/proofs/_build")).files()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"coqc", "ocamlopt", "ocamlfind", "make"})
  void withoutAToolItSaysWhatToInstall(String tool) throws Exception {
    Files.delete(folder.resolve("tools/" + tool));

    Shell.Result result = launch();

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.error()).contains(tool + " was not found", "apt-get install coq");
  }

  @Test
  void aFailedBuildShowsItsLogAndLeavesNoChecker() throws Exception {
    mock("make", "echo half >\"$2/checker\"; echo 'Error: Anomaly'; exit 1");

    Shell.Result result = launch();

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.error()).contains("Error: Anomaly", "the build failed");
    assertThat(new Shell(folder.resolve("my home/proofs/_build")).files()).containsExactly("lock");
  }

  private Shell.Result launch() throws IOException, InterruptedException {
    return shell.external("env", "PATH=" + folder.resolve("tools"), "./link", "c.json");
  }

  private void mock(String tool, String script) {
    executable("tools/" + tool, "#!/bin/sh\n" + script + "\n");
  }

  private void executable(String name, String text) {
    shell.write(name, text);
    assertThat(folder.resolve(name).toFile().setExecutable(true)).isTrue();
  }
}
