package precert.compiler.prescheme.interpret;

import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.language.World;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Variable;

/**
 * Runs a term, typed or not, with tagged values, closures and proper tail calls. A step is a call
 * of a closure that is not the prelude's, so no loop escapes the limit on steps. The term is left
 * as it was.
 */
public final class TermInterpreter {
  /** A call that waits for a value. */
  private record Continuation(Code code, Activation activation, @Nullable Continuation next) {}

  final @Nullable Value[] defined;
  final TaggedPrimitives primitives;
  final Contracts contracts;
  Value value = Value.unspecified();
  Activation activation;

  private final Program program;
  private final Code.Procedure root;
  private final Descriptors descriptors;
  private final long maxSteps;
  private @Nullable Continuation continuation;
  private int depth;
  private long steps;

  /** The latest call in the sources, which takes the blame for what goes wrong in the prelude. */
  private Position caller;

  private TermInterpreter(
      Program program, Placement placement, World world, long maxSteps, boolean isSource) {
    this.program = program;
    this.maxSteps = maxSteps;
    Memory memory = new Memory(placement, world.arguments());
    root = Translator.translate(program, memory, isSource);
    defined = new Value[program.variableCount()];
    descriptors = new Descriptors(world);
    contracts = new Contracts(memory);
    primitives = new TaggedPrimitives(memory, new Primitives(memory, descriptors));
    activation = new Activation(new Value[root.slots()], null);
    caller = program.root().position();
  }

  /** The semantics of PreScheme: runs a first term for Linux, and sees every erroneous act. */
  public static Ending runSource(Program program, Placement placement, World world, long maxSteps) {
    return new TermInterpreter(program, placement, world, maxSteps, true).run();
  }

  public static Ending runSource(Program program, World world, long maxSteps) {
    return runSource(program, Placement.USUAL, world, maxSteps);
  }

  /** Runs any term, over one flat heap. */
  public static Ending runTerm(Program program, Placement placement, World world, long maxSteps) {
    return new TermInterpreter(program, placement, world, maxSteps, false).run();
  }

  public static Ending runTerm(Program program, World world, long maxSteps) {
    return runTerm(program, Placement.USUAL, world, maxSteps);
  }

  private Ending run() {
    Ending ending = runFrom(root.body());
    if (!ending.message().isEmpty()) {
      flush();
    }
    descriptors.closeAll();
    return ending;
  }

  /** What was written before an erroneous act helps to find it. */
  private void flush() {
    for (Variable variable : program.defined()) {
      if (variable.isInPrelude()
          && variable.label().equals("%finish")
          && defined[variable.number()] instanceof Value.Closure finish) {
        value = finish;
        depth = 0;
        runFrom(
            new Code.Call(caller, List.of(new Code.Constant(Value.integer(1))), new Code.Return()));
      }
    }
  }

  private Ending runFrom(Code start) {
    Code code = start;
    Stop stop;
    try {
      while (true) {
        code = code.run(this);
      }
    } catch (Stop e) {
      stop = e;
    } catch (OutOfMemoryError e) {
      stop = Stop.outOfMemory();
    }
    continuation = null;
    return stop.at(
        code instanceof Code.Placed placed && placed.position().file() != 0
            ? placed.position()
            : caller);
  }

  void enter(Code.Call call, Code.Procedure procedure, Activation callee) {
    if (call.position().file() != 0) {
      caller = call.position();
    }
    if (!procedure.isInPrelude() && ++steps > maxSteps) {
      throw Stop.stepLimit(maxSteps);
    }
    Code next = call.next();
    if (!(next instanceof Code.Return)) {
      if (++depth > Stop.MAX_DEPTH) {
        throw Stop.stackOverflow();
      }
      continuation = new Continuation(next, activation, continuation);
    }
    activation = callee;
  }

  /** Gives the value to the call that waits for it. The root's value is the exit status. */
  Code resume() {
    Continuation waiting = continuation;
    if (waiting == null) {
      throw Stop.exit(value.asStatus());
    }
    depth--;
    continuation = waiting.next();
    activation = waiting.activation();
    return waiting.code();
  }
}
