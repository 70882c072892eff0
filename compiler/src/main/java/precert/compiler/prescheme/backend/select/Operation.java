package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Callee;

/** A few instructions at most. Those from {@link Compare} on end a segment. */
public sealed interface Operation {
  List<Operand> inputs();

  default List<Value> outputs() {
    return List.of();
  }

  default List<Segment> branches() {
    return List.of();
  }

  default @Nullable Callee callee() {
    return null;
  }

  /**
   * A narrow size leaves the rest of the left operand as it is. An opcode with one operand ignores
   * the right one. A product or quotient has the size of its result.
   */
  record Arithmetic(Opcode opcode, Size size, Value result, Operand left, Operand right)
      implements Operation {
    @Override
    public List<Operand> inputs() {
      return List.of(left, right);
    }

    @Override
    public List<Value> outputs() {
      return List.of(result);
    }

    public boolean commutes() {
      boolean symmetric = isCombining() && opcode != Opcode.SUB;
      return (symmetric && result.width.bytes() <= size.bytes())
          || opcode == Opcode.MULU
          || opcode == Opcode.MULS;
    }

    /** Whether it is a sum, a difference or a bitwise operation, whose low bits need no others. */
    public boolean isCombining() {
      return isAdditive() || opcode == Opcode.AND || opcode == Opcode.OR || opcode == Opcode.EOR;
    }

    /** Whether a narrower instruction, from one of its operands to the other, would do as well. */
    public boolean worksIn(Size narrow, Operand target, Operand source) {
      int above = ~narrow.mask();
      Integer mask = Field.constant(source);
      return isCombining()
          && size == Size.LONG
          && result.mayBeNarrow
          && !(narrow == Size.WORD && setsHighBits())
          && (result.width.bytes() <= narrow.bytes()
              || (target.fits(narrow) && result.fits(narrow) && !isSettled())
              || ((opcode == Opcode.OR || opcode == Opcode.EOR) && source.fits(narrow))
              || (opcode == Opcode.AND && mask != null && (mask & above) == above));
    }

    /**
     * The checker takes a narrow result that can have just one value for that constant, and so
     * loses the terms that a longer sum should cancel.
     */
    boolean isSettled() {
      return result.range.span() == 0;
    }

    /**
     * The checker extends the sign of a 16-bit immediate, so it would give an {@code or} with any
     * greater constant a range that PAL's does not have.
     */
    boolean setsHighBits() {
      return opcode == Opcode.OR && (hasHighBits(left) || hasHighBits(right));
    }

    private static boolean hasHighBits(Operand operand) {
      Integer word = Field.constant(operand);
      return word != null && (word & ~Short.MAX_VALUE) != 0;
    }

    public boolean isAdditive() {
      return opcode == Opcode.ADD || opcode == Opcode.SUB;
    }
  }

  record Load(Value result, Access access) implements Operation {
    @Override
    public List<Operand> inputs() {
      return access.inputs();
    }

    @Override
    public List<Value> outputs() {
      return access.next() == null ? List.of(result) : List.of(result, access.next());
    }
  }

  /** Any opcode but {@code MOVE} combines the value with what is there. */
  record Store(Opcode opcode, Access access, Operand value) implements Operation {
    @Override
    public List<Operand> inputs() {
      List<Operand> inputs = new ArrayList<>(access.inputs());
      inputs.add(value);
      return inputs;
    }

    @Override
    public List<Value> outputs() {
      return access.outputs();
    }
  }

  record Read(Value result, int cell) implements Operation {
    @Override
    public List<Operand> inputs() {
      return List.of();
    }

    @Override
    public List<Value> outputs() {
      return List.of(result);
    }
  }

  /** Any opcode but {@code MOVE} combines the value with what is there. */
  record Write(Opcode opcode, int cell, Operand value) implements Operation {
    @Override
    public List<Operand> inputs() {
      return List.of(value);
    }
  }

  /** The outputs arrive in d0, d1 and so on. */
  record Call(Callee callee, List<Operand> inputs, List<Value> outputs) implements Operation {}

  record Compare(
      Condition condition, Size size, Operand left, Operand right, Segment yes, Segment no)
      implements Operation {
    @Override
    public List<Operand> inputs() {
      return List.of(left, right);
    }

    @Override
    public List<Segment> branches() {
      return List.of(yes, no);
    }
  }

  /** Takes 1 from a counter, and goes on unless that was 0. It fits if it has at most 16 bits. */
  record CountDown(Value counter, Value next, boolean fits, Segment done, Segment onward)
      implements Operation {
    @Override
    public List<Operand> inputs() {
      return List.of(counter);
    }

    @Override
    public List<Value> outputs() {
      return List.of(next);
    }

    @Override
    public List<Segment> branches() {
      return List.of(done, onward);
    }
  }

  record TestBit(Operand value, int bit, Segment clear, Segment set) implements Operation {
    @Override
    public List<Operand> inputs() {
      return List.of(value);
    }

    @Override
    public List<Segment> branches() {
      return List.of(clear, set);
    }
  }

  /** The check is the width of the comparison with the bound, or null if none is needed. */
  record Table(Operand index, @Nullable Size check, List<Integer> choices, List<Segment> branches)
      implements Operation {
    @Override
    public List<Operand> inputs() {
      return List.of(index);
    }
  }

  /** There is an input for each of the target's parameters. */
  record Goto(Body target, List<Operand> inputs) implements Operation {}

  record TailCall(Callee callee, List<Operand> inputs) implements Operation {}

  record Return(List<Operand> inputs) implements Operation {}

  record Stop(Operand status) implements Operation {
    @Override
    public List<Operand> inputs() {
      return List.of(status);
    }
  }
}
