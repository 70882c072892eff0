package precert.tests.trust;

import static precert.tests.trust.BackEndBugs.WRONG_PATH;
import static precert.tests.trust.BackEndBugs.WRONG_VALUE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import precert.certificates.Json;
import precert.certificates.Proof;
import precert.compiler.m68k.EffectiveAddress.Absolute;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indexed;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.link.Linked;

/**
 * Faults in moving, merging and shortening instructions, and in what registers are said to keep.
 */
final class MachineCodeBugs {
  private static final String WRONG = WRONG_VALUE + "|" + WRONG_PATH + "|risks|stands still";

  private static final String TABLES =
      """
      (define v (make-vector 20000))
      (define n (bitwise-and (next) 7))
      (do ((i 0 (+ i 1))) ((= i 8)) (vector-set! v (* i 2500) (+ i n 3)))
      (do ((i 0 (+ i 1))
           (sum 1 (let* ((at (* (bitwise-and (+ sum i) 7) 2500))
                         (to (* (bitwise-and i 7) 2500))
                         (old (vector-ref v at)))
                    (vector-set! v to i)
                    (if (< n 5) (+ sum old (vector-ref v at)) (- sum old)))))
          ((= i 40) (modulo sum 251)))
      """;

  private static final String ARITHMETIC =
      """
      (define (short x) (arithmetic-shift-right (shift-left x 16) 16))
      (define (turn x k) (bitwise-ior (shift-left x k) (logical-shift-right x (- 32 k))))
      (define v (make-vector 1))
      (do ((i (+ 20 (bitwise-and (next) 7)) (- i 1))
           (h 655000 (+ (quotient h 10) (remainder h 10) (min h 7000) (vector-half-ref v 0)
                        (bitwise-and (turn h (bitwise-and i 31)) #xFFFFF))))
          ((< i 0) (modulo h 251))
        (vector-half-set! v 0 (arithmetic-shift-right (+ (* (short h) -3784) 4096) 13)))
      """;

  private static final String VALUES =
      """
      (define *step* (if (odd? (next)) (lambda (x) (+ x 3)) (lambda (x) (- x 5))))
      (do ((i 0 (+ i 1)) (sum 0 (+ (*step* i) sum))) ((= i 30) (modulo sum 251)))
      """;

  private static final String SCAN =
      """
      (define v (make-vector 20))
      (do ((i 0 (+ i 1))) ((= i 80)) (vector-byte-set! v i (+ i 50)))
      (do ((k (bitwise-and (next) 7) (+ k 1))
           (sum 0 (let skip ((i k))
                    (let ((c (vector-byte-ref v i)))
                      (if (or (= c 97) (= c 120)) (+ sum i) (skip (+ i 1)))))))
          ((= k 30) (modulo sum 251)))
      """;

  /** The loop's limit is field 1, and it stores to the field that is filled in. */
  private static final String FIELDS =
      """
      (define (search v k)
        (let loop ((i 0) (sum k))
          (cond ((< i (vector-ref v 1)) (vector-set! v %d 3) (loop (+ i 1) (+ sum sum i)))
                (else sum))))
      (let ((v (make-vector 4)) (n (bitwise-and (next) 7)))
        (do ((k 0 (+ k 1)) (sum 0 (+ sum (search v k)))) ((= k 20) (modulo sum 251))
          (vector-set! v (+ 1 (logical-shift-right (+ k n) 8)) 9)))
      """;

  private static final String FACTORS =
      """
      (do ((i (bitwise-and (next) 7) (+ i 1)) (h 1 (+ (* h 4335) i))) ((= i 30) (modulo h 251)))
      """;

  /** For forgeries to start from as well. */
  static final List<String> PROGRAMS =
      List.of(TABLES, ARITHMETIC, VALUES, SCAN, FIELDS.formatted(2), FACTORS);

