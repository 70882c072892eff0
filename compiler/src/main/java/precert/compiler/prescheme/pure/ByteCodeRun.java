package precert.compiler.prescheme.pure;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import precert.compiler.language.Language;
import precert.compiler.prescheme.interpret.Ending;
import precert.compiler.prescheme.interpret.StandardProcedures;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Primitive;

/** A run of byte code on one of the paper's machines, or on both. */
public final class ByteCodeRun {
  /** The values of {@code --on}. */
  public static final List<String> MACHINES = List.of("abstract", "concrete", "lockstep");

  private final ByteCode program;
  private final Language.Run options;
  private final StandardProcedures procedures;
  private final Machine machine;
  private final Trace trace;
  private long steps;
  private long calls;

  ByteCodeRun(
      ByteCode program,
      PalProgram pal,
      String name,
      Language.Run options,
      Set<Misprint> misprints) {
    this.program = program;
    this.options = options;
    procedures = new StandardProcedures(options.world(), pal);
    Externals externals = Externals.of(procedures);
    if (name.equals("abstract")) {
      AbstractMachine model =
          new AbstractMachine(program.instructions(), externals, procedures::string);
      machine = model;
      trace = new Trace(program, model, null);
    } else if (name.equals("concrete")) {
      ConcreteMachine concrete =
          new ConcreteMachine(program, externals, procedures::string, misprints);
      machine = concrete;
      trace = new Trace(program, null, concrete);
    } else {
      Lockstep both = new Lockstep(program, externals, procedures::string, misprints);
      machine = both;
      trace = new Trace(program, both.model, both.concrete);
    }
  }

  /** Runs on one of {@link #MACHINES}. If the two diverge, that is a bug and is thrown. */
  public static Ending run(ByteCode program, PalProgram pal, String machine, Language.Run options) {
    return new ByteCodeRun(program, pal, machine, options, Set.of()).run();
  }

  Ending run() {
    return procedures.run(this::step, () -> program.points.get(machine.point()).position());
  }

  private void step() {
    int point = machine.point();
    if (options.trace()) {
      procedures.show(trace.draw(steps++, point));
    }
    if (program.points.get(point).instruction().opcode() == Opcode.TAIL_CALL
        && ++calls > options.maxSteps()) {
      throw StandardProcedures.stepLimit(options.maxSteps());
    }
    OptionalInt answer = machine.step();
    if (answer.isPresent()) {
      procedures.apply(Primitive.EXIT, procedures.call(program.finish.name(), answer.getAsInt()));
    }
  }
}
