package precert.checker.layout;

import static java.lang.Integer.parseInt;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import precert.certificates.Platform;
import precert.certificates.Proof;
import precert.checker.Binutils;
import precert.checker.m68k.Images;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.refusal.Budget;
import precert.checker.target.Executable;
import precert.checker.target.TosImage;

/**
 * A program and its certificate, written by hand: {@link PalText}, a line of dashes, and assembly
 * language that starts at the entry point. Among the assembly language,
 *
 * <ul>
 *   <li>{@code @POINT field=x,y ... | LOCATION: TERM, TERM: LOW..HIGH, ...} is an instance at that
 *       place, whose field {@code value} makes it the address of that procedure;
 *   <li>{@code convention clobbers=d0,d1 stale=0 | REGISTER: TERM, ...} is the next convention;
 *   <li>{@code string} and {@code device} mark the next string or device read;
 *   <li>{@code layout stack=64} asks for a relocatable TOS program with so much stack;
 *   <li>{@code multiply_and_divide} assembles to those routines, which a TOS program lacks;
 *   <li>{@code &label} is a label's address. So are {@code cells}, {@code heap}, {@code heap_end},
 *       {@code multiply} and {@code divide}, and on TOS {@code system}, {@code overflow} and {@code
 *       bottom}. Subtracting {@code image} leaves out an address's fixup. In a term, {@code &heap}
 *       is the heap's nominal address.
 * </ul>
 */
final class Example {
  private static final int SCRATCH_CELLS = 2;

  /** Moving the image by this changes just the first byte of each address. */
  private static final int MOVED = 1 << 24;

  private final Optional<TosImage> tos;
  private final PalProgram program;
  private final Proof proof;
  private final byte[] file;

  /** With two defined variables. */
  Example(String text) throws Exception {
    this(text, 2);
  }

  Example(String text, int variables) throws Exception {
    String[] halves = text.split("\n---\n");
    PalText pal = new PalText(halves[0]);
    program = pal.program(variables);
    List<String> lines = halves[1].lines().map(String::strip).toList();
    List<String> marks = lines.stream().filter(Example::isMark).toList();
    Map<String, String> options =
        fields(marks.stream().filter(it -> it.startsWith("layout")).findAny().orElse(""));
    int cells = variables + SCRATCH_CELLS;
    tos = Optional.ofNullable(options.get("stack")).map(it -> new TosImage(cells, parseInt(it)));
    int heap = tos.map(TosImage::heap).orElse(Images.DATA + 4 * cells);

    byte[] code = Binutils.assemble(source(lines, heap, 0));
    int length = code.length - 4 * marks.size();
    if (tos.isPresent()) {
      byte[] moved = Binutils.assemble(source(lines, heap, MOVED));
      List<Integer> fixups =
          IntStream.range(0, length).filter(at -> code[at] != moved[at]).boxed().toList();
      file = tos.get().file(code, fixups);
    } else {
      file = Images.of(code, Images.CODE, cells).array();
    }
    Proof.Layout layout =
        new Proof.Layout(
            tos.isPresent() ? TosImage.START : Images.RUNTIME,
            heap,
            new TreeMap<>(),
            new TreeMap<>(),
            new ArrayList<>(),
            List.of());
    proof =
        new Proof(
            List.of(), List.of(), new TreeMap<>(), layout, new ArrayList<>(), new ArrayList<>());
    ByteBuffer addresses = ByteBuffer.wrap(code).position(length);
    for (String mark : marks) {
      add(mark.replace("&heap", "" + heap), addresses.getInt(), pal);
    }
  }

  /** Checks both links, and gives the edges that were reported. */
  List<LayoutObserver.Edge> check() {
    List<LayoutObserver.Edge> edges = new ArrayList<>();
    LayoutObserver observer =
        new LayoutObserver() {
          @Override
          public void edge(Edge edge) {
            edges.add(edge);
          }
        };
    StorageLayout.check(program, load(), proof, observer);
    return edges;
  }

  StackBound check(Budget work) {
    return StorageLayout.check(program, load(), proof, new LayoutObserver() {}, work);
  }

