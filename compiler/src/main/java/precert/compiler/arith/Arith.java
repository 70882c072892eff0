package precert.compiler.arith;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import precert.certificates.Field;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Console;
import precert.compiler.language.Language;
import precert.compiler.language.Language.Exit;
import precert.compiler.language.Language.Run;
import precert.grammar.ReadError;
import precert.grammar.arith.Expression;
import precert.grammar.arith.Reader;

/** Arithmetic expressions, as the command line sees them. */
public final class Arith implements Language {
  private static final int BAD_USAGE = 2;
  private static final Traits TRAITS =
      new Traits(
          "arith",
          ".arith",
          ".acc",
          List.of(),
          List.of("code"),
          List.of("source"),
          List.of("--trace", "--set"));

  @Override
  public Traits traits() {
    return TRAITS;
  }

  @Override
  public Output compile(Input input) {
    return new Compilation(read(input));
  }

  @Override
  public String emit(Input input, String stage) {
    return new String(compile(input).code(), UTF_8);
  }

  @Override
  public Exit interpret(Input input, String interpreter, Run run) {
    Expression expression = read(input);
    return print(
        input, expression, run, (state, trace) -> new Semantics(state, trace).value(expression));
  }

  @Override
  public Exit execute(Input input, Output output, Run run) {
    Field body = new Field(output.body());
    Map<String, Integer> map = body.get("variables").byName(Field::number);
    int t = body.get("t").number();
    String code = new String(output.code(), UTF_8);
    return print(
        input, read(input), run, (state, trace) -> new Machine(map, t, state).outcome(code, trace));
  }

  private static Expression read(Input input) {
    Source source = input.sources().get(0);
    if (input.sources().size() > 1) {
      throw input.sources().get(1).error(1, 1, Diagnostic.SECOND_EXPRESSION, source.name());
    }
    source.check();
    try {
      return Reader.read(source.text());
    } catch (ReadError fault) {
      throw source.error(fault);
    }
  }

  /** Prints the value that is computed from the state of {@code --set}. */
  private static Exit print(
      Input input,
      Expression expression,
      Run run,
      BiFunction<Map<String, BigInteger>, @Nullable Console, BigInteger> compute) {
    Map<String, BigInteger> state = new HashMap<>();
    for (Map.Entry<String, String> setting : run.settings().entrySet()) {
      try {
        state.put(setting.getKey(), new BigInteger(setting.getValue()));
      } catch (NumberFormatException e) {
        String problem = setting.getKey() + " needs an integer, not \"" + setting.getValue() + '"';
        return new Exit(BAD_USAGE, "precert: error: --set " + problem);
      }
    }
    requireValues(expression, state, input.sources().get(0));
    return Console.run(
        run.world(),
        console -> {
          console.print(compute.apply(state, run.trace() ? console : null) + "\n");
          return new Exit(0, "");
        });
  }

  private static void requireValues(Expression e, Map<String, BigInteger> state, Source source) {
    if (e instanceof Expression.Variable variable && !state.containsKey(variable.name())) {
      String name = variable.name();
      throw source.error(variable.line(), variable.column(), Diagnostic.NO_VALUE, name, name);
    } else if (e instanceof Expression.Operation operation) {
      for (Expression operand : operation.operands()) {
        requireValues(operand, state, source);
      }
    }
  }
}
