package precert.emulator;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The procedures that an executable names. */
public final class SymbolTable {
  private final List<Symbol> symbols;
  private final NavigableMap<Long, Symbol> byAddress = new TreeMap<>();

  SymbolTable(List<Symbol> symbols) {
    this.symbols = List.copyOf(symbols);
    for (Symbol symbol : symbols) {
      if (symbol.size() != 0) {
        byAddress.putIfAbsent(Integer.toUnsignedLong(symbol.address()), symbol);
      }
    }
  }

  /** Every procedure, in the file's order. */
  public List<Symbol> all() {
    return symbols;
  }

  /** The procedure whose code holds an address. */
  public Optional<Symbol> at(int address) {
    return Optional.ofNullable(byAddress.floorEntry(Integer.toUnsignedLong(address)))
        .map(Map.Entry::getValue)
        .filter(symbol -> symbol.covers(address));
  }

  /** The first procedure of a name. */
  public Optional<Symbol> named(String name) {
    return symbols.stream().filter(symbol -> symbol.name().equals(name)).findFirst();
  }
}
