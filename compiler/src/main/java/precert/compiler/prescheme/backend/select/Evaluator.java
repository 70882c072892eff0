package precert.compiler.prescheme.backend.select;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.region.Algebra;
import precert.compiler.prescheme.backend.region.Atom;
import precert.compiler.prescheme.backend.region.Facts;
import precert.compiler.prescheme.backend.region.Range;
import precert.compiler.prescheme.backend.region.Term;
import precert.compiler.prescheme.backend.select.Available.Known;

/** Emits the operations that compute a term from those that are available. */
final class Evaluator {

  final Available available = new Available();
  final Facts facts;
  final boolean isPlain;
  private final Body body;
  private final Operators operators;
  private List<Statement> out = new ArrayList<>();
  private int point;

  Evaluator(Body body, Algebra algebra) {
    this.body = body;
    operators = new Operators(this, algebra);
    isPlain = algebra.isPlain;
    facts = new Facts(body.region);
    for (Value parameter : body.parameters) {
      name(Objects.requireNonNull(parameter.term), parameter);
    }
  }

  /** Notes what a new value stands for. */
  void name(Term term, Value value) {
    available.add(term, value);
    value.range = range(term);
  }

  /** As far as the code may rely on it. */
  Range range(Term term) {
    return isPlain && !term.isConstant() ? Range.ALL : facts.range(term);
  }

  /** Says where the next operations go, and which PAL instruction they are for. */
  void direct(Segment segment, int point) {
    out = segment.statements;
    this.point = point;
  }

  void emit(Operation operation) {
    out.add(new Statement(point, operation));
  }

  /** The held terms that stand in for indices. */
  Collection<Term> counters() {
    return body.region.replaced.values();
  }

  List<Term> countdowns() {
    return body.region.countdowns;
  }

  Value fresh() {
    return body.value(null);
  }

  Value define(Atom atom) {
    Value value = fresh();
    name(Term.of(atom), value);
    return value;
  }

  List<Operand> operands(List<Term> terms) {
    List<Operand> operands = new ArrayList<>(terms.size());
    for (Term term : terms) {
      operands.add(operand(term));
    }
    return operands;
  }

  Operand operand(Term term) {
    Known near = available.nearest(term);
    if (near != null && near.constant() == term.constant) {
      return near.value();
    } else if (term.isConstant()) {
      return new Operand.Constant(term.constant);
    } else if (term.asAtom() instanceof Atom.Procedure procedure) {
      return new Operand.Procedure(procedure.variable);
    } else if (term.isInImage()) {
      return new Operand.InImage(term.constant);
    }
    return value(term);
  }

  Value value(Term term) {
    int user = point;
    point = term.isConstant() ? user : body.region.origins.getOrDefault(term, user);
    Value value = compute(term);
    point = user;
    return value;
  }

  private Value compute(Term term) {
    Known near = available.nearest(term);
    Value value;
    if (near != null && near.constant() == term.constant) {
      return near.value();
    } else if (term.isConstant() || term.isInImage()) {
      return arithmetic(Opcode.ADD, operand(term), new Operand.Constant(0));
    } else if (near == null && term.length() == 1 && term.coefficient(0) == -1) {
      Known negated = linear(term.linear().times(-1));
      value =
          arithmetic(
              Opcode.SUB, operand(Term.of(term.constant + negated.constant())), negated.value());
    } else if (near == null && isMultipleOfAvailable(term)) {
      int factor = term.commonFactor();
      value =
          operators.multiply(value(term.dividedBy(factor).plus(term.constant / factor)), factor);
    } else {
      near = near == null ? linear(term.linear()) : near;
      int addend = term.constant - near.constant();
      if (addend == 0) {
        return near.value();
      }
      value =
          arithmetic(
              Opcode.ADD,
              near.value(),
              Encoder.isQuick(Math.abs(addend))
                  ? new Operand.Constant(addend)
                  : operand(Term.of(addend)));
    }
    name(term, value);
    return value;
  }

  private boolean isMultipleOfAvailable(Term term) {
    int factor = term.commonFactor();
    Known unit =
        factor > 1 ? available.nearest(term.dividedBy(factor).plus(term.constant / factor)) : null;
    return unit != null && unit.constant() * factor == term.constant && term.constant % factor == 0;
  }

