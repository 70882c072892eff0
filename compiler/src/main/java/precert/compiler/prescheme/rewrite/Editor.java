package precert.compiler.prescheme.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import precert.certificates.Proof.Step;
import precert.compiler.diagnostic.CompileError;
import precert.compiler.diagnostic.Diagnostic;
import precert.compiler.diagnostic.Source;
import precert.compiler.prescheme.term.Copier;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Reference;
import precert.compiler.prescheme.term.Variable;

/** What every rule needs: the record of steps, the edits, and the limits on both. */
final class Editor {
  private static final int MAX_STEPS = 1_000_000;

  /**
   * The checker's limit on nodes, from docs/format/certificate.md: a base, and more for longer
   * sources.
   */
  private static final int BASE_NODES = 1_500_000;

  private static final int NODES_PER_CHARACTER = 4;

  /** A place among a node's children. The root's has no parent. */
  record Slot(@Nullable Term parent, @Nullable Term successor, Position place) {}

  final Program program;
  final Effects effects = new Effects();
  final List<Step> steps = new ArrayList<>();
  long nodeLimit = BASE_NODES;

  /** The integrable procedure to blame if a limit is passed now. */
  @Nullable Lambda integrating;

  Editor(Program program) {
    this.program = program;
    for (Source source : program.sources()) {
      String text = source.text();
      nodeLimit += (long) NODES_PER_CHARACTER * text.codePointCount(0, text.length());
    }
  }

  /** How many nodes have ever been made, a variable counting as two. */
  long nodesMade() {
    return program.nodeCount() + 2L * program.variableCount();
  }

  void record(Rule rule, Term at) {
    record(rule, at, List.of());
  }

  void record(Rule rule, Term at, List<Integer> arguments) {
    if (steps.size() == MAX_STEPS) {
      throw tooLarge(at, MAX_STEPS + " rewrite steps");
    }
    Position position = at.position();
    steps.add(
        new Step(
            rule.spelling,
            at.number(),
            arguments,
            rule.conditions,
            position.file(),
            position.line()));
  }

  /** Puts a term in another's place, and discards what is left of that one. */
  <T extends Term> T replace(Term old, T replacement) {
    fill(slot(old), replacement);
    program.discard(old);
    return replacement;
  }

  /** Replaces every reference to a variable by a copy of a term. */
  void substitute(Variable variable, Term value) {
    for (Reference reference : variable.references()) {
      replace(reference, Copier.copy(value));
    }
  }

  void remove(Term term) {
    effects.unsettle(term.parent());
    program.discard(term);
  }

  Slot slot(Term term) {
    return new Slot(term.isAttached() ? term.parent() : null, term.next(), term.place());
  }

  <T extends Term> T fill(Slot slot, T term) {
    Term parent = slot.parent();
    if (parent == null) {
      term.detach();
      program.replaceRoot(term);
    } else {
      parent.insert(term, slot.successor());
      effects.unsettle(parent);
    }
    term.standFor(slot.place());
    program.admit(term);
    if (nodesMade() > nodeLimit) {
      throw tooLarge(term, nodeLimit + " nodes");
    }
    return term;
  }

  private CompileError tooLarge(Term at, String limit) {
    if (integrating != null) {
      String name = integrating.title().name();
      return program.error(integrating.position(), Diagnostic.INTEGRATION_TOO_LARGE, name, limit);
    }
    // The prelude is never at fault: its nodes stand at the start of the first source.
    Position place = at.place().file() == 0 ? new Position(1, 1, 1, "") : at.place();
    return program.error(place, Diagnostic.PROGRAM_TOO_LARGE, limit);
  }
}
