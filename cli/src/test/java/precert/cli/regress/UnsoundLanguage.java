package precert.cli.regress;

import java.util.List;
import precert.compiler.Languages;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;

/** PreScheme with planted bugs: it compiles {@code 0} as {@code 2}, and crashes on {@code 1}. */
public final class UnsoundLanguage implements Language {
  private final Language sound = Languages.standard().of("a.scm");

  @Override
  public Traits traits() {
    return sound.traits();
  }

  @Override
  public Output compile(Input input) {
    Source source = input.sources().get(0);
    return switch (source.text()) {
      case "0" ->
          sound.compile(new Input(List.of(new Source(source.name(), "2")), input.backEnd()));
      case "1" -> throw new ArithmeticException("planted");
      default -> sound.compile(input);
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
