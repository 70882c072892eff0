package precert.compiler.stg;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.function.Function;
import precert.certificates.Json;
import precert.compiler.certificate.JsonValues;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Console;
import precert.compiler.language.Language;
import precert.compiler.language.Language.Exit;
import precert.compiler.language.Language.Run;
import precert.compiler.stg.Translator.Translation;
import precert.grammar.stg.Reader;
import precert.grammar.stg.Syntax;
import precert.grammar.stg.SyntaxError;

/** FUN and the STG machine, as the command line sees them. */
public final class Stg implements Language {
  private static final Traits TRAITS =
      new Traits(
          "stg",
          ".fun",
          ".istg",
          List.of(),
          List.of("fun", "istg", "environments"),
          List.of("source", "s3", "stg1", "stg2", "istg", "lockstep"),
          List.of("--trace", "--max-steps"));

  /** A normalised program. */
  record Program(Form.Expression expression, Origins origins) {
    Translation translate() {
      return Translator.translate(expression, origins);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Compiled(byte[] code, Json.Members body) implements Output {}

  @Override
  public Traits traits() {
    return TRAITS;
  }

  @Override
  public Output compile(Input input) {
    Translation translation = read(input).translate();
    return new Compiled(
        translation.text().getBytes(US_ASCII),
        new Json.Members().put("points", JsonValues.members(translation.points(), Point::toJson)));
  }

  @Override
  public String emit(Input input, String stage) {
    Program program = read(input);
    if (stage.equals("fun")) {
      return FormPrinter.whole(program.expression());
    }
    Translation translation = program.translate();
    return stage.equals("istg")
        ? translation.text()
        : Sequence.print(translation.code(), translation.points());
  }

  @Override
  public Exit interpret(Input input, String interpreter, Run run) {
    Program program = read(input);
    return run(monitor -> machine(interpreter, program, monitor), program, run);
  }

  /** The source is read again only to give a run-time error its place. */
  @Override
  public Exit execute(Input input, Output output, Run run) {
    return run(monitor -> new Istg(new String(output.code(), US_ASCII), monitor), read(input), run);
  }

  private static Machine<?> machine(String name, Program program, Monitor monitor) {
    return switch (name) {
      case "stg1" -> new Stg1(program.expression(), monitor);
      case "stg2" -> new Stg2(program.expression(), monitor);
      case "istg" -> new Istg(program.translate().text(), monitor);
      case "lockstep" -> {
        Translation translation = program.translate();
        yield new Lockstep(program.expression(), translation, translation.text(), monitor);
      }
      default -> new S3(program.expression(), monitor);
    };
  }

  private static Exit run(Function<Monitor, Machine<?>> machine, Program program, Run run) {
    return Console.run(
        run.world(),
        console -> {
          Monitor monitor = new Monitor(run, console);
          try {
            ResultPrinter.print(machine.apply(monitor), monitor);
            return new Exit(0, "");
          } catch (Stop stop) {
            return stop.exit(program.origins());
          } catch (OutOfMemoryError e) {
            return Stop.exhausted("out of memory; PRECERT_JAVA_OPTS=-Xmx4g would allow 4 GiB")
                .exit(program.origins());
          } finally {
            monitor.finish();
          }
        });
  }

  static Program read(Input input) {
    Source source = input.sources().get(0);
    if (input.sources().size() > 1) {
      throw input.sources().get(1).error(1, 1, Diagnostic.SECOND_FUN_FILE);
    }
    source.check();
    Origins origins = new Origins(source);
    origins.add(Sequence.MAIN, new Syntax.Word("", 1, 1, 1));
    try {
      return new Program(Normaliser.normalise(Reader.read(source.text()), origins), origins);
    } catch (SyntaxError error) {
      Diagnostic diagnostic =
          switch (error.kind()) {
            case UNEXPECTED -> Diagnostic.UNEXPECTED_IN_FUN;
            case NUMBER -> Diagnostic.NUMBER_IN_FUN;
            case MALFORMED_BYTES -> Diagnostic.MALFORMED_BYTES;
            case NESTED_TOO_DEEPLY -> Diagnostic.NESTED_TOO_DEEPLY;
          };
      throw origins.error(error.place(), diagnostic, error.details().toArray(new String[0]));
    }
  }
}
