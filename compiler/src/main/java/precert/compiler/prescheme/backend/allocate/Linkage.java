package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.List;
import precert.compiler.m68k.Label;

/** How something is called: where its arguments go, and which registers it destroys. */
final class Linkage {
  final Label label;
  final List<Place> parameters;
  int clobbers;

  /** Whether its code is still being made, so that its callers must assume the worst. */
  boolean pending;

  /** The registers of the parameters that it passes to itself unchanged, and so never writes. */
  int kept;

  Linkage(Label label, List<Place> parameters, int clobbers) {
    this.label = label;
    this.parameters = new ArrayList<>(parameters);
    this.clobbers = clobbers;
  }
}
