package precert.compiler.prescheme;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import precert.certificates.Json;
import precert.certificates.Platform;
import precert.certificates.Proof;
import precert.compiler.certificate.JsonValues;
import precert.compiler.certificate.ProofWriter;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.backend.BackEnd;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.Target;
import precert.compiler.prescheme.link.TooLargeException;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.pure.ByteCode;
import precert.compiler.prescheme.pure.ByteCodeCompiler;
import precert.compiler.prescheme.pure.Mapping;
import precert.compiler.prescheme.pure.ReturningCalls;
import precert.compiler.prescheme.term.Position;

/** From PreScheme text to an executable and its proof, through stages that a test may replace. */
public record Pipeline(
    BiFunction<List<Source>, Platform, FrontEnd.Result> frontEnd,
    BiFunction<PalProgram, Target, Linked> backEnd) {

  private static final BiFunction<PalProgram, Target, Linked> SHIPPED_BACK_END = BackEnd::compile;

  /** What the stages made. Only the pure back end has byte code. */
  public record Result(FrontEnd.Result front, Linked linked, Proof proof, List<String> byteCode) {
    /** The prelude and then the sources. */
    public List<Source> files() {
      return front.simple().files();
    }

    /** The certificate's body. */
    public Json.Members body() {
      Json.Members body = front.declare(ProofWriter.body(proof));
      body.put("origins", JsonValues.members(linked.origins(), Json.Int::new));
      return byteCode.isEmpty() ? body : body.put("bytecode", JsonValues.texts(byteCode));
    }
  }

  /** The compiler as it is shipped. */
  public Pipeline() {
    this(FrontEnd::compile, SHIPPED_BACK_END);
  }

  /** Whether no test has replaced its back end. */
  boolean isShipped() {
    return backEnd.equals(SHIPPED_BACK_END);
  }

  /** The same front end, with a back end that computes only whole words. */
  Pipeline inWholeWords() {
    return new Pipeline(frontEnd, BackEnd::compileInWholeWords);
  }

  /** The same front end, with the back end that takes no risk of being misunderstood. */
  public Pipeline plain() {
    return new Pipeline(frontEnd, BackEnd::compilePlainly);
  }

  /**
   * Compiles, on a thread that must have a {@link DeepStack}. The result is not yet checked.
   *
   * @throws CompileError if the program is refused
   * @throws precert.compiler.prescheme.link.TargetException if it does not fit the machine
   */
  public Result compile(List<Source> sources, Target target) {
    try {
      FrontEnd.Result front = frontEnd.apply(sources, target.platform());
      return result(front, link(front, front.pal(), backEndFor(target)), List.of());
    } catch (CompileError error) {
      throw error.map(target::placed);
    }
  }

  public Result compile(List<Source> sources) {
    return compile(sources, Target.LINUX);
  }

  /** The same, by way of Oliva and Wand's byte code. The back end compiles only the prelude. */
  public Result compilePure(List<Source> sources, Target target) {
    try {
      FrontEnd.Result front = pureFrontEnd(sources, target.platform());
      ByteCode code = byteCode(front);
      PalProgram places = Mapping.extended(code, front.pal());
      Linked linked = link(front, places, pal -> Mapping.compile(code, pal, backEndFor(target)));
      return result(front, linked, code.certified());
    } catch (CompileError error) {
      throw error.map(target::placed);
    }
  }

  public Result compilePure(List<Source> sources) {
    return compilePure(sources, Target.LINUX);
  }

  private Function<PalProgram, Linked> backEndFor(Target target) {
    return pal -> backEnd.apply(pal, target);
  }

  /** The front end, with a last term in Pure PreScheme. */
  static FrontEnd.Result pureFrontEnd(List<Source> sources, Platform platform) {
    return FrontEnd.compile(sources, platform, ReturningCalls::rewrite);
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
    return new Result(front, linked, proof, byteCode);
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
