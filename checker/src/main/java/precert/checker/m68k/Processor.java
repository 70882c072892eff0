package precert.checker.m68k;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.symbolic.Term.ZERO;

import precert.checker.elf.Routine;
import precert.checker.m68k.Instruction.Mode;
import precert.checker.m68k.Instruction.Operand;
import precert.checker.m68k.Instruction.Operation;
import precert.checker.symbolic.Condition;
import precert.checker.symbolic.Operator;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;

/** Registers, condition codes and frame. The caller keeps the program counter and the memory. */
public final class Processor {
  public static final int A0 = 8;
  public static final int A7 = 15;

  private enum Space {
    IMMEDIATE,
    REGISTER,
    FRAME,
    ABSOLUTE,
    COMPUTED
  }

  /** An operand, once found: a register or frame word by number, or else a value or an address. */
  private record Place(Space space, int size, int number, Term term) {}

  public final Frame frame;
  private final Terms terms;
  private final Term[] registers;
  private Codes codes = Codes.UNKNOWN;

  /** Starts with these terms in d0 to a6, and the condition codes unknown. */
  public Processor(Terms terms, Term[] registers, Frame frame) {
    this.terms = terms;
    this.registers = registers.clone();
    this.frame = frame;
  }

  public Processor copy() {
    Processor copy = new Processor(terms, registers, frame.copy());
    copy.codes = codes;
    return copy;
  }

  public static String name(int register) {
    return register < A0 ? "d" + register : "a" + (register - A0);
  }

  public Term register(int number) {
    require(number != A7, "a7 is used other than to reach or move the frame");
    return registers[number];
  }

  public void setRegister(int number, Term value) {
    require(number != A7, "a7 is set other than by adding a constant");
    registers[number] = value;
  }

  /** Forgets the condition codes, and each register whose number is a bit of the mask. */
  public void clobber(int mask) {
    codes = Codes.UNKNOWN;
    for (int number = 0; number < A7; number++) {
      if (((mask >> number) & 1) == 1) {
        registers[number] = terms.unknown(name(number));
      }
    }
  }

  /** When the branch is taken. */
  public Condition condition(Instruction branch) {
    return codes.condition(branch.destination().value(), terms);
  }

  /** The address that a memory operand names, before any increment or decrement. */
  public Term address(Operand operand) {
    Term address = terms.constant(operand.value());
    if (operand.mode() != Mode.ABSOLUTE && operand.mode() != Mode.TABLE) {
      address = terms.combine(address, 1, register(operand.register()));
    }
    return operand.indexSize() == 0
        ? address
        : terms.combine(address, 1, extend(index(operand), operand.indexSize()));
  }

  /** An operand's index, of which only the low half counts if its size is 2. */
  public Term index(Operand operand) {
    return lowPart(register(operand.index()), operand.indexSize());
  }

  /** Does what a call of the routine does. */
  public void call(Routine routine) {
    Term left = registers[0];
    Term right = registers[1];
    if (routine == Routine.MULTIPLY) {
      clobber(1 << 1 | 1 << 2 | 1 << A0);
      registers[0] = terms.apply(Operator.MULTIPLY, left, right);
    } else {
      clobber(1 << 2 | 1 << A0 | 1 << (A0 + 1));
      registers[0] = terms.apply(Operator.QUOTIENT, left, right);
      registers[1] = terms.apply(Operator.REMAINDER, left, right);
    }
  }

  /** Executes any instruction but a branch, jump, call, return or trap. */
  public void execute(Instruction instruction, Memory memory) {
    Operation operation = instruction.operation();
    Operand source = instruction.source();
    Operand destination = instruction.destination();
    if (destination.isAddressRegister() && destination.register() == A7) {
      moveFrame(operation, source);
    } else if (operation == Operation.LEA) {
      setRegister(destination.register(), address(source));
    } else if (operation == Operation.EXG) {
      Term first = register(source.register());
      setRegister(source.register(), register(destination.register()));
      setRegister(destination.register(), first);
    } else if (operation != Operation.NOP) {
      int size = instruction.size();
      Term operand = read(locate(source, size), memory);
      if (destination.isAddressRegister()) {
        operate(operation, extend(operand, size), locate(destination, 4), memory);
      } else {
        operate(operation, operand, locate(destination, size), memory);
      }
    }
  }

  private void moveFrame(Operation operation, Operand source) {
    boolean adds = operation == Operation.ADD || operation == Operation.SUB;
    require(
        adds
            ? source.mode() == Mode.IMMEDIATE
            : operation == Operation.LEA
                && source.mode() == Mode.DISPLACED
                && source.register() == A7,
        "a7 is used other than to reach or move the frame");
    frame.move(operation == Operation.SUB ? -source.value() : source.value());
  }

