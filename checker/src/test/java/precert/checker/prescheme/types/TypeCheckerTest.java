package precert.checker.prescheme.types;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static precert.checker.Rejections.assertRejects;

import org.junit.jupiter.api.Test;
import precert.certificates.Platform;
import precert.checker.Table;
import precert.checker.prescheme.term.Sample;

class TypeCheckerTest {
  private static final String AROUND =
      "(define f 0) (define *m* 0) (define-record-type r t (make-r) (x char r-x)) (define-record-type s t (make-s)) ";

  @Test
  void acceptsWhatIsWellTyped() {
    Table.forEachRow(
        """
        (let ((x 1) (y #\\a)) (+ x (char->integer y))) | x: Int, y: Chr
        (letrec ((p (lambda (x) (p x)))) (if (p "s") 1 2)) | p: (-> String Bool), x: String
        (letrec ((p (lambda (x) (x)))) (p f)) | p: (-> (-> Port) Port), x: (-> Port), f: (-> Port)
        (+ 1 (if *m* (set! *m* #t) 2)) | *m*: Bool
        (if (primitive-exit 1) (addr+ *m* 1)) | *m*: Addr
        (char->integer (vector-ref (primitive-field f 0) 0)) | f: (Record r)
        (vector-set! (addr+ f 1) 0 *m*) | f: (Vector (-> Int)), *m*: (-> Int)
        (if (eq? f (primitive-pointer 0)) (primitive-address f) 1) | f: (Record s)
        (+ 1 (vector-ref (primitive-pointer 4) 0) (vector-ref f 0)) | f: (vector int)
        (let ((x (if f (values 1 (cond)) (values (cond) #t)))) (if (primitive-result x 2 1) 1 2)) | f: Bool, x: (Values Int Bool)
        (+ 1 ((cond) *m*)) | *m*: Int
        (set! *m* f) | f: (Vector (Vector Chr)), *m*: (Vector (Vector Chr))
        (set! *m* f) | f: (-> (Values Int Chr)), *m*: (-> (Values Int Chr))
        (+ 1 (primitive-result (cond) 2 1) f) | f: Int
        (case *m* ((#\\a) #t) (else #f)) | *m*: Chr
        """,
        row -> {
          String source = row[0];
          String types = row[1];
          assertDoesNotThrow(() -> check(source, types));
        });
  }

  @Test
  void rejectsWhatIsNot() {
    Table.forEachRow(
        """
        (if *m* 1 2) | *m*: Int | the test: expected Bool, found Int
        (case *m* ((97) 1)) | *m*: Chr | the key: expected Int, found Chr
        (if *m* 1 #t) | *m*: Bool | a branch: expected Int, found Bool
        (case *m* ((1) (cond)) ((2) 1) (else #t)) | *m*: Int | a branch: expected Int, found Bool
        (+ 1 (if *m* (cond) #t)) | *m*: Bool | an operand: expected Int, found Bool
        (+ 1 (let () 1 *m*)) | *m*: Bool | an operand: expected Int, found Bool
        (let () (+ 1 *m*) 1) | *m*: Bool | an operand: expected Int, found Bool
        (let ((x #t)) 1) | x: Int | an operand: expected Int, found Bool
        ((cond) (+ 1 *m*)) | *m*: Bool | an operand: expected Int, found Bool
        (set! *m* 0) | *m*: Bool | the assigned value
        (f) | f: Int | the operator: expected a procedure
        (f 1) | f: (-> Int) | the number of operands: expected 0, found 1
        (f *m*) | f: (-> (-> Int) Int), *m*: (-> Bool) | expected (-> Int), found (-> Bool)
        (+ 1 (f)) | f: (-> Bool) | an operand: expected Int, found Bool
        (letrec ((p (lambda () 1))) 1) | p: Int | expected a procedure
        (letrec ((p (lambda (x) 1))) 1) | p: (-> Int Int), x: Chr | the parameters of p
        (letrec ((p (lambda () 1))) 1) | p: (-> Int Int) | the parameters of p
        (letrec ((p (lambda () 1))) 1) | p: (-> Bool) | a procedure's result
        (let ((x 1)) f) | f: Int | has no type
        f | f: Int, 0: Int | the number of types: expected 1, found 2
        (primitive-field f 0) | f: (Record s) | expected (Record r), found (Record s)
        (primitive-field f 1) | f: (Record r) | no such field
        (primitive-field f *m*) | f: (Record r), *m*: Int | not an Int constant
        (vector-ref f 0) | f: (Record r) | expected a vector
        (vector-ref (addr+ f 1) 0) | f: String | expected a vector
        (+ 1 (vector-ref (addr+ f 1) 0)) | f: (Vector Chr) | expected Int, found Chr
        (set! *m* f) | f: (Vector Chr), *m*: (Vector Bool) | the assigned value
        (set! *m* f) | f: (-> (Values Int Chr)), *m*: (-> (Values Int Int)) | the assigned value
        (vector-ref f 0) | f: String | expected a vector
        (vector-set! f 0 #t) | f: Addr | expected Int, found Bool
        (vector-byte-ref f 0) | f: (Vector Chr) | expected Addr
        (vector-set! (primitive-pointer 0) 0 (values 1 f)) | f: Int | expected one value
        (addr< f *m*) | f: Addr, *m*: (Vector Chr) | an operand
        (+ 1 (primitive-pointer f)) | f: Int | expected Int, found Pointer
        (eq? f f) | f: (-> Int) | cannot compare procedures
        (eq? f *m*) | f: Int, *m*: Chr | an operand
        (eq? (values f f) (cond)) | f: Int | expected one value
        (values 1 (values 2 f)) | f: Int | expected one value
        (primitive-result (values 1 f) 3 0) | f: Int | expected 3 results
        (primitive-result (values 1 f) 2 2) | f: Int | no such field or result
        (if f (values 1 2) (values 1 2 3)) | f: Bool | a branch
        (if f (values 1 2) 1) | f: Bool | a branch
        f | f: (Values Int Int) | expected one value
        f | f: (Vector (Values Int Int)) | expected one value
        f | f: (-> (Values Int)) | not a type
        (primitive-field f 0) | f: (Record undeclared) | expected (Record r)
        f | f: pointer | not a type
        f | f: any | not a type
        f | f: ınt | not a type
        f | f: (->) | not a type
        f | f: (Int Int) | not a type
        """,
        row -> {
          String source = row[0];
          String types = row[1];
          String reason = row[2];
          assertRejects(reason, () -> check(source, types));
        });
  }

  @Test
  void aTypeMayHaveSoManyCharactersAndNoMore() {
    check("f", "f: Int" + " ".repeat(99_997));
    assertRejects("100000 characters", () -> check("f", "f: Int" + " ".repeat(99_998)));
  }

  @Test
  void aRejectionShowsOnlyTheStartOfAType() {
    String deep = "(->".repeat(400) + " Int" + ")".repeat(400);
    assertRejects("found " + "(-> ".repeat(251) + "...)", () -> check("(+ f 1)", "f: " + deep));
  }

  private static void check(String source, String types) {
    Sample sample = Sample.of(Platform.LINUX.prelude(), AROUND + source);
    TypeChecker.check(sample.program, sample.types(types));
  }
}
