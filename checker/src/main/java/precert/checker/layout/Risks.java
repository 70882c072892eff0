package precert.checker.layout;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Facts;
import precert.checker.symbolic.Size;
import precert.checker.symbolic.Trie;
import precert.checker.symbolic.Value;

/** What one side has done that could fault. Immutable. */
record Risks(Trie<Risk> byKey) {
  static final Risks NONE = new Risks(new Trie<>());

  /** An access of some size to the operand, or a division by it. */
  private enum Kind {
    BYTE("a byte at"),
    HALF("a half at"),
    WORD("a word at"),
    DIVISION("a division by");

    final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  record Risk(Kind kind, Value operand) {
    @SuppressWarnings("EnumOrdinal") // The number never leaves this class.
    private int key() {
      return operand.id * Kind.values().length + kind.ordinal();
    }

    private int reducedKey(Facts facts) {
      return new Risk(kind, facts.reduce(operand)).key();
    }
  }

  Risks withAccess(Size size, Value address) {
    Kind kind =
        switch (size) {
          case BYTE -> Kind.BYTE;
          case HALF -> Kind.HALF;
          case WORD -> Kind.WORD;
        };
    return with(new Risk(kind, address));
  }

  Risks withDivision(Value divisor) {
    boolean isSafe = divisor.isConstant() && divisor != Value.ZERO;
    return isSafe ? this : with(new Risk(Kind.DIVISION, divisor));
  }

  /** Rejects unless the other side has taken each of these too. The quicker searches come first. */
  void requireSharedBy(Risks other, Facts facts, Budget work) {
    List<Risk> doubtful = all(work).filter(risk -> other.byKey.get(risk.key()) == null).toList();
    Set<Integer> shared = doubtful.isEmpty() ? Set.of() : other.reducedKeys(facts, work);
    for (Risk risk : doubtful) {
      if (!shared.contains(risk.reducedKey(facts)) && !other.hasEqual(risk, facts, work)) {
        String what = risk.kind.words + " " + risk.operand;
        throw new Rejection("the 68000 risks " + what + ", which PAL does not");
      }
    }
  }

  private boolean hasEqual(Risk risk, Facts facts, Budget work) {
    return all(work)
        .anyMatch(it -> it.kind == risk.kind && facts.equate(it.operand, risk.operand, Size.WORD));
  }

  private Set<Integer> reducedKeys(Facts facts, Budget work) {
    return all(work).map(risk -> risk.reducedKey(facts)).collect(Collectors.toSet());
  }

  private Stream<Risk> all(Budget work) {
    return byKey.keys(work).stream().map(key -> Objects.requireNonNull(byKey.get(key)));
  }

  private Risks with(Risk risk) {
    return new Risks(byKey.with(risk.key(), risk));
  }
}
