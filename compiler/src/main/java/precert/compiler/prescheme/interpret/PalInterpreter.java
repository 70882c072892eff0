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
import precert.compiler.prescheme.term.Primitive;

/** The machine of docs/format/pal.md, on untagged words. A step is a call. */
public final class PalInterpreter {
  private final PalProgram program;
  private final Instruction[] code;
  final Memory memory;
  final Descriptors descriptors;
  final Primitives primitives;
  private final long maxSteps;

  /** What an instruction that names a string or a procedure puts in {@code v}, by point. */
  private final int[] words;

  private final int[] defined;
  private int[] slots = new int[256];

  /** The several results in each slot whose word is of no use. */
  private int[][] slotResults = new int[256][];

  /** For each continuation, its point and the base of its slots. */
  private int[] continuations = new int[256];

  private int point;
  private int value;
  private int[] results = {};
  private int base;
  private int top;
  private int depth;
  private long steps;

  PalInterpreter(PalProgram program, Placement placement, World world, long maxSteps) {
    memory = new Memory(placement, world.arguments());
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
        words[i] = memory.literal(string.number(), text).start;
      } else if (code[i] instanceof Instruction.FetchProcedure procedure) {
        words[i] = requireNonNull(entries.get(procedure.variable()));
      }
    }
    descriptors = new Descriptors(world);
    primitives = new Primitives(memory, descriptors);
  }

  /** Runs a program from point 0, with the prelude's own code over one heap and system calls. */
  public static Ending run(PalProgram program, Placement placement, World world, long maxSteps) {
    return new PalInterpreter(program, placement, world, maxSteps).run();
  }

  public static Ending run(PalProgram program, World world, long maxSteps) {
    return run(program, Placement.USUAL, world, maxSteps);
  }

  /** Runs one procedure until it returns, for a machine that runs the rest of the program. */
  int runProcedure(int entry, int[] operands) {
    base = 0;
    top = 0;
    depth = 0;
    reserve(operands.length);
    System.arraycopy(operands, 0, slots, 0, operands.length);
    point = entry;
    while (depth > 0 || !(code[point] instanceof Instruction.Return)) {
      point = execute(code[point]);
    }
    return value;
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
      slotResults[base + assign.slot()] = results;
      value = 0;
    } else if (instruction instanceof Instruction.Apply apply) {
      apply(apply.primitive(), apply.slots());
    } else if (instruction instanceof Instruction.Reserve reserve) {
      reserve(reserve.count());
    } else if (instruction instanceof Instruction.Dispose dispose) {
      top -= dispose.count();
    } else if (instruction instanceof Instruction.Literal literal) {
      value = literal.word();
    } else if (instruction instanceof Instruction.FetchSlot fetch) {
      value = slots[base + fetch.slot()];
      results = slotResults[base + fetch.slot()];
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

  private void apply(Primitive primitive, List<Integer> from) {
    if (primitive == Primitive.VALUES) {
      results = from.stream().mapToInt(slot -> slots[base + slot]).toArray();
    } else if (primitive == Primitive.RESULT) {
      int[] all = slotResults[base + from.get(0)];
      if (all == null || all.length != operand(from, 1)) {
        throw Stop.erroneous(operand(from, 1) + " results expected");
      }
      value = all[operand(from, 2)];
    } else {
      value =
          primitives.apply(
              primitive, operand(from, 0), operand(from, 1), operand(from, 2), operand(from, 3));
    }
  }

  private int operand(List<Integer> from, int index) {
    return index < from.size() ? slots[base + from.get(index)] : 0;
  }

  private void reserve(int count) {
    if (top + count > slots.length) {
      slots = Arrays.copyOf(slots, 2 * (top + count));
      slotResults = Arrays.copyOf(slotResults, slots.length);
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
      slotResults[end + i] = slotResults[base + operands.get(i)];
    }
    if (point >= 2 && code[point - 2] instanceof Instruction.MakeCont continuation) {
      base += continuation.saved();
    }
    System.arraycopy(slots, end, slots, base, count);
    System.arraycopy(slotResults, end, slotResults, base, count);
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