  private Executable load() {
    return tos.isPresent()
        ? Executable.load(file, 2, Platform.ATARI, proof.layout(), program.strings())
        : Executable.load(file, 1, Platform.LINUX, proof.layout(), program.strings());
  }

  private static boolean isMark(String line) {
    return line.matches("@.*|(convention|layout).*|string|device");
  }

  /** The code, and after it the nominal address of each mark. */
  private String source(List<String> lines, int heap, int image) {
    int origin = tos.isPresent() ? TosImage.CODE : Images.CODE;
    Map<String, Integer> addresses = new TreeMap<>();
    addresses.put("cells", tos.isPresent() ? TosImage.DATA : Images.DATA);
    addresses.put("heap", heap);
    addresses.put("heap_end", tos.map(TosImage::heapEnd).orElse(heap + (64 << 20)));
    addresses.putAll(Map.of("multiply", Images.RUNTIME, "divide", Images.RUNTIME + 64));
    addresses.putAll(Map.of("system", TosImage.SYSTEM, "overflow", TosImage.OVERFLOW, "image", 0));
    addresses.put("bottom", tos.map(TosImage::bottom).orElse(0));
    StringBuilder source = new StringBuilder();
    addresses.forEach((name, address) -> source.append(name + "=" + (image + address) + "\n"));
    String routines = Executable.RUNTIME.replaceAll("....", ".word 0x$0\n");
    source.append(".macro multiply_and_divide\n" + routines + ".endm\n");
    source.append("origin:\nstart=origin-" + (origin - TosImage.START) + "\n");
    int marks = 0;
    for (String line : lines) {
      String own = "($1-origin+" + (image + origin) + ")";
      source.append(isMark(line) ? "mark" + marks++ + ":" : line.replaceAll("&(\\w+)", own));
      source.append('\n');
    }
    source.append(".balign 4\n");
    for (int i = 0; i < marks; i++) {
      source.append(".long mark" + i + "-origin+" + origin + "\n");
    }
    return source.toString();
  }

  private void add(String mark, int address, PalText pal) {
    String[] halves = mark.split(" \\| ");
    SortedMap<String, String> equations = new TreeMap<>();
    SortedMap<String, Proof.Bounds> ranges = new TreeMap<>();
    for (String claim : halves.length == 1 ? new String[0] : halves[1].split(", ")) {
      String[] sides = claim.split(": ");
      String[] ends = sides[1].split("\\.\\.");
      if (ends.length == 2) {
        ranges.put(sides[0], new Proof.Bounds(parseInt(ends[0]), parseInt(ends[1])));
      } else {
        equations.put(sides[0], sides[1]);
      }
    }
    Map<String, String> fields = fields(halves[0]);
    String kind = halves[0].split(" ")[0];
    List<Integer> stale = list(fields, "stale").map(Integer::parseInt).toList();
    Proof.Layout layout = proof.layout();
    switch (kind) {
      case "layout" -> {}
      case "string" -> layout.strings().put(layout.strings().size(), address);
      case "device" -> layout.devices().add(address);
      case "convention" -> {
        List<String> clobbers = list(fields, "clobbers").toList();
        proof.conventions().add(new Proof.Convention(clobbers, equations, stale));
      }
      default -> {
        list(fields, "value").forEach(number -> layout.procedures().put(parseInt(number), address));
        proof
            .instances()
            .add(
                new Proof.Instance(
                    address,
                    pal.point(kind.substring(1)),
                    list(fields, "continuations").map(pal::point).toList(),
                    parseInt(fields.getOrDefault("slots", "0")),
                    parseInt(fields.getOrDefault("depth", "0")),
                    parseInt(fields.getOrDefault("convention", "0")),
                    equations,
                    stale,
                    ranges));
      }
    }
  }

  private static Map<String, String> fields(String words) {
    Map<String, String> fields = new HashMap<>();
    Stream.of(words.split(" +"))
        .skip(1)
        .forEach(word -> fields.put(word.split("=")[0], word.split("=")[1]));
    return fields;
  }

  private static Stream<String> list(Map<String, String> fields, String name) {
    return fields.containsKey(name) ? Stream.of(fields.get(name).split(",")) : Stream.empty();
  }
}
