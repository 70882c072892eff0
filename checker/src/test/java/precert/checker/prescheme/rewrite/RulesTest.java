package precert.checker.prescheme.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static precert.checker.Rejections.assertRejects;

import java.util.List;
import org.junit.jupiter.api.Test;
import precert.checker.Table;
import precert.checker.prescheme.term.Sample;

/** Each rule, on a term that it fits and on those that just fail to. */
class RulesTest {
  private static final String AROUND =
      "(define a 0) (define b 0) (define c 0) (define f 0) (define *m* 0) ";

  @Test
  void givesItsReplacement() {
    Table.forEachRow(
        """
        fold | (+ 2147483647 1) | - | -2147483648
        fold | (primitive-modulo -7 2) | - | 1
        fold | (* 5 0) | - | 0
        fold | (< 1 2) | - | #t
        fold | (integer->char 97) | - | #\\97
        fold | (char->integer #\\a) | - | 97
        fold | (eq? #\\a #\\a) | - | #t
        fold | (eq? #t #f) | - | #f
        result-of-values | (primitive-result (values a *m* c) 3 1) | side-effect-free | *m*
        letrec-copy, q, p at p | (letrec ((o (lambda () p)) (p (lambda () (q o))) (q (lambda (x) (p x)))) a) | - | (letrec ((o (lambda () (letrec ((q (lambda (x) (p x))) (p (lambda () (q o)))) p))) (p' (lambda () (q' o))) (q' (lambda (x') (p' x')))) a)
        add-zero | (+ 0 (f)) | - | (f)
        multiply-one | (* 1 (f)) | - | (f)
        commute | (= (f) 1) | - | (= 1 (f))
        commute | (bitwise-xor a 1) | - | (bitwise-xor 1 a)
        associate | (* a (* (f) *m*)) | side-effect-free | (* (* a (f)) *m*)
        subtract-constant | (- a 3) | - | (+ a -3)
        shift-of-shift | (ashl (ashl a 2) 3) | same-direction | (ashl a 5)
        shift-of-shift | (ashl (ashl a 0) -3) | same-direction | (ashl a -3)
        addr-of-addr | (addr+ (addr+ a b) (f)) | - | (addr+ a (+ b (f)))
        ref-of-addr | (vector-ref (addr+ a b) c) | - | (vector-ref a (+ b c))
        set-of-addr | (vector-set! (addr+ a b) c 1) | side-effect-free | (vector-set! a (+ b c) 1)
        addr-zero | (addr+ a 0) | - | a
        primitive-let | (- (f) a) | - | ((lambda (t t') (- t t')) (f) a)
        primitive-let | (- a (begin a b)) | - | ((lambda (t t') (- t t')) a (begin a b))
        divide-by-power | (primitive-modulo a 8) | - | (bitwise-and a (- -1 (shift-left -1 3)))
        divide-by-power | (primitive-quotient a 1) | - | ((lambda (n k) (arithmetic-shift-right (if (< n 0) (+ n (- (shift-left 1 k) 1)) n) k)) a 0)
        lower | (primitive-modulo a b) | - | ((lambda (n) ((lambda (d) ((lambda (r) (if (< d 0) (if (> r 0) (+ r d) r) (if (< r 0) (+ r d) r))) (%remainder n d))) b)) a)
        if-constant | (if #f a b) | - | b
        if-constant | (if 0 a b) | - | a
        case-constant | (case 2 ((1) a) ((3 2) b) ((2) c)) | - | b
        case-constant | (case 2 ((1) a) (else c)) | - | c
        if-raise-combination | (if (f) a b) | - | ((lambda (t) (if t a b)) (f))
        if-raise-begin | (if (begin a b) 1 2) | - | ((lambda (t) (if t 1 2)) (begin a b))
        case-raise-combination | (case (f) ((1) a)) | - | ((lambda (t) (case t ((1) a) (else #u))) (f))
        case-raise-begin | (case (begin a b)) | - | ((lambda (t) (case t (else #u))) (begin a b))
        if-in-test | (if (if a b c) *m*) | - | (if a (if b *m* #u) (if c *m* #u))
        if-in-consequent | (if (< a *m*) (if (< a *m*) 1 2) 3) | same-test side-effect-free | (if (< a *m*) 1 3)
        if-in-alternative | (if a 1 (if a 2 3)) | same-test side-effect-free | (if a 1 3)
        begin-introduction | (let ((x (f))) a) | unreferenced | (begin (f) a)
        begin-flatten at (begin a b) | (f (begin (begin a b) c)) | - | (f (begin a b c))
        begin-flatten at (begin b c) | (f (begin a (begin b c))) | - | (f (begin a b c))
        begin-drop at *m* | (f (begin *m* b)) | side-effect-free | (f (begin b))
        rotate-begin | (f (begin a b c)) | invariable | (begin a b (f c))
        name-lambda | (lambda (x) x) | - | (letrec ((t (lambda (x) x))) t)
        name-lambda at (lambda () a) | (letrec () (lambda () a)) | - | (letrec () (letrec ((t (lambda () a))) t))
        beta-invariable, 1 | (let ((x (f)) (y (+ a 1))) (f y (lambda () y))) | invariable | ((lambda (x y) (f (+ a 1) (lambda () (+ a 1)))) (f) (+ a 1))
        beta-invariable, 0 | (let ((x (letrec ((p (lambda (y) (set! *m* (p y))))) p))) x) | invariable | ((lambda (x) (letrec ((p (lambda (y) (set! *m* (p y))))) p)) (letrec ((p' (lambda (y') (set! *m* (p' y'))))) p'))
        beta-side-effect-free, 0 | (let ((x *m*)) (let () (set! *m* x))) | side-effect-free almost-side-effect-free not-delayed | ((lambda (x) ((lambda () (set! *m* *m*)))) *m*)
        lambda-empty | (let () a) | - | a
        lambda-drop, 1 | (let ((x (f)) (y *m*) (z 1)) x) | unreferenced side-effect-free | ((lambda (x z) x) (f) 1)
        rotate-combination | (f (let ((x a)) x)) | invariable | ((lambda (x) (f x)) a)
        let-split | (let ((x a) (y b)) (f x y)) | - | ((lambda (x) ((lambda (y) (f x y)) b)) a)
        name-operator | (f a b) | - | ((lambda (t t' t'') (t'' t t')) a b f)
        letrec-substitute-body at p | (letrec ((p (lambda (x) x))) (p a)) | - | (letrec ((p (lambda (x) x))) ((lambda (x') x') a))
        letrec-substitute-binding at p | (letrec ((p (lambda (x) (p x)))) a) | - | (letrec ((p (lambda (x) ((lambda (x') (p x')) x)))) a)
        letrec-empty | (letrec () a) | - | a
        letrec-drop, p, r | (letrec ((p (lambda () r)) (q (lambda () 1)) (r (lambda () p))) q) | unreferenced | (letrec ((q (lambda () 1))) q)
        letrec-lift, @(lambda (y)... at (letrec... | (lambda (x) (lambda (y) (letrec ((p (lambda () x))) y))) | not-captured | (lambda (x) (letrec ((p (lambda () x))) (lambda (y) y)))
        letrec-lift, @(f... at (letrec... | (f (letrec ((p (lambda () p))) p)) | not-captured | (letrec ((p (lambda () p))) (f p))
        letrec-merge-binding at (letrec ((q... | (letrec ((p (lambda (x) (letrec ((q (lambda () p))) x))) (r (lambda () 1))) a) | not-captured | (letrec ((p (lambda (x) x)) (r (lambda () 1)) (q (lambda () p))) a)
        letrec-merge-body at (letrec ((q... | (letrec ((p (lambda () 1))) (letrec ((q (lambda () p))) q)) | - | (letrec ((p (lambda () 1)) (q (lambda () p))) q)
        letrec-eliminate | (letrec ((p (lambda () a))) p) | unreferenced | (lambda () a)
        letrec-split, q | (letrec ((p (lambda () q)) (q (lambda () q))) p) | not-captured | (letrec ((q (lambda () q))) (letrec ((p (lambda () q))) p))
        lift-parameter, x at (letrec... | (lambda (x) (letrec ((p (lambda (y) (q))) (q (lambda () (p x)))) (p (p x)))) | in-scope only-called | (lambda (x) (letrec ((p (lambda (y x') (q x'))) (q (lambda (x'') (p x'' x'')))) (p (p x x) x)))
        defined-constant | (define x 5) | immutable | (set! x 5)
        unused-initializer | (define x *m*) | immutable unreferenced side-effect-free | #u
        """,
        row -> {
          String step = row[0];
          String source = row[1];
          String conditions = row[2];
          String result = row[3];
          assertEquals(result, replay(step, source, conditions).toString());
        });
  }

