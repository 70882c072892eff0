package precert.compiler.prescheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.lang3.StringUtils;
import precert.certificates.Json;
import precert.certificates.Proof;
import precert.compiler.diagnostic.Excerpt;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;
import precert.compiler.prescheme.debug.Dwarf;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.interpret.Ending;
import precert.compiler.prescheme.interpret.PalInterpreter;
import precert.compiler.prescheme.interpret.TermInterpreter;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.pal.PalPrinter;
import precert.compiler.prescheme.pal.PalProgram.SourceLine;
import precert.compiler.prescheme.pure.ByteCodeRun;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.TermPrinter;

/** PreScheme, as the command line sees it. */
public final class PreScheme implements Language {
  private static final int LINE_WIDTH = 72;
  private static final int BAD_USAGE = 2;
  private static final String PURE = "pure";
  private static final Traits TRAITS =
      new Traits(
          Proof.LANGUAGE,
          ".scm",
          "",
          List.of("default", PURE),
          List.of("macro-free", "simple", "pal", "bytecode", "asm"),
          List.of("source", "simple", "pal", "abstract", "concrete", "lockstep"),
          List.of("--max-steps", "--trace"));

  private record Executable(Pipeline.Result result) implements Output {
    @Override
    public byte[] code() {
      List<String> files = result.files().stream().map(Source::name).toList();
      Linked linked = result.linked();
      return linked.executable(() -> Dwarf.of(linked, result.proof().types(), files));
    }

    @Override
    public Json.Members body() {
      Json.Members body = result.proof().toBody();
      body.put("origins", Json.members(result.linked().origins(), Json.Int::new));
      return result.byteCode().isEmpty()
          ? body
          : body.put("bytecode", Json.texts(result.byteCode()));
    }

    @Override
    public IntFunction<String> linesByAddress() {
      NavigableMap<Integer, SourceLine> lines = result.linked().lines();
      Function<SourceLine, String> describe = describer(result.files());
      return address -> {
        Map.Entry<Integer, SourceLine> from = lines.floorEntry(address);
        return from == null ? "(the runtime)" : describe.apply(from.getValue());
      };
    }
  }

  private final Pipeline pipeline;

  public PreScheme(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  @Override
  public Traits traits() {
    return TRAITS;
  }

  @Override
  public Output compile(Input input) {
    return new Executable(link(input));
  }

  private Pipeline.Result link(Input input) {
    return input.backEnd().equals(PURE)
        ? pipeline.compilePure(input.sources())
        : pipeline.compile(input.sources());
  }

  private FrontEnd.Result front(Input input) {
    return input.backEnd().equals(PURE)
        ? Pipeline.pureFrontEnd(input.sources())
        : pipeline.frontEnd().apply(input.sources());
  }

  @Override
  public String emit(Input input, String stage) {
    List<Source> sources = input.sources();
    return switch (stage) {
      case "macro-free" -> TermPrinter.indented(Expander.expand(sources));
      case "simple" -> TermPrinter.indented(front(input).simple());
      case "pal" -> PalPrinter.print(front(input).pal());
      case "bytecode" -> Pipeline.byteCode(Pipeline.pureFrontEnd(sources)).listing();
      default -> {
        Pipeline.Result result = link(input);
        yield result.linked().listing(describer(result.files()));
      }
    };
  }

  @Override
  public Exit interpret(Input input, String interpreter, Run run) {
    if (ByteCodeRun.MACHINES.contains(interpreter)) {
      FrontEnd.Result pure = Pipeline.pureFrontEnd(input.sources());
      return exit(
          ByteCodeRun.run(Pipeline.byteCode(pure), interpreter, run), pure.simple().files());
    } else if (run.trace()) {
      return new Exit(
          BAD_USAGE,
          "precert: error: --trace applies only to --on abstract, concrete and lockstep");
    } else if (interpreter.equals("source")) {
      Program first = Expander.expand(input.sources());
      return exit(TermInterpreter.runSource(first, run.world(), run.maxSteps()), first.files());
    }
    FrontEnd.Result front = front(input);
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

  /** Gives a line's place and the start of its text, as in {@code fib.scm:2: (if (< n 2)}. */
  private static Function<SourceLine, String> describer(List<Source> files) {
    List<List<String>> texts = new ArrayList<>();
    for (Source file : files) {
      texts.add(
          file.text()
              .lines()
              .map(line -> StringUtils.abbreviate(line.strip(), LINE_WIDTH))
              .toList());
    }
    return at -> {
      List<String> lines = texts.get(at.file());
      String text = at.line() <= lines.size() ? lines.get(at.line() - 1).replace('\t', ' ') : "";
      return Excerpt.visible(files.get(at.file()).name() + ":" + at.line() + ": " + text);
    };
  }
}
