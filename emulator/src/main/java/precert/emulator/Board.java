package precert.emulator;

import java.util.Map;
import java.util.Optional;

/** A machine with no system: its memory, and those of its devices that the emulator has. */
public final class Board {
  /** So many bytes from an address on. */
  record Range(int start, int size) {
    boolean contains(int address) {
      return address >= start && address - start < size;
    }

    long end() {
      return (long) start + size;
    }
  }

  private final Map<String, Integer> numbers;

  private Board(Map<String, Integer> numbers) {
    this.numbers = Map.copyOf(numbers);
  }

  /**
   * The board whose file defines these numbers, by name.
   *
   * @throws IllegalArgumentException if they give no ROM or no RAM
   */
  public static Board of(Map<String, Integer> numbers) {
    Board board = new Board(numbers);
    if (board.range("rom").isEmpty() || board.range("ram").isEmpty()) {
      throw new IllegalArgumentException("a board needs the start and size of its ROM and its RAM");
    }
    return board;
  }

  Range rom() {
    return range("rom").orElseThrow();
  }

  Range ram() {
    return range("ram").orElseThrow();
  }

  Optional<Range> range(String name) {
    return number(name + "-start")
        .flatMap(start -> number(name + "-size").map(size -> new Range(start, size)));
  }

  Optional<Integer> number(String name) {
    return Optional.ofNullable(numbers.get("board-" + name));
  }
}
