package precert.compiler.prescheme.interpret;

import org.jspecify.annotations.Nullable;
import precert.compiler.language.World;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;

/**
 * Runs a term, typed or not, with tagged values, closures and proper tail calls. A step is a call
 * of a closure, so no loop escapes the limit on steps. The term is left as it was.
 */
public final class TermInterpreter {
  /** A call that waits for a value. */
  private record Continuation(Code code, Activation activation, @Nullable Continuation next) {}

  final Memory memory = new Memory();
  final @Nullable Value[] defined;
  final Primitives primitives;
  final NativePrelude prelude;
  Value value = Value.unspecified();
  Activation activation;

  private final Code.Procedure root;
  private final Descriptors descriptors;
  private final Ports ports;
  private final long maxSteps;
  private @Nullable Continuation continuation;
  private int depth;
  private long steps;

  private TermInterpreter(Program program, World world, long maxSteps, boolean nativePrelude) {
    this.maxSteps = maxSteps;
    root = Translator.translate(program, memory, nativePrelude);
    defined = new Value[program.variableCount()];
    descriptors = new Descriptors(world);
    ports = new Ports(descriptors);
    prelude = new NativePrelude(memory, ports);
    int heap = nativePrelude ? Ports.HEAP : memory.start(memory.allocate(Memory.HEAP_BYTES));
    primitives = new Primitives(memory, descriptors, heap);
    activation = new Activation(new Value[root.slots()], null);
  }

  /**
   * The semantics of PreScheme: runs a first term, with the prelude's procedures carried out
   * natively so that every erroneous act is seen. Rewriting must not have inlined any of them.
   */
  public static Ending runSource(Program program, World world, long maxSteps) {
    return new TermInterpreter(program, world, maxSteps, true).run(program.root().position());
  }

  /** Runs any term, with the prelude's own code over one heap and system calls. */
  public static Ending runTerm(Program program, World world, long maxSteps) {
    return new TermInterpreter(program, world, maxSteps, false).run(program.root().position());
  }

  private Ending run(Position start) {
    Code code = root.body();
    Stop stop;
    try {
      while (true) {
        code = code.run(this);
      }
    } catch (Stop e) {
      stop = e;
    } catch (OutOfMemoryError e) {
      continuation = null;
      stop = Stop.outOfMemory();
    }
    try {
      // What was written before an erroneous act helps to find it.
      ports.flushAll();
    } catch (Stop outputClosed) {
      stop = outputClosed;
    }
    descriptors.closeAll();
    return stop.at(code instanceof Code.Placed placed ? placed.position() : start);
  }

  void enter(Activation callee, Code next) {
    if (++steps > maxSteps) {
      throw Stop.stepLimit(maxSteps);
    }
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
