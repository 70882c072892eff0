package precert.tests.trust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.function.UnaryOperator;
import precert.compiler.m68k.EffectiveAddress.Absolute;
import precert.compiler.m68k.EffectiveAddress.AddressOf;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Item.Plain;
import precert.compiler.m68k.Opcode;
import precert.compiler.prescheme.link.MemoryMap;

/** Faults in placing things, resolving names and writing the ELF file. */
final class LinkerBugs {
  private static final String GREETING = "(write \"four\") (write \"more\") 0";
  private static final int WRITABLE = 2;

  static final List<Bug> ALL =
      List.of(
          bug(
              "the entry point lies beyond the start-up code",
              "executable",
              "the start",
              build -> Elf.add(build, Elf.ENTRY, 4)),
          bug(
              "the data segment leaves out the heap",
              "executable",
              "the heap",
              build -> build.patch(file -> file.putInt(Elf.DATA_HEADER + Elf.MEMORY_SIZE, 0))),
          bug(
              "the data is read-only",
              "executable",
              "the data.*expected 0x6, found 0x4",
              build -> Elf.add(build, Elf.DATA_HEADER + Elf.PERMISSIONS, -WRITABLE)),
          bug(
                  "the text is writable",
                  "executable",
                  "the text.*expected 0x5, found 0x7",
                  build -> Elf.add(build, Elf.TEXT_HEADER + Elf.PERMISSIONS, WRITABLE))
              .invisible(),
          bug(
              "a string that fills its last word gets no terminator",
              "executable",
              "string",
              build -> {
                int end = new String(build.executable(), ISO_8859_1).indexOf("four") + 4;
                return build.patch(file -> file.put(end, "more".getBytes(ISO_8859_1)));
              }),
          Bug.once(
              "the runtime multiplies only the low halves",
              "storage layout",
              ".",
              () -> {
                Compilation right =
                    new Compilation(
                        Originals.NEXT + "(write-int (* (+ (next) 70000) (- (next) 90000))) 0");
                int multiply = Elf.offset(right.build, right.multiply().address());
                // mulu.w d1,d0; rts
                return right.build.patch(file -> file.putInt(multiply, 0xC0C1_4E75));
              }),
          BackEndBugs.bug(
              "a call of divide is resolved to multiply",
              BackEndBugs.WRONG_VALUE + "|" + BackEndBugs.WRONG_PATH,
              LinkerBugs::confuseRoutines),
          BackEndBugs.plain(
              "two variables share a cell",
              BackEndBugs.WRONG_VALUE,
              it ->
                  it.destination() instanceof Absolute cell
                      && cell.address() < MemoryMap.cell(40)
                      && it.opcode() == Opcode.MOVE,
              it ->
                  List.of(
                      Plain.of(
                          Opcode.MOVE,
                          it.source(),
                          new Absolute(((Absolute) it.destination()).address() - 4)))),
          BackEndBugs.bug(
              "a procedure value is resolved to another procedure",
              BackEndBugs.WRONG_VALUE,
              LinkerBugs::confuseProcedures));

  private LinkerBugs() {}

  private static Bug bug(String name, String link, String reason, UnaryOperator<Build> fault) {
    return Bug.once(name, link, reason, () -> fault.apply(Build.of(GREETING)));
  }

  private static Build confuseRoutines(Compilation right, int at) {
    return right.items.get(at) instanceof Item.Subroutine call
            && call.target() == right.linked.memory().divide()
        ? right.replace(at, new Item.Subroutine(right.multiply()))
        : null;
  }

  private static Build confuseProcedures(Compilation right, int at) {
    if (!(right.items.get(at) instanceof Plain it && it.source() instanceof AddressOf old)) {
      return null;
    }
    return right.linked.assembly().procedures().values().stream()
        .filter(label -> label != old.label())
        .findFirst()
        .map(
            other ->
                right.replace(at, Plain.of(it.opcode(), new AddressOf(other), it.destination())))
        .orElse(null);
  }
}
