package precert.compiler.prescheme.backend.select;

import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Register;

/** Where some values are best kept. Values that should share a place share the object. */
public final class Home {
  /** None if they belong in memory. */
  public @Nullable Register register;

  /** The frame word that a join last gave them, or -1. */
  public int word = -1;

  /** The register as a set, which may be empty. */
  public int mask() {
    return register == null ? 0 : register.mask();
  }
}
