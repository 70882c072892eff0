package precert.compiler.macscheme;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Supplier;
import precert.certificates.Json;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.language.Console;
import precert.compiler.language.Language;
import precert.grammar.macscheme.Datum.Place;

/** Core Scheme, as the command line sees it. */
public final class MacScheme implements Language {
  private static final Traits TRAITS =
      new Traits(
          "macscheme",
          ".mac",
          ".msm",
          List.of(),
          List.of("code"),
          List.of("source"),
          List.of("--trace", "--max-steps"));

  private record Compiled(String text, Json.Members body, Listing listing) implements Output {
    @Override
    public byte[] code() {
      return text.getBytes(UTF_8);
    }
  }

  @Override
  public Traits traits() {
    return TRAITS;
  }

  @Override
  public Output compile(Input input) {
    Sources sources = new Sources(input.sources());
    Optimiser optimiser = new Optimiser(sources);
    Compiler compiler = new Compiler(optimiser.optimise(Expander.expand(sources), 0));
    String text = compiler.listing.layOut();
    Json.Members body =
        new Json.Members()
            .put("rewrites", new Json.Array(optimiser.rewrites))
            .put("derivation", compiler.derivation());
    return new Compiled(text, body, compiler.listing);
  }

  @Override
  public String emit(Input input, String stage) {
    return new String(compile(input).code(), UTF_8);
  }

  @Override
  public Exit interpret(Input input, String interpreter, Run run) {
    Expression program = Expander.expand(new Sources(input.sources()));
    return Console.run(
        run.world(),
        console -> {
          Semantics semantics = new Semantics(program, console);
          return answer(input, console, () -> semantics.run(run), semantics::place);
        });
  }

  @Override
  public Exit execute(Input input, Output output, Run run) {
    return Console.run(
        run.world(),
        console -> {
          Machine machine = new Machine(new String(output.code(), UTF_8), console);
          Supplier<Place> place =
              () ->
                  output instanceof Compiled own
                      ? own.listing.placeOf(machine.line())
                      : new Place(1, 1, 1);
          return answer(input, console, () -> machine.run(run), place);
        });
  }

  /** Prints a run's value, or says where it went wrong. */
  private static Exit answer(
      Input input, Console console, Supplier<Value> run, Supplier<Place> place) {
    try {
      Value value = run.get();
      console.print(value == Value.Unique.UNSPECIFIED ? "" : Notation.write(value) + "\n");
      return new Exit(0, "");
    } catch (Wrong wrong) {
      String reason = String.valueOf(wrong.getMessage());
      return new Exit(
          wrong.status,
          new Sources(input.sources()).error(place.get(), Diagnostic.WRONG, reason).render());
    }
  }
}
