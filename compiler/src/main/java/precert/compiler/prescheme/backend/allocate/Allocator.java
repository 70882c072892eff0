package precert.compiler.prescheme.backend.allocate;

import java.util.Objects;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.select.Access;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Statement;
import precert.compiler.prescheme.backend.select.Value;

/**
 * Finds registers and operands for one statement. A register that it hands out stays locked until
 * the statement is done. Handing one out may grow the frame, so an operand that may be in the frame
 * is asked for last.
 */
final class Allocator {
  final Machine machine;
  private final Statement statement;
  private final Surroundings around;
  private int locked;

  /** Registers that the result may take, but that the instruction has yet to read. */
  private int unread;

  /**
   * What the enclosing code has settled.
   *
   * @param floor the depth of the frame at the loop's header, below which nothing is popped
   * @param homes the registers that the body's values have for their homes
   * @param kept the registers that must not be written
   */
  record Surroundings(Linkages linkages, int floor, int homes, int kept) {}

  Allocator(Machine machine, Statement statement, Surroundings around) {
    this.machine = machine;
    this.statement = statement;
    this.around = around;
    machine.point = statement.point;
    locked = around.kept();
  }

  boolean isDying(Operand operand) {
    return operand instanceof Value value && statement.dying.contains(value);
  }

  /** Whether this is the value's last use, and the statement has no other. */
  private boolean isSpent(Value value) {
    return isDying(value) && statement.reads.indexOf(value) == statement.reads.lastIndexOf(value);
  }

  void releaseDying() {
    for (Value value : statement.dying) {
      machine.release(value);
    }
  }

  /** The constant itself, in place of a value that stands for it but has no register. */
  Operand resolve(Operand operand) {
    return resolve(operand, Register.ANY);
  }

  Operand resolve(Operand operand, int allowed) {
    Operand.Constant constant = operand instanceof Value value ? value.constant() : null;
    return constant != null && (machine.holding(operand) & allowed) == 0 ? constant : operand;
  }

  Register lock(Register register) {
    locked |= register.mask();
    return register;
  }

  int free() {
    return machine.holding(null) & ~locked;
  }

  /** An empty register for the value: its home, if that can be had. */
  Register allocate(Value value, int allowed) {
    int home = value.home.mask() & allowed & ~locked;
    return home != 0 && clear(Register.firstOf(home))
        ? lock(Register.firstOf(home))
        : temporary(allowed);
  }

  /** Empties a register, unless what is there has nowhere better to go. */
  private boolean clear(Register register) {
    Value occupant = machine.at(Place.of(register));
    if (occupant == null) {
      return true;
    } else if (statement.reads.contains(occupant)) {
      return false;
    } else if (machine.holding(occupant) == register.mask() && !machine.isSaved(occupant)) {
      int refuge = free() & ~unread & (occupant.home.mask() | ~around.homes());
      if (refuge == 0 && occupant.home.register != null) {
        return false;
      }
      save(Place.of(register), occupant, refuge);
    }
    machine.set(register, null);
    return true;
  }

  Register temporary(int allowed) {
    int free = free() & allowed;
    return lock(free == 0 ? evict(allowed) : leastWanted(free));
  }

  /** A register that is nobody's home is better, unless the callers would have to give it up. */
  private Register leastWanted(int candidates) {
    int spare = candidates & ~around.homes() & machine.written;
    return Register.firstOf(spare != 0 ? spare : candidates);
  }

  private Register evict(int allowed) {
    Register victim = Register.firstOf(allowed & ~locked);
    long farthest = -1;
    for (int rest = allowed & ~locked; rest != 0; rest &= rest - 1) {
      Value value = Objects.requireNonNull(machine.at(Place.of(Register.firstOf(rest))));
      long distance =
          Integer.bitCount(machine.holding(value)) > 1
              ? Long.MAX_VALUE
              : distance(value) * (machine.isSaved(value) ? 2L : 1L);
      if (distance > farthest) {
        victim = Register.firstOf(rest);
        farthest = distance;
      }
    }
    Value value = Objects.requireNonNull(machine.at(Place.of(victim)));
    machine.set(victim, null);
    if ((machine.holding(value) & ~locked) == 0 && !machine.isSaved(value)) {
      save(Place.of(victim), value, free() & ~allowed);
    }
    return victim;
  }

