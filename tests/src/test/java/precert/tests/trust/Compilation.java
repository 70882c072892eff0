package precert.tests.trust;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import precert.compiler.m68k.Item;
import precert.compiler.m68k.Label;
import precert.compiler.prescheme.FrontEnd;
import precert.compiler.prescheme.backend.BackEnd;
import precert.compiler.prescheme.link.Assembly;
import precert.compiler.prescheme.link.Linked;
import precert.compiler.prescheme.link.TooLargeException;
import precert.compiler.prescheme.pal.Instruction;
import precert.compiler.prescheme.pal.PalProgram;

/** A right compilation, from whose stages wrong builds are made. */
final class Compilation {
  final String source;
  final FrontEnd.Result front;
  final Linked linked;
  final Build build;
  final List<Item> items;

  /** Where each item starts in the file, and where the last ends. */
  private final int[] offsets;

  Compilation(String source) {
    this.source = source;
    front = FrontEnd.compile(Build.sources(source));
    linked = BackEnd.compile(front.pal());
    build = Build.of(source, front, linked);
    items = List.copyOf(linked.assembly().items());
    List<Label> starts = Stream.generate(Label::new).limit(items.size() + 1).toList();
    List<Item> marked = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      marked.addAll(List.of(new Item.Mark(starts.get(i)), items.get(i)));
    }
    marked.add(new Item.Mark(starts.get(items.size())));
    relink(marked);
    offsets = starts.stream().mapToInt(start -> Elf.offset(build, start.address())).toArray();
  }

  Label multiply() {
    return linked.memory().multiply();
  }

  int offset(int item) {
    return offsets[item];
  }

  int length(int item) {
    return offsets[item + 1] - offsets[item];
  }

  /** The positions of the items that are code, and not marks or provenance. */
  List<Integer> instructions() {
    return IntStream.range(0, items.size()).filter(item -> length(item) > 0).boxed().toList();
  }

  /** The position of the instruction before an item. */
  int previous(int item) {
    return length(item - 1) > 0 ? item - 1 : previous(item - 1);
  }

  /** Links other code. Each instance follows its label, which stays there until the next link. */
  Build relink(List<Item> changed) {
    Assembly old = linked.assembly();
    Assembly assembly = new Assembly(changed, old.procedures(), old.conventions(), old.claims());
    return Build.of(source, front, new Linked(front.pal(), linked.memory(), assembly));
  }

  Build edit(Consumer<List<Item>> change) {
    List<Item> copy = new ArrayList<>(items);
    change.accept(copy);
    return relink(copy);
  }

  Build replace(int item, Item... replacement) {
    return edit(
        code -> {
          code.remove(item);
          code.addAll(item, List.of(replacement));
        });
  }

  /** Runs the back end on PAL with one instruction changed, so code and instances agree. */
  Build withPal(int point, Instruction instruction) {
    try {
      PalProgram pal = front.pal();
      List<Instruction> code = new ArrayList<>(pal.code());
      code.set(point, instruction);
      PalProgram changed =
          new PalProgram(code, pal.lines(), pal.procedures(), pal.definedNames(), pal.strings());
      return Build.of(source, front, BackEnd.compile(changed));
    } catch (TooLargeException refusedByTheBackEnd) {
      return build;
    }
  }

  /** The build of another program, passed off as this one's by its source and first term. */
  Build impersonatedBy(String other) {
    return Build.of(other).withSource(source).set("term", build.get("term"));
  }
}
