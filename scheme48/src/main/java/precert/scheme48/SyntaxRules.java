package precert.scheme48;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.scheme48.Value.Identifier;
import precert.scheme48.Value.Pair;
import precert.scheme48.Value.Special;
import precert.scheme48.Value.Vector;

/** A {@code syntax-rules} transformer, as in R7RS. */
final class SyntaxRules implements Binding.Transformer {
  private static final int STEP = 8;

  /** What a pattern variable matched: a form, or under an ellipsis a match for each repetition. */
  private sealed interface Match {}

  private record One(Value form) implements Match {}

  private record Many(int depth, List<Match> repetitions) implements Match {}

  private record Rule(Value pattern, Value template) {}

  private final @Nullable Identifier ellipsis;
  private final List<Identifier> literals;
  private final List<Rule> rules = new ArrayList<>();
  private final Budget budget;

  SyntaxRules(Syntax form) {
    budget = form.budget();
    String shape = "(syntax-rules (LITERAL ...) (PATTERN TEMPLATE) ...)";
    ellipsis =
        form.items(2, Syntax.ANY, shape).get(1).value() instanceof Identifier chosen
            ? chosen
            : null;
    int first = ellipsis == null ? 2 : 3;
    List<Syntax> items = form.items(first, Syntax.ANY, shape);
    literals = items.get(first - 1).items().stream().map(Syntax::identifier).toList();
    for (Syntax rule : items.subList(first, items.size())) {
      List<Syntax> parts = rule.items(2, 2, "(PATTERN TEMPLATE)");
      if (!(parts.get(0).value() instanceof Pair pattern)) {
        throw parts.get(0).error("a pattern is a list that begins with the macro's name");
      }
      declare(pattern.cdr, 0, new HashMap<>());
      rules.add(new Rule(pattern.cdr, parts.get(1).value()));
    }
  }

  @Override
  public Value transform(Pair form, MacroUse use) {
    for (Rule rule : rules) {
      Map<Identifier, Match> matches = new HashMap<>();
      if (match(rule.pattern(), form.cdr, matches, use)) {
        return new Filling(use, true).fill(rule.template(), matches);
      }
    }
    throw new LoadError(
        use.place, "no rule of the macro " + use.name + " matches " + Describer.describe(form));
  }

  private boolean isLiteral(Identifier identifier) {
    budget.spend(literals.size());
    return literals.contains(identifier);
  }

  private boolean isEllipsis(Value value) {
    return value instanceof Identifier identifier
        && (ellipsis == null ? identifier.name().equals("...") : identifier.equals(ellipsis))
        && !isLiteral(identifier);
  }

  private boolean startsWithEllipsis(Value list) {
    return list instanceof Pair pair && isEllipsis(pair.car);
  }

  private Value asList(Vector vector) {
    budget.spend(vector.items().size());
    return Pair.list(vector.items(), Special.EMPTY_LIST, vector.place());
  }

  /** Finds each variable of a pattern, and how many ellipses it is under. */
  private Map<Identifier, Integer> declare(
      Value pattern, int depth, Map<Identifier, Integer> found) {
    budget.enter();
    Value rest = pattern;
    while (rest instanceof Pair pair) {
      budget.spend(STEP);
      boolean repeats = startsWithEllipsis(pair.cdr);
      declare(pair.car, repeats ? depth + 1 : depth, found);
      rest = repeats ? ((Pair) pair.cdr).cdr : pair.cdr;
    }
    if (rest instanceof Vector vector) {
      declare(asList(vector), depth, found);
    } else if (isEllipsis(rest)) {
      throw new LoadError(rest.place(), "this ellipsis follows no pattern");
    } else if (rest instanceof Identifier name
        && !isLiteral(name)
        && !name.name().equals("_")
        && found.put(name, depth) != null) {
      throw new LoadError(name.place(), name.name() + " stands twice in one pattern");
    }
    return budget.leave(found);
  }

  private boolean match(Value pattern, Value form, Map<Identifier, Match> matches, MacroUse use) {
    budget.spend(STEP);
    budget.enter();
    boolean fits = true;
    if (pattern instanceof Identifier name && isLiteral(name)) {
      fits = form instanceof Identifier given && use.scope.meanTheSame(given, use.rename(name));
    } else if (pattern instanceof Identifier name) {
      if (!name.name().equals("_")) {
        matches.put(name, new One(form));
      }
    } else if (pattern instanceof Pair pair && startsWithEllipsis(pair.cdr)) {
      fits = matchRepeated(pair.car, ((Pair) pair.cdr).cdr, form, matches, use);
    } else if (pattern instanceof Pair pair) {
      fits =
          form instanceof Pair given
              && match(pair.car, given.car, matches, use)
              && match(pair.cdr, given.cdr, matches, use);
    } else if (pattern instanceof Vector vector) {
      fits = form instanceof Vector given && match(asList(vector), asList(given), matches, use);
    } else if (pattern instanceof Value.Str string) {
      budget.spend(string.bytes().length() / STEP);
      fits = form instanceof Value.Str given && string.bytes().compareTo(given.bytes()) == 0;
    } else {
      fits = pattern.isSame(form);
    }
    return budget.leave(fits);
  }

