package precert.compiler.prescheme.pure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.apache.commons.lang3.StringUtils;
import precert.compiler.prescheme.term.Position;
import precert.compiler.prescheme.term.TermPrinter;

/** A program in the paper's byte code. It starts at point 0. */
public final class ByteCode {
  record Point(Instruction instruction, Shape shape, Position position) {}

  record Procedure(int variable, String name, int entry, int parameters) {}

  final List<Point> points;
  final List<Procedure> procedures;

  /** The name of each word of the ground environment. */
  final List<String> groundNames;

  final SortedMap<Integer, String> strings;

  /** What {@code halt} hands the answer to. It flushes the ports. */
  final Operand.Standard finish;

  /** The index in the store of the ground environment's last word. */
  final int n0;

  /** The highest index that any environment reaches. The stack lies above it. */
  final int n;

  ByteCode(
      List<Point> points,
      List<Procedure> procedures,
      List<String> groundNames,
      SortedMap<Integer, String> strings,
      Operand.Standard finish) {
    this.points = points;
    this.procedures = procedures;
    this.groundNames = groundNames;
    this.strings = strings;
    this.finish = finish;
    n0 = groundNames.size() - 1;
    int highest = n0;
    for (Point point : points) {
      highest = Math.max(highest, point.shape().up());
    }
    n = highest;
  }

  List<Instruction> instructions() {
    List<Instruction> instructions = new ArrayList<>();
    for (Point point : points) {
      instructions.add(point.instruction());
    }
    return instructions;
  }

  /** The certificate's {@code bytecode}. */
  public List<String> certified() {
    List<String> lines = new ArrayList<>();
    for (Point point : points) {
      Shape shape = point.shape();
      String pointers = " up=" + shape.up() + " N=" + n + " sp=" + (n + shape.height());
      lines.add(point.instruction().opcode().spelling + " N0=" + n0 + pointers);
    }
    return lines;
  }

  /** One instruction to a line, with the pointers as it finds them. */
  public String listing() {
    StringBuilder out = new StringBuilder("; N0 = " + n0 + ", N = " + n + "\n");
    int procedure = 0;
    for (int i = 0; i < points.size(); i++) {
      if (procedure < procedures.size() && procedures.get(procedure).entry() == i) {
        out.append("; ").append(procedures.get(procedure++).name()).append('\n');
      }
      Point point = points.get(i);
      out.append(StringUtils.leftPad(Integer.toString(i), 5)).append("  ");
      out.append(StringUtils.rightPad(point.instruction().toString(), 36));
      out.append(" ; up ").append(point.shape().up());
      out.append(", sp ").append(n + point.shape().height());
      if (point.instruction().operand() instanceof Operand.Name name) {
        out.append(", ").append(name.label());
      } else if (point.instruction().operand() instanceof Operand.Keys keys) {
        out.append(", arms by key ").append(keys.arms());
      }
      out.append('\n');
    }
    for (Map.Entry<Integer, String> string : strings.entrySet()) {
      out.append("; #s").append(string.getKey()).append(" is ");
      out.append(TermPrinter.quoted(string.getValue())).append('\n');
    }
    return out.toString();
  }
}
