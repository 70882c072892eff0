package precert.tests.trust;

import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import precert.certificates.Proof;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.backend.BackEnd;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.pal.Derivation;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.rewrite.Rewriter;
import precert.compiler.prescheme.term.Copier;
import precert.compiler.prescheme.term.Program;
import precert.compiler.prescheme.term.Term;
import precert.compiler.prescheme.term.TermPrinter;
import precert.compiler.prescheme.term.Variable;

/** A first term to which one step is applied unchecked. The real compiler then does the rest. */
final class FaultyStep {
  final String source;
  private final Program program;
  final List<String> firstTerm;
  private final List<Proof.Step> steps = new ArrayList<>();

  /** The node at which the step is taken. */
  final Term node;

  /** Chooses the user's first node that prints, less its variables' numbers, with this start. */
  FaultyStep(String text, String start) {
    source = Originals.NEXT + text;
    program = Expander.expand(Build.sources(source));
    firstTerm = TermPrinter.forms(program);
    node = find(program.root(), start);
  }

  static Term find(Term within, String start) {
    return preorder(within)
        .filter(it -> it.position().file() == 1)
        .filter(it -> it.toString().replaceAll("\\.\\d+", "").startsWith(start))
        .findFirst()
        .orElseGet(() -> fail("no node starts with %s", start));
  }

  private static Stream<Term> preorder(Term term) {
    return Stream.concat(Stream.of(term), term.children().stream().flatMap(FaultyStep::preorder));
  }

  void record(String rule, List<Integer> arguments, List<String> conditions) {
    steps.add(
        new Proof.Step(rule, node.number(), arguments, conditions, 1, node.position().line()));
  }

  void replace(Term old, Term fresh) {
    old.parent().insert(fresh, old);
    program.admit(fresh);
    program.discard(old);
  }

  void remove(Term term) {
    program.discard(term);
  }

  void substitute(Variable variable, Term value) {
    variable.references().forEach(reference -> replace(reference, Copier.copy(value)));
  }

  Build finish() {
    Rewriter.Result rest = Rewriter.rewrite(program);
    steps.addAll(rest.steps());
    PalProgram pal = Derivation.derive(program);
    FrontEnd.Result front =
        new FrontEnd.Result(program.sources(), firstTerm, steps, rest.types(), program, pal);
    return Build.of(source, front, BackEnd.compile(pal));
  }
}
