package precert.emulator;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a shell under TOS tells a program: where it lies, its standard files and its arguments. */
final class Basepage {
  static final int BYTES = 256;

  private static final int LONGEST_LINE = 124;
  private static final int SEE_ARGV = 127;

  /** Input and output are redirected to files. The rest are AUX:, PRN: and twice CON:. */
  private static final byte[] STANDARD_HANDLES = {6, 7, -2, -3, -1, -1};

  private final List<String> arguments;
  private final List<String> operands;
  private final byte[] line;

  Basepage(List<String> arguments) {
    this.arguments = arguments;
    operands = arguments.stream().skip(1).toList();
    line = String.join(" ", operands).getBytes(StandardCharsets.UTF_8);
  }

  private boolean needsArgv() {
    return line.length > LONGEST_LINE
        || operands.stream().anyMatch(it -> !it.matches("[^\\x00- \"]+"));
  }

  ByteBuffer page(int address, RelocatableImage image, int environment) {
    int text = address + BYTES;
    int bss = text + image.contents().limit();
    int end = text + image.size();
    ByteBuffer page = ByteBuffer.allocate(BYTES);
    page.putInt(address).putInt(end).putInt(text).putInt(bss - text);
    page.putInt(bss).putInt(0).putInt(bss).putInt(end - bss);
    page.putInt(address + 128).putInt(0).putInt(0).putInt(environment).put(STANDARD_HANDLES);
    if (needsArgv()) {
      return page.put(128, (byte) SEE_ARGV);
    }
    return page.put(128, (byte) line.length).put(129, line);
  }

  /** By the ARGV convention, in which an empty argument is a space and is listed after NULL:. */
  ByteBuffer environment() {
    StringBuilder text = new StringBuilder("PATH=\0");
    if (needsArgv()) {
      String empty =
          IntStream.range(0, arguments.size())
              .filter(index -> arguments.get(index).isEmpty())
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(","));
      text.append("ARGV=").append(empty.isEmpty() ? "" : "NULL:" + empty).append('\0');
      arguments.forEach(it -> text.append(it.isEmpty() ? " " : it).append('\0'));
    }
    return ByteBuffer.wrap(text.append('\0').toString().getBytes(StandardCharsets.UTF_8));
  }
}
