package precert.compiler.arith;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import precert.compiler.language.Console;

/** The accumulator machine, on checked text: the paper's equations 3.11 and 3.12. */
final class Machine {
  private final Map<String, Integer> map;
  private final long t;
  private final Map<Long, BigInteger> registers = new HashMap<>();
  private BigInteger ac = BigInteger.ZERO;

  /** A machine with each variable's value in its register, and zero elsewhere. */
  Machine(Map<String, Integer> map, int t, Map<String, BigInteger> state) {
    this.map = map;
    this.t = t;
    map.forEach((name, register) -> registers.put((long) register, state.get(name)));
  }

  BigInteger outcome(String code, @Nullable Console trace) {
    for (String line : code.lines().toList()) {
      int space = line.indexOf(' ');
      String mnemonic = line.substring(0, space);
      String operand = line.substring(space).replace(" ", "");
      switch (mnemonic) {
        case "li" -> ac = new BigInteger(operand);
        case "load" -> ac = contents(operand);
        case "sto" -> registers.put(register(operand), ac);
        case "add" -> ac = contents(operand).add(ac);
        case "mul" -> ac = contents(operand).multiply(ac);
        default -> throw new IllegalArgumentException("no instruction " + mnemonic);
      }
      if (trace != null) {
        String stored = mnemonic.equals("sto") ? "  c(" + register(operand) + ") = " + ac : "";
        trace.trace(line + " ".repeat(Math.max(1, 14 - line.length())) + "ac = " + ac + stored);
      }
    }
    return ac;
  }

  private BigInteger contents(String operand) {
    return registers.getOrDefault(register(operand), BigInteger.ZERO);
  }

  private long register(String operand) {
    if (operand.equals("t") || operand.startsWith("t+")) {
      return operand.equals("t") ? t : t + Long.parseLong(operand.substring(2));
    }
    Integer variable = map.get(operand);
    return variable == null ? Long.parseLong(operand) : variable;
  }
}
