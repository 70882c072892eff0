package precert.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** GNU's assembler and disassembler. A test that needs them is skipped where they are missing. */
public final class Binutils {
  private Binutils() {}

  /** The bytes of position-independent code, whose registers need no prefix. */
  public static byte[] assemble(String source, Path folder) throws Exception {
    Files.writeString(folder.resolve("code.s"), source + "\n");
    run(folder, "as -m68000 --register-prefix-optional -o code.o code.s");
    run(folder, "objcopy -O binary code.o code.bin");
    return Files.readAllBytes(folder.resolve("code.bin"));
  }

  public static String disassemble(byte[] code, Path folder) throws Exception {
    Files.write(folder.resolve("code.bin"), code);
    return run(folder, "objdump -D -z -b binary -m m68k:68000 --no-show-raw-insn code.bin");
  }

  private static String run(Path folder, String command) throws Exception {
    Process process;
    try {
      ProcessBuilder builder = new ProcessBuilder(("m68k-linux-gnu-" + command).split(" "));
      process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    } catch (IOException missing) {
      return abort("GNU binutils for the m68k are not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
