package precert.compiler;

import java.util.List;
import java.util.function.Function;
import precert.certificates.Proof;
import precert.compiler.backend.BackEnd;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.link.Linked;
import precert.compiler.link.TooLargeException;
import precert.compiler.pal.PalProgram;
import precert.compiler.term.Position;

/** From PreScheme text to an executable and its proof, through stages that a test may replace. */
public record Pipeline(
    Function<List<Source>, FrontEnd.Result> frontEnd, Function<PalProgram, Linked> backEnd) {

  /** What the stages made. The files are the prelude and then the sources. */
  public record Result(List<Source> files, Linked linked, Proof proof) {}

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
    Linked linked = link(front);
    Proof proof =
        new Proof(
            front.term(),
            front.steps(),
            front.types(),
            linked.layout(),
            linked.conventions(),
            linked.instances());
    return new Result(front.simple().files(), linked, proof);
  }

  private Linked link(FrontEnd.Result front) {
    try {
      return backEnd.apply(front.pal());
    } catch (TooLargeException e) {
      PalProgram.SourceLine at = front.pal().lines().get(e.point());
      Position place =
          at.file() == 0 ? new Position(1, 1, 1, "") : new Position(at.file(), at.line(), 1, "");
      throw front.simple().error(place, Diagnostic.PROGRAM_TOO_LARGE, e.limit());
    }
  }
}
