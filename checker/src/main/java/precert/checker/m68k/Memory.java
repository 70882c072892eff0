package precert.checker.m68k;

import precert.checker.symbolic.Term;

/** What lies outside the registers and the frame. Only an absolute address may name a cell. */
public interface Memory {
  /** What so many bytes hold, without a sign. */
  Term load(int size, Term address, boolean absolute);

  /** Stores the low bytes of the value. It is the last thing that an instruction does to memory. */
  void store(int size, Term address, boolean absolute, Term value);
}
