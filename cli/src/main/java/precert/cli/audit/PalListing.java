package precert.cli.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import precert.checker.prescheme.pal.Instruction;
import precert.checker.prescheme.pal.PalProgram;
import precert.checker.prescheme.term.Constant;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Primitive;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Type;
import precert.cli.stack.ProcedureNames;

/** The PAL code that the checker derived, with each instruction's line in the sources. */
final class PalListing {
  private static final int MOST_IN_LINE = 300;

  final SortedMap<Place, Set<String>> survivors = new TreeMap<>();

  private final PalProgram program;
  private final List<Instruction> code;
  private final ProcedureNames names;
  private final Map<Integer, String> variables;
  private final Place[] places;

  PalListing(PalProgram program, ProcedureNames names, Map<Integer, String> variables) {
    this.program = program;
    this.code = program.code();
    this.names = names;
    this.variables = variables;
    places = new Place[code.size()];
    List<ProcedureNames.Named> procedures = names.all();
    Map<String, Place> located = new HashMap<>();
    for (int i = 0; i < procedures.size(); i++) {
      ProcedureNames.Named procedure = procedures.get(i);
      int end = i + 1 < procedures.size() ? procedures.get(i + 1).entry() : code.size();
      Place whole =
          located.putIfAbsent(
              procedure.name(), i == 0 ? Place.NOWHERE : Place.of(procedure.term()));
      if (whole == null) {
        locate(procedure.term(), procedure.entry(), end);
      } else {
        // Byte code follows other equations, and is known only by its procedure.
        Arrays.fill(places, procedure.entry(), end, whole);
      }
    }
  }

  /**
   * Each application, call and test of a term becomes one instruction, in the order of evaluation.
   * Any other instruction prepares for the next of those.
   */
  private void locate(Term term, int entry, int end) {
    List<Place> actions = new ArrayList<>();
    collect(term, names.at(entry), actions);
    Place place = actions.isEmpty() ? Place.of(term) : actions.get(actions.size() - 1);
    for (int point = end - 1; point >= entry; point--) {
      Instruction instruction = code.get(point);
      if (!actions.isEmpty()
          && (instruction instanceof Instruction.Apply
              || instruction instanceof Instruction.Call
              || instruction instanceof Instruction.JumpIfFalse
              || instruction instanceof Instruction.Dispatch
              || (instruction instanceof Instruction.Assign set
                  && set.place() == Instruction.Place.DEFINED))) {
        place = actions.remove(actions.size() - 1);
      }
      places[point] = point == entry && entry > 0 ? Place.of(term) : place;
    }
    // A return or a jump out of a branch ends what came before it.
    for (int point = entry + 1; point < end; point++) {
      if (code.get(point) instanceof Instruction.Return
          || code.get(point) instanceof Instruction.Jump) {
        places[point] = places[point - 1];
      }
    }
  }

  private void collect(Term term, String procedure, List<Place> actions) {
    Head head = term.head();
    survivors.computeIfAbsent(Place.of(term), place -> new TreeSet<>()).add(procedure);
    List<Term> parts = new ArrayList<>(term.children());
    boolean calls = head == Head.Form.COMBINATION && !(parts.get(0).head() instanceof Head.Lambda);
    if (head == Head.Form.COMBINATION) {
      parts.add(parts.remove(0));
    } else if (head == Head.Form.IF || head instanceof Head.Case) {
      collect(parts.remove(0), procedure, actions);
      actions.add(Place.of(term));
      if (head instanceof Head.Case) {
        parts.add(0, parts.remove(parts.size() - 1));
      }
    }
    parts.forEach(part -> collect(part, procedure, actions));
    if (calls || head instanceof Primitive || head instanceof Head.Assignment) {
      actions.add(Place.of(term));
    }
  }

  Place place(int point) {
    return point < places.length ? places[point] : Place.NOWHERE;
  }

  /** One instruction, with its slots numbered as its own procedure does. */
  Listing.PalLine line(int point) {
    return point < code.size()
        ? new Listing.PalLine(point, names.at(point), "(" + print(point, 0) + ")", places[point])
        : new Listing.PalLine(point, "", "", Place.NOWHERE);
  }

  /** The slots that a continuation made at a point saves. */
  int saved(int point) {
    return point < code.size() && code.get(point) instanceof Instruction.MakeCont made
        ? made.saved()
        : 0;
  }

  /**
   * What can run from a point before one of the stops, with slots numbered from the base, as an
   * instance numbers them. A callee whose entry is no stop must start in line, so it is shown too.
   */
  List<Listing.PalLine> from(int start, int base, Set<Integer> stops) {
    List<Listing.PalLine> lines = new ArrayList<>();
    follow(start, base, "", new Walk(stops, new HashSet<>(Set.of(start)), lines));
    return lines;
  }

  private record Walk(Set<Integer> stops, Set<Integer> entered, List<Listing.PalLine> lines) {}

