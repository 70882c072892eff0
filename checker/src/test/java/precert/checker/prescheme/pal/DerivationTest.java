package precert.checker.prescheme.pal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertRejects;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import precert.checker.Table;
import precert.checker.prescheme.term.Sample;
import precert.checker.prescheme.term.Term;

class DerivationTest {
  @Test
  void followsTheEquations() {
    Table.forEachRow(
        """
        5 | 5, return
        (set! *m* 1) | 1, assign g, return
        (cond (else *m* 2)) | fetch g, ignore, 2, return
        (if 1 2 3) | 1, jumpiffalse 2, 2, return, 3, return
        (set! *m* (if 1 2)) | 1, jumpiffalse 2, 2, jump 1, #u, assign g, return
        (case 0 ((1 2) 7) ((2 3) 8) (else 9)) | 0, dispatch {1=2, 2=2, 3=4}, 9, return, 7, return, 8, return
        (set! *m* (case 0 ((1) 7) ((2) 8))) | 0, dispatch {1=2, 2=4}, #u, jump 3, 7, jump 1, 8, assign g, return
        (let ((x (let () 1))) x) | reserve 1, reserve 0, 1, dispose 0, assign 0, ignore, fetch 0, return
        (let ((x (let ((y 1)) y)) (z 2)) z) | reserve 2, reserve 1, 1, assign 2, ignore, fetch 2, dispose 1, assign 0, ignore, 2, assign 1, ignore, fetch 1, return
        (let ((x 1)) (- *m* x)) | reserve 1, 1, assign 0, ignore, reserve 1, fetch g, assign 1, ignore, apply - [1, 0], return
        (*m*) | fetch g, call []
        (set! *m* (*m*)) | makecont 0, fetch g, call [], assign g, return
        (set! *m* ((*m*) 1)) | reserve 2, 1, assign 0, ignore, makecont 2, fetch g, call [], assign 1, ignore, makecont 2, fetch 1, call [0], dispose 2, assign g, return
        (letrec ((p (lambda (x y) (y y x)))) p) | fetch p, return, entry 2, fetch 1, call [1, 0]
        """,
        row -> {
          String source = row[0];
          String code = row[1];
          PalProgram program = Derivation.derive(Sample.of("(define *m* 0)" + source).program);
          assertEquals(
              "entry 0, " + code,
              program.code().stream().map(DerivationTest::show).collect(Collectors.joining(", ")));
        });
  }

  @Test
  void proceduresComeInTheOrderOfTheirVariablesAndOnlyLiveStringsAreListed() {
    Sample sample =
        Sample.of(
            """
            (letrec ((p (lambda () (letrec ((r (lambda (x y) "live"))) 1))))
              (letrec ((q (lambda (z) (if #t 2 "dead")))) 3))""");
    sample.step("if-constant", "(if...", List.of(), List.of());
    sample.step("letrec-merge-body", "(letrec ((q...", List.of(), List.of());
    sample.step("letrec-merge-binding", "(letrec ((r...", List.of(), List.of("not-captured"));
    PalProgram program = Derivation.derive(sample.program);
    assertEquals(
        List.of(
            new PalProgram.Procedure("p", 3, 0),
            new PalProgram.Procedure("r", 6, 2),
            new PalProgram.Procedure("q", 9, 1)),
        List.copyOf(program.procedures().values()));
    assertEquals(List.of("live"), List.copyOf(program.strings().values()));
  }

  @Test
  void aVariableOutsideItsScopeHasNoCode() {
    Sample sample = Sample.of("(cond (else (let ((x 1)) 2) 3))");
    Term last = sample.node("3");
    sample.program.replace(last, new Term(sample.variable("x"), last.position()));
    assertRejects("out of scope", () -> Derivation.derive(sample.program));
  }

  private static String show(Instruction instruction) {
    return instruction
        .toString()
        .replaceAll("place=DEFINED, index=\\d+", "g")
        .replaceAll("place=PROCEDURE, index=\\d+", "p")
        .replaceAll("place=SLOT, |, (?=slots)", "")
        .replace("slots=", instruction instanceof Instruction.Apply ? " " : "")
        .replaceAll("[a-z]+=", "")
        .replaceFirst("\\[(.*)]", " $1")
        .replace("Literal ", "")
        .strip()
        .toLowerCase(Locale.ROOT);
  }
}
