package precert.compiler.prescheme;

import java.util.List;
import java.util.function.Function;
import precert.certificates.Proof;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.backend.BackEnd;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.TooLargeException;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.pure.ByteCode;
import precert.compiler.prescheme.pure.ByteCodeCompiler;
import precert.compiler.prescheme.pure.Mapping;
import precert.compiler.prescheme.pure.ReturningCalls;
import precert.compiler.prescheme.term.Position;

/** From PreScheme text to an executable and its proof, through stages that a test may replace. */
public record Pipeline(
    Function<List<Source>, FrontEnd.Result> frontEnd, Function<PalProgram, Linked> backEnd) {

  /**
   * What the stages made. The files are the prelude and then the sources. Only the pure back end
   * has byte code.
   */
  public record Result(List<Source> files, Linked linked, Proof proof, List<String> byteCode) {}

  /** The compiler as it is shipped. */
  public Pipeline() {
    this(FrontEnd::compile, BackEnd::compile);
  }

  /**
   * Compiles, on a thread that must have a {@link DeepStack}. The result is not yet checked.
   *
   * @throws precert.compiler.diagnostic.CompileError if the program is refused
   */
  public Result compile(List<Source> sources) {
    FrontEnd.Result front = frontEnd.apply(sources);
    return result(front, link(front, front.pal(), backEnd), List.of());
  }

  /** The same, by way of Oliva and Wand's byte code. The back end compiles only the prelude. */
  public Result compilePure(List<Source> sources) {
    FrontEnd.Result front = pureFrontEnd(sources);
    ByteCode code = byteCode(front);
    PalProgram places = Mapping.extended(code, front.pal());
    Linked linked = link(front, places, pal -> Mapping.compile(code, pal, backEnd));
    return result(front, linked, code.certified());
  }

  /** The front end, with a last term in Pure PreScheme. */
  static FrontEnd.Result pureFrontEnd(List<Source> sources) {
    return FrontEnd.compile(sources, ReturningCalls::rewrite);
  }

  static ByteCode byteCode(FrontEnd.Result pure) {
    return ByteCodeCompiler.compile(pure.simple(), pure.types().keySet());
  }

  private static Result result(FrontEnd.Result front, Linked linked, List<String> byteCode) {
    Proof proof =
        new Proof(
            front.term(),
            front.steps(),
            front.types(),
            linked.layout(),
            linked.conventions(),
            linked.instances());
    return new Result(front.simple().files(), linked, proof, byteCode);
  }

  private static Linked link(
      FrontEnd.Result front, PalProgram places, Function<PalProgram, Linked> backEnd) {
    try {
      return backEnd.apply(front.pal());
    } catch (TooLargeException e) {
      PalProgram.SourceLine at = places.lines().get(e.point());
      Position place =
          at.file() == 0 ? new Position(1, 1, 1, "") : new Position(at.file(), at.line(), 1, "");
      throw front.simple().error(place, Diagnostic.PROGRAM_TOO_LARGE, e.limit());
    }
  }
}
