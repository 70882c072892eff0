package precert.compiler.prescheme.link;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import precert.certificates.Proof;
import precert.compiler.m68k.Item;
import precert.compiler.prescheme.pal.PalProgram;

/** The code as text for the GNU assembler, each instruction with its address. */
final class Listing {
  private final PalProgram program;
  private final Map<Integer, Proof.Instance> instances = new HashMap<>();
  private final Function<PalProgram.SourceLine, String> describeLine;
  private final StringBuilder out = new StringBuilder();
  private String procedure = "";
  private String line = "";

  Listing(
      PalProgram program,
      List<Proof.Instance> instances,
      Function<PalProgram.SourceLine, String> describeLine) {
    this.program = program;
    this.describeLine = describeLine;
    for (Proof.Instance instance : instances) {
      this.instances.put(instance.address(), instance);
    }
  }

  /** Takes the runtime's source that stands before the code, and that which follows it. */
  String of(String before, List<Fragment> fragments, String after) {
    int labels = 0;
    for (Fragment fragment : fragments) {
      if (fragment instanceof Fragment.Empty empty && empty.item instanceof Item.Mark mark) {
        mark.label().setName(".L" + labels++);
      }
    }
    out.append("        .text\n").append(before);
    out.append("\n        .globl  " + Symbols.START + "\n" + Symbols.START + ":\n");
    for (Fragment fragment : fragments) {
      if (fragment instanceof Fragment.Empty empty) {
        annotate(empty.item);
      }
      fragment.text().forEach(this::instruction);
    }
    return out.append(after).toString();
  }

  private void annotate(Item item) {
    if (item instanceof Item.Mark mark) {
      out.append(mark.label().name()).append(":\n");
    } else if (item instanceof Item.Note note) {
      out.append("| ").append(note.text()).append('\n');
    } else if (item instanceof Item.Provenance from) {
      String name = Symbols.procedureAt(program, from.point());
      if (!name.equals(procedure)) {
        procedure = name;
        out.append("| in ").append(name).append('\n');
      }
      String described = describeLine.apply(program.lines().get(from.point()));
      if (!described.equals(line)) {
        line = described;
        out.append("| ").append(described).append('\n');
      }
    }
  }

  private void instruction(int address, String text) {
    Proof.Instance instance = instances.get(address);
    if (instance != null) {
      out.append("| instance: point ").append(instance.point());
      if (!instance.continuations().isEmpty()) {
        out.append(", continuations ").append(instance.continuations());
      }
      out.append(", depth ").append(instance.depth());
      instance
          .holds()
          .forEach(
              (location, term) -> out.append(", ").append(location).append(" = ").append(term));
      instance.stale().forEach(variable -> out.append(", g").append(variable).append(" stale"));
      instance
          .ranges()
          .forEach((term, it) -> out.append(", " + term + " in " + it.low() + ".." + it.high()));
      out.append('\n');
    }
    String[] parts = text.split(" ", 2);
    out.append(
        String.format(
            Locale.ROOT,
            "        %-7s %-31s | %x\n",
            parts[0],
            parts.length > 1 ? parts[1] : "",
            address));
  }
}