  /** Copies a value to one of some free registers, or failing that to the frame. */
  void save(Place from, Value value, int candidates) {
    if (candidates == 0) {
      machine.spill(from, value);
    } else {
      int home = value.home.mask() & candidates;
      int spare = candidates & ~around.homes();
      Register register = Register.firstOf(home != 0 ? home : spare != 0 ? spare : candidates);
      machine.emit(Opcode.MOVE, machine.address(from), register);
      machine.set(register, value);
    }
  }

  /** How far away the value's next use is. */
  int distance(Value value) {
    int least = Integer.MAX_VALUE;
    for (int position : value.usePositions) {
      if (position >= statement.position()) {
        least = Math.min(least, position - statement.position());
      }
    }
    return least;
  }

  /** A register that holds the operand, and that must not be changed. */
  Register inRegister(Operand operand, int allowed) {
    int holding = machine.holding(operand) & allowed;
    if (holding != 0) {
      return lock(Register.firstOf(holding));
    } else if (operand instanceof Value value && value.folded() == null) {
      Register register = allocate(value, allowed);
      machine.emit(
          Opcode.MOVE,
          read(value, isDying(value) || value.lastCall < statement.position()),
          register);
      machine.set(register, value);
      machine.flags = register.isData() ? Machine.Flags.of(value, Size.LONG, true) : machine.flags;
      return register;
    }
    int leftOver =
        operand instanceof Operand.Constant constant
            ? machine.holdingConstant(constant.word()) & free() & allowed
            : 0;
    if (leftOver != 0) {
      return lock(Register.firstOf(leftOver));
    }
    Register register = temporary(operand instanceof Value ? Register.DATA : allowed);
    load(operand, register);
    return register;
  }

  /** A register that holds the operand, and in which the result can replace it. */
  Register overwritable(Operand operand, Value result, int allowed) {
    if (operand instanceof Value value
        && value.folded() == null
        && value.constant() == null
        && machine.holding(value) == 0
        && !isDying(value)
        && isUsedBeforeCall(value)
        && (value.home.mask() & free() & ~result.home.mask()) != 0) {
      Register cached = inRegister(value, Register.ANY);
      locked &= ~cached.mask();
    }
    int holding = machine.holding(operand) & allowed & ~locked;
    int home = result.home.mask() & allowed & ~locked;
    if (holding != 0 && (isDying(operand) || Integer.bitCount(machine.holding(operand)) > 1)) {
      boolean planned = (((Value) operand).home.mask() & holding) != 0 && (home & free()) != 0;
      if (!planned) {
        return lock(Register.firstOf((holding & home) != 0 ? home : holding));
      }
    } else if ((holding & home) != 0 && (((Value) operand).home.mask() & free()) != 0) {
      save(Place.of(Register.firstOf(home)), (Value) operand, free());
      return lock(Register.firstOf(home));
    }
    Register register = allocate(result, allowed);
    load(operand, register);
    return register;
  }

  /** Copies the operand into a locked register. */
  void load(Operand operand, Register register) {
    if (operand instanceof Value value && value.folded() != null) {
      Access access = value.folded();
      load(access.size(), address(access), value, register);
    } else {
      machine.emit(
          Opcode.MOVE,
          operand instanceof Value value
              ? read(value, isSpent(value))
              : Shuffle.immediate(operand, around.linkages()),
          register);
    }
  }

  void load(Size size, EffectiveAddress memory, Value value, Register register) {
    if (value.width().bytes() > size.bytes()) {
      machine.emit(Opcode.MOVE, new Immediate(0), register);
    }
    machine.emit(new Item.Plain(Opcode.MOVE, size, memory, register));
    machine.flags = register.isData() ? Machine.Flags.of(value, size, true) : machine.flags;
  }