  @Test
  void rejectsASideConditionThatFails() {
    Table.forEachRow(
        """
        result-of-values | (primitive-result (values a (f)) 2 0) | side-effect-free
        if-in-consequent | (if (eq? a (lambda (x) 1)) (if (eq? a (lambda (x) 1)) 1 2) 3) | same-test
        if-in-consequent | (if (case a ((1) b)) (if (case a ((2) b)) 1 2) 3) | same-test
        if-in-consequent | (if (begin a b) (if (begin a b c) 1 2) 3) | same-test
        associate | (+ a (+ b (f))) | side-effect-free
        shift-of-shift | (ashl (ashl 5 -1) 1) | same-direction
        shift-of-shift | (ashl (ashl 5 -1) 2) | same-direction
        shift-of-shift | (ashl (ashl a 2147483647) 1) | same-direction
        shift-of-shift | (ashl (ashl a -2147483648) -1) | same-direction
        set-of-addr | (vector-set! (addr+ a b) c (f)) | side-effect-free
        if-in-consequent | (if (< a b) (if (< a c) 1 2) 3) | same-test
        if-in-consequent | (if (f a) (if (f a a) 1 2) 3) | same-test
        if-in-alternative | (if 0 1 (if #f 2 3)) | same-test
        if-in-alternative | (if (letrec ((p (lambda () 1))) a) 1 (if (letrec ((p (lambda () 1))) a) 2 3)) | same-test
        if-in-alternative | (if (f) 1 (if (f) 2 3)) | side-effect-free
        begin-introduction | (let ((x a)) (lambda () x)) | unreferenced
        begin-drop at (f) | (f (begin (f) b)) | side-effect-free
        rotate-begin | (*m* (begin a b)) | invariable
        rotate-combination | (*m* (let () a)) | invariable
        beta-invariable, 1 | (let ((x 1) (y *m*)) y) | invariable
        beta-side-effect-free, 0 | (let ((x *m*) (y (f))) x) | side-effect-free
        beta-side-effect-free, 0 | (let ((x *m*)) (set! *m* 1) x) | almost-side-effect-free
        beta-side-effect-free, 0 | (let ((x *m*)) (lambda () x)) | not-delayed
        beta-side-effect-free, 0 | (let ((x *m*)) (letrec ((p (lambda () (let () x)))) p)) | not-delayed
        beta-side-effect-free, 0 | (let ((x *m*)) (let ((y (lambda () x))) x)) | not-delayed
        lambda-drop, 0 | (let ((x 1)) x) | unreferenced
        lambda-drop, 1 | (let ((x 1) (y (f))) x) | side-effect-free
        letrec-drop, p | (letrec ((p (lambda () 1))) p) | unreferenced
        letrec-drop, p | (letrec ((p (lambda () 1)) (q (lambda () p))) 1) | unreferenced
        letrec-lift, @... at (letrec... | (lambda (x) (f (letrec ((p (lambda () x))) p))) | not-captured
        letrec-lift, @... at (letrec ((q... | (letrec ((p (lambda () 1))) (letrec ((q (lambda () p))) q)) | not-captured
        letrec-merge-binding at (letrec ((q... | (letrec ((p (lambda (x) (letrec ((q (lambda () x))) q)))) a) | not-captured
        letrec-eliminate | (letrec ((p (lambda () p))) p) | unreferenced
        letrec-split, p | (letrec ((p (lambda () q)) (q (lambda () 1))) p) | not-captured
        lift-parameter, *m* | (letrec ((p (lambda () *m*))) (p)) | in-scope
        lift-parameter, x | (letrec ((p (lambda (x) x))) (p 1)) | in-scope
        lift-parameter, x at (letrec... | (f (lambda (x) x) (letrec () 1)) | in-scope
        lift-parameter, q at (letrec ((p... | (letrec ((q (lambda () (letrec ((p (lambda () q))) (p))))) q) | in-scope
        lift-parameter, x at (letrec... | (lambda (x) (letrec ((p (lambda (y) x))) (f p))) | only-called
        lift-parameter, x at (letrec... | (lambda (x) (letrec ((p (lambda (y) x))) (p))) | only-called
        defined-constant | (define *x* 1) | immutable
        defined-constant | (define x *m*) | immutable
        unused-initializer | (set! *m* 1) | immutable
        unused-initializer | (define (x) x) | unreferenced
        unused-initializer | (define x (f)) | side-effect-free
        """,
        row -> {
          String step = row[0];
          String source = row[1];
          String condition = row[2];
          assertRejects(
              "the side condition " + condition + " does", () -> replay(step, source, "-"));
        });
  }