  /** The repeated pattern takes every item but those that the patterns after it need. */
  private boolean matchRepeated(
      Value repeated, Value after, Value form, Map<Identifier, Match> matches, MacroUse use) {
    Syntax given = new Syntax(form, use.place, budget);
    List<Value> items = given.front();
    int count = items.size() - given.part(after).front().size();
    Map<Identifier, Many> collected = new HashMap<>();
    declare(repeated, 1, new HashMap<>())
        .forEach((name, depth) -> collected.put(name, new Many(depth, new ArrayList<>())));
    for (int i = 0; i < count; i++) {
      Map<Identifier, Match> one = new HashMap<>();
      if (!match(repeated, items.get(i), one, use)) {
        return false;
      }
      collected.forEach(
          (name, many) -> many.repetitions().add(Objects.requireNonNull(one.get(name))));
    }
    matches.putAll(collected);
    return match(after, given.after(count), matches, use);
  }

  /** Fills in a template. Within {@code (... TEMPLATE)}, ellipses are not active. */
  private final class Filling {
    private final MacroUse use;
    private final boolean hasEllipses;

    Filling(MacroUse use, boolean hasEllipses) {
      this.use = use;
      this.hasEllipses = hasEllipses;
    }

    Value fill(Value template, Map<Identifier, Match> matches) {
      budget.spend(STEP);
      budget.enter();
      Value filled = template;
      if (template instanceof Identifier name) {
        Match match = matches.get(name);
        if (match instanceof Many) {
          throw error(name.name() + " is followed by too few ellipses");
        }
        filled = match instanceof One one ? one.form() : use.rename(name);
      } else if (template instanceof Vector vector) {
        filled =
            new Vector(
                new Syntax(fill(asList(vector), matches), use.place, budget).values(), use.place);
      } else if (template instanceof Pair pair
          && hasEllipses
          && isEllipsis(pair.car)
          && pair.cdr instanceof Pair escaped) {
        filled = new Filling(use, false).fill(escaped.car, matches);
      } else if (template instanceof Pair pair) {
        int ellipses = ellipsesAtStart(pair.cdr);
        List<Value> items = new ArrayList<>();
        repeat(pair.car, ellipses, matches, items);
        Value rest = new Syntax(pair.cdr, use.place, budget).after(ellipses);
        filled = Pair.list(items, fill(rest, matches), use.place);
      }
      return budget.leave(filled);
    }

    private int ellipsesAtStart(Value list) {
      int count = 0;
      for (Value rest = list; hasEllipses && startsWithEllipsis(rest); rest = ((Pair) rest).cdr) {
        budget.spend(1);
        count++;
      }
      return count;
    }

    private void repeat(
        Value template, int ellipses, Map<Identifier, Match> matches, List<Value> into) {
      if (ellipses == 0) {
        into.add(fill(template, matches));
        return;
      }
      Map<Identifier, Many> drivers = new LinkedHashMap<>();
      if (findDrivers(template, matches, drivers) < ellipses) {
        throw error(Describer.describe(template) + " is followed by too many ellipses");
      }
      // As in Scheme 48, the shortest sequence decides.
      int count =
          drivers.values().stream().mapToInt(many -> many.repetitions().size()).min().orElseThrow();
      budget.spend(matches.size());
      Map<Identifier, Match> current = new HashMap<>(matches);
      for (int i = 0; i < count; i++) {
        for (Map.Entry<Identifier, Many> driver : drivers.entrySet()) {
          current.put(driver.getKey(), driver.getValue().repetitions().get(i));
        }
        repeat(template, ellipses - 1, current, into);
      }
    }

    /**
     * Finds the variables that an ellipsis after this template steps through, and gives how many
     * such ellipses it can take. A part that its own ellipses use up is the same at each step.
     */
    private int findDrivers(
        Value template, Map<Identifier, Match> matches, Map<Identifier, Many> into) {
      budget.spend(STEP);
      budget.enter();
      int depth = 0;
      if (template instanceof Identifier name && matches.get(name) instanceof Many many) {
        into.put(name, many);
        depth = many.depth();
      } else if (template instanceof Vector vector) {
        depth = findDrivers(asList(vector), matches, into);
      } else if (template instanceof Pair pair) {
        Map<Identifier, Many> inner = new LinkedHashMap<>();
        depth = findDrivers(pair.car, matches, inner) - ellipsesAtStart(pair.cdr);
        if (depth > 0) {
          budget.spend(inner.size());
          into.putAll(inner);
        }
        depth = Math.max(depth, findDrivers(pair.cdr, matches, into));
      }
      return budget.leave(depth);
    }

    private LoadError error(String message) {
      return new LoadError(use.place, message + ", in a template of the macro " + use.name);
    }
  }
}
