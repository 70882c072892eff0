package precert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import precert.certificates.Certificate;
import precert.certificates.FileDigest;
import precert.certificates.Json;
import precert.checker.Checker;
import precert.checker.Inputs;
import precert.checker.Observer;
import precert.checker.Verdict;
import precert.checker.text.Fact;
import precert.compiler.certificate.CertificateWriter;
import precert.compiler.language.Language;

/** A program whose machine code is text, with its certificate, for a test to change and check. */
public record TextProgram(String source, String code, String certificate) {
  public static TextProgram compile(Shell shell, String name, String source) {
    shell.write(name, source);
    shell.succeed("compile", name, "-o", "code");
    return new TextProgram(source, shell.text("code"), shell.text("code.cert.json"));
  }

  public TextProgram withSource(String changed) {
    return new TextProgram(changed, code, certificate);
  }

  public TextProgram withCode(String changed) {
    return new TextProgram(source, changed, certificate);
  }

  public TextProgram replaceInCertificate(String text, String replacement) {
    assertThat(certificate).contains(text);
    return new TextProgram(source, code, certificate.replace(text, replacement));
  }

  /** The checker's line, with every digest brought up to date. */
  public String verdict() {
    return CheckCommand.describe(check(Observer.NONE)).strip();
  }

  /** What the checker tells an observer: the links that hold, and the facts of each. */
  public List<String> observed() {
    List<String> events = new ArrayList<>();
    check(
        new Observer() {
          @Override
          public void linkPassed(String link) {
            events.add(link);
          }

          @Override
          public void fact(Fact fact) {
            events.add(
                String.join(
                    " | ",
                    fact.rule(),
                    fact.position().map(Object::toString).orElse(""),
                    fact.statement(),
                    fact.conditions().toString()));
          }
        });
    return events;
  }

  private Verdict check(Observer observer) {
    Certificate old = Certificate.read(certificate.getBytes(UTF_8));
    byte[] text = source.getBytes(UTF_8);
    byte[] bytes = code.getBytes(UTF_8);
    Certificate fresh =
        new Certificate(
            1,
            old.language(),
            List.of(FileDigest.of("source", text)),
            FileDigest.of("code", bytes),
            old.body());
    return Checker.check(
        CertificateWriter.write(fresh), Inputs.inMemory(List.of(text), bytes), observer);
  }

  /** A compiler with a bug, which shows as a change to the text of its code. */
  public record Buggy(Language sound, UnaryOperator<String> bug) implements Language {
    @Override
    public Traits traits() {
      return sound.traits();
    }

    @Override
    public Output compile(Input input) {
      Output right = sound.compile(input);
      return new Output() {
        @Override
        public byte[] code() {
          return bug.apply(new String(right.code(), UTF_8)).getBytes(UTF_8);
        }

        @Override
        public Json.Members body() {
          return right.body();
        }
      };
    }

    @Override
    public String emit(Input input, String stage) {
      return sound.emit(input, stage);
    }

    @Override
    public Exit interpret(Input input, String interpreter, Run run) {
      return sound.interpret(input, interpreter, run);
    }
  }
}
