package precert.checker.layout;

import static java.lang.Integer.parseInt;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import precert.certificates.Proof;
import precert.checker.Binutils;
import precert.checker.m68k.Images;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.target.Executable;

/**
 * A program and its certificate, written by hand: {@link PalText}, a line of dashes, and assembly
 * language that starts at the entry point. Among the assembly language,
 *
 * <ul>
 *   <li>{@code @POINT field=x,y ... | LOCATION: TERM, ...} is an instance at that place, whose
 *       field {@code value} makes it the address of that procedure;
 *   <li>{@code convention clobbers=d0,d1 stale=0 | REGISTER: TERM, ...} is the next convention;
 *   <li>{@code string} marks the next string, and {@code &label} is a label's address;
 *   <li>{@code cells}, {@code heap}, {@code multiply} and {@code divide} are addresses too.
 * </ul>
 */
final class Example {
  private static final int SCRATCH_CELLS = 2;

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
    int cells = variables + SCRATCH_CELLS;
    int heap = Images.DATA + 4 * cells;
    StringBuilder source = new StringBuilder();
    source.append("cells=%d; heap=%d; ".formatted(Images.DATA, heap));
    source.append("multiply=%d; divide=multiply+64\norigin:\n".formatted(Images.RUNTIME));
    List<String> marks = new ArrayList<>();
    for (String line : halves[1].lines().map(String::strip).toList()) {
      if (line.startsWith("@") || line.startsWith("convention") || line.equals("string")) {
        source.append("mark").append(marks.size()).append(":\n");
        marks.add(line);
      } else {
        source.append(line.replaceAll("&(\\w+)", "($1-origin+" + Images.CODE + ")")).append('\n');
      }
    }
    source.append(".balign 4\n");
    for (int i = 0; i < marks.size(); i++) {
      source.append(".long mark").append(i).append("-origin+").append(Images.CODE).append('\n');
    }
    byte[] code = Binutils.assemble(source.toString());
    file = Images.of(code, Images.CODE, cells).array();
    Proof.Layout layout = new Proof.Layout(Images.RUNTIME, heap, new TreeMap<>(), new TreeMap<>());
    proof =
        new Proof(
            List.of(), List.of(), new TreeMap<>(), layout, new ArrayList<>(), new ArrayList<>());
    ByteBuffer addresses = ByteBuffer.wrap(code).position(code.length - 4 * marks.size());
    for (String mark : marks) {
      add(mark, addresses.getInt(), pal);
    }
  }

  /** Checks both links, and gives the edges that were reported. */
  List<LayoutObserver.Edge> check() {
    List<LayoutObserver.Edge> edges = new ArrayList<>();
    Executable executable = Executable.load(file, proof.layout(), program.strings());
    StorageLayout.check(
        program,
        executable,
        proof,
        new LayoutObserver() {
          @Override
          public void edge(Edge edge) {
            edges.add(edge);
          }
        });
    return edges;
  }

  private void add(String mark, int address, PalText pal) {
    String[] halves = mark.split(" \\| ");
    SortedMap<String, String> equations = new TreeMap<>();
    for (String equation : halves.length == 1 ? new String[0] : halves[1].split(", ")) {
      equations.put(equation.split(": ")[0], equation.split(": ")[1]);
    }
    Map<String, String> fields = new HashMap<>();
    String[] words = halves[0].split(" +");
    Stream.of(words).skip(1).forEach(word -> fields.put(word.split("=")[0], word.split("=")[1]));
    List<Integer> stale = list(fields, "stale").map(Integer::parseInt).toList();
    if (mark.equals("string")) {
      proof.layout().strings().put(proof.layout().strings().size(), address);
    } else if (words[0].equals("convention")) {
      proof
          .conventions()
          .add(new Proof.Convention(list(fields, "clobbers").toList(), equations, stale));
    } else {
      list(fields, "value")
          .forEach(number -> proof.layout().procedures().put(parseInt(number), address));
      proof
          .instances()
          .add(
              new Proof.Instance(
                  address,
                  pal.point(words[0].substring(1)),
                  list(fields, "continuations").map(pal::point).toList(),
                  parseInt(fields.getOrDefault("slots", "0")),
                  parseInt(fields.getOrDefault("depth", "0")),
                  parseInt(fields.getOrDefault("convention", "0")),
                  equations,
                  stale));
    }
  }

  private static Stream<String> list(Map<String, String> fields, String name) {
    return fields.containsKey(name) ? Stream.of(fields.get(name).split(",")) : Stream.empty();
  }
}
