package precert.compiler.prescheme.link;

import java.util.List;

/** What an ELF file carries for debuggers: symbols for the cells, and sections that never load. */
public record DebugSections(List<Symbol> globals, List<Section> sections) {
  static final DebugSections NONE = new DebugSections(List.of(), List.of());

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Section(String name, byte[] bytes) {}
}
