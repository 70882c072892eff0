package precert.compiler.macscheme;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import precert.compiler.macscheme.Value.Unique;
import precert.grammar.macscheme.Datum;
import precert.grammar.macscheme.Reader;

/**
 * A line of code, decoded from its text.
 *
 * @param count a lexical address's depth, or the number of an op's operands or a lambda's
 *     parameters
 * @param index the index of a label's line, of a global, or of a parameter in its rib
 * @param value a constant, an op's primitive, or a global's name
 */
record Instruction(Opcode opcode, int count, int index, Value value, String text) {
  /** The paper's thirteen, with {@code if} as BRANCHF, and the JUMP to a shared continuation. */
  enum Opcode {
    SAVE,
    RESTORE,
    CONST,
    FETCH,
    LEXICAL,
    SET,
    SETLEX,
    LAMBDA,
    BRANCHF,
    INVOKE,
    PUSH,
    OP,
    ILLEGAL,
    JUMP
  }

  /** Decodes checked code, and numbers its globals in the table. */
  static Instruction[] decodeAll(String code, Map<String, Integer> globals) {
    List<String> lines = new ArrayList<>();
    Map<String, Integer> labels = new HashMap<>();
    for (String whole : StringUtils.split(code, '\n')) {
      String line = StringUtils.strip(whole, " ");
      String first = StringUtils.substringBefore(line, ' ');
      if (first.endsWith(":")) {
        labels.put(StringUtils.chop(first), lines.size());
        line = StringUtils.strip(line.substring(first.length()), " ");
      }
      lines.add(line);
    }
    Instruction[] decoded = new Instruction[lines.size()];
    for (int i = 0; i < decoded.length; i++) {
      decoded[i] = decode(lines.get(i), labels, globals);
    }
    return decoded;
  }

  private static Instruction decode(
      String line, Map<String, Integer> labels, Map<String, Integer> globals) {
    String bare = line.startsWith("const ") ? line : StringUtils.substringBefore(line, ';');
    String mnemonic = StringUtils.substringBefore(bare, ' ');
    String operand = StringUtils.strip(bare.substring(mnemonic.length()), " ");
    String text = operand.isEmpty() ? mnemonic : mnemonic + " " + operand;
    String before = StringUtils.substringBefore(operand, ',');
    String after = StringUtils.substringAfter(operand, ',');
    Opcode opcode =
        mnemonic.startsWith("op") ? Opcode.OP : Opcode.valueOf(mnemonic.toUpperCase(Locale.ROOT));
    Value none = Unique.UNSPECIFIED;
    return switch (opcode) {
      case RESTORE, INVOKE, PUSH, ILLEGAL -> new Instruction(opcode, 0, 0, none, text);
      case CONST -> new Instruction(opcode, 0, 0, constant(operand), text);
      case OP ->
          new Instruction(
              opcode, Integer.parseInt(mnemonic.substring(2)), 0, constant(operand), text);
      case FETCH, SET -> {
        int index = globals.computeIfAbsent(operand, name -> globals.size());
        yield new Instruction(opcode, 0, index, new Value.Symbol(operand), text);
      }
      case LEXICAL, SETLEX ->
          new Instruction(opcode, Integer.parseInt(before), Integer.parseInt(after), none, text);
      case LAMBDA ->
          new Instruction(
              opcode,
              Integer.parseInt(before),
              Objects.requireNonNull(labels.get(after)),
              none,
              text);
      case SAVE, BRANCHF, JUMP ->
          new Instruction(opcode, 0, Objects.requireNonNull(labels.get(operand)), none, text);
    };
  }

  private static Value constant(String operand) {
    Primitive primitive = Primitive.named(operand);
    if (primitive != null) {
      return primitive;
    } else if (operand.equals(Unique.UNSPECIFIED.spelling)) {
      return Unique.UNSPECIFIED;
    }
    Datum datum =
        new Reader(Integer.MAX_VALUE)
            .read(operand.substring(operand.startsWith("'") ? 1 : 0))
            .get(0);
    return Notation.value(datum);
  }
}
