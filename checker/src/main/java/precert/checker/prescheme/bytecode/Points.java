package precert.checker.prescheme.bytecode;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import precert.certificates.Proof;
import precert.checker.prescheme.pal.Derivation;
import precert.checker.prescheme.pal.Instruction;
import precert.checker.prescheme.pal.Instruction.Place;

/** Appends each point's eight PAL instructions, and holds the certificate to its pointers. */
final class Points {
  private static final int LENGTH = 8;
  private static final int CACHED_WORDS = 8;

  /** The paper's {@code up}: the index of the environment's last word, so -1 while it has none. */
  int up = -1;

  /** PAL's slots in use: the locals, the saved environments and the stack. */
  int used;

  private final List<Instruction> code;
  private final List<String> listed;
  private final List<Proof.Instance> instances;
  private final int n0;
  private final int n;
  private int count;

  Points(List<Instruction> code, List<String> listed, Proof proof, int n0, int n) {
    this.code = code;
    this.listed = listed;
    instances = proof.instances();
    this.n0 = n0;
    this.n = n;
  }

  /** Adds a point that does something, drops so many slots, and may push PAL's value. */
  void add(String name, List<Instruction> action, int pops, boolean pushes) {
    requireListed(name);
    int end = code.size() + LENGTH;
    code.addAll(action);
    code.add(new Instruction.Dispose(pops));
    code.add(new Instruction.Reserve(pushes ? 1 : 0));
    used -= pops;
    if (pushes) {
      code.add(new Instruction.Assign(Place.SLOT, used));
      used++;
    }
    while (code.size() < end) {
      code.add(Derivation.IGNORE);
    }
    count++;
  }

  Instruction fetchTop() {
    return new Instruction.Fetch(Place.SLOT, used - 1);
  }

  void requireNoMore() {
    requireEqual("the number of points", count, listed.size());
  }

  private void requireListed(String name) {
    require(count < listed.size() && count < instances.size(), "too few points");
    int locals = Math.max(0, up - n0);
    int sp = n + used - locals;
    String line = name + " N0=" + n0 + " up=" + up + " N=" + n + " sp=" + sp;
    requireEqual("point " + count, line, listed.get(count));

    Proof.Instance given = instances.get(count);
    Map<String, String> holds = given.holds();
    requireEqual(
        "a1, a2 and a3 at " + line,
        Stream.of(up, n0, n).map(index -> "(- base " + 4 * (index + 1) + ")").toList(),
        Stream.of("a1", "a2", "a3").map(holds::get).toList());
    int depth = Math.max(n, sp - CACHED_WORDS) + 1;
    require(given.point() == code.size() && given.depth() == depth, "no instance fits");
  }
}
