package precert.checker.prescheme.expand;

import static java.util.Objects.requireNonNull;
import static precert.checker.refusal.Rejection.require;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.checker.refusal.Rejection;
import precert.checker.text.Datum;

/**
 * A body with definitions. Its steps keep their order, and each procedure goes to a gap between
 * them where all that it refers to is in scope, and it is in scope for all that refer to it.
 */
final class Body {
  private enum Role {
    EXPRESSION,
    VALUE,
    PROCEDURE
  }

  /** One datum of the body. A step's home is its number, and a procedure's the gap of its run. */
  private static final class Part {
    final Datum datum;
    final Role role;
    final int home;
    final @Nullable Variable variable;
    final List<Part> refersTo = new ArrayList<>();
    final List<Part> referredToBy = new ArrayList<>();
    int gap;
    boolean isReached;

    Part(Datum datum, Role role, int home) {
      this.datum = datum;
      this.role = role;
      this.home = home;
      this.gap = home;
      Variable.Kind kind = role == Role.VALUE ? Variable.Kind.PARAMETER : Variable.Kind.PROCEDURE;
      variable = role == Role.EXPRESSION ? null : new Variable(Definition.of(datum).name(), kind);
    }
  }

  private final Expander expander;
  private final Scope scope;
  private final List<Part> parts = new ArrayList<>();
  private final List<Part> steps = new ArrayList<>();
  private final Map<Variable, Part> definitions = new HashMap<>();
  private final Map<Part, Term> terms = new HashMap<>();

  /** The expander's log of references to these definitions, for the part being expanded. */
  private final List<Variable> referred = new ArrayList<>();

  private Body(Expander expander, Scope scope) {
    this.expander = expander;
    this.scope = scope;
  }

  static Term expand(Datum data, Expander expander, Scope scope) {
    Body body = new Body(expander, scope);
    body.divide(data.items());
    return scope.with(
        List.of(),
        () -> {
          body.expandParts();
          body.placeProcedures();
          return body.nest();
        });
  }

  private void divide(List<Datum> data) {
    Set<String> earlier = new HashSet<>();
    Set<String> run = new HashSet<>();
    for (Datum datum : data) {
      if (role(datum, earlier) == Role.PROCEDURE) {
        String name = Definition.of(datum).name();
        require(!run.contains(name), "a form binds a name twice");
        run.add(name);
        parts.add(new Part(datum, Role.PROCEDURE, steps.size()));
        continue;
      }
      earlier.addAll(run);
      run = new HashSet<>();
      // The run has ended, so its names may now hide a keyword.
      Part step = new Part(datum, role(datum, earlier), steps.size() + 1);
      parts.add(step);
      steps.add(step);
      if (step.variable != null) {
        earlier.add(step.variable.label);
      }
    }
    require(parts.get(parts.size() - 1).role == Role.EXPRESSION, "an expression is missing");
  }

  private Role role(Datum datum, Set<String> earlier) {
    if (!isHeadedBy(Keyword.DEFINE, datum, earlier)) {
      return Role.EXPRESSION;
    }
    boolean hasHeader = datum.get(1) instanceof Datum.Form;
    return hasHeader || isHeadedBy(Keyword.LAMBDA, datum.get(2), earlier)
        ? Role.PROCEDURE
        : Role.VALUE;
  }

  private boolean isHeadedBy(Keyword keyword, Datum datum, Set<String> earlier) {
    return scope.keyword(datum) == keyword && !earlier.contains(datum.get(0).name());
  }

  /** Each name starts as its first definition's. A later one takes over at its run, or after it. */
  private void expandParts() {
    for (int i = parts.size() - 1; i >= 0; i--) {
      Variable variable = parts.get(i).variable;
      if (variable != null) {
        definitions.put(variable, parts.get(i));
        expander.logReferences(variable, referred);
        scope.bind(variable);
      }
    }
    List<Part> run = new ArrayList<>();
    for (Part part : parts) {
      if (part.role == Role.PROCEDURE) {
        run.add(part);
        continue;
      }
      run.forEach(procedure -> scope.bind(variable(procedure)));
      run.forEach(this::expandPart);
      run.clear();
      expandPart(part);
      if (part.role == Role.VALUE) {
        scope.bind(variable(part));
      }
    }
  }

  private void expandPart(Part part) {
    referred.clear();
    boolean defines = part.role != Role.EXPRESSION;
    terms.put(
        part, defines ? expander.value(Definition.of(part.datum)) : expander.expand(part.datum));
    for (Variable variable : referred) {
      Part definition = requireNonNull(definitions.get(variable));
      part.refersTo.add(definition);
      definition.referredToBy.add(part);
    }
  }

  /** Going from the last home, and then from the first step, moves each procedure just once. */
  private void placeProcedures() {
    for (int i = parts.size() - 1; i >= 0; i--) {
      delayUsers(parts.get(i), parts.get(i).home);
    }
    steps.forEach(step -> hasten(step, step));
  }

  private static void delayUsers(Part part, int gap) {
    for (Part user : part.referredToBy) {
      if (user.role == Role.PROCEDURE && user.gap < gap) {
        user.gap = gap;
        delayUsers(user, gap);
      }
    }
  }

  /** Puts all that a part reaches before a step. */
  private static void hasten(Part part, Part step) {
    for (Part needed : part.refersTo) {
      if (needed.role == Role.VALUE && needed.home >= step.home) {
        String fault = variable(needed).label + " is needed before its definition has run";
        throw new Rejection(fault).at(step.datum.position());
      } else if (needed.role == Role.PROCEDURE && !needed.isReached) {
        needed.isReached = true;
        needed.gap = Math.min(needed.gap, step.home - 1);
        hasten(needed, step);
      }
    }
  }

  /** Builds the term from its end. */
  private Term nest() {
    Map<Integer, List<Part>> gaps =
        parts.stream()
            .filter(part -> part.role == Role.PROCEDURE)
            .collect(Collectors.groupingBy(part -> part.gap));
    Deque<Term> rest = new ArrayDeque<>();
    for (int gap = steps.size() - 1; gap >= 0; gap--) {
      Part step = steps.get(gap);
      if (step.role == Role.VALUE) {
        rest = only(expander.let(List.of(variable(step)), sequence(rest), List.of(term(step))));
      } else {
        rest.addFirst(term(step));
      }
      if (gaps.containsKey(gap)) {
        Term letrec = expander.make(Head.Form.LETREC);
        gaps.get(gap).forEach(it -> letrec.add(Expander.binding(variable(it), term(it))));
        rest = only(letrec.add(sequence(rest)));
      }
    }
    return sequence(rest);
  }

  private static Deque<Term> only(Term term) {
    return new ArrayDeque<>(List.of(term));
  }

  private Term sequence(Deque<Term> rest) {
    return expander.sequence(List.copyOf(rest));
  }

  private Term term(Part part) {
    return requireNonNull(terms.get(part));
  }

  private static Variable variable(Part definition) {
    return requireNonNull(definition.variable);
  }
}
