package precert.checker;

import static precert.checker.refusal.Rejection.require;

import java.util.List;
import java.util.Optional;
import precert.certificates.Certificate;
import precert.certificates.Field;
import precert.certificates.Platform;
import precert.certificates.Prelude;
import precert.certificates.Proof;
import precert.checker.layout.StackBound;
import precert.checker.layout.StorageLayout;
import precert.checker.prescheme.bytecode.ByteCode;
import precert.checker.prescheme.expand.Dialect;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.pal.Derivation;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.rewrite.Replay;
import precert.checker.prescheme.types.TypeChecker;
import precert.checker.refusal.Place;
import precert.checker.refusal.Rejection;
import precert.checker.target.Executable;
import precert.checker.target.Targets;

/** The chain from PreScheme text to a 68000 executable. */
final class PreScheme implements Links {
  private final int version;
  private final Field body;
  private final Proof proof;
  private final Optional<Platform> pinned;

  PreScheme(Certificate certificate, Pins pins) {
    this.version = certificate.version();
    this.body = new Field(certificate.body());
    this.proof = Proof.from(certificate.body());
    this.pinned = pins.platform();
    if (version < pins.leastFormat()) {
      throw new Rejection(
          "the version", pins.leastFormat() + " or later", Integer.toString(version));
    }
    require(
        version > 1 || !(body.has("mutable") || body.has("fields")),
        "version 1 has no mutable or fields");
  }

  @Override
  public void check(List<String> sources, byte[] executable, Chain chain) {
    Platform platform = Targets.platformOf(executable, version, pinned);
    require(version > 1 || !Dialect.isScheme48(sources), "version 1 has no configuration files");
    chain.terms.put("format", Integer.toString(version));
    chain.terms.put("target", platform.name());

    chain.enter("expansion");
    Expansion expansion = expand(platform, sources, chain.observer);

    chain.enter("rewrites");
    replay(expansion, chain.observer);
    chain.counts.put("steps", proof.steps().size());

    chain.enter("types");
    TypeChecker.check(expansion.program, proof.types());
    PalProgram pal = Derivation.derive(expansion.program);
    if (body.has("bytecode")) {
      chain.observer.code(pal);
      chain.enter("byte code");
      pal = ByteCode.derive(expansion.program, pal, proof, body.get("bytecode").texts());
    }
    chain.observer.code(pal);
    chain.counts.put("procedures", pal.procedures().size());

    chain.enter("executable");
    Executable image =
        Executable.load(executable, version, platform, proof.layout(), pal.strings());
    chain.observer.executable(image);
    chain.terms.put("heap", image.heapBytes() + " bytes");

    chain.enter("storage layout");
    StackBound stack = StorageLayout.check(pal, image, proof, chain.observer);
    chain.observer.stack(stack);
    chain.terms.put("stack", stack.toString());
    chain.counts.put("instances", proof.instances().size());
  }

  private Expansion expand(Platform platform, List<String> sources, Observer observer) {
    String prelude = version == 1 ? Prelude.version1() : platform.prelude();
    observer.prelude(platform, prelude);
    Expansion expansion = new Expansion(version, prelude, sources);
    observer.firstTerm(expansion.program.root());
    expansion.requireTerm(proof.term());
    if (version > 1) {
      expansion.requireDeclarations(body.get("mutable").numbers(), body.get("fields").texts());
    }
    return expansion;
  }

  private void replay(Expansion expansion, Observer observer) {
    Replay replay = new Replay(expansion, proof.steps().size());
    int number = 0;
    for (Proof.Step step : proof.steps()) {
      number++;
      try {
        observer.beforeStep(number, step, expansion.program.node(step.at()));
        replay.apply(step);
        observer.afterStep(number, expansion.program.root());
      } catch (Rejection rejection) {
        throw rejection.at(new Place.Step(number, step.rule(), step.at()));
      }
    }
    replay.requireSimple();
  }
}