  private void operate(Operation operation, Term operand, Place place, Memory memory) {
    // The 68000 reads what it clears, but where it may store it may also load.
    Term old =
        operation == Operation.MOVE || operation == Operation.CLR ? ZERO : read(place, memory);
    Term result = result(operation, old, operand);
    boolean isAddressRegister = place.space == Space.REGISTER && place.number >= A0;
    if (operation == Operation.CMP || !isAddressRegister) {
      codes = codes(operation, place.size, old, operand, result);
    }
    if (operation != Operation.CMP && operation != Operation.TST && operation != Operation.BTST) {
      write(place, result, memory);
    }
  }

  private Term result(Operation operation, Term old, Term operand) {
    return switch (operation) {
      case MOVE -> operand;
      case CLR -> ZERO;
      case TST, CMP -> old;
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
  }

  private Codes codes(Operation operation, int size, Term old, Term operand, Term result) {
    if (size == 4) {
      return switch (operation) {
        case CMP, SUB -> new Codes(old, operand, Codes.ALL);
        case NEG -> new Codes(ZERO, old, Codes.ALL);
        case ADD, LSL, LSR, ASR -> new Codes(result, ZERO, Codes.ZERO | Codes.NEGATIVE);
        case BTST -> new Codes(result, ZERO, Codes.ZERO);
        default -> new Codes(result, ZERO, Codes.ALL);
      };
    } else if (size == 1 && operation == Operation.CMP) {
      return new Codes(lowByte(old), lowByte(operand), Codes.ZERO | Codes.UNSIGNED);
    } else if (size == 1 && (operation == Operation.MOVE || operation == Operation.TST)) {
      return new Codes(lowByte(result), ZERO, Codes.ZERO);
    }
    return Codes.UNKNOWN;
  }

  /** Finds an operand, and increments or decrements its register. */
  private Place locate(Operand operand, int size) {
    Mode mode = operand.mode();
    int register = operand.register();
    if (mode == Mode.IMMEDIATE || mode == Mode.ABSOLUTE) {
      Space space = mode == Mode.IMMEDIATE ? Space.IMMEDIATE : Space.ABSOLUTE;
      return new Place(space, size, 0, terms.constant(operand.value()));
    } else if (mode == Mode.REGISTER) {
      return new Place(Space.REGISTER, size, register, ZERO);
    }
    advance(register, mode == Mode.PREDECREMENT ? -size : 0);
    Place place;
    if (register == A7 && mode != Mode.INDEXED) {
      require(size == 4, "the access is not to a whole word of the frame");
      place = new Place(Space.FRAME, size, frame.numberAt(operand.value()), ZERO);
    } else {
      place = new Place(Space.COMPUTED, size, 0, address(operand));
    }
    advance(register, mode == Mode.POSTINCREMENT ? size : 0);
    return place;
  }

  private void advance(int register, int bytes) {
    if (register == A7) {
      frame.move(bytes);
    } else if (bytes != 0) {
      registers[register] = terms.apply(Operator.ADD, registers[register], bytes);
    }
  }

  /** A term whose low bytes are the operand's. */
  private Term read(Place place, Memory memory) {
    return switch (place.space) {
      case IMMEDIATE -> place.term;
      case REGISTER -> lowPart(register(place.number), place.size);
      case FRAME -> frame.word(place.number);
      case ABSOLUTE, COMPUTED -> memory.load(place.size, place.term, place.space == Space.ABSOLUTE);
    };
  }

  private void write(Place place, Term value, Memory memory) {
    if (place.space == Space.FRAME) {
      frame.setWord(place.number, value);
    } else if (place.space != Space.REGISTER) {
      memory.store(place.size, place.term, place.space == Space.ABSOLUTE, value);
    } else if (place.size == 4) {
      setRegister(place.number, value);
    } else {
      setRegister(place.number, terms.apply(partial(place.size), register(place.number), value));
    }
  }

  private static Term lowPart(Term term, int size) {
    return size < 4 && term.is(partial(size)) ? term.atom.right() : term;
  }

  private static Operator partial(int size) {
    return size == 1 ? Operator.LOW8 : Operator.LOW16;
  }

  private Term extend(Term term, int size) {
    return size == 4 ? term : terms.apply(Operator.EXTEND, term, ZERO);
  }

  private Term lowByte(Term term) {
    return terms.apply(Operator.AND, term, 0xff);
  }
}
