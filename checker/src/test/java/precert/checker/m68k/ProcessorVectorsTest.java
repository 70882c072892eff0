package precert.checker.m68k;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import precert.checker.m68k.Instruction.Mode;
import precert.checker.m68k.Instruction.Operand;
import precert.checker.m68k.Instruction.Operation;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;
import precert.checker.symbolic.Term;
import precert.checker.symbolic.Terms;
import precert.checker.symbolic.Words;

/** Runs single instructions on symbols, and holds the terms' values to a real 68000's results. */
@Tag("slow")
class ProcessorVectorsTest {
  private static final Set<Operation> CONTROL = EnumSet.range(Operation.BCC, Operation.TRAP);

  @Test
  void registersMemoryAndKnownConditionsAreThoseOfEachVector() throws IOException {
    String file = System.getProperty("m68000.vectors");
    assumeTrue(file != null, "m68000.vectors is not set");
    Set<Operation> seen = EnumSet.copyOf(CONTROL);
    try (MappingIterator<JsonNode> vectors =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .readValues(new GZIPInputStream(new FileInputStream(file)))) {
      while (vectors.hasNext()) {
        new Run(vectors.next()).check(seen);
      }
    }
    assertEquals(EnumSet.allOf(Operation.class), seen);
  }

  private static final class Run implements Processor.Memory {
    private final Terms terms = new Terms(new Budget(10_000, "operations"));
    private final Map<String, Integer> symbols = new HashMap<>();
    private final Words words = new Words(symbols);
    private final JsonNode vector;
    private final Map<Integer, Integer> memory;

    Run(JsonNode vector) {
      this.vector = vector;
      memory = memory(vector.get("before"));
      for (int number = 0; number < Processor.A7; number++) {
        symbols.put(Processor.NAMES.get(number), register(vector.get("before"), number));
      }
    }

    void check(Set<Operation> seen) {
      int pc = vector.get("before").get("pc").intValue();
      ByteBuffer code = ByteBuffer.allocate(10);
      for (int i = 0; i < code.limit(); i++) {
        code.put(i, memory.getOrDefault(pc + i, 0).byteValue());
      }
      if (code.getShort(0) >> 3 == 0x0800 >> 3) {
        code.put(2, (byte) 0); // The 68000 ignores this byte of btst, and the decoder wants 0.
      }
      Instruction instruction;
      try {
        instruction = Decoder.decode(new Text(pc, code), pc);
      } catch (Rejection notAdmitted) {
        return;
      }
      if (CONTROL.contains(instruction.operation())
          || (instruction.source().mode() == Mode.TABLE && instruction.operation() != Operation.LEA)
          || usesStack(instruction.source())
          || usesStack(instruction.destination())) {
        return;
      }
      Processor processor = new Processor(terms, 0);
      processor.execute(instruction, this);
      seen.add(instruction.operation());
      String name = vector.get("name").asText();
      JsonNode after = vector.get("after");
      assertEquals(after.get("pc").intValue(), instruction.next(), name);
      for (int number = 0; number < Processor.A7; number++) {
        assertEquals(register(after, number), words.value(processor.register(number)), name);
      }
      memory(after).forEach((at, value) -> assertEquals(value, memory.getOrDefault(at, 0), name));
      checkConditions(processor, after.get("ccr").intValue(), name);
    }

    private void checkConditions(Processor processor, int ccr, String name) {
      boolean c = (ccr & 1) != 0;
      boolean v = (ccr & 2) != 0;
      boolean z = (ccr & 4) != 0;
      boolean n = (ccr & 8) != 0;
      boolean[] even = {true, !c && !z, !c, !z, !v, !n, n == v, !z && n == v};
      for (int number = 2; number < 16; number++) {
        Operand condition = new Operand(Mode.IMMEDIATE, 0, number);
        try {
          Instruction branch = new Instruction(Operation.BCC, 4, condition, condition, 0);
          boolean taken = words.holds(processor.condition(branch));
          assertEquals(even[number / 2] == (number % 2 == 0), taken, name + " condition " + number);
        } catch (Rejection unknown) {
          assertTrue(unknown.condition().contains("not known"));
        }
      }
    }

    @Override
    public Term load(int size, Term address, boolean absolute) {
      int value = 0;
      for (int i = 0; i < size; i++) {
        value = value << 8 | memory.getOrDefault((words.value(address) + i) & 0xffffff, 0);
      }
      String name = "load" + symbols.size();
      symbols.put(name, value);
      return terms.symbol(name);
    }

    @Override
    public void store(int size, Term address, boolean absolute, Term value) {
      for (int i = 0; i < size; i++) {
        int part = words.value(value) >> 8 * (size - 1 - i) & 0xff;
        memory.put((words.value(address) + i) & 0xffffff, part);
      }
    }

    private static boolean usesStack(Operand operand) {
      return operand.register() == Processor.A7 || operand.index() == Processor.A7;
    }

    private static int register(JsonNode state, int number) {
      return state.get(number < 8 ? "d" : "a").get(number % 8).intValue();
    }

    private static Map<Integer, Integer> memory(JsonNode state) {
      Map<Integer, Integer> bytes = new HashMap<>();
      state.get("ram").forEach(pair -> bytes.put(pair.get(0).intValue(), pair.get(1).intValue()));
      return bytes;
    }
  }
}
