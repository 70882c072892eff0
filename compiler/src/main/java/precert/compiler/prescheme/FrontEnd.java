package precert.compiler.prescheme;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import precert.certificates.Json;
import precert.certificates.Platform;
import precert.certificates.Proof.Step;
import precert.compiler.certificate.JsonValues;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Errors;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.pal.Derivation;
import precert.compiler.prescheme.pal.PalPrinter;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.rewrite.Rewriter;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.TermPrinter;
import precert.compiler.prescheme.term.Variable;
import precert.compiler.prescheme.types.Inference;
import precert.compiler.prescheme.types.Signatures;

/**
 * From PreScheme text to PAL, with what the certificate needs on the way.
 *
 * <p>The stages can be called one by one: {@link Expander#expand}, {@link Rewriter#rewrite}, which
 * changes the program in place and ends with {@link Inference}, and {@link Derivation#derive}.
 * {@link TermPrinter#indented} and {@link PalPrinter#print} show their results. Each recurses as
 * deeply as the program nests, so the caller's thread needs a stack of {@link #STACK_BYTES}.
 */
public final class FrontEnd {
  public static final long STACK_BYTES = 1L << 30;

  private static final Set<Diagnostic> ILL_TYPED =
      Set.of(
          Diagnostic.TYPE_MISMATCH,
          Diagnostic.TYPE_CONTAINS_ITSELF,
          Diagnostic.NOT_A_PROCEDURE,
          Diagnostic.OPERAND_COUNT);

  /**
   * What the front end makes of a program.
   *
   * @param sources the user's files, with their normalised text
   * @param term the first term, printed
   * @param simple the last term
   */
  public record Result(
      List<Source> sources,
      List<String> term,
      List<Step> steps,
      SortedMap<Integer, String> types,
      Program simple,
      PalProgram pal) {
    /** Adds what a certificate says of the first term's variables and records. */
    public Json.Members declare(Json.Members body) {
      List<Integer> mutable =
          simple.defined().stream().filter(Variable::isMutable).map(Variable::number).toList();
      List<String> fields = simple.fields().stream().map(Signatures::spell).toList();
      return body.put("mutable", JsonValues.numbers(mutable))
          .put("fields", JsonValues.texts(fields));
    }
  }

  private FrontEnd() {}

  /**
   * Compiles the program that the sources make together; {@link Source#decode} makes one of bytes.
   *
   * @throws CompileError if the program is refused
   */
  public static Result compile(List<Source> sources) {
    return compile(sources, Platform.LINUX);
  }

  /** The same, for any machine. */
  public static Result compile(List<Source> sources, Platform platform) {
    return compile(sources, platform, Rewriter::rewrite);
  }

  static Result compile(
      List<Source> sources, Platform platform, Function<Program, Rewriter.Result> rewriter) {
    Program program = Expander.expand(sources, platform);
    List<String> term = TermPrinter.forms(program);
    Rewriter.Result rewritten;
    try {
      rewritten = rewriter.apply(program);
    } catch (CompileError first) {
      if (ILL_TYPED.contains(first.diagnostic())) {
        // Rewriting stops at one error, and has changed the terms that would explain it.
        Errors errors = new Errors(program.files());
        Inference.findErrors(Expander.expand(sources, platform), errors);
        errors.throwIfAny();
      }
      throw first;
    }
    PalProgram pal = Derivation.derive(program);
    return new Result(sources, term, rewritten.steps(), rewritten.types(), program, pal);
  }
}
