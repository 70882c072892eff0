package precert.compiler.prescheme.backend.allocate;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import precert.compiler.m68k.EffectiveAddress;
import precert.compiler.m68k.Encoder;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.m68k.Opcode;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;

/** Hot blocks from text such as {@code move.l 4(a0),d0; tst.l d0}, and back. */
final class Blocks {
  private static final Pattern INSTRUCTION = Pattern.compile("(\\w+)\\.(.) (?:(.+),)?(.+)");
  private static final Pattern MEMORY = Pattern.compile("(-?\\d*)\\((..)\\)(\\+?)");

  private Blocks() {}

  static CodeBlock of(double frequency, String text) {
    CodeBlock block = new CodeBlock(new Label(), frequency);
    block.isHot = true;
    block.isRepeated = true;
    for (String line : text.split("; ")) {
      Matcher it = INSTRUCTION.matcher(line);
      if (it.matches()) {
        block.add(
            0,
            new Item.Plain(
                Opcode.valueOf(it.group(1).toUpperCase(Locale.ROOT)),
                Size.values()["bwl".indexOf(it.group(2))],
                it.group(3) == null ? null : operand(it.group(3)),
                operand(it.group(4))));
      }
    }
    return block;
  }

  /** An empty block at whose start some registers are live. */
  static CodeBlock needing(String registers) {
    CodeBlock block = of(1, "");
    int live = 0;
    for (String name : registers.split(" ")) {
      live |= name.equals("-") ? 0 : register(name).mask();
    }
    block.addBarrier(0, Item.Plain.of(Opcode.RTS), live, 0);
    return block;
  }

  static String text(CodeBlock block) {
    return block.lines.stream()
        .map(line -> Encoder.of((Item.Plain) line.item()).text().replace("%", ""))
        .collect(Collectors.joining("; "));
  }

  private static EffectiveAddress operand(String text) {
    Matcher it = MEMORY.matcher(text);
    if (!it.matches()) {
      return text.startsWith("0x")
          ? new EffectiveAddress.Absolute(Integer.decode(text))
          : text.startsWith("#")
              ? new EffectiveAddress.Immediate(Integer.parseInt(text.substring(1)))
              : register(text);
    }
    Register base = register(it.group(2));
    if (it.group(1).equals("-")) {
      return new EffectiveAddress.PreDecrement(base);
    }
    return it.group(3).isEmpty()
        ? new EffectiveAddress.Indirect(
            base, it.group(1).isEmpty() ? 0 : Integer.parseInt(it.group(1)))
        : new EffectiveAddress.PostIncrement(base);
  }

  private static Register register(String name) {
    return name.equals("sp") ? Register.A7 : Register.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
