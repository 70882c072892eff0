package precert.tests.trust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;
import precert.compiler.prescheme.term.Primitive;

/** Faults in deriving PAL. The back end compiles the wrong code faithfully. */
final class PalBugs {
  static final List<Bug> ALL =
      List.of(
          bug(
              "a primitive's operands are swapped",
              Instruction.Apply.class,
              it -> it.primitive() == Primitive.SUBTRACT,
              it -> new Instruction.Apply(it.primitive(), swapped(it.slots()))),
          bug(
              "a call's operands are swapped",
              Instruction.Call.class,
              it -> it.slots().size() > 1,
              it -> new Instruction.Call(swapped(it.slots()))),
          bug(
              "<= becomes <",
              Instruction.Apply.class,
              it -> it.primitive() == Primitive.LESS_OR_EQUAL,
              it -> new Instruction.Apply(Primitive.LESS, it.slots())),
          bug(
              "a slot is counted from the wrong end",
              Instruction.FetchSlot.class,
              it -> it.slot() > 0,
              it -> new Instruction.FetchSlot(0)),
          bug(
              "set! stores nothing",
              Instruction.AssignDefined.class,
              it -> true,
              it -> new Instruction.Unspecified()),
          bug(
              "dispatch loses its last key",
              Instruction.Dispatch.class,
              it -> it.offsets().size() > 1,
              it -> new Instruction.Dispatch(it.offsets().headMap(it.offsets().lastKey()))));

  private PalBugs() {}

  private static <T extends Instruction> Bug bug(
      String name, Class<T> type, Predicate<T> strikes, Function<T, Instruction> fault) {
    return Bug.everywhere(
        name,
        "storage layout",
        BackEndBugs.WRONG_VALUE + "|" + BackEndBugs.WRONG_PATH,
        PalBugs::usersPoints,
        (right, point) -> {
          Instruction old = right.front.pal().code().get(point);
          return type.isInstance(old) && strikes.test(type.cast(old))
              ? right.withPal(point, fault.apply(type.cast(old)))
              : null;
        });
  }

  private static List<Integer> usersPoints(Compilation right) {
    List<PalProgram.SourceLine> lines = right.front.pal().lines();
    return IntStream.range(0, lines.size()).filter(it -> lines.get(it).file() > 0).boxed().toList();
  }

  private static List<Integer> swapped(List<Integer> slots) {
    List<Integer> swapped = new ArrayList<>(slots);
    Collections.swap(swapped, 0, slots.size() - 1);
    return swapped;
  }
}
