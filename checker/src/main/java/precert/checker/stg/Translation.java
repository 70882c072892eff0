package precert.checker.stg;

import static precert.checker.refusal.Rejection.require;
import static precert.checker.refusal.Rejection.requireEqual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import precert.checker.refusal.Budget;
import precert.checker.refusal.Rejection;

/** Holds the code and the certificate's environments to the translation schemes. */
public final class Translation {
  private static final List<String> NO_CELLS = List.of();

  /**
   * The shape of ρ at a point.
   *
   * @param height the number of cells
   * @param variables how many are in the open block
   * @param closed the nearest block that arguments close, unless a vector comes first
   */
  private record Shape(int height, int variables, Optional<Block> closed) {
    static final Shape EMPTY = new Shape(0, 0, Optional.empty());
  }

  private record Block(int arguments, Shape below) {}

  private final Map<String, Sequence> unmatched;
  private final Map<String, Point> unvisited;
  private final Budget budget;
  private int closures;
  private int alternatives;
  private int instructions;

  private Translation(Map<String, Sequence> code, Map<String, Point> points, Budget budget) {
    this.unmatched = code;
    this.unvisited = new TreeMap<>(points);
    this.budget = budget;
  }

  /** Returns only if the code is the program's translation, and counts what was checked. */
  public static Map<String, Integer> check(
      Fun program, byte[] code, Map<String, Point> points, Budget budget) {
    Translation check = new Translation(Sequence.allIn(code, budget), points, budget);
    Sequence main = check.sequence("main");
    Point start = new Point(NO_CELLS, Optional.empty(), Map.of());
    check.new Activation().expression(program, main, Shape.EMPTY, start);
    requireNone(check.unmatched, "the program has no sequence ");
    requireNone(check.unvisited, "the program has no point ");
    Map<String, Integer> counts = new LinkedHashMap<>();
    counts.put("closures", check.closures);
    counts.put("alternatives", check.alternatives);
    counts.put("points", points.size());
    counts.put("instructions", check.instructions);
    return counts;
  }

  /** The code of {@code main} or of one binding, with its alternatives: all that shares a ρ. */
  private final class Activation {
    /** The variables in ρ, each with the number of cells up to and including its own. */
    private final Map<String, Integer> heights = new HashMap<>();

    /** trE e ρ η, where {@code here} is what the certificate must say of ρ and η. */
    void expression(Fun e, Sequence code, Shape rho, Point here) {
      try {
        String name = code.point(0);
        Point claimed = claim(name);
        requireEqual("the stack environment", here.stack(), claimed.stack());
        requireEqual("the point below", here.below(), claimed.below());
        requireEqual("the closure environment", here.closure(), claimed.closure());
        unvisited.remove(name);
        budget.spend(1L + here.stack().size() + here.closure().size());
        scheme(e, code, rho, here.closure(), Optional.of(name));
      } catch (Rejection rejection) {
        throw code.here(rejection);
      }
    }

    private void scheme(
        Fun e, Sequence code, Shape rho, Map<String, Integer> eta, Optional<String> below) {
      if (e instanceof Fun.Application application) {
        int n = application.arguments().size();
        code.match("BUILDENV " + places(application.arguments(), rho, eta));
        Shape closed = new Shape(rho.height() + n, 0, Optional.of(new Block(n, rho)));
        expression(
            application.function(), code, closed, new Point(List.of("args " + n), below, eta));
      } else if (e instanceof Fun.Letrec letrec) {
        letrec(letrec, code, rho, new Point(List.copyOf(letrec.bindings().keySet()), below, eta));
      } else if (e instanceof Fun.Case choice) {
        choice(choice, code, rho, eta, below);
      } else {
        code.match("BUILDENV " + places(List.of(((Fun.Variable) e).name()), rho, eta));
        code.match("SLIDE " + slide(rho));
        code.match("ENTER");
        instructions += code.end();
      }
    }

    private void letrec(Fun.Letrec letrec, Sequence code, Shape rho, Point body) {
      List<String> names = body.stack();
      List<List<String>> trimmers = new ArrayList<>();
      for (Map.Entry<String, Fun> binding : letrec.bindings().entrySet()) {
        trimmers.add(binding(binding.getKey(), binding.getValue()));
      }
      for (int i = names.size() - 1; i >= 0; i--) {
        code.match("ALLOC " + trimmers.get(i).size());
      }
      Shape extended = push(names, rho);
      for (int i = 0; i < names.size(); i++) {
        String captured = places(trimmers.get(i), extended, body.closure());
        code.match("BUILDCLS " + i + " " + names.get(i) + " " + captured);
      }
      expression(letrec.body(), code, extended, body);
      pop(names);
    }