  @Test
  void rejectsATermThatDoesNotMatch() {
    Table.forEachRow(
        """
        fold | (f 1) | a primitive application
        fold | (+ a 1) | a constant
        fold | (+ 1 #\\a) | constants of the primitive's types
        fold | (primitive-quotient 1 0) | a divisor other than 0
        fold | (primitive-heap) | a primitive that folds
        fold | (integer->addr 4) | a primitive that folds
        fold | (primitive-syscall 1 2 3 4) | a primitive that folds
        add-zero | (+ 1 a) | the identity element
        add-zero | (+ #f a) | an Int
        add-zero | (- 0 a) | +
        multiply-one | (* 0 a) | the identity element
        commute | (- a 1) | a commutative primitive
        commute | (+ (f) *m*) | a constant
        associate | (- a (- b c)) | an associative primitive
        associate | (+ a (* b c)) | +
        subtract-constant | (- a b) | a constant
        shift-of-shift | (ashl (shift-left a 1) 1) | ashl
        ref-of-addr | (vector-byte-ref (addr+ a b) c) | vector-ref
        ref-of-addr | (vector-ref (+ a b) c) | addr+
        addr-zero | (addr+ a 1) | the identity element
        primitive-let | (+ a (+ b c)) | an operand that is
        lower | (shift-left a b) | ashl or %modulo
        divide-by-power | (* a 2) | a division
        divide-by-power | (primitive-quotient a 0) | a power of two
        divide-by-power | (primitive-quotient a 6) | a power of two
        divide-by-power | (primitive-quotient a -2147483648) | a power of two
        if-constant | (if a b c) | a constant
        if-constant | (if (cond) b c) | a constant
        case-constant | (case #\\a ((97) a)) | data of the key's type
        case-constant | (if 1 a b) | case
        if-raise-begin | (if (f) a b) | begin
        if-raise-combination | (case (f)) | if
        if-raise-begin | (f (begin a b)) | if
        if-raise-begin | (case (begin a b)) | if
        case-raise-combination | (if (f) a b) | case
        case-raise-begin | (if (begin a b) 1 2) | case
        if-in-test | (if (if a b c) 1 (f)) | branches that are constants or references
        if-in-consequent | (if a 1 (if a 2 3)) | if
        begin-introduction | (let ((x 1) (y 2)) a) | one parameter
        begin-flatten at (begin a b) | (f (begin a b)) | a begin around it
        begin-drop at b | (f (begin a b)) | a command of a begin
        begin-drop at a | (f a b) | a command of a begin
        begin-drop | a | a command of a begin
        begin-single | (cond (else a b)) | one term
        rotate-begin | (f a (begin b c)) | one operand
        rotate-combination | (f (f) (let () a)) | one operand
        name-lambda | a | a lambda that is not an operator
        name-lambda at (lambda () a) | (let () a) | a lambda that is not an operator
        beta-invariable, 0 | ((lambda (x) x) 1 2) | a lambda with as many operands
        beta-invariable, 1 | (let ((x 1)) x) | a parameter of that index
        lambda-empty | (let ((x 1)) a) | no parameters
        lambda-empty | ((lambda () a) (f)) | a lambda with as many operands
        let-split | (let () a) | a parameter
        name-operator | (+ a b) | combination
        letrec-substitute-body at x | (lambda (x) x) | a reference to a letrec's variable
        letrec-substitute-body at p | (letrec ((p (lambda () p))) a) | a reference in the body
        letrec-substitute-binding at p | (letrec ((p (lambda () 1))) p) | a reference in the bindings
        letrec-empty | (letrec ((p (lambda () 1))) p) | no bindings
        letrec-drop | (letrec () a) | a binding to drop
        fold | (eq? 97 #\\a) | constants of the primitive's types
        fold | (eq? "s" "s") | constants of the primitive's types
        result-of-values | (primitive-result (values a b) 3 0) | that number of results
        result-of-values | (primitive-result (values a b) 2 2) | a result of that index
        result-of-values | (primitive-result (values a b) 2 -1) | a result of that index
        result-of-values | (primitive-result a 2 0) | values
        letrec-copy | a | a reference to a letrec's variable
        letrec-copy, q at p | (letrec ((p (lambda () 1)) (q (lambda () 2))) p) | the reference's variable
        letrec-copy, p, p at p | (letrec ((p (lambda () 1))) p) | distinct variables
        letrec-copy, p, q at p | (letrec ((p (lambda () 1))) (letrec ((q (lambda () 2))) p)) | variables of this letrec
        letrec-drop | a | letrec
        letrec-drop, a | (letrec () a) | variables of this letrec
        letrec-drop, p, p | (letrec ((p (lambda () 1))) a) | distinct variables
        letrec-drop, x | (letrec ((p (lambda (x) 1))) a) | variables of this letrec
        letrec-drop, q | (letrec () (letrec ((q (lambda () 1))) a)) | variables of this letrec
        letrec-lift, @... | (letrec () a) | a proper ancestor
        letrec-lift, @b at (letrec... | (f b (letrec () a)) | a proper ancestor
        letrec-merge-binding at (letrec... | (lambda () (letrec () a)) | the body of a lambda that a letrec binds
        letrec-merge-body | (letrec () a) | the body of a letrec
        letrec-eliminate | (letrec ((p (lambda () p))) a) | a body that is its variable
        letrec-eliminate | (letrec ((p (lambda () q)) (q (lambda () 1))) p) | one binding
        defined-constant | (define x (+ 1 2)) | a constant or a reference
        defined-constant | (define x x) | another variable
        unused-initializer | a | set!
        """,
        row -> {
          String step = row[0];
          String source = row[1];
          String needed = row[2];
          assertRejects("the pattern needs " + needed, () -> replay(step, source, "-"));
        });
  }

