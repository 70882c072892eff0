package precert.compiler.prescheme.pal;

import java.util.List;
import java.util.SortedMap;
import precert.compiler.prescheme.term.Primitive;

/** One PAL instruction. An offset counts the instructions skipped after this one. */
public sealed interface Instruction {
  /** An Int, Chr or Bool constant as a word, with its printed form. */
  record Literal(int word, String printed) implements Instruction {}

  /** A string constant, by number. */
  record StringLiteral(int number) implements Instruction {}

  record Unspecified() implements Instruction {}

  record Ignore() implements Instruction {}

  record FetchSlot(int slot) implements Instruction {}

  record FetchDefined(int variable) implements Instruction {}

  record FetchProcedure(int variable) implements Instruction {}

  record AssignSlot(int slot) implements Instruction {}

  record AssignDefined(int variable) implements Instruction {}

  record Apply(Primitive primitive, List<Integer> slots) implements Instruction {}

  record Entry(int parameters) implements Instruction {}

  record Reserve(int count) implements Instruction {}

  record Dispose(int count) implements Instruction {}

  record Jump(int offset) implements Instruction {}

  record JumpIfFalse(int offset) implements Instruction {}

  /** Offsets by key. Any other key falls through. */
  record Dispatch(SortedMap<Integer, Integer> offsets) implements Instruction {}

  /** Always followed by a fetch and a call, after which the continuation resumes. */
  record MakeCont(int saved) implements Instruction {}

  record Call(List<Integer> slots) implements Instruction {}

  record Return() implements Instruction {}
}
