package precert.compiler.prescheme.pure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import precert.certificates.Proof;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.MemoryMap;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Primitive;

/** The standard procedures that the byte code applies, compiled by the default back end. */
final class Library {
  /** How to call one: where each operand goes, and the mask of the registers that it destroys. */
  record Linkage(Label label, List<Register> operands, int clobbers) {}

  final MemoryMap memory;
  final Assembly assembly;
  private final Map<Label, Proof.Instance> instances = new HashMap<>();

  Library(ByteCode program, PalProgram pal, Function<PalProgram, Linked> backEnd) {
    Linked linked = backEnd.apply(preludeOnly(program, pal));
    memory = linked.memory();
    assembly = linked.assembly();
    for (Assembly.Claim claim : assembly.claims()) {
      instances.put(claim.label(), claim.instance());
    }
  }

  /**
   * The prelude's procedures at their own points, under a root that only exits. A last procedure,
   * which nothing calls, takes the applied ones as values, so that none is inlined away. It also
   * assigns every defined variable, as the checker sees the byte code do.
   */
  private static PalProgram preludeOnly(ByteCode program, PalProgram pal) {
    Set<Integer> own = new HashSet<>();
    for (ByteCode.Procedure procedure : program.procedures) {
      own.add(procedure.variable());
    }
    int size = pal.code().size();
    List<Instruction> code = new ArrayList<>(Collections.nCopies(size, new Instruction.Return()));
    code.set(0, new Instruction.Entry(0));
    code.set(1, new Instruction.Reserve(1));
    code.set(2, new Instruction.Apply(Primitive.EXIT, List.of(0)));
    List<PalProgram.Procedure> procedures = new ArrayList<>();
    for (int i = 0; i < pal.procedures().size(); i++) {
      PalProgram.Procedure procedure = pal.procedures().get(i);
      int end = i + 1 < pal.procedures().size() ? pal.procedures().get(i + 1).entry() : size;
      if (!own.contains(procedure.variable())) {
        procedures.add(procedure);
        Collections.copy(
            code.subList(procedure.entry(), end), pal.code().subList(procedure.entry(), end));
      }
    }
    procedures.add(new PalProgram.Procedure(Integer.MAX_VALUE, "", size, 0));
    code.add(new Instruction.Entry(0));
    for (int variable : applied(program)) {
      code.add(new Instruction.FetchProcedure(variable));
    }
    for (int variable = 0; variable < pal.definedNames().size(); variable++) {
      code.add(new Instruction.AssignDefined(variable));
    }
    code.add(new Instruction.Return());
    List<PalProgram.SourceLine> lines = new ArrayList<>(pal.lines());
    lines.addAll(Collections.nCopies(code.size() - size, lines.get(0)));
    return new PalProgram(code, lines, procedures, pal.definedNames(), pal.strings());
  }

  private static SortedSet<Integer> applied(ByteCode program) {
    SortedSet<Integer> applied = new TreeSet<>(List.of(program.finish.variable()));
    for (ByteCode.Point point : program.points) {
      if (point.instruction().operand() instanceof Operand.Standard standard) {
        applied.add(standard.variable());
      }
    }
    return applied;
  }

  /** The code, less the root's, which comes first and ends at its system call. */
  List<Item> items() {
    List<Item> items = assembly.items();
    Item exit = Item.Plain.of(precert.compiler.m68k.Opcode.TRAP);
    return items.subList(items.indexOf(exit) + 1, items.size());
  }

  /** Reads the linkage off the relation instance at the procedure's entry. */
  Linkage linkage(Operand.Standard procedure) {
    Label label = requireNonNull(assembly.procedures().get(procedure.variable()));
    Proof.Instance entry = requireNonNull(instances.get(label));
    List<String> clobbered = assembly.conventions().get(entry.convention()).clobbers();
    Map<String, Register> holders = new HashMap<>();
    int clobbers = 0;
    for (Register register : Register.values()) {
      holders.put(entry.holds().getOrDefault(register.spelling(), ""), register);
      clobbers |= clobbered.contains(register.spelling()) ? register.mask() : 0;
    }
    List<Register> operands = new ArrayList<>();
    for (int slot = 0; slot < entry.slots(); slot++) {
      operands.add(requireNonNull(holders.get("s" + slot)));
    }
    return new Linkage(label, operands, clobbers);
  }
}
