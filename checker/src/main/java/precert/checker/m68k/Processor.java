package precert.checker.m68k;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.symbolic.Term.ZERO;

import java.util.Arrays;
import java.util.List;
import precert.checker.m68k.Instruction.Mode;
import precert.checker.m68k.Instruction.Operand;
import precert.checker.m68k.Instruction.Operation;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.symbolic.Trie;

/** Registers, condition codes and frame. The caller keeps the program counter and the memory. */
public final class Processor {
  /** The registers that hold terms, by number. */
  public static final List<String> NAMES =
      List.of("d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6".split(" "));

  public static final int A0 = 8;
  public static final int A7 = 15;
  public static final int MAX_DEPTH = 1 << 18;

  // Sets of conditions, with a bit for each one's number.
  private static final int UNSIGNED = 0x003c;
  private static final int EQUALITY = 0x00c0;
  private static final int SIGN = 0x0c00;
  private static final int ALL = 0xfcfc;

  private static final String ONLY_FRAME = "a7 is used other than to reach or move the frame";

  /** What lies outside the registers and the frame. Only an absolute address may name a cell. */
  public interface Memory {
    /** What so many bytes hold, without a sign. */
    Term load(int size, Term address, boolean absolute);

    /** Stores the value's low bytes. It is the last thing that an instruction does. */
    void store(int size, Term address, boolean absolute, Term value);
  }

  /**
   * Each known condition tests as it would after a 32-bit comparison of the left with the right.
   */
  private record Codes(Term left, Term right, int known) {}

  /** An operand, once found: in a register, in a frame word if that is not 0, or at an address. */
  private record Place(Operand operand, int size, int frameWord, Term address) {}

  private final Terms terms;
  private final Term[] registers;
  private Codes codes = new Codes(ZERO, ZERO, 0);
  private Trie<Term> frame = new Trie<>();
  private int depth;
  private int deepest;

  /**
   * Starts with the codes unknown, and each register and frame word a symbol of its own name. The
   * symbol {@code base} is what a7 holds when there is no frame.
   */
  public Processor(Terms terms, int depth) {
    this.terms = terms;
    this.depth = depth;
    deepest = depth;
    registers = new Term[A7 + 1];
    Arrays.setAll(registers, number -> terms.symbol(number < A7 ? NAMES.get(number) : "base"));
    registers[A7] = terms.apply(Operator.ADD, registers[A7], -4 * depth);
  }

  public Processor(Processor original) {
    terms = original.terms;
    registers = original.registers.clone();
    codes = original.codes;
    frame = original.frame;
    depth = original.depth;
    deepest = original.deepest;
  }

  public Term register(int number) {
    require(number != A7, ONLY_FRAME);
    return registers[number];
  }

  public void setRegister(int number, Term value) {
    registers[number] = value;
  }

  public Term frameWord(int number) {
    Term word = frame.get(number);
    return word == null ? terms.symbol("f" + number) : word;
  }

  public void setFrameWord(int number, Term value) {
    frame = frame.with(number, value);
  }

  public int depth() {
    return depth;
  }

  public int deepest() {
    return deepest;
  }

  /** Forgets the condition codes, and each register whose number is a bit of the mask. */
  public void clobber(int mask) {
    codes = new Codes(ZERO, ZERO, 0);
    for (int number = 0; number < A7; number++) {
      boolean isKept = (mask & 1 << number) == 0;
      registers[number] = isKept ? registers[number] : terms.unknown(NAMES.get(number));
    }
  }

  /** When the branch is taken. An odd condition is the negation of the one before it. */
  public Condition condition(Instruction branch) {
    int number = branch.destination().value();
    require((codes.known >> number) % 2 == 1, "it tests a condition code that is not known");
    Term a = codes.left;
    Term b = codes.right;
    Condition even =
        switch (number & ~1) {
          case 2, 14 -> Condition.less(terms, b, a, number >= 14); // hi, gt
          case 4, 12 -> Condition.less(terms, a, b, number >= 12).not(); // cc, ge
          case 6 -> Condition.equal(terms, a, b).not(); // ne
          default -> Condition.less(terms, terms.combine(a, -1, b), ZERO, true).not(); // pl
        };
    return number % 2 == 0 ? even : even.not();
  }