  static final List<Bug> ALL =
      List.of(
          plain(
              "an index is taken to fit in 16 bits",
              TABLES,
              it -> it.source() instanceof Indexed at && at.indexSize() == Size.LONG,
              MachineCodeBugs::shortenIndex),
          bug("a load sinks past a store to its word", TABLES, WRONG, MachineCodeBugs::sinkLoad),
          bug("an edge's code runs on both ways", TABLES, WRONG, MachineCodeBugs::hoistEdge),
          plain(
              "a comparison is made by subtracting from what is still needed",
              ARITHMETIC,
              it -> it.opcode() == Opcode.CMP && BackEndBugs.isData(it.destination()),
              it -> List.of(new Plain(Opcode.SUB, it.size(), it.source(), it.destination()))),
          bug(
              "a block is moved, but nothing jumps to it",
              TABLES,
              WRONG + "|admit",
              MachineCodeBugs::dropJump),
          bug(
              "a distance is counted from the wrong word",
              TABLES,
              WRONG + "|cell",
              MachineCodeBugs::miscount),
          plain(
              "a rotation by a register goes the wrong way",
              ARITHMETIC,
              it -> it.opcode() == Opcode.ROL && it.source() instanceof Register,
              it -> List.of(Plain.of(Opcode.ROR, it.source(), it.destination()))),
          plain(
              "a rotation by a register is a shift",
              ARITHMETIC,
              it -> it.opcode() == Opcode.ROL && it.source() instanceof Register,
              it -> List.of(Plain.of(Opcode.LSL, it.source(), it.destination()))),
          bug(
              "the test before divu lets a long quotient through",
              ARITHMETIC,
              "the quotient fits",
              BackEndBugs.replacing(
                  it -> it.opcode() == Opcode.CMP && it.destination() == Register.D0,
                  it -> BackEndBugs.with(it, new Immediate(20 << 16)))),
          plain(
              "a sum's sign is flipped in a bit that its shift keeps",
              ARITHMETIC,
              it -> new Immediate(4096 + Integer.MIN_VALUE).equals(it.source()),
              it -> BackEndBugs.with(it, new Immediate(4096 + (1 << 28)))),
          bug(
              "a procedure value clobbers more than its arity's",
              VALUES,
              "preserved",
              MachineCodeBugs::clobber),
          plain(
              "a loop's constant is put in another register than its instances say",
              SCAN,
              it -> it.opcode() == Opcode.MOVE && new Immediate(97).equals(it.source()),
              it -> List.of(Plain.of(Opcode.MOVE, it.source(), Register.A6))),
          plain(
              "a factor is taken to be 2^k + 1 where it is 2^k - 1",
              FACTORS,
              it -> it.opcode() == Opcode.SUB && it.source() instanceof Register,
              it -> List.of(new Plain(Opcode.ADD, it.size(), it.source(), it.destination()))),
          bug("a register that a loop reads is taken for idle", SCAN, WRONG, MachineCodeBugs::idle),
          Bug.once(
              "a field is kept in a register through a loop that changes it",
              "storage layout",
              WRONG,
              MachineCodeBugs::keepChangedField));

  private MachineCodeBugs() {}

  private static Bug bug(
      String name, String text, String reason, BiFunction<Compilation, Integer, Build> strike) {
    return new Bug(
        name,
        "storage layout",
        reason,
        true,
        () ->
            Stream.of(new Compilation(Originals.NEXT + text))
                .flatMap(right -> right.instructions().stream().map(at -> strike.apply(right, at)))
                .filter(Objects::nonNull));
  }

  private static Bug plain(
      String name, String text, Predicate<Plain> strikes, Function<Plain, List<Item>> fault) {
    return bug(name, text, WRONG, BackEndBugs.replacing(strikes, fault));
  }

  private static List<Item> shortenIndex(Plain it) {
    Indexed at = (Indexed) it.source();
    return BackEndBugs.with(it, new Indexed(at.base(), at.index(), Size.WORD, at.displacement()));
  }

