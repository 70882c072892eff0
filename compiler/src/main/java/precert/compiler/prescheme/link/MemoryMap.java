package precert.compiler.prescheme.link;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import precert.compiler.m68k.Label;
import precert.compiler.prescheme.pal.PalProgram;

/**
 * The addresses that are fixed before any code exists, so that code can treat them as constants.
 */
public final class MemoryMap {
  static final int TEXT = 0x10000;
  static final int DATA = 0x1000000;
  static final int HEAP_BYTES = 64 << 20;
  static final int STRINGS = TEXT + ElfWriter.HEADER_BYTES;

  private final SortedMap<Integer, Integer> strings = new TreeMap<>();
  private final ByteArrayOutputStream stringBytes = new ByteArrayOutputStream();
  private final int definedVariables;
  private final int heap;
  private final Label multiply = new Label();
  private final Label divide = new Label();

  public MemoryMap(PalProgram program, int scratchCells) {
    for (Map.Entry<Integer, String> string : program.strings().entrySet()) {
      strings.put(string.getKey(), STRINGS + stringBytes.size());
      byte[] bytes = string.getValue().getBytes(StandardCharsets.UTF_8);
      stringBytes.writeBytes(Arrays.copyOf(bytes, (bytes.length + 4) & -4));
    }
    definedVariables = program.definedNames().size();
    heap = cell(definedVariables + scratchCells);
    multiply.setName("multiply");
    multiply.setAddress(runtime());
    divide.setName("divide");
    divide.setAddress(runtime() + RuntimeCode.DIVIDE);
  }

  public static int cell(int number) {
    return DATA + 4 * number;
  }

  /** The number of a cell that belongs to no defined variable. */
  public int scratchCell(int index) {
    return definedVariables + index;
  }

  public int heap() {
    return heap;
  }

  public int heapEnd() {
    return heap + HEAP_BYTES;
  }

  /** Whether each address here counts from wherever the system loads the program. */
  public boolean relocatable() {
    return false;
  }

  public Label at(int address) {
    Label label = new Label();
    label.setAddress(address);
    return label;
  }

  public int string(int number) {
    return Objects.requireNonNull(strings.get(number));
  }

  public Label multiply() {
    return multiply;
  }

  public Label divide() {
    return divide;
  }

  SortedMap<Integer, Integer> strings() {
    return strings;
  }

  byte[] stringBytes() {
    return stringBytes.toByteArray();
  }

  int runtime() {
    return STRINGS + stringBytes.size();
  }

  int code() {
    return runtime() + RuntimeCode.LENGTH;
  }
}