  /** The address that a memory operand names, before any increment or decrement. */
  public Term address(Operand operand) {
    boolean hasBase = operand.mode() != Mode.ABSOLUTE && operand.mode() != Mode.TABLE;
    Term base = hasBase ? registers[operand.register()] : ZERO;
    Term index = operand.indexSize() == 0 ? ZERO : extend(index(operand), operand.indexSize());
    return terms.apply(Operator.ADD, terms.combine(base, 1, index), operand.value());
  }

  /** An operand's index, of which only the low half counts if its size is 2. */
  public Term index(Operand operand) {
    return lowPart(register(operand.index()), operand.indexSize());
  }

  /** Does what a call of the runtime's divide, or else of its multiply, does. */
  public void callRuntime(boolean divides) {
    Term left = registers[0];
    Term right = registers[1];
    clobber(1 << 1 | 1 << 2 | 1 << A0 | (divides ? 1 << (A0 + 1) : 0));
    registers[0] = terms.apply(divides ? Operator.QUOTIENT : Operator.MULTIPLY, left, right);
    registers[1] = divides ? terms.apply(Operator.REMAINDER, left, right) : registers[1];
  }

  /**
   * Executes any instruction that has no jump table, and is no branch, jump, call, return or trap.
   */
  public void execute(Instruction instruction, Memory memory) {
    Operation operation = instruction.operation();
    Operand source = instruction.source();
    Operand destination = instruction.destination();
    int register = destination.mode() == Mode.REGISTER ? destination.register() : 0;
    if (register == A7) {
      Mode mode = source.mode();
      boolean adds = operation == Operation.ADD || operation == Operation.SUB;
      boolean offsets = operation == Operation.LEA && source.register() == A7;
      require(adds ? mode == Mode.IMMEDIATE : offsets && mode == Mode.DISPLACED, ONLY_FRAME);
      advance(A7, operation == Operation.SUB ? -source.value() : source.value());
    } else if (operation == Operation.LEA) {
      registers[register] = address(source);
    } else if (operation == Operation.EXG) {
      Term first = register(source.register());
      registers[source.register()] = registers[register];
      registers[register] = first;
    } else if (operation != Operation.NOP) {
      int size = instruction.size();
      Term operand = read(locate(source, size), memory);
      Codes before = codes;
      boolean isAddress = register >= A0;
      Place place = locate(destination, isAddress ? 4 : size);
      operate(operation, isAddress ? extend(operand, size) : operand, place, memory);
      codes = isAddress && operation != Operation.CMP ? before : codes;
    }
  }

  private void operate(Operation operation, Term operand, Place place, Memory memory) {
    // The 68000 reads what it clears, but where it may store it may also load.
    boolean overwrites = operation == Operation.MOVE || operation == Operation.CLR;
    Term old = overwrites ? ZERO : read(place, memory);
    Term result =
        switch (operation) {
          case MOVE -> operand;
          case CLR, TST, CMP -> old;
          case NEG -> terms.combine(ZERO, -1, old);
          case NOT -> terms.combine(terms.constant(-1), -1, old);
          case SWAP -> terms.apply(Operator.SWAP, old, ZERO);
          case EXT -> extend(lowPart(old, 2), 2);
          case ADD -> terms.apply(Operator.ADD, old, operand);
          case SUB -> terms.apply(Operator.SUBTRACT, old, operand);
          case AND -> terms.apply(Operator.AND, old, operand);
          case OR -> terms.apply(Operator.OR, old, operand);
          case EOR -> terms.apply(Operator.XOR, old, operand);
          case LSL -> terms.apply(Operator.SHIFT_LEFT, old, operand);
          case LSR -> terms.apply(Operator.LOGICAL_RIGHT, old, operand);
          case ASR -> terms.apply(Operator.ARITHMETIC_RIGHT, old, operand);
          case BTST -> terms.apply(Operator.AND, old, 1 << (operand.constant() % 32));
          default -> throw new IllegalArgumentException(operation + " transfers control");
        };
    codes = codes(operation, place.size, old, operand, result);
    if (operation != Operation.CMP && operation != Operation.TST && operation != Operation.BTST) {
      write(place, result, memory);
    }
  }