  private void follow(int start, int base, String indent, Walk walk) {

    TreeSet<Integer> waiting = new TreeSet<>(List.of(start));
    while (!waiting.isEmpty()) {
      int point = waiting.pollFirst();
      if (point >= code.size() || (point != start && walk.stops.contains(point))) {
        continue;
      }
      Instruction instruction = code.get(point);
      if (!isIdle(instruction)) {
        String text = indent + "(" + print(point, base) + ")";
        walk.lines.add(new Listing.PalLine(point, names.at(point), text, places[point]));
      }
      int callee = callee(point);
      if (callee > 0 && !walk.stops.contains(callee)) {
        if (walk.lines.size() < MOST_IN_LINE && walk.entered.add(callee)) {
          follow(callee, base + saved(point - 2), indent + "  ", walk);
        } else {
          String omitted = indent + "  ... " + names.at(callee) + " runs in line, and is left out";
          walk.lines.add(new Listing.PalLine(point, names.at(callee), omitted, places[point]));
        }
      }
      if (instruction instanceof Instruction.Jump jump) {
        waiting.add(point + 1 + jump.skip());
      } else if (instruction instanceof Instruction.JumpIfFalse test) {
        waiting.addAll(List.of(point + 1, point + 1 + test.skip()));
      } else if (instruction instanceof Instruction.Dispatch dispatch) {
        waiting.add(point + 1);
        dispatch.skips().values().forEach(skip -> waiting.add(point + 1 + skip));
      } else if (instruction instanceof Instruction.Call
          ? code.get(point - 2) instanceof Instruction.MakeCont
          : !(instruction instanceof Instruction.Return)) {
        waiting.add(point + 1);
      }
    }
  }

  private static boolean isIdle(Instruction instruction) {
    return instruction instanceof Instruction.Ignore
        || (instruction instanceof Instruction.Reserve reserve && reserve.count() == 0)
        || (instruction instanceof Instruction.Dispose dispose && dispose.count() == 0);
  }

  /** The entry of the known procedure that is called at a point, or 0. */
  private int callee(int point) {
    if (code.get(point) instanceof Instruction.Call
        && code.get(point - 1) instanceof Instruction.Fetch fetch
        && fetch.place() == Instruction.Place.PROCEDURE) {
      return Objects.requireNonNull(program.procedures().get(fetch.index())).entry();
    }
    return 0;
  }

  private String print(int point, int base) {
    Instruction instruction = code.get(point);
    if (instruction instanceof Instruction.Literal literal) {
      Constant constant = literal.constant();
      return constant.equals(Constant.UNSPECIFIED) ? "unspecified" : "literal " + print(constant);
    } else if (instruction instanceof Instruction.Fetch fetch) {
      return "fetch " + print(fetch.place(), fetch.index(), base);
    } else if (instruction instanceof Instruction.Assign assign) {
      return "assign " + print(assign.place(), assign.index(), base);
    } else if (instruction instanceof Instruction.Entry entry) {
      return "entry " + entry.arity();
    } else if (instruction instanceof Instruction.Apply apply) {
      return apply.primitive() + slots(apply.slots(), base);
    } else if (instruction instanceof Instruction.Reserve reserve) {
      return "reserve " + reserve.count();
    } else if (instruction instanceof Instruction.Dispose dispose) {
      return "dispose " + dispose.count();
    } else if (instruction instanceof Instruction.Jump jump) {
      return "jump to " + (point + 1 + jump.skip());
    } else if (instruction instanceof Instruction.JumpIfFalse test) {
      return "jump-if-false to " + (point + 1 + test.skip());
    } else if (instruction instanceof Instruction.Dispatch dispatch) {
      List<String> arms = new ArrayList<>();
      dispatch.skips().forEach((key, skip) -> arms.add(key + " to " + (point + 1 + skip)));
      return "dispatch " + Reasons.list(arms);
    } else if (instruction instanceof Instruction.MakeCont made) {
      return "make-cont " + made.saved() + " 2";
    } else if (instruction instanceof Instruction.Call call) {
      return "call" + slots(call.slots(), base);
    }
    return instruction instanceof Instruction.Return ? "return" : instruction.toString();
  }

  private String print(Constant constant) {
    String text =
        constant.type() == Type.Base.STRING ? program.strings().get(constant.value()) : null;
    return text == null
        ? constant.toString()
        : '"' + StringUtils.abbreviate(text, 40).replace("\n", "\\n") + '"';
  }

  private String print(Instruction.Place place, int index, int base) {
    return switch (place) {
      case SLOT -> "s" + (base + index);
      case DEFINED -> variables.getOrDefault(index, "g" + index);
      case PROCEDURE -> procedure(index);
    };
  }

  String procedure(int variable) {
    PalProgram.Procedure procedure = program.procedures().get(variable);
    return procedure == null ? "p" + variable : names.at(procedure.entry());
  }

  private static String slots(List<Integer> slots, int base) {
    StringBuilder text = new StringBuilder();
    slots.forEach(slot -> text.append(" s").append(base + slot));
    return text.toString();
  }
}
