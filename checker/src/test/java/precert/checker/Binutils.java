package precert.checker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;

/** GNU's assembler and disassembler. A test that needs them is skipped where they are missing. */
public final class Binutils {
  private Binutils() {}

  /** The bytes of position-independent code, whose registers need no prefix. */
  public static byte[] assemble(String source) throws Exception {
    return output(
        (source + "\n").getBytes(UTF_8),
        "as -m68000 --register-prefix-optional -o code.o in",
        "objcopy -O binary code.o out");
  }

  public static String disassemble(byte[] code) throws Exception {
    return new String(
        output(code, "objdump -D -z -b binary -m m68k:68000 --no-show-raw-insn in"), UTF_8);
  }

  /**
   * The file {@code out} that commands make of the file {@code in}, or else what the last one
   * prints. It is kept, since mutation testing asks for the same thousands of times.
   */
  private static byte[] output(byte[] input, String... commands) throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    digest.update(String.join(";", commands).getBytes(UTF_8));
    Path folder = Path.of("target", "binutils", HexFormat.of().formatHex(digest.digest(input)));
    Path kept = folder.resolve("kept");
    if (!Files.exists(kept)) {
      Files.write(Files.createDirectories(folder).resolve("in"), input);
      Path out = folder.resolve("out");
      Files.deleteIfExists(out);
      String printed = "";
      for (String command : commands) {
        printed = run(folder, command);
      }
      Files.move(Files.exists(out) ? out : Files.writeString(out, printed), kept);
    }
    return Files.readAllBytes(kept);
  }

  private static String run(Path folder, String command) throws Exception {
    Process process;
    try {
      ProcessBuilder builder = new ProcessBuilder(("m68k-linux-gnu-" + command).split(" "));
      process = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    } catch (IOException missing) {
      return abort("GNU binutils for the m68k are not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