  @Test
  void rejectsAStepThatIsWrongAboutItself() {
    Table.forEachRow(
        """
        trust-me | a | - | no such rule
        add-zero, 0 | (+ 0 a) | - | takes no arguments
        beta-invariable | (let ((x 1)) x) | invariable | the number of arguments
        beta-invariable, 0, 0 | (let ((x 1)) x) | invariable | the number of arguments
        beta-invariable, 0 | (let ((x 1)) x) | - | expected [invariable], found []
        add-zero | (+ 0 a) | invariable | expected [], found [invariable]
        lambda-drop, 0 | (let ((x 1)) a) | side-effect-free unreferenced | the step's conditions
        letrec-drop, 999999 | (letrec () a) | unreferenced | no such variable
        letrec-lift, 999999 | (letrec () a) | not-captured | not in the term
        name-lambda at (lambda... | (letrec ((p (lambda () 1))) p) | - | cannot be replaced
        letrec-lift, @(lambda... at (letrec ()... | (letrec ((p (lambda () (letrec () 1)))) p) | not-captured | cannot be replaced
        """,
        row -> {
          String step = row[0];
          String source = row[1];
          String conditions = row[2];
          String reason = row[3];
          assertRejects(reason, () -> replay(step, source, conditions));
        });
  }

  /** A step is a rule and its arguments, with commas between; it is at the root unless it says. */
  private static Sample replay(String step, String source, String conditions) {
    String[] place = step.split(" at ", 2);
    List<String> words = List.of(place[0].split(", "));
    return Sample.of(AROUND + source)
        .step(
            words.get(0),
            place.length == 1 ? "..." : place[1],
            words.subList(1, words.size()),
            conditions.equals("-") ? List.of() : List.of(conditions.split(" ")));
  }
}