  /** Makes a load after the next store. */
  private static Build sinkLoad(Compilation right, int at) {
    if (!(right.items.get(at) instanceof Plain store && BackEndBugs.isHeap(store.destination()))) {
      return null;
    }
    for (int i = at - 1; i >= 0 && !(right.items.get(i) instanceof Item.Transfer); i--) {
      if (right.items.get(i) instanceof Plain load && BackEndBugs.isHeap(load.source())) {
        int first = i;
        return right.edit(code -> Collections.rotate(code.subList(first, at + 1), -1));
      }
    }
    return null;
  }

  /** Puts the instruction that follows a branch before the branch's test. */
  private static Build hoistEdge(Compilation right, int at) {
    if (!(right.items.get(at) instanceof Plain it && it.destination() instanceof Register)
        || at < 9
        || !(right.items.get(right.previous(at)) instanceof Item.Branch)) {
      return null;
    }
    return right.edit(code -> code.add(right.previous(right.previous(at)), code.remove(at)));
  }

  /** Neither loads a constant into its register, nor has any instance say what that holds. */
  private static Build idle(Compilation right, int at) {
    if (!(right.items.get(at) instanceof Plain it
        && it.opcode() == Opcode.MOVE
        && new Immediate(97).equals(it.source())
        && it.destination() instanceof Register register)) {
      return null;
    }
    Build build = right.replace(at);
    for (int i = 0; i < build.list("instances").size(); i++) {
      build =
          build.editMembers(
              "instances/" + i + "/holds",
              holds -> holds.remove(register.spelling(), new Json.Text("97")));
    }
    return build;
  }

  private static Build dropJump(Compilation right, int at) {
    return right.items.get(at) instanceof Item.Jump
        ? right.replace(at, Plain.of(Opcode.NOP))
        : null;
  }

  /** Changes the displacement of a move from {@code d(pc)} to a register. */
  private static Build miscount(Compilation right, int at) {
    if (!(right.items.get(at) instanceof Plain it && it.source() instanceof Absolute)
        || right.length(at) != 4) {
      return null;
    }
    int offset = right.offset(at) + 2;
    return right.build.patch(file -> file.putShort(offset, (short) (file.getShort(offset) - 4)));
  }

  /** Has the first procedure value use every register that its convention does not list. */
  private static Build clobber(Compilation right, int at) {
    Assembly assembly = right.linked.assembly();
    for (Assembly.Claim claim : assembly.claims()) {
      int start = right.items.indexOf(new Item.Mark(claim.label()));
      if (assembly.procedures().containsValue(claim.label())
          && start < at
          && right.items.get(at).equals(Plain.of(Opcode.RTS))) {
        Proof.Convention convention = assembly.conventions().get(claim.instance().convention());
        List<Item> code = new ArrayList<>();
        for (int i = 0; i < Register.COUNT; i++) {
          if (!convention.clobbers().contains(Register.at(i).spelling())) {
            code.add(Plain.of(Opcode.MOVE, new Immediate(0), Register.at(i)));
          }
        }
        return right.edit(all -> all.addAll(at, code));
      }
    }
    return null;
  }

  /** Gives a loop that stores to its limit the code and the claims of one that does not. */
  private static Build keepChangedField() {
    Compilation harmless = new Compilation(Originals.NEXT + FIELDS.formatted(2));
    Assembly old = harmless.linked.assembly();
    if (old.claims().stream()
        .noneMatch(it -> it.instance().holds().toString().contains("word-at"))) {
      throw new AssertionError("no instance keeps a field");
    }
    List<Item> items = new ArrayList<>(harmless.items);
    items.replaceAll(
        item ->
            item instanceof Plain it
                    && it.destination() instanceof Indirect field
                    && BackEndBugs.isHeap(field)
                    && field.displacement() == 8
                ? new Plain(it.opcode(), it.size(), it.source(), new Indirect(field.base(), 4))
                : item);
    String source = Originals.NEXT + FIELDS.formatted(1);
    FrontEnd.Result front = FrontEnd.compile(Build.sources(source));
    Assembly forged = new Assembly(items, old.procedures(), old.conventions(), old.claims());
    return Build.of(source, front, new Linked(front.pal(), harmless.linked.memory(), forged));
  }
}
