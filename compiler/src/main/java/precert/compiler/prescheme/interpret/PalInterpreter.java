package precert.compiler.prescheme.interpret;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import precert.compiler.language.World;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Position;

/** The machine of docs/format/pal.md, on untagged words. A step is a call. */
public final class PalInterpreter {
  private final PalProgram program;
  private final Instruction[] code;
  private final Memory memory = new Memory();
  private final Descriptors descriptors;
  private final Primitives primitives;
  private final long maxSteps;

  /** What an instruction that names a string or a procedure puts in {@code v}, by point. */
  private final int[] words;

  private final int[] defined;
  private int[] slots = new int[256];

  /** For each continuation, its point and the base of its slots. */
  private int[] continuations = new int[256];

  private int point;
  private int value;
  private int base;
  private int top;
  private int depth;
  private long steps;

  private PalInterpreter(PalProgram program, World world, long maxSteps) {
    this.program = program;
    this.maxSteps = maxSteps;
    code = program.code().toArray(new Instruction[0]);
    defined = new int[program.definedNames().size()];
    Map<Integer, Integer> entries = new HashMap<>();
    for (PalProgram.Procedure procedure : program.procedures()) {
      entries.put(procedure.variable(), procedure.entry());
    }
    words = new int[code.length];
    for (int i = 0; i < code.length; i++) {
      if (code[i] instanceof Instruction.StringLiteral string) {
        String text = requireNonNull(program.strings().get(string.number()));
        words[i] = memory.start(memory.literal(string.number(), text));
      } else if (code[i] instanceof Instruction.FetchProcedure procedure) {
        words[i] = requireNonNull(entries.get(procedure.variable()));
      }
    }
    descriptors = new Descriptors(world);
    primitives =
        new Primitives(memory, descriptors, memory.start(memory.allocate(Memory.HEAP_BYTES)));
  }

  /** Runs a program from point 0, with the prelude's own code over one heap and system calls. */
  public static Ending run(PalProgram program, World world, long maxSteps) {
    return new PalInterpreter(program, world, maxSteps).run();
  }

  private Ending run() {
    Stop stop;
    try {
      while (true) {
        point = execute(code[point]);
      }
    } catch (Stop e) {
      stop = e;
    } catch (OutOfMemoryError e) {
      stop = Stop.outOfMemory();
    }
    descriptors.closeAll();
    PalProgram.SourceLine line = program.lines().get(point);
    return stop.at(new Position(line.file(), line.line(), 0, ""));
  }

  /** Returns the next point. {@code (ignore)} and {@code (entry N)} do nothing. */
  private int execute(Instruction instruction) {
    int next = point + 1;
    if (instruction instanceof Instruction.AssignSlot assign) {
      slots[base + assign.slot()] = value;
      value = 0;
    } else if (instruction instanceof Instruction.Apply apply) {
      List<Integer> from = apply.slots();
      value =
          primitives.apply(
              apply.primitive(),
              Memory.ANY_BLOCK,
              operand(from, 0),
              operand(from, 1),
              operand(from, 2),
              operand(from, 3));
    } else if (instruction instanceof Instruction.Reserve reserve) {
      reserve(reserve.count());
    } else if (instruction instanceof Instruction.Dispose dispose) {
      top -= dispose.count();
    } else if (instruction instanceof Instruction.Literal literal) {
      value = literal.word();
    } else if (instruction instanceof Instruction.FetchSlot fetch) {
      value = slots[base + fetch.slot()];
    } else if (instruction instanceof Instruction.FetchDefined fetch) {
      value = defined[fetch.variable()];
    } else if (instruction instanceof Instruction.AssignDefined assign) {
      defined[assign.variable()] = value;
      value = 0;
    } else if (instruction instanceof Instruction.FetchProcedure
        || instruction instanceof Instruction.StringLiteral) {
      value = words[point];
    } else if (instruction instanceof Instruction.Unspecified) {
      value = 0;
    } else if (instruction instanceof Instruction.Jump jump) {
      next += jump.offset();
    } else if (instruction instanceof Instruction.JumpIfFalse jump) {
      next += value == 0 ? jump.offset() : 0;
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      next += dispatch.offsets().getOrDefault(value, 0);
    } else if (instruction instanceof Instruction.Call call) {
      next = call(call.slots());
    } else if (instruction instanceof Instruction.MakeCont) {
      makeContinuation();
    } else if (instruction instanceof Instruction.Return) {
      next = resume();
    }
    return next;
  }

  private int operand(List<Integer> from, int index) {
    return index < from.size() ? slots[base + from.get(index)] : 0;
  }

  private void reserve(int count) {
    if (top + count > slots.length) {
      slots = Arrays.copyOf(slots, 2 * (top + count));
    }
    for (int i = 0; i < count; i++) {
      slots[top++] = 0;
    }
  }

  private void makeContinuation() {
    if (depth == Stop.MAX_DEPTH) {
      throw Stop.stackOverflow();
    }
    if (2 * depth == continuations.length) {
      continuations = Arrays.copyOf(continuations, 4 * depth);
    }
    continuations[2 * depth] = point + 3;
    continuations[2 * depth + 1] = base;
    depth++;
  }

  private int call(List<Integer> operands) {
    if (++steps > maxSteps) {
      throw Stop.stepLimit(maxSteps);
    }
    int count = operands.size();
    boolean isProcedure =
        value > 0
            && value < code.length
            && code[value] instanceof Instruction.Entry entry
            && entry.parameters() == count;
    if (!isProcedure) {
      throw Stop.erroneous("a call of something that is not a procedure of these operands");
    }
    int end = top;
    reserve(count);
    for (int i = 0; i < count; i++) {
      slots[end + i] = slots[base + operands.get(i)];
    }
    if (point >= 2 && code[point - 2] instanceof Instruction.MakeCont continuation) {
      base += continuation.saved();
    }
    System.arraycopy(slots, end, slots, base, count);
    top = base + count;
    return value;
  }

  private int resume() {
    if (depth == 0) {
      throw Stop.exit(value);
    }
    depth--;
    top = base;
    base = continuations[2 * depth + 1];
    return continuations[2 * depth];
  }
}
