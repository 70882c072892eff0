package precert.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import precert.cli.Shell;
import precert.cli.regress.UnsoundLanguage;
import precert.compiler.Languages;

class PrecertTest {
  @TempDir Path folder;

  private static SourceFile source(String path, String text) {
    return new SourceFile(path, text.getBytes(UTF_8));
  }

  @Test
  void theManualsExampleRunsAndItsFilesCheck() throws IOException, InterruptedException {
    Shell shell = new Shell(folder);
    String manual = Files.readString(Path.of("../docs/reference/api.md"));
    shell.write("Example.java", StringUtils.substringBetween(manual, "```java\n", "```"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Shell.Result result =
        shell.external(
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            "Example.java");
    assertThat(result.output().strip()).as(result.error()).isEqualTo("accepted");
    shell.succeed("check", "answer.cert.json");
    assertThat(shell.succeed("run", "answer").output()).isEqualTo("42");
  }

  @Test
  void theBytesAreThoseThatTheCommandWrites() {
    List<SourceFile> sources =
        List.of(source("lib/a.scm", "(define (f) 1)\r\n"), source("b.scm", "(f)"));
    Shell shell = new Shell(folder);
    sources.forEach(source -> shell.write(source.path(), source.bytes()));
    shell.succeed("compile", "lib/a.scm", "b.scm");
    Compilation.Compiled compiled = (Compilation.Compiled) Precert.compile(sources, "b");
    assertThat(compiled.executable()).isEqualTo(shell.read("b"));
    assertThat(compiled.certificate()).isEqualTo(shell.read("b.cert.json"));
  }

  @Test
  void aPinnedLanguageIsTheOnlyOneAccepted() {
    SourceFile file = source("e.arith", "1");
    Compilation.Compiled made = (Compilation.Compiled) Precert.compile(List.of(file), "e");
    for (Language language : Language.values()) {
      CheckResult result =
          Precert.check(made.certificate(), List.of(file.bytes()), made.executable(), language);
      assertThat(result.accepted()).as(result.message()).isEqualTo(language == Language.ARITH);
    }
  }

  @Test
  void aProgramIsCompiledAndCheckedForItsTarget() {
    List<SourceFile> files = List.of(source("a.scm", "(make-vector 9) 0"));
    Target board = Target.named("sbc").withHeap(64).asSRecords();
    Compilation.Compiled made = (Compilation.Compiled) Precert.compile(files, "a", board);
    assertThat(Precert.check(made.certificate(), files, made.executable(), board).message())
        .startsWith("accepted")
        .contains("target: sbc", "heap: 64 bytes");
    Target other = Target.named("atari");
    assertThat(Precert.check(made.certificate(), files, made.executable(), other).accepted())
        .isFalse();
    assertThat(Precert.compile(files, "a", board.withHeap(1 << 20)))
        .isInstanceOfSatisfying(
            Compilation.Refused.class, it -> assertThat(it.message()).contains("bytes of RAM"));
    assertThatThrownBy(other::asSRecords).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Target.board(files.get(0)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theFilesOfAStructureAreFoundByTheirPaths() {
    SourceFile configuration =
        source("x/p.scm", "(define-structure s (export main) (open prescheme) (files one two))");
    SourceFile one = source("x/one.scm", "(define n 1)");
    SourceFile two = source("x/./two.scm", "(define (main) n)");
    List<SourceFile> files = List.of(configuration, two, one);
    Compilation.Compiled made = (Compilation.Compiled) Precert.compile(files, "p");
    Target linux = Target.named("linux");
    assertThat(Precert.check(made.certificate(), files, made.executable(), linux).accepted())
        .isTrue();
    List<SourceFile> fewer = files.subList(0, 2);
    assertThat(Precert.check(made.certificate(), fewer, made.executable(), linux))
        .isEqualTo(
            new CheckResult(false, "rejected: files: x/one.scm is not among the sources given"));
    assertThat(Precert.compile(fewer, "p")).isInstanceOf(Compilation.Refused.class);
  }

  @Test
  void anErrorInTheProgramIsAValueWithItsPlace() {
    assertThat(Precert.compile(List.of(source("a.scm", "0"), source("b.scm", "\n (zzzzzz)")), "b"))
        .isEqualTo(new Compilation.Refused("b.scm", 2, 3, "zzzzzz is unbound"));
  }

  @Test
  void otherFilesAreRejected() {
    SourceFile source = source("a.arith", "x + 1");
    Compilation.Compiled compiled =
        (Compilation.Compiled) Precert.compile(List.of(source), "a.acc");
    List<byte[]> texts = List.of(source.bytes());
    assertThat(Precert.check(compiled.certificate(), texts, compiled.executable()).accepted())
        .isTrue();
    assertThat(
            List.of(
                Precert.check(new byte[0], texts, compiled.executable()),
                Precert.check(compiled.certificate(), List.of(), compiled.executable()),
                Precert.check(compiled.certificate(), texts, new byte[1])))
        .allMatch(result -> !result.accepted() && result.message().startsWith("rejected: "));
  }

  @Test
  void outputThatTheCheckerRejectsIsNeverReturned() {
    Languages unsound = new Languages(List.of(new UnsoundLanguage()));
    assertThatThrownBy(() -> Precert.compile(unsound, List.of(source("a.scm", "0")), "a"))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("rejected: ");
  }

  @Test
  void sourcesThatMakeNoProgramAreTheCallersMistake() {
    assertThatThrownBy(() -> Precert.compile(List.of(), "a"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(
            () -> Precert.compile(List.of(source("a.scm", "0"), source("b.arith", "0")), "a"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    List<String> signatures = new ArrayList<>();
    for (Class<?> type :
        List.of(
            Precert.class,
            SourceFile.class,
            CheckResult.class,
            Compilation.Compiled.class,
            Compilation.Refused.class)) {
      Stream.of(type.getMethods()).forEach(method -> signatures.add(method.toGenericString()));
      Stream.of(type.getConstructors()).forEach(maker -> signatures.add(maker.toGenericString()));
    }
    assertThat(String.join("\n", signatures))
        .contains("Precert.compile(")
        .doesNotContainPattern("\\b(?<!\\.)(precert(?!\\.api)|org|com|picocli)\\.");
  }
}
