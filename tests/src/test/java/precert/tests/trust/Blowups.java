package precert.tests.trust;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import precert.certificates.Proof;
import precert.compiler.certificate.ProofWriter;
import precert.compiler.m68k.Condition;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.term.Term;

/** Small certificates and executables that would cost the checker without end. */
final class Blowups {
  private static final List<Item> EXIT =
      List.of(Plain.of(Opcode.MOVE, new Immediate(1), Register.D0), Plain.of(Opcode.TRAP));

  private Blowups() {}

  /** Each step copies a lambda into itself. */
  static Build doublingTerm() {
    FaultyStep place =
        new FaultyStep("(letrec ((p (lambda () " + "p ".repeat(40) + "))) 0)", "(begin p");
    return withSteps(
        place,
        place.node.children().stream()
            .map(use -> step("letrec-substitute-binding", use, List.of(), List.of()))
            .toList());
  }

  /** Each step changes nothing, but has a large operand to be shown invariable. */
  static Build repeatedSideCondition() {
    FaultyStep place =
        new FaultyStep("(let ((x (begin " + "1 ".repeat(50_000) + "))) 0)", "((lambda (x)");
    Proof.Step step = step("beta-invariable", place.node, List.of(0), List.of("invariable"));
    return withSteps(place, Collections.nCopies(5000, step));
  }

  private static Proof.Step step(
      String rule, Term at, List<Integer> arguments, List<String> conditions) {
    return new Proof.Step(rule, at.number(), arguments, conditions, 1, at.position().line());
  }

  private static Build withSteps(FaultyStep place, List<Proof.Step> steps) {
    Build small = Build.of("0");
    Proof rest = small.proof();
    Proof proof =
        new Proof(
            place.firstTerm,
            steps,
            rest.types(),
            rest.layout(),
            rest.conventions(),
            rest.instances());
    return new Build(
        place.source.getBytes(UTF_8),
        small.executable(),
        ProofWriter.body(proof)
            .put("mutable", small.get("mutable"))
            .put("fields", small.get("fields")));
  }

  /** A program behind tests of so many bits, and a stretch that each of the paths must go down. */
  static Build forks(int bits, int stretch) {
    return new Compilation("0").edit(code -> code.addAll(0, detour(bits, stretch)));
  }

  /** The same at each of many instances, so that none passes a limit alone. */
  static Build forksEverywhere() {
    String loop = "(do ((i 0 (+ i 1))) ((> i *n*)) (set! *n* (- *n* i)))";
    Compilation right = new Compilation("(define *n* 9)" + loop.repeat(400) + "*n*");
    return right.edit(
        code -> {
          for (Assembly.Claim claim : right.linked.assembly().claims()) {
            code.addAll(code.indexOf(new Item.Mark(claim.label())) + 1, detour(11, 50));
          }
        });
  }

  private static List<Item> detour(int bits, int stretch) {
    List<Item> code = new ArrayList<>();
    for (int bit = 0; bit < bits; bit++) {
      Label skip = new Label();
      code.add(Plain.of(Opcode.BTST, new Immediate(bit), Register.D7));
      code.addAll(
          List.of(
              new Item.Branch(Condition.EQUAL, skip), Plain.of(Opcode.NOP), new Item.Mark(skip)));
    }
    code.addAll(Collections.nCopies(stretch, Plain.of(Opcode.NOP)));
    return code;
  }

  /** A sum of many atoms, multiplied by three again and again. */
  static Build growingSums() {
    List<Item> sums = new ArrayList<>();
    for (int atom = 1; atom <= 1500; atom++) {
      sums.add(Plain.of(Opcode.MOVE, Register.D7, Register.D5));
      sums.add(Plain.of(Opcode.EOR, new Immediate(atom), Register.D5));
      sums.add(Plain.of(Opcode.ADD, Register.D5, Register.D6));
    }
    for (int round = 0; round < 1500; round++) {
      sums.add(Plain.of(Opcode.MOVE, Register.D6, Register.D5));
      sums.add(Plain.of(Opcode.ADD, Register.D6, Register.D6));
      sums.add(Plain.of(Opcode.ADD, Register.D5, Register.D6));
    }
    return new Compilation("0").edit(code -> code.addAll(0, sums));
  }

  /** The 68000 exits, and waits for a PAL that loops for ever. */
  static Build endlessPal() {
    Compilation right = new Compilation("(let loop () (loop))");
    return right.edit(
        code -> {
          for (int at = code.size() - 1; at >= 0; at--) {
            if (code.get(at) instanceof Item.Jump) {
              code.addAll(at, EXIT);
            }
          }
        });
  }

  /** The 68000 exits, and waits for a PAL that recurs for ever with many operands. */
  static Build endlessRecursion() {
    String operands = " a b c d e f g h i j k l m n o p";
    String call = "(deeper" + " 1".repeat(16) + ")";
    Compilation right =
        new Compilation(
            "(define (deeper%s) (- (deeper%s) (+%s)))".formatted(operands, operands, operands)
                + call);
    return right.edit(
        code -> {
          for (Assembly.Claim claim : right.linked.assembly().claims()) {
            if (claim.instance().slots() >= 16) {
              code.addAll(code.indexOf(new Item.Mark(claim.label())) + 1, EXIT);
            }
          }
        });
  }

  static Build loopWithNoInstance() {
    Label top = new Label();
    List<Item> loop =
        List.of(
            new Item.Mark(top),
            Plain.of(Opcode.SUB, new Immediate(1), Register.D7),
            new Item.Branch(Condition.NOT_EQUAL, top));
    return new Compilation("0").edit(code -> code.addAll(0, loop));
  }

  /** A 16-bit index into a table, with nothing to bound it. */
  static Build unboundedTable() {
    Label next = new Label();
    List<Item> table = List.of(new Item.JumpTable(Register.D7, List.of(next)), new Item.Mark(next));
    return new Compilation("0").edit(code -> code.addAll(0, table));
  }
}