    private void choice(
        Fun.Case e, Sequence code, Shape rho, Map<String, Integer> eta, Optional<String> below) {
      List<String> cells = claim(code.point(2)).stack();
      require(cells.indexOf("alts") == 0, "the scrutinee's stack does not start with alts");
      List<String> saved = cells.subList(1, cells.size());
      Map<String, Integer> rest = new TreeMap<>(eta);
      for (String variable : saved) {
        if (rest.remove(variable) == null) {
          throw new Rejection(
              "proposition 8: " + variable + " is saved, but is not in the closure");
        }
      }
      code.match("BUILDENV " + places(saved, rho, eta));
      code.match("PUSHALTS " + e.vector());
      Shape extended = push(saved, rho);
      Shape closed = new Shape(extended.height() + 1, 0, Optional.empty());
      expression(e.scrutinee(), code, closed, new Point(cells, below, rest));
      for (Map.Entry<String, Fun.Alternative> arm : e.alternatives().entrySet()) {
        alternatives++;
        Point start = new Point(saved, below, numbered(arm.getValue().fields()));
        expression(
            arm.getValue().body(), sequence(e.vector() + "/" + arm.getKey()), extended, start);
      }
      pop(saved);
    }

    Shape push(List<String> variables, Shape rho) {
      int n = variables.size();
      for (int i = 0; i < n; i++) {
        heights.put(variables.get(i), rho.height() + n - i);
      }
      return new Shape(rho.height() + n, rho.variables() + n, rho.closed());
    }

    private void pop(List<String> variables) {
      for (String variable : variables) {
        heights.remove(variable);
      }
    }

    private String places(List<String> variables, Shape rho, Map<String, Integer> eta) {
      budget.spend(variables.size());
      StringJoiner places = new StringJoiner(", ", "[", "]");
      for (String variable : variables) {
        Integer height = heights.get(variable);
        if (height == null && !eta.containsKey(variable)) {
          throw new Rejection("proposition 8: " + variable + " is in neither environment");
        }
        places.add(
            height == null
                ? "(NODE," + eta.get(variable) + ")"
                : "(STACK," + (rho.height() - height) + ")");
      }
      return places.toString();
    }
  }

  /** trB. Returns the trimmer, which the caller must fill the closure from. */
  private List<String> binding(String label, Fun form) {
    closures++;
    Sequence code = sequence(label);
    if (form instanceof Fun.Construction it) {
      code.match("RETURNCON " + it.constructor() + " " + it.fields().size());
      instructions += code.end();
      return it.fields();
    }
    List<String> parameters = form instanceof Fun.Lambda it ? it.parameters() : NO_CELLS;
    code.match(form instanceof Fun.Lambda ? "ARGCHECK " + parameters.size() : "UPDTMARK");
    // Renumbering from 1 makes the point differ if the claim has a gap or a number twice.
    Map<Integer, String> slots = new TreeMap<>();
    for (Map.Entry<String, Integer> slot : claim(code.point(0)).closure().entrySet()) {
      slots.put(slot.getValue(), slot.getKey());
    }
    List<String> trimmer = List.copyOf(slots.values());
    Activation activation = new Activation();
    activation.expression(
        form instanceof Fun.Lambda it ? it.body() : form,
        code,
        activation.push(parameters, Shape.EMPTY),
        new Point(parameters, Optional.empty(), numbered(trimmer)));
    return trimmer;
  }

  /** Keeps the closure to enter and the pending arguments, and drops the variables among them. */
  private String slide(Shape rho) {
    StringBuilder pairs = new StringBuilder("[(1,0), (0," + rho.variables() + ")");
    for (Optional<Block> it = rho.closed(); it.isPresent(); it = it.get().below().closed()) {
      budget.spend(1);
      pairs.append(", (" + it.get().arguments() + "," + it.get().below().variables() + ")");
    }
    return pairs + "]";
  }

  private Sequence sequence(String label) {
    return Rejection.requireFound(unmatched.remove(label), "the code has no sequence " + label);
  }

  private Point claim(String name) {
    return Rejection.requireFound(unvisited.get(name), "the certificate has no point " + name);
  }

  private static Map<String, Integer> numbered(List<String> variables) {
    Map<String, Integer> eta = new TreeMap<>();
    for (String variable : variables) {
      eta.put(variable, eta.size() + 1);
    }
    return eta;
  }

  private static void requireNone(Map<String, ?> left, String problem) {
    if (!left.isEmpty()) {
      throw new Rejection(problem + left.keySet().iterator().next());
    }
  }
}
