package precert.checker;

import java.util.List;
import precert.certificates.Field;
import precert.certificates.Platform;
import precert.certificates.Prelude;
import precert.certificates.Proof;
import precert.checker.layout.StorageLayout;
import precert.checker.prescheme.bytecode.ByteCode;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.pal.Derivation;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.rewrite.Replay;
import precert.checker.prescheme.types.TypeChecker;
import precert.checker.refusal.Place;
import precert.checker.refusal.Rejection;
import precert.checker.target.Executable;

/** The chain from PreScheme text to a 68000 executable. */
record PreScheme(int version, Proof proof, Field body) implements Language {
  @Override
  public void check(List<String> sources, byte[] executable, Chain chain) {
    chain.enter("expansion");
    String prelude = version == 1 ? Prelude.version1() : Platform.LINUX.prelude();
    Expansion expansion = new Expansion(prelude, sources);
    chain.observer.firstTerm(expansion.program.root());
    expansion.requireTerm(proof.term());
    if (version == 1) {
      Rejection.require(
          !body.has("mutable") && !body.has("fields"), "version 1 has no declarations");
    } else {
      expansion.requireDeclarations(body.get("mutable").numbers(), body.get("fields").texts());
    }

    chain.enter("rewrites");
    replay(expansion, chain.observer);
    chain.counts.put("steps", proof.steps().size());

    chain.enter("types");
    TypeChecker.check(expansion.program, proof.types());
    PalProgram pal = Derivation.derive(expansion.program);
    if (body.has("bytecode")) {
      chain.observer.code(pal);
      chain.enter("byte code");
      pal = new ByteCode(expansion.program, pal, proof, body.get("bytecode").texts()).pal;
    }
    chain.observer.code(pal);
    chain.counts.put("procedures", pal.procedures().size());

    chain.enter("executable");
    Executable image = Executable.load(executable, proof.layout(), pal.strings());

    chain.enter("storage layout");
    StorageLayout.check(pal, image, proof, chain.observer);
    chain.counts.put("instances", proof.instances().size());
  }

  private void replay(Expansion expansion, Observer observer) {
    Replay replay = new Replay(expansion, proof.steps().size());
    int number = 0;
    for (Proof.Step step : proof.steps()) {
      try {
        observer.beforeStep(++number, step, expansion.program.node(step.at()));
        replay.apply(step);
        observer.afterStep(number, expansion.program.root());
      } catch (Rejection rejection) {
        throw rejection.at(new Place.Step(number, step.rule(), step.at()));
      }
    }
    replay.requireSimple();
  }
}
