package precert.compiler.prescheme.backend.region;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Callee;

/** Something that a region does, in PAL's order. */
public sealed interface Effect {
  /** The PAL instruction that it comes from. */
  int point();

  /** The terms that it needs as they are. */
  default List<Term> operands() {
    if (this instanceof Compute it && it.term().asAtom() instanceof Atom.Application atom) {
      return List.of(atom.left, atom.right);
    } else if (this instanceof Load it) {
      return List.of(it.address());
    } else if (this instanceof Store it) {
      return List.of(it.address(), it.value());
    }
    return this instanceof Write it
        ? List.of(it.value())
        : this instanceof Call it ? it.arguments() : List.of();
  }

  /** The same effect on other terms, unless nothing is left of it. */
  default Optional<Effect> map(UnaryOperator<Term> change) {
    Effect changed = this;
    if (this instanceof Compute it) {
      return Compute.of(it.point, change.apply(it.term));
    } else if (this instanceof Load it) {
      changed = new Load(it.point, it.result, it.size, change.apply(it.address));
    } else if (this instanceof Store it) {
      changed = new Store(it.point, it.size, change.apply(it.address), change.apply(it.value));
    } else if (this instanceof Write it) {
      changed = new Write(it.point, it.cell, change.apply(it.value));
    } else if (this instanceof Call it) {
      changed =
          new Call(it.point, it.results, it.callee, it.arguments.stream().map(change).toList());
    }
    return Optional.of(changed);
  }

  /** PAL computes the term here. The 68000 does too, unless nothing turns out to need it. */
  record Compute(int point, Term term) implements Effect {
    /** The part of a term that takes operations, with no constant, if there is one. */
    static Optional<Effect> of(int point, Term term) {
      if (term.length() > 1) {
        return Optional.of(new Compute(point, term.linear()));
      }
      return term.length() == 1 && term.atom(0) instanceof Atom.Application
          ? Optional.of(new Compute(point, Term.of(term.atom(0))))
          : Optional.empty();
    }
  }

  record Load(int point, Atom.Result result, Size size, Term address) implements Effect {
    Contents.Place place() {
      return new Contents.Place(size, address);
    }
  }

  record Store(int point, Size size, Term address, Term value) implements Effect {}

  record Read(int point, Atom.Result result, int cell) implements Effect {}

  record Write(int point, int cell, Term value) implements Effect {}

  record Call(int point, List<Atom.Result> results, Callee callee, List<Term> arguments)
      implements Effect {}
}