  private Codes codes(Operation operation, int size, Term old, Term operand, Term result) {
    if (size == 4) {
      return switch (operation) {
        case CMP, SUB -> new Codes(old, operand, ALL);
        case NEG -> new Codes(ZERO, old, ALL);
        case ADD, LSL, LSR, ASR -> new Codes(result, ZERO, EQUALITY | SIGN);
        case BTST -> new Codes(result, ZERO, EQUALITY);
        default -> new Codes(result, ZERO, ALL);
      };
    }
    Term low = terms.apply(Operator.AND, result, 0xff);
    if (size == 1 && operation == Operation.CMP) {
      return new Codes(low, terms.apply(Operator.AND, operand, 0xff), EQUALITY | UNSIGNED);
    }
    boolean tests = operation == Operation.MOVE || operation == Operation.TST;
    return new Codes(low, ZERO, size == 1 && tests ? EQUALITY : 0);
  }

  /** Finds an operand, and increments or decrements its register. */
  private Place locate(Operand operand, int size) {
    Mode mode = operand.mode();
    int register = operand.register();
    if (mode == Mode.IMMEDIATE || mode == Mode.REGISTER) {
      return new Place(operand, size, 0, ZERO);
    }
    advance(register, mode == Mode.PREDECREMENT ? -size : 0);
    Term address = address(operand);
    Term aboveA7 = terms.combine(address, -1, registers[A7]);
    int frameWord = 0;
    if (aboveA7.isConstant()) {
      int offset = aboveA7.constant();
      require(size == 4 && offset >= 0 && offset % 4 == 0, "the access is not to a frame word");
      require(offset / 4 < depth, "the access reaches the return address or beyond");
      frameWord = depth - offset / 4;
    }
    advance(register, mode == Mode.POSTINCREMENT ? size : 0);
    return new Place(operand, size, frameWord, address);
  }

  /** Adds to a register. A word that comes back into the frame may have been overwritten. */
  private void advance(int register, int bytes) {
    registers[register] = terms.apply(Operator.ADD, registers[register], bytes);
    if (register != A7) {
      return;
    }
    int newDepth = depth - bytes / 4;
    require(bytes % 4 == 0, "a7 moves by other than a multiple of 4");
    require(newDepth >= 0, "a7 moves past the return address");
    require(newDepth <= MAX_DEPTH, "the frame is larger than 1 MiB");
    for (int number = depth + 1; number <= Math.min(newDepth, deepest); number++) {
      setFrameWord(number, terms.unknown("f" + number));
    }
    depth = newDepth;
    deepest = Math.max(deepest, depth);
  }

  /** A term whose low bytes are the operand's. */
  private Term read(Place place, Memory memory) {
    Mode mode = place.operand.mode();
    if (mode == Mode.IMMEDIATE) {
      return terms.constant(place.operand.value());
    } else if (mode == Mode.REGISTER) {
      return lowPart(register(place.operand.register()), place.size);
    }
    return place.frameWord > 0
        ? frameWord(place.frameWord)
        : memory.load(place.size, place.address, mode == Mode.ABSOLUTE);
  }

  private void write(Place place, Term value, Memory memory) {
    int number = place.operand.register();
    if (place.frameWord > 0) {
      setFrameWord(place.frameWord, value);
    } else if (place.operand.mode() != Mode.REGISTER) {
      memory.store(place.size, place.address, place.operand.mode() == Mode.ABSOLUTE, value);
    } else {
      Operator merge = place.size == 1 ? Operator.LOW8 : Operator.LOW16;
      registers[number] = place.size == 4 ? value : terms.apply(merge, registers[number], value);
    }
  }

  private static Term lowPart(Term term, int size) {
    return size < 4 && term.is(size == 1 ? Operator.LOW8 : Operator.LOW16)
        ? term.atom.right()
        : term;
  }

  private Term extend(Term term, int size) {
    return size == 4 ? term : terms.apply(Operator.EXTEND, term, ZERO);
  }
}
