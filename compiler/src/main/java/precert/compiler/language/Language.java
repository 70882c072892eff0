package precert.compiler.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import precert.certificates.Json;
import precert.compiler.diagnostic.Remark;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.Target;

/**
 * A language that precert compiles and runs. A method reports a fault in the program by throwing a
 * {@link precert.compiler.diagnostic.CompileError}. The caller sees to it that each stage, back end
 * and interpreter is one that {@link #traits} lists, and gives the methods a deep stack.
 */
public interface Language {
  /**
   * What the command line needs to know of a language.
   *
   * @param name the {@code language} of its certificates
   * @param extension that of its sources, such as {@code .scm}
   * @param codeExtension that of its machine code as text; empty if it makes 68000 executables
   * @param backEnds the values of {@code --backend}, the default first; empty if there is no choice
   * @param stages the values of {@code --emit}
   * @param interpreters the values of {@code --on}
   * @param runOptions which of {@code --trace}, {@code --set} and {@code --max-steps} it obeys
   */
  record Traits(
      String name,
      String extension,
      String codeExtension,
      List<String> backEnds,
      List<String> stages,
      List<String> interpreters,
      List<String> runOptions) {}

  /**
   * A program's files in order.
   *
   * @param backEnd empty if there is no choice
   * @param target the machine, which only a language that makes 68000 executables looks at
   */
  record Input(List<Source> sources, String backEnd, Target target) {
    public Input(List<Source> sources, String backEnd) {
      this(sources, backEnd, Target.LINUX);
    }
  }

  /** Machine code, not yet checked, and the language's own fields of its certificate. */
  interface Output {
    byte[] code();

    Json.Members body();

    /** The version of the certificate format that the body is in. */
    default int version() {
      return 1;
    }

    /** What the program wrote at compile time, as it wrote it. */
    default String loadOutput() {
      return "";
    }

    /** What is allowed in the program, but can hardly be meant. */
    default List<Remark> warnings() {
      return List.of();
    }

    /** What a 68000 executable was made from. */
    default Optional<Linked> linked() {
      return Optional.empty();
    }

    /** The source line of the 68000 instruction at each address, for a profile. */
    default IntFunction<String> linesByAddress() {
      return address -> "(unknown)";
    }
  }

  /**
   * How to run a program.
   *
   * @param settings the names and values of {@code --set NAME=VALUE}
   * @param maxSteps past this many steps, the run stops with a message and status 152
   */
  record Run(World world, boolean trace, Map<String, String> settings, long maxSteps) {}

  /** How a run ended: its exit status, and a message for standard error or the empty string. */
  record Exit(int status, String message) {}

  Traits traits();

  Output compile(Input input);

  /**
   * Back ends that make ever slower code, to try in turn if the checker rejects the first one's.
   */
  default List<String> fallbackBackEnds() {
    return List.of();
  }

  /** The program at one of the stages, as lines of text. */
  String emit(Input input, String stage);

  /** Runs the sources on one of the interpreters. */
  Exit interpret(Input input, String interpreter, Run run);

  /** Runs checked machine code that is text. A 68000 executable goes to the emulator instead. */
  default Exit execute(Input input, Output output, Run run) {
    throw new UnsupportedOperationException(traits().name() + " has no machine of its own");
  }
}
