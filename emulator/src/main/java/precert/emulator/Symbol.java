package precert.emulator;

/**
 * A procedure in an executable's symbol table.
 *
 * @param name its name
 * @param address its first byte
 * @param size its length in bytes
 */
public record Symbol(String name, int address, int size) {
  boolean covers(int place) {
    return Integer.compareUnsigned(place - address, size) < 0;
  }
}
