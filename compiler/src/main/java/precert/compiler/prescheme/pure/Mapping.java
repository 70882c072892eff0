package precert.compiler.prescheme.pure;

import static precert.compiler.m68k.Opcode.LEA;
import static precert.compiler.m68k.Opcode.NOP;
import static precert.compiler.m68k.Opcode.SUB;
import static precert.compiler.m68k.Register.A7;
import static precert.compiler.prescheme.pure.CachedStack.GROUND_SP;
import static precert.compiler.prescheme.pure.CachedStack.GROUND_UP;
import static precert.compiler.prescheme.pure.CachedStack.UP;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import precert.certificates.Proof;
import precert.compiler.m68k.EffectiveAddress.Immediate;
import precert.compiler.m68k.EffectiveAddress.Indirect;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.TooLargeException;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Position;

/** Section 7: the byte code on the 68000, with a relation instance at each point. */
public final class Mapping {
  /** The checker defines each byte-code instruction by this many of PAL's. */
  private static final int PAL_PER_POINT = 8;

  /** A 16-bit displacement must span the deepest environment and the highest stack together. */
  private static final int MAX_WORDS = 4000;

  /** Each instance lists every local and stacked word, and the certificate's size is limited. */
  private static final int MAX_LISTED_WORDS = 4_000_000;

  private final ByteCode program;
  private final PalProgram pal;
  private final Library library;
  private final List<Item> items = new ArrayList<>();

  private Mapping(ByteCode program, PalProgram pal, Library library) {
    this.program = program;
    this.pal = pal;
    this.library = library;
  }

  /**
   * Compiles and links. The back end compiles the standard procedures, from the same term's PAL.
   *
   * @throws TooLargeException if the program exceeds a limit; its point is one of {@link #extended}
   */
  public static Linked compile(
      ByteCode program, PalProgram pal, Function<PalProgram, Linked> backEnd) {
    Mapping mapping = new Mapping(program, pal, new Library(program, pal, backEnd));
    mapping.requireRoom();
    return new Linked(extended(program, pal), mapping.library.memory, mapping.assembly());
  }

  /** The source lines and procedures of the checker's PAL, in which the byte code comes last. */
  public static PalProgram extended(ByteCode program, PalProgram pal) {
    List<PalProgram.SourceLine> lines = new ArrayList<>(pal.lines());
    for (ByteCode.Point point : program.points) {
      Position at = point.position();
      lines.addAll(
          Collections.nCopies(PAL_PER_POINT, new PalProgram.SourceLine(at.file(), at.line())));
    }
    List<PalProgram.Procedure> procedures = new ArrayList<>(pal.procedures());
    procedures.add(new PalProgram.Procedure(-1, "_start", palPoint(pal, 0), 0));
    for (ByteCode.Procedure own : program.procedures) {
      procedures.add(
          new PalProgram.Procedure(
              own.variable(), own.name(), palPoint(pal, own.entry()), own.parameters()));
    }
    return new PalProgram(pal.code(), lines, procedures, pal.definedNames(), pal.strings());
  }

  private static int palPoint(PalProgram pal, int point) {
    return pal.code().size() + PAL_PER_POINT * point;
  }

  private void requireRoom() {
    long listed = 0;
    for (int i = 0; i < program.points.size(); i++) {
      Shape shape = program.points.get(i).shape();
      listed += shape.slots();
      if (shape.slots() > MAX_WORDS) {
        throw new TooLargeException(palPoint(pal, i), MAX_WORDS + " local and stacked words");
      } else if (listed > MAX_LISTED_WORDS) {
        throw new TooLargeException(
            palPoint(pal, i), MAX_LISTED_WORDS + " words in relation instances");
      }
    }
  }

  private Assembly assembly() {
    List<Label> labels = new ArrayList<>();
    for (int i = 0; i < program.points.size(); i++) {
      labels.add(new Label());
    }
    SortedMap<Integer, Label> procedures = new TreeMap<>();
    for (ByteCode.Procedure procedure : program.procedures) {
      procedures.put(procedure.variable(), labels.get(procedure.entry()));
    }
    List<Proof.Convention> conventions = new ArrayList<>(library.assembly.conventions());
    conventions.add(neverReturning());
    InstructionCode code = new InstructionCode(program, library, labels, procedures, new Label());
    List<Assembly.Claim> claims = new ArrayList<>();
    start();
    for (int i = 0; i < labels.size(); i++) {
      claims.add(new Assembly.Claim(labels.get(i), instance(i, conventions.size() - 1)));
      items.add(new Item.Provenance(palPoint(pal, i)));
      items.add(new Item.Mark(labels.get(i)));
      items.add(new Item.Note(i + ": " + program.points.get(i).instruction()));
      // No two instances may have one address.
      List<Item> body = code.of(i);
      items.addAll(body.isEmpty() ? List.of(Item.Plain.of(NOP)) : body);
    }
    halt(code.halt());
    items.addAll(library.items());
    claims.addAll(library.assembly.claims());
    return new Assembly(items, procedures, conventions, claims);
  }

  /** Makes room for the environment, and starts with up = -1 and sp = N. */
  private void start() {
    CachedStack stack = new CachedStack(program, Shape.ground(-1), items);
    items.add(new Item.Provenance(palPoint(pal, 0)));
    stack.emit(LEA, new Indirect(A7, 0), UP);
    stack.emit(SUB, new Immediate(stack.offset(-1)), A7);
    stack.emit(LEA, new Indirect(A7, stack.offset(program.n0)), GROUND_UP);
    stack.emit(LEA, new Indirect(A7, 0), GROUND_SP);
  }

  private void halt(Label label) {
    Library.Linkage finish = library.linkage(program.finish);
    CachedStack stack = new CachedStack(program, Shape.ground(program.n0).pushValue(), items);
    items.add(new Item.Provenance(palPoint(pal, 0)));
    items.add(new Item.Mark(label));
    stack.move(stack.top(), finish.operands().get(0));
    items.add(new Item.Subroutine(finish.label()));
    new PrimitiveCode(stack, library).exit(Register.D0);
  }

  private static Proof.Convention neverReturning() {
    List<String> all = new ArrayList<>();
    for (int index = 0; index < Register.COUNT; index++) {
      all.add(Register.at(index).spelling());
    }
    return new Proof.Convention(all, new TreeMap<>(), List.of());
  }

  /** Word i of the store is frame word i + 1. */
  private Proof.Instance instance(int point, int convention) {
    Shape shape = program.points.get(point).shape();
    int spilled = CachedStack.spilled(shape.height());
    SortedMap<String, String> holds = new TreeMap<>();
    holds.put(UP.spelling(), pointer(shape.up()));
    holds.put(GROUND_UP.spelling(), pointer(program.n0));
    holds.put(GROUND_SP.spelling(), pointer(program.n));
    int slot = shape.slots();
    int index = shape.height();
    for (Shape.Word word : shape.newestFirst()) {
      String value = "s" + --slot;
      if (word.kind() == Shape.Kind.LOCAL) {
        holds.put("f" + (word.index() + 1), value);
      } else {
        holds.put(
            --index < spilled
                ? "f" + (program.n + 2 + index)
                : CachedStack.register(index).spelling(),
            word.kind() == Shape.Kind.VALUE ? value : pointer(word.index()));
      }
    }
    int depth = program.n + 1 + spilled;
    return new Proof.Instance(
        0,
        palPoint(pal, point),
        List.of(),
        shape.slots(),
        depth,
        convention,
        holds,
        List.of(),
        new TreeMap<>());
  }

  private static String pointer(int index) {
    return "(- base " + 4 * (index + 1) + ")";
  }
}
