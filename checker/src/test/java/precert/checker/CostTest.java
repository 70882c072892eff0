package precert.checker;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import precert.certificates.Certificate;
import precert.checker.arith.Expression;
import precert.checker.arith.SymbolicMachine;
import precert.checker.macscheme.Expander;
import precert.checker.prescheme.expand.Expansion;
import precert.checker.prescheme.rewrite.Replay;
import precert.checker.prescheme.term.Sample;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.types.TypeChecker;
import precert.checker.refusal.Budget;
import precert.checker.stg.Normaliser;

/**
 * Inputs built to make work grow with the square of their size. The measure is the memory that a
 * link allocates, which unlike time does not depend on the machine's load.
 */
@Tag("slow")
class CostTest {
  private static final String PRELUDE =
      "(define-standard (exit n) (%exit n)) (define-standard (%make-record n) (%pointer n))";
  private static final int SIZE = 1000;
  private static final int FACTOR = 8;

  @Test
  void theMeasureTellsQuadraticWorkFromLinear() throws Exception {
    IntConsumer quadratic =
        n ->
            assertEquals(
                n, IntStream.range(0, n).mapToObj(i -> "x").reduce("", String::concat).length());
    assertTrue(growth(quadratic) > 2 * FACTOR);
  }

  @Test
  void aBodyWhoseProceduresAllMustMove() throws Exception {
    IntFunction<String> part = i -> "(define (p%d) (p%d)) %d ".formatted(i, i + 1, i);
    assertLinear(n -> expand("(lambda () " + times(n, part) + "(define (p" + n + ") 1) (p0))"));
  }

  @Test
  void longChainsOfBindingsClausesAndComparisons() throws Exception {
    assertLinear(
        n -> expand("(let* (" + "(x 1)".repeat(n) + ") (cond " + "(x 1)".repeat(n) + "))"));
    assertLinear(n -> expand("(and (< " + "1 ".repeat(n) + ") " + "#t ".repeat(n) + ")"));
  }

  @Test
  void aDeepTypeOfAField() throws Exception {
    assertLinear(
        n -> {
          String type = "(^ ".repeat(n) + "char" + ")".repeat(n);
          expand("(define-record-type r t (m) (f " + type + " g))")
              .requireDeclarations(
                  List.of(), List.of("(r " + "(Vector ".repeat(n) + "Chr" + ")".repeat(n + 1)));
        });
  }

  @Test
  void manyStepsInAWideBegin() throws Exception {
    assertLinear(
        n -> {
          Expansion expansion = expand("1 ".repeat(n));
          Replay replay = new Replay(expansion, n);
          for (Term command : expansion.program.root().allButLast()) {
            replay.apply(
                Sample.step("begin-drop", command, List.of(), List.of("side-effect-free")));
          }
        });
  }

  @Test
  void manyUsesOfAWideType() throws Exception {
    assertLinear(
        n -> {
          String wide = "(-> " + "Int ".repeat(n) + "Int)";
          Expansion expansion =
              expand("(define f f) (define g g) " + "(set! f g) ".repeat(n) + "0");
          TypeChecker.check(expansion.program, Map.of(0, wide, 1, wide));
        });
  }

  @Test
  void manyLoadsOfAVariableWithALongName() throws Exception {
    assertLinear(
        n -> {
          String name = "x".repeat(n);
          new SymbolicMachine(new Expression(name), Map.of(name, 0), 1, fact -> {})
              .prove("load 0\n".repeat(n));
        });
  }

  @Test
  void deepAndWideProgramsOfTheOtherLanguages() throws Exception {
    assertLinear(
        n -> {
          String source = "(let* (" + "(x 1)".repeat(n) + ") (or " + "x ".repeat(n) + "))";
          Expander.expand(List.of(source), new Budget(Long.MAX_VALUE, "data"));
        });
    assertLinear(
        n -> {
          String source =
              "letrec " + times(n, i -> "x" + i + " = A; ") + "in " + "\\y. ".repeat(n) + "x0";
          Normaliser.normalise(source, new Budget(Long.MAX_VALUE, "names"));
        });
  }

  private static Expansion expand(String source) {
    return new Expansion(Certificate.VERSION, PRELUDE, List.of(source));
  }

  private static String times(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(joining());
  }

  private static void assertLinear(IntConsumer work) throws Exception {
    double growth = growth(work);
    assertTrue(
        growth < 2 * FACTOR, FACTOR + " times the input takes " + growth + " times the memory");
  }

  private static double growth(IntConsumer work) throws Exception {
    FutureTask<Double> task =
        new FutureTask<>(
            () -> {
              work.accept(SIZE); // Loads the classes.
              long small = allocated(work, SIZE);
              return (double) allocated(work, FACTOR * SIZE) / small;
            });
    new Thread(null, task, "deep", 256L << 20).start();
    return task.get();
  }

  private static long allocated(IntConsumer work, int size) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.accept(size);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
