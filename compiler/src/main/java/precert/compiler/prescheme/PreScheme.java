package precert.compiler.prescheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.lang3.StringUtils;
import precert.certificates.Certificate;
import precert.certificates.Json;
import precert.certificates.Platform;
import precert.certificates.Proof;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Excerpt;
import precert.compiler.diagnostic.Remark;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;
import precert.compiler.language.Language.Exit;
import precert.compiler.language.Language.Run;
import precert.compiler.prescheme.debug.Dwarf;
import precert.compiler.prescheme.expand.Dialect;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.interpret.Ending;
import precert.compiler.prescheme.interpret.PalInterpreter;
import precert.compiler.prescheme.interpret.Placement;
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
  private static final String PLAIN = "plain";

  /** Only a second try uses it: no command takes this name. */
  private static final String WHOLE_WORDS = "whole-words";

  private static final String PURE = "pure";
  private static final Traits TRAITS =
      new Traits(
          Proof.LANGUAGE,
          ".scm",
          "",
          List.of("default", PLAIN, PURE),
          List.of("loaded", "macro-free", "simple", "pal", "bytecode", "asm"),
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
      return result.body();
    }

    @Override
    public int version() {
      return Certificate.VERSION;
    }

    @Override
    public Optional<Linked> linked() {
      return Optional.of(result.linked());
    }

    @Override
    public String loadOutput() {
      return result.front().simple().loadOutput();
    }

    @Override
    public List<Remark> warnings() {
      return result.front().simple().warnings();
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

  @Override
  public List<String> fallbackBackEnds() {
    return pipeline.isShipped() ? List.of(WHOLE_WORDS, PLAIN) : List.of();
  }

  private Pipeline.Result link(Input input) {
    return switch (input.backEnd()) {
      case WHOLE_WORDS -> pipeline.inWholeWords().compile(input.sources(), input.target());
      case PLAIN -> pipeline.plain().compile(input.sources(), input.target());
      case PURE -> pipeline.compilePure(input.sources(), input.target());
      default -> pipeline.compile(input.sources(), input.target());
    };
  }

  private FrontEnd.Result front(Input input) {
    return input.backEnd().equals(PURE)
        ? Pipeline.pureFrontEnd(input.sources(), input.target().platform())
        : pipeline.frontEnd().apply(input.sources(), input.target().platform());
  }

  @Override
  public String emit(Input input, String stage) {
    List<Source> sources = input.sources();
    Platform platform = input.target().platform();
    return switch (stage) {
      case "loaded" -> Dialect.loaded(sources);
      case "macro-free" -> TermPrinter.indented(Expander.expand(sources, platform));
      case "simple" -> TermPrinter.indented(front(input).simple());
      case "pal" -> PalPrinter.print(front(input).pal());
      case "bytecode" -> Pipeline.byteCode(Pipeline.pureFrontEnd(sources, platform)).listing();
      default -> {
        Pipeline.Result result = link(input);
        yield result.linked().listing(describer(result.files()));
      }
    };
  }

  @Override
  public Exit interpret(Input input, String interpreter, Run run) {
    if (!input.target().platform().equals(Platform.LINUX)) {
      return new Exit(BAD_USAGE, "precert: error: --on applies only to programs for Linux");
    } else if (ByteCodeRun.MACHINES.contains(interpreter)) {
      FrontEnd.Result pure = Pipeline.pureFrontEnd(input.sources(), Platform.LINUX);
      Ending ending = ByteCodeRun.run(Pipeline.byteCode(pure), pure.pal(), interpreter, run);
      return exit(ending, pure.simple().files());
    } else if (run.trace()) {
      return new Exit(
          BAD_USAGE,
          "precert: error: --trace applies only to --on abstract, concrete and lockstep");
    }
    Placement placement = placement(input);
    if (interpreter.equals("source")) {
      Program first = Expander.expand(input.sources());
      return exit(
          TermInterpreter.runSource(first, placement, run.world(), run.maxSteps()), first.files());
    }
    FrontEnd.Result front = front(input);
    Ending ending =
        interpreter.equals("simple")
            ? TermInterpreter.runTerm(front.simple(), placement, run.world(), run.maxSteps())
            : PalInterpreter.run(front.pal(), placement, run.world(), run.maxSteps());
    return exit(ending, front.simple().files());
  }

  /**
   * The executable's, which the promise is about. A source that cannot be compiled may still run.
   */
  private Placement placement(Input input) {
    try {
      Linked linked = link(input).linked();
      return new Placement(
          linked.memory().heap(), linked.memory().heapEnd(), linked.layout().strings());
    } catch (CompileError refused) {
      return Placement.USUAL;
    }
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
