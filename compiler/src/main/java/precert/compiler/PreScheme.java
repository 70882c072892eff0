package precert.compiler;

import java.util.List;
import precert.certificates.Proof;
import precert.compiler.backend.BackEnd;
import precert.compiler.diagnostic.Excerpt;
import precert.compiler.diagnostic.Source;
import precert.compiler.expand.Expander;
import precert.compiler.interpret.Ending;
import precert.compiler.interpret.PalInterpreter;
import precert.compiler.interpret.TermInterpreter;
import precert.compiler.language.Language;
import precert.compiler.pal.PalPrinter;
import precert.compiler.term.Position;
import precert.compiler.term.Program;
import precert.compiler.term.TermPrinter;

/** PreScheme, as the command line sees it. */
public final class PreScheme implements Language {
  private static final Traits TRAITS =
      new Traits(
          Proof.LANGUAGE,
          ".scm",
          "",
          List.of(),
          List.of("macro-free", "simple", "pal", "asm"),
          List.of("source", "simple", "pal"),
          List.of("--max-steps"));

  @Override
  public Traits traits() {
    return TRAITS;
  }

  @Override
  public Output compile(Input input) {
    return Pipeline.compile(input.sources(), BackEnd::compile);
  }

  @Override
  public String emit(Input input, String stage) {
    List<Source> sources = input.sources();
    return switch (stage) {
      case "macro-free" -> TermPrinter.indented(Expander.expand(sources));
      case "simple" -> TermPrinter.indented(FrontEnd.compile(sources).simple());
      case "asm" -> Pipeline.compile(sources, BackEnd::compile).listing();
      default -> PalPrinter.print(FrontEnd.compile(sources).pal());
    };
  }

  @Override
  public Exit interpret(Input input, String interpreter, Run run) {
    if (interpreter.equals("source")) {
      Program first = Expander.expand(input.sources());
      return exit(TermInterpreter.runSource(first, run.world(), run.maxSteps()), first.files());
    }
    FrontEnd.Result front = FrontEnd.compile(input.sources());
    Ending ending =
        interpreter.equals("simple")
            ? TermInterpreter.runTerm(front.simple(), run.world(), run.maxSteps())
            : PalInterpreter.run(front.pal(), run.world(), run.maxSteps());
    return exit(ending, front.simple().files());
  }

  /** Says where a run went wrong, in the form of a compile-time error. */
  private static Exit exit(Ending ending, List<Source> files) {
    if (ending.position().isEmpty()) {
      return new Exit(ending.status(), "");
    }
    Position at = ending.position().get();
    Source file = files.get(at.file());
    String place = file.name() + ":" + at.line() + (at.column() > 0 ? ":" + at.column() : "");
    String excerpt = at.column() > 0 ? Excerpt.withCaret(file.line(at.line()), at.column()) : "";
    return new Exit(
        ending.status(), Excerpt.visible(place + ": error: " + ending.message()) + "\n" + excerpt);
  }
}