  private EffectiveAddress read(Value value, boolean mayPop) {
    Place place = machine.find(value);
    if (place == null) {
      return Shuffle.immediate(value, around.linkages());
    }
    return mayPop && machine.isTop(place) && place.index() >= around.floor()
        ? machine.pop()
        : machine.address(place);
  }

  /** The operand for the next instruction, in one of these registers, in memory or immediate. */
  EffectiveAddress source(Operand unresolved, int allowed) {
    Operand operand = resolve(unresolved);
    if (operand instanceof Value value) {
      if (value.folded() != null) {
        return address(value.folded());
      }
      boolean worthLoading =
          (free() & allowed & value.home.mask()) != 0 && !isDying(value) && isUsedBeforeCall(value);
      return machine.holding(value) != 0 || worthLoading
          ? inRegister(value, allowed)
          : read(value, isSpent(value));
    }
    // moveq and a register operand take less time than a 32-bit immediate.
    boolean quick = operand instanceof Operand.Constant constant && Encoder.isByte(constant.word());
    return quick && (free() & Register.DATA) != 0
        ? inRegister(operand, Register.DATA)
        : Shuffle.immediate(operand, around.linkages());
  }

  private boolean isUsedBeforeCall(Value value) {
    int last = value.usePositions.get(value.usePositions.size() - 1);
    return value.lastCall < statement.position()
        ? last > statement.position()
        : value.usePositions.contains(statement.position() + 1);
  }

  /** The same for an instruction of any size. No address register has a byte. */
  EffectiveAddress source(Operand unresolved, Size size, int allowed) {
    Operand operand = resolve(unresolved);
    if (size == Size.LONG || (operand instanceof Value value && value.folded() != null)) {
      return source(operand, allowed);
    } else if (operand instanceof Operand.Constant constant) {
      int leftOver = machine.holdingConstant(constant.word()) & free();
      return leftOver != 0
          ? lock(Register.firstOf(leftOver))
          : new Immediate(size == Size.BYTE ? (byte) constant.word() : (short) constant.word());
    }
    Place place = operand instanceof Value value ? machine.find(value) : null;
    return place != null && !place.isRegister()
        ? machine.address(place, size)
        : inRegister(operand, size == Size.BYTE ? Register.DATA : allowed);
  }

  EffectiveAddress address(Access access) {
    Value base = access.base();
    Value index = access.index();
    if (base == null) {
      return new EffectiveAddress.Absolute(access.displacement());
    } else if (index != null) {
      Size size = index.width() == Size.LONG ? Size.LONG : Size.WORD;
      boolean swap =
          size == Size.LONG
              && (machine.holding(base) & Register.ADDRESS) == 0
              && (machine.holding(index) & Register.ADDRESS) != 0;
      Register first = inRegister(swap ? index : base, Register.ADDRESS);
      return new EffectiveAddress.Indexed(
          first, inRegister(swap ? base : index, Register.ANY), size, access.displacement());
    } else if (access.next() == null) {
      return new EffectiveAddress.Indirect(
          inRegister(base, Register.ADDRESS), access.displacement());
    }
    boolean inPlace = isSpent(base) && (machine.holding(base) & locked) == 0;
    Register register =
        inPlace ? inRegister(base, Register.ADDRESS) : allocate(access.next(), Register.ADDRESS);
    if (!inPlace) {
      load(base, register);
    }
    machine.set(register, access.next());
    return access.displacement() == 0
        ? new EffectiveAddress.PostIncrement(register)
        : new EffectiveAddress.PreDecrement(register);
  }

  /** Lets the result of a load take the register of an address that dies with it. */
  void reuseDying() {
    int before = machine.holding(null);
    releaseDying();
    unread = machine.holding(null) & ~before & ~around.kept();
    locked &= ~unread;
  }

  /** Makes sure that no live value depends on a cell that is about to change. */
  void vacate(int cell) {
    Value value = machine.cells.remove(cell);
    if (value != null && machine.find(value) == null) {
      save(Place.cell(cell), value, free());
    }
  }
}
