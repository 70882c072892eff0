package precert.checker.layout;

import precert.checker.m68k.Processor;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Trie;

/** The 68000's side of a path. */
final class Concrete {
  final Processor processor;

  /** The registers when the path started, which is how the preserved ones were on entry. */
  final Processor atStart;

  /** The cells that were written, or have been stale, since the last call. */
  Trie<Term> cells = new Trie<>();

  /** The loads and divisions since the abstract machine last caught up. */
  Risks risks = Risks.NONE;

  Concrete(Processor processor, Processor atStart) {
    this.processor = processor;
    this.atStart = atStart;
  }

  Concrete copy() {
    Concrete copy = new Concrete(processor.copy(), atStart);
    copy.cells = cells;
    copy.risks = risks;
    return copy;
  }

  Term cell(int number, State state) {
    Term term = cells.get(number);
    return term == null ? state.untouchedCell(number) : term;
  }

  /** What the locations hold on both sides, with slots counted from the given one. */
  Formula.Contents beside(State state, int firstSlot) {
    return location ->
        switch (location.kind()) {
          case VALUE -> state.value;
          case SLOT -> state.slot(firstSlot + location.number());
          case VARIABLE -> state.variable(location.number());
          case REGISTER -> processor.register(location.number());
          case FRAME -> processor.frame.word(location.number());
          case CELL -> cell(location.number(), state);
        };
  }
}
