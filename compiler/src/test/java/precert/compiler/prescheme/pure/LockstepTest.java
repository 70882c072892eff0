package precert.compiler.prescheme.pure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import precert.compiler.diagnostic.Source;
import precert.compiler.language.Language;
import precert.compiler.language.World;
import precert.compiler.prescheme.expand.Expander;
import precert.compiler.prescheme.interpret.StandardProcedures;
import precert.compiler.prescheme.pal.Derivation;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Program;

/** What definition 1 lets through, and what it catches. */
class LockstepTest {
  private static final OutputStream NOWHERE = OutputStream.nullOutputStream();
  private static final World WORLD =
      new World(InputStream.nullInputStream(), NOWHERE, NOWHERE, Path.of("."));
  private static final Program FIRST =
      expand(
          """
          (define *n* 0)
          (define (down n) (if (= n 0) (set! *n* 1) (pick n (* n n))))
          (define (pick n square)
            (let ((a (+ n *n*)) (b (- square *n*))) (set! *n* (bitwise-and (* a b) (+ a b 1))))
            (case (bitwise-and n 1)
              ((0) (down (- n (let ((c (+ n *n*))) (if (< n 3) (- c (- c 1)) 1)))))
              (else (down (- n 1)))))
          (down 6)
          """);
  private static final ByteCode PROGRAM =
      ByteCodeCompiler.compile(FIRST, ReturningCalls.rewrite(FIRST).types().keySet());
  private static final PalProgram PAL = Derivation.derive(FIRST);

  @Test
  void theCorrectedMachinesCorrespondThroughAllTwentyInstructions() {
    Lockstep both = lockstep();
    Set<Opcode> executed = EnumSet.of(Opcode.HALT);
    while (opcode(both) != Opcode.HALT) {
      executed.add(opcode(both));
      both.step();
    }
    assertEquals(0, both.step().orElseThrow());
    assertEquals(EnumSet.allOf(Opcode.class), executed);
    assertEquals(20, executed.size());
  }

  @Test
  void thePrintedTailCallLeavesSpBelowTheStack() {
    assertMisprint(
        Misprint.TAIL_CALL,
        "(tail-call",
        "condition 3 (the stacks), condition 5 (N0 <= up <= N <= sp)");
  }

  @Test
  void thePrintedJmpLeavesItsIndex() {
    assertMisprint(Misprint.JMP, "(jmp", "condition 3 (the stacks)");
  }

  @Test
  void thePrintedSpreadReversesTheProcedures() {
    assertMisprint(
        Misprint.SPREAD,
        "(closerecs",
        "condition 2 (the environments), condition 6 (the ground environment)");
  }

  @Test
  void aChangedLiteralAnywhereFailsTheFirstCondition() {
    Lockstep both = lockstep();
    int last = both.concrete.code.size() - 1;
    while (both.concrete.code.get(last).opcode() != Opcode.CONSTANT) {
      last--;
    }
    both.concrete.code.set(
        last, new Instruction(Opcode.CONSTANT, 0, new Operand.Word(9), List.of()));
    assertDiffersIn("condition 1 (the programs)", both);
  }

  @Test
  void aChangedLocalFailsTheSecondCondition() {
    assertCaught("condition 2 (the environments)", machine -> machine.store[machine.up]++);
  }

  @Test
  void aChangedSavedEnvironmentFailsTheThirdCondition() {
    assertCaught("condition 3 (the stacks)", machine -> machine.store[machine.sp]--);
  }

  @Test
  void aChangedGlobalFailsTheFourthCondition() {
    assertCaught("condition 4 (the heaps)", machine -> machine.heap[0]++);
  }

  /** Changes the concrete machine just after the first {@code save-env}. */
  private static void assertCaught(String conditions, Consumer<ConcreteMachine> change) {
    Lockstep both = lockstep();
    while (opcode(both) != Opcode.SAVE_ENV) {
      both.step();
    }
    both.step();
    change.accept(both.concrete);
    assertDiffersIn(conditions, both);
  }

  private static void assertDiffersIn(String conditions, Lockstep both) {
    String message = assertThrows(Lockstep.Divergence.class, both::step).getMessage();
    assertTrue(message.contains("differ in " + conditions), message);
  }

  private static void assertMisprint(Misprint misprint, String instruction, String conditions) {
    Language.Run options = new Language.Run(WORLD, false, Map.of(), 100);
    ByteCodeRun run = new ByteCodeRun(PROGRAM, PAL, "lockstep", options, Set.of(misprint));
    String message = assertThrows(Lockstep.Divergence.class, run::run).getMessage();
    assertTrue(message.startsWith("after " + instruction), message);
    assertTrue(message.endsWith("differ in " + conditions), message);
  }

  private static Lockstep lockstep() {
    StandardProcedures procedures = new StandardProcedures(WORLD, PAL);
    return new Lockstep(PROGRAM, Externals.of(procedures), procedures::string, Set.of());
  }

  private static Opcode opcode(Machine machine) {
    return PROGRAM.points.get(machine.point()).instruction().opcode();
  }

  private static Program expand(String text) {
    return Expander.expand(List.of(Source.decode("a.scm", text.getBytes(UTF_8))));
  }
}