  /** A value that differs from the term by a constant, which is thus added as late as possible. */
  Known linear(Term term) {
    Known known = available.nearest(term);
    if (known == null) {
      known = build(term);
      name(term.plus(known.constant()), known.value());
    }
    return known;
  }

  /** Computes a term's linear part from an available one, if what lies between is available. */
  void step(Term from, Term to) {
    Term linear = to.linear();
    if (!available.has(linear) && available.has(from) && available.has(linear.minus(from))) {
      Known known = sum(from, linear);
      name(linear.plus(known.constant()), known.value());
    }
  }

  private Known build(Term term) {
    Atom atom = term.asAtom();
    if (atom instanceof Atom.Application application) {
      return new Known(operators.apply(application), 0, null);
    } else if (atom instanceof Atom.Procedure || atom instanceof Atom.Image) {
      return new Known(arithmetic(Opcode.ADD, operand(term), new Operand.Constant(0)), 0, null);
    } else if (atom != null && !available.has(term.times(-1))) {
      Term held = Objects.requireNonNull(body.region.replaced.get(atom)).linear();
      return sum(held.times(held.coefficient(atom)), term);
    }
    boolean opposite = available.has(term.times(-1));
    Term part = opposite ? null : availablePart(term);
    if (part != null) {
      return sum(part, term);
    }
    int factor = opposite ? -1 : term.commonFactor();
    if (factor != 1) {
      Known unit = linear(term.dividedBy(factor));
      return new Known(operators.multiply(unit.value(), factor), unit.constant() * factor, null);
    }
    return sum(firstPart(term), term);
  }

  /**
   * An available sum, or the opposite of one, that leaves less of the term to compute. It may not
   * bring in another atom, which could be an index that is derived from this very term.
   */
  @Nullable Term availablePart(Term term) {
    if (isStep(term)) {
      return null; // Another sum might be needed for nothing else.
    }
    Term best = null;
    int least = term.length() - 1;
    for (Term related : available.related(term)) {
      for (Term part : List.of(related, related.times(-1))) {
        Term rest = term.minus(part);
        boolean ready = available.has(rest) || available.has(rest.times(-1));
        int left = ready ? 0 : rest.length();
        if (!rest.isConstant() && left <= least && (ready || term.hasAtomsOf(rest))) {
          best = part;
          least = left;
        }
      }
    }
    return best;
  }

  /** Whether it is a variable plus an available multiple of another. */
  private boolean isStep(Term term) {
    return term.length() == 2
        && (term.coefficient(0) == 1) != (term.coefficient(1) == 1)
        && available.has(term.summand(0))
        && available.has(term.summand(1));
  }

  /** Some but not all of the summands: those with no factor, if that is a choice. */
  static Term firstPart(Term term) {
    Term units = Term.ZERO;
    for (int i = 0; i < term.length(); i++) {
      if (Math.abs(term.coefficient(i)) == 1) {
        units = units.plus(term.summand(i));
      }
    }
    return units.isConstant() || units.length() == term.length()
        ? term.minus(term.summand(term.length() - 1))
        : units;
  }

  private Known sum(Term part, Term whole) {
    Term rest = whole.minus(part);
    boolean swapped = isSubtracted(part) && !isSubtracted(rest);
    Known left = linear(swapped ? rest : part);
    Term second = swapped ? part : rest;
    if (isSubtracted(second)) {
      Known right = linear(second.times(-1));
      return new Known(
          arithmetic(Opcode.SUB, left.value(), right.value()),
          left.constant() - right.constant(),
          null);
    }
    Known right = linear(second);
    return new Known(
        arithmetic(Opcode.ADD, left.value(), right.value()),
        left.constant() + right.constant(),
        null);
  }

  private boolean isSubtracted(Term term) {
    return !available.has(term) && (term.commonFactor() < 0 || available.has(term.times(-1)));
  }

  Value arithmetic(Opcode opcode, Operand left, Operand right) {
    Value result = fresh();
    emit(new Operation.Arithmetic(opcode, Size.LONG, result, left, right));
    return result;
  }
}
