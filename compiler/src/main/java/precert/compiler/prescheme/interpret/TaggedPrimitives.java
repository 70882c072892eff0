package precert.compiler.prescheme.interpret;

import java.util.List;
import precert.compiler.prescheme.interpret.Code.Operand;
import precert.compiler.prescheme.interpret.Value.Word;
import precert.compiler.prescheme.term.Primitive;
import precert.compiler.prescheme.term.Sort;

/** The primitives on tagged values, where every erroneous act is seen. */
record TaggedPrimitives(Memory memory, Primitives words) {
  Value apply(Code.Apply apply, Activation activation) {
    Primitive primitive = apply.primitive();
    List<Operand> operands = apply.operands();
    Value first = operands.isEmpty() ? Value.integer(0) : operands.get(0).in(activation);
    return switch (primitive) {
      case EXIT -> throw Stop.exit(first.asStatus());
      case EQ -> same(first, operands.get(1).in(activation));
      case VALUES ->
          new Value.Results(operands.stream().map(each -> each.in(activation).single()).toList());
      case RESULT -> first.results(bits(apply, 1, activation)).get(bits(apply, 2, activation));
      case VECTOR_REF -> memory.loadValue(address(apply, activation));
      case VECTOR_SET -> {
        memory.storeValue(address(apply, activation), operands.get(2).in(activation).single());
        yield Value.integer(0);
      }
      default -> onWords(apply, first, activation);
    };
  }

  private Value onWords(Code.Apply apply, Value first, Activation activation) {
    Primitive primitive = apply.primitive();
    if (Primitives.accessSize(primitive) > 0) {
      address(apply, activation);
    }
    int result =
        words.apply(
            primitive,
            bits(apply, 0, activation),
            bits(apply, 1, activation),
            bits(apply, 2, activation),
            bits(apply, 3, activation));
    return new Word(
        primitive.result(), result, keepsBlock(primitive) ? ((Word) first).block() : null);
  }

  /** Arithmetic on an integer forgets where it came from, and nothing else does. */
  private static boolean keepsBlock(Primitive primitive) {
    return primitive.result().isPointer()
        || primitive == Primitive.ADDRESS
        || primitive == Primitive.ADDR_TO_INTEGER
        || primitive == Primitive.PORT_TO_INTEGER;
  }

  private static Value same(Value first, Value second) {
    if (!(first instanceof Word word) || word.isUnspecified()) {
      throw first.mismatch("a value that can be compared");
    }
    boolean same = word.bits() == second.as(word.sort()).bits();
    return new Word(Sort.BOOL, same ? 1 : 0, null);
  }

  /** The address of an access, once it is known to lie in the block that its base came from. */
  private int address(Code.Apply apply, Activation activation) {
    Word base = apply.operands().get(0).in(activation).as(Sort.ADDR);
    int size = Primitives.accessSize(apply.primitive());
    int address = base.bits() + size * bits(apply, 1, activation);
    if (!apply.isRaw()) {
      (base.block() != null ? base.block() : memory.blockAt(address)).check(address, size);
    }
    return address;
  }

  private static int bits(Code.Apply apply, int index, Activation activation) {
    return index < apply.operands().size()
        ? apply.operands().get(index).in(activation).as(apply.primitive().operand(index)).bits()
        : 0;
  }
}
