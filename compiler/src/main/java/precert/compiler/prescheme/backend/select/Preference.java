package precert.compiler.prescheme.backend.select;

import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Register;

/** What it matters, in runs of instructions, where a value is kept. */
public final class Preference {
  public double uses;
  public double usesAsData;
  public double usesAsAddress;

  /** For each register, how often a call that the value survives destroys it. */
  private double @Nullable [] destroyed;

  /** The value that will best take over its register. */
  public @Nullable Value successor;

  public double successorFrequency;

  /** The register in which it is wanted. */
  public @Nullable Register wish;

  public double destroyed(Register register) {
    return destroyed == null ? 0 : destroyed[register.index()];
  }

  public void survive(int clobbers, double frequency) {
    if (destroyed == null) {
      destroyed = new double[Register.COUNT];
    }
    for (int i = 0; i < Register.COUNT; i++) {
      destroyed[i] += Register.at(i).isIn(clobbers) ? frequency : 0;
    }
  }

  /** Cycles lost to moves between data and address registers. */
  public double mismatch(Register register) {
    return 4 * (register.isData() ? usesAsAddress : usesAsData);
  }

  public void add(Preference other) {
    uses += other.uses;
    usesAsData += other.usesAsData;
    usesAsAddress += other.usesAsAddress;
    for (int i = 0; other.destroyed != null && i < Register.COUNT; i++) {
      if (destroyed == null) {
        destroyed = new double[Register.COUNT];
      }
      destroyed[i] += other.destroyed[i];
    }
  }
}
