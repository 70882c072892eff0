package precert.cli.stack;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.text.Position;

/**
 * Names procedures as the source does, since rewriting leaves most of them called {@code t}. A
 * local one is {@code sort/loop} or {@code sort/line-12}, and a second of one name ends in {@code
 * .2}.
 */
public final class ProcedureNames {
  /** The top level's code, as the executable's symbols call it. */
  public static final String START = "_start";

  /** A procedure of the last term, or the body of its root. */
  public record Named(String name, int entry, Term term) {}

  private final Map<Integer, String> byLambda = new HashMap<>();
  private final NavigableMap<Long, String> byLine = new TreeMap<>();
  private final NavigableMap<Integer, Named> byEntry = new TreeMap<>();
  private int end;

  /** Notes the definitions, before any step has changed them. */
  void firstTerm(Term root) {
    for (Term form : root.children()) {
      String name = form.head() instanceof Head.Assignment set ? set.variable().label : START;
      byLine.putIfAbsent(key(form.position()), name);
      if (form.head() instanceof Head.Assignment) {
        byLambda.putIfAbsent(form.children().get(0).number(), name);
      }
    }
  }

  /** The pure back end gives a second program, which goes on from the first with its byte code. */
  void lastTerm(Term root, PalProgram program) {
    byEntry.put(
        end,
        new Named(
            START,
            end,
            root.head() == Head.Form.LETREC ? root.children().get(root.bound().size()) : root));
    end = program.code().size();
    List<? extends Term> lambdas = root.children();
    List<Variable> variables = root.bound();
    Map<String, Integer> uses = new HashMap<>(Map.of(START, 1));
    for (int i = 0; i < variables.size(); i++) {
      PalProgram.Procedure procedure = program.procedures().get(variables.get(i).number());
      if (procedure != null) {
        String name = name(lambdas.get(i), procedure.label());
        int use = uses.getOrDefault(name, 0) + 1;
        uses.put(name, use);
        byEntry.put(
            procedure.entry(),
            new Named(use == 1 ? name : name + "." + use, procedure.entry(), lambdas.get(i)));
      }
    }
  }

  /** The procedure whose code holds a PAL point. */
  public String at(int point) {
    Map.Entry<Integer, Named> found = byEntry.floorEntry(point);
    return found == null ? START : found.getValue().name();
  }

  /** In the order of their code. */
  public List<Named> all() {
    return List.copyOf(byEntry.values());
  }

  private String name(Term lambda, String label) {
    String defined = byLambda.get(lambda.number());
    if (defined != null) {
      return defined;
    }
    Map.Entry<Long, String> around = byLine.floorEntry(key(lambda.position()));
    return (around == null ? START : around.getValue())
        + "/"
        + (label.equals("t") ? "line-" + lambda.position().line() : label);
  }

  private static long key(Position position) {
    return ((long) position.file() << 32) + position.line();
  }
}
