package precert.checker.prescheme.pal;

import java.util.List;
import java.util.NavigableMap;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Primitive;

/** An instruction of docs/format/pal.md. To skip N is to go N points beyond the next. */
public sealed interface Instruction {
  /** Where a variable's value is. */
  enum Place {
    /** Indexed from the running procedure's first slot. */
    SLOT,
    /** Indexed by the variable's number. */
    DEFINED,
    /** Indexed by the variable's number, and never assigned. */
    PROCEDURE
  }

  /** Also {@code (unspecified)}, whose constant is {@link Constant#UNSPECIFIED}. */
  record Literal(Constant constant) implements Instruction {}

  record Fetch(Place place, int index) implements Instruction {}

  record Assign(Place place, int index) implements Instruction {}

  record Ignore() implements Instruction {}

  record Entry(int arity) implements Instruction {}

  record Apply(Primitive primitive, List<Integer> slots) implements Instruction {}

  record Reserve(int count) implements Instruction {}

  record Dispose(int count) implements Instruction {}

  record Jump(int skip) implements Instruction {}

  record JumpIfFalse(int skip) implements Instruction {}

  /** The skip for each word. Any other word skips nothing. */
  record Dispatch(NavigableMap<Integer, Integer> skips) implements Instruction {}

  /** Always followed by a fetch and a call, after which the continuation resumes. */
  record MakeCont(int saved) implements Instruction {}

  record Call(List<Integer> slots) implements Instruction {}

  record Return() implements Instruction {}
}
