package precert.scheme48;

import java.util.HashMap;
import java.util.Map;
import precert.scheme48.Value.Alias;
import precert.scheme48.Value.Identifier;

/** One use of a macro. What the macro brings in is renamed, and has the place of the use. */
final class MacroUse {
  final String name;
  final Place place;
  final Scope scope;
  private final Scope definition;
  private final Map<Identifier, Alias> aliases = new HashMap<>();

  MacroUse(String name, Place place, Scope scope, Scope definition) {
    this.name = name;
    this.place = place;
    this.scope = scope;
    this.definition = definition;
  }

  Alias rename(Identifier identifier) {
    return aliases.computeIfAbsent(
        identifier, original -> new Alias(original.name(), original, definition, name, place));
  }
}
