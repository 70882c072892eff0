package precert.tests.trust;

import static precert.tests.trust.BackEndBugs.WRONG_PATH;
import static precert.tests.trust.BackEndBugs.WRONG_VALUE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import precert.certificates.Proof;
import precert.compiler.m68k.EffectiveAddress.Absolute;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.pal.Instruction;

/**
 * Faults in what the back end carries across joins and calls. Most make it misread one literal, so
 * that its code and its instances agree with each other, and only not with PAL.
 */
final class RegionBugs {
  private static final String PAST_A_TEST =
      """
      (define (find n) (if (< n 100) -77 (* n 3)))
      (let ((at (find (next)))) (if (< at 0) 3 (bitwise-and at 127)))
      """;

  private static final String POINTER_FOR_INDEX =
      """
      (define v (make-vector 40))
      (define n (bitwise-and (next) 15))
      (vector-byte-set! v 1 9)
      (let next ((i 0) (sum 0))
        (cond ((= i (+ n 77)) (bitwise-and sum 255))
              ((= 9 (vector-byte-ref v i)) (next (+ i 2) (+ sum 1)))
              (else (next (+ i 1) (+ sum 3)))))
      """;

  private static final String ONE_LITERAL =
      """
      (define (walk n k) (if (= n 0) 1 (+ (* (walk (- n 1) k) k) (walk (- n 1) k))))
      (bitwise-and (+ (walk (+ 1 (bitwise-and (next) 3)) 5) (walk 3 77)) 255)
      """;

  private static final String ONE_COPY =
      """
      (define x (next))
      (define (mix n) (bitwise-xor (* n n n) (* n 9) (+ n x) (* n x) 987654))
      (do ((k 0 (+ k 1)) (s (mix (mix (mix x))) (+ s (mix (+ k 77))))) ((= k 9) (modulo (mix s) 251)))
      """;

  /** The store shortens the search, whose limit must then be loaded again. */
  private static final String FIELD =
      """
      (define (search v)
        (let next ((i 0) (sum 0))
          (cond ((< i (vector-ref v 1))
                 (vector-set! v %d (- 20 i))
                 (next (+ i 1) (+ sum i)))
                (else sum))))
      (define v (make-vector 80))
      (vector-set! v 1 (+ 30 (bitwise-and (next) 7)))
      (do ((round 0 (+ round 1)) (sum 0 (+ sum (search v)))) ((= round 3) (modulo sum 251)))
      """;

  private static final String VISITS =
      """
      (define *visits* 0)
      (define (walk! n)
        (set! *visits* (+ *visits* n))
        (when (> n 0) (walk! (- n 1)) (walk! (- n 2)) (set! *visits* (* *visits* 3))))
      (define (show n) (if (< n 2) (* *visits* n) (+ (show (- n 1)) (show (- n 2)) (next))))
      (walk! (+ 2 (bitwise-and (next) 3)))
      (modulo (show 3) 251)
      """;

  /** For forgeries to start from as well. */
  static final List<String> PROGRAMS =
      List.of(PAST_A_TEST, POINTER_FOR_INDEX, ONE_LITERAL, ONE_COPY, FIELD.formatted(77), VISITS);

  static final List<Bug> ALL =
      List.of(
          misreading("a literal is taken past a test to the wrong side", PAST_A_TEST, -77, 77),
          misreading("a pointer's limit is one too far", POINTER_FOR_INDEX, 77, 78),
          misreading("two calls are taken to pass the same literal", ONE_LITERAL, 77, 5),
          misreading("a copy of a procedure has another call's argument", ONE_COPY, 77, 0),
          bug(
              "a field is carried past a store that changes it",
              "facts do not decide .*word-at",
              FIELD.formatted(1),
              RegionBugs::overlookStore),
          bug(
              "a variable that a call gave back is taken to be in its cell",
              "[cg]\\d+: " + WRONG_VALUE,
              VISITS,
              RegionBugs::dropWriteBack),
          bug(
              "a convention hides that a variable is left stale",
              "[cg]\\d+: " + WRONG_VALUE,
              VISITS,
              right -> dropWriteBack(right).map(RegionBugs::claimCellsAreCurrent)));

  private RegionBugs() {}

  private static Bug bug(
      String name, String reason, String text, Function<Compilation, Stream<Build>> strikes) {
    return new Bug(
        name,
        "storage layout",
        reason,
        true,
        () -> strikes.apply(new Compilation(Originals.NEXT + text)));
  }

  private static Bug misreading(String name, String text, int literal, int mistake) {
    return bug(
        name,
        WRONG_VALUE + "|" + WRONG_PATH + "|lies from",
        text,
        right ->
            places(right, literal)
                .mapToObj(at -> right.withPal(at, new Instruction.Literal(mistake, "" + mistake))));
  }

  private static IntStream places(Compilation right, int literal) {
    List<Instruction> code = right.front.pal().code();
    return IntStream.range(0, code.size())
        .filter(at -> code.get(at) instanceof Instruction.Literal it && it.word() == literal);
  }

  /** Compiles as if the store went to element 77, and then sends it where it belongs. */
  private static Stream<Build> overlookStore(Compilation right) {
    Assembly other = new Compilation(Originals.NEXT + FIELD.formatted(77)).linked.assembly();
    List<Item> items = new ArrayList<>(other.items());
    items.replaceAll(
        item ->
            item instanceof Plain it
                    && it.destination() instanceof Indirect to
                    && to.displacement() == 4 * 77
                ? new Plain(it.opcode(), it.size(), it.source(), new Indirect(to.base(), 4))
                : item);
    Assembly wrong = new Assembly(items, other.procedures(), other.conventions(), other.claims());
    Linked linked = new Linked(right.front.pal(), right.linked.memory(), wrong);
    return Stream.of(Build.of(right.source, right.front, linked));
  }

  private static Stream<Build> dropWriteBack(Compilation right) {
    List<Absolute> cells =
        right.linked.conventions().stream()
            .map(Proof.Convention::stale)
            .flatMap(List::stream)
            .map(variable -> new Absolute(right.linked.memory().cellAddress(variable)))
            .toList();
    return right.instructions().stream()
        .filter(at -> right.items.get(at) instanceof Plain it && cells.contains(it.destination()))
        .map(right::replace);
  }

  private static Build claimCellsAreCurrent(Build build) {
    Build changed = build;
    for (int i = 0; i < build.list("conventions").size(); i++) {
      changed = changed.editList("conventions/" + i + "/stale", List::clear);
    }
    return changed;
  }
}
