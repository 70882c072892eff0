package precert.compiler.prescheme.backend.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.flow.Position;

/** The code from one relation instance to the next ones. */
public final class Region {
  public final Position position;
  public final Loop loop;
  public final double frequency;

  /** Whether a later region comes back here. */
  public final boolean isHeader;

  public final List<Atom.Parameter> parameters = new ArrayList<>();

  /** What the other live slots hold, in terms of the parameters. */
  public final SortedMap<String, Term> equations = new TreeMap<>();

  /** Defined variables whose cells may be out of date. */
  public final List<Integer> stale = new ArrayList<>();

  /** Terms over the parameters that every edge computes, so that the region need not. */
  public final List<Term> held = new ArrayList<>();

  /** Parameters that the 68000 does not keep, each with the held term that determines it. */
  public final Map<Atom, Term> replaced = new HashMap<>();

  /** Where PAL first computes each term, though the 68000 may do so later. */
  public final Map<Term, Integer> origins = new HashMap<>();

  /** Each comes after the one that it branches from. */
  public final List<Trace> traces = new ArrayList<>();

  /** The traces that end by coming here. */
  final List<Trace> incoming = new ArrayList<>();

  Region(Position position, Loop loop, double frequency, boolean isHeader) {
    this.position = position;
    this.loop = loop;
    this.frequency = frequency;
    this.isHeader = isHeader;
  }

  boolean holdsUpToConstant(Term term) {
    for (Term some : held) {
      if (!term.isConstant() && some.linear().equals(term.linear())) {
        return true;
      }
    }
    return false;
  }
}
