package precert.tests.targets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;
import precert.certificates.Platform;
import precert.certificates.Proof;
import precert.certificates.SystemLayer;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Pins;
import precert.checker.Verdict;
import precert.compiler.certificate.CertificateWriter;
import precert.compiler.certificate.JsonValues;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.Pipeline;
import precert.compiler.prescheme.link.Target;
import precert.emulator.Board;
import precert.emulator.Executable;
import precert.emulator.Host;
import precert.emulator.InvalidExecutableException;
import precert.emulator.Outcome;
import precert.emulator.RunOptions;
import precert.emulator.RunResult;

/** A program for a target, with a certificate whose digests are always up to date. */
record Made(String source, Target target, byte[] file, Json.Members body) {
  private static final long MOST_CYCLES = 2_000_000_000L;

  record Run(RunResult result, String output, String error) {
    /** The status of a run that the program itself ended. */
    int status() {
      assertThat(result.outcome()).isInstanceOf(Outcome.Exited.class);
      return result.outcome().status();
    }
  }

  static Target target(String name) {
    return Target.named(name).orElseThrow();
  }

  static Target board(String text) {
    return Target.board(new Source("board.scm", text));
  }

  /** Compiles, and holds the result to the checker. */
  static Made of(String source, Target target) {
    Made made = unchecked(source, target);
    assertThat(made.check()).isInstanceOf(Verdict.Accepted.class);
    return made;
  }

  static Made of(String source, String target) {
    return of(source, target(target));
  }

  static Made unchecked(String source, Target target) {
    return by(new Pipeline(), source, target);
  }

  static Made by(Pipeline pipeline, String source, Target target) {
    Pipeline.Result result = pipeline.compile(List.of(new Source("program.scm", source)), target);
    return new Made(source, target, result.linked().executable(), result.body());
  }

  Proof.Layout layout() {
    return Proof.from(body).layout();
  }

  /** The same with another list in one of the layout's fields. */
  Made withLayout(String field, List<Integer> numbers) {
    Json.Members layout = copy((Json.Members) body.members().get("layout"));
    layout.put(field, JsonValues.numbers(numbers));
    return new Made(source, target, file, copy(body).put("layout", layout));
  }

  private static Json.Members copy(Json.Members object) {
    return new Json.Members(new LinkedHashMap<>(object.members()));
  }

  Made withFile(byte[] other) {
    return new Made(source, target, other, body);
  }

  Made patch(Consumer<ByteBuffer> change) {
    byte[] copy = file.clone();
    change.accept(ByteBuffer.wrap(copy));
    return withFile(copy);
  }

  Verdict check() {
    return check(Optional.of(target.platform()));
  }

  Verdict check(Optional<Platform> pinned) {
    byte[] text = source.getBytes(UTF_8);
    Certificate certificate =
        new Certificate(
            Certificate.VERSION,
            Proof.LANGUAGE,
            List.of(FileDigest.of("program.scm", text)),
            FileDigest.of("program", file),
            body);
    return Checker.check(
        CertificateWriter.write(certificate),
        Inputs.inMemory(List.of(text), file),
        new Pins(Optional.empty(), pinned),
        Observer.NONE);
  }

  Executable load() {
    boolean isBoard = target.platform().layer() == SystemLayer.BOARD;
    try {
      return Executable.load(
          file, isBoard ? Optional.of(Board.of(target.boardNumbers())) : Optional.empty());
    } catch (InvalidExecutableException e) {
      throw new AssertionError(e);
    }
  }

  RunResult run(Host host) {
    return load().run(host, RunOptions.DEFAULT.withCycleLimit(MOST_CYCLES));
  }

  /** The first of the arguments is the program's name. */
  Run run(Path folder, String input, String... arguments) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream error = new ByteArrayOutputStream();
    ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(ISO_8859_1));
    RunResult result = run(new Host(in, output, error, folder, List.of(arguments)));
    return new Run(result, output.toString(ISO_8859_1), error.toString(ISO_8859_1));
  }

  Run run() {
    return run(Path.of(""), "");
  }
}
