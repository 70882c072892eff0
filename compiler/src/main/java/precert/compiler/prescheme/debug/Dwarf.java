package precert.compiler.prescheme.debug;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import precert.compiler.prescheme.link.DebugSections;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.Placed;
import precert.compiler.prescheme.link.Symbol;
import precert.compiler.prescheme.pal.PalProgram;

/** What a debugger is told of a linked program. */
public final class Dwarf {
  static final int VERSION = 3;

  private Dwarf() {}

  /**
   * The symbols and sections.
   *
   * @param types of each variable, by number
   * @param files the names of the prelude and of each source, as the user gave them
   */
  public static DebugSections of(Linked linked, Map<Integer, String> types, List<String> files) {
    NavigableMap<Integer, PalProgram.SourceLine> lines = linked.lines();
    List<Placed> code = linked.code();
    NavigableMap<Integer, Walk.State> states = Walk.states(linked, code);
    List<Symbol> allCode = linked.symbols().stream().filter(Symbol::code).toList();
    int start = lines.firstKey();
    int end = code.get(code.size() - 1).end();
    List<Symbol> runs =
        allCode.stream().filter(run -> start <= run.address() && run.address() < end).toList();
    List<String> names = FileNames.withoutCommonFolder(files);
    List<Global> globals = Global.of(linked.program(), types, linked.memory());

    Entries entries = new Entries(names.get(names.size() - 1), start, end);
    Locations locations = new Locations(states, start, end);
    runs.forEach(entries::add);
    globals.forEach(global -> entries.add(global, locations.addList(global)));
    return new DebugSections(
        globals.stream().map(it -> new Symbol(it.name(), it.address(), 4, false)).toList(),
        List.of(
            new DebugSections.Section(".debug_info", entries.section()),
            new DebugSections.Section(".debug_abbrev", Entries.abbreviations()),
            new DebugSections.Section(".debug_line", LineTable.of(names, runs, lines)),
            new DebugSections.Section(".debug_frame", CallFrames.of(allCode, states)),
            new DebugSections.Section(".debug_loc", locations.section())));
  }
}
