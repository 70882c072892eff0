package precert.cli.audit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;

/**
 * Says why a side condition holds or fails of the term at a step. Which of the two it does is the
 * checker's finding; this only looks for the evidence.
 */
final class Reasons {
  private static final int LISTED = 8;

  private final Site site;
  private final boolean holds;

  private Reasons(Site site, boolean holds) {
    this.site = site;
    this.holds = holds;
  }

  static Step.Condition of(Site site, String condition, boolean holds) {
    return new Step.Condition(condition, holds, new Reasons(site, holds).why(condition));
  }

  /** The first few items, with commas. */
  static <T> String list(Collection<T> items) {
    String first = StringUtils.join(items.stream().limit(LISTED).iterator(), ", ");
    if (items.size() > LISTED) {
      return first + " and " + (items.size() - LISTED) + " more";
    }
    return items.isEmpty() ? "none" : first;
  }

  private String why(String condition) {
    return switch (condition) {
      case "invariable", "side-effect-free", "almost-side-effect-free" ->
          Effects.explain(condition, classified(condition));
      case "unreferenced" -> unreferenced();
      case "immutable" -> immutable();
      case "not-delayed" -> notDelayed();
      case "not-captured" -> notCaptured();
      case "in-scope" -> inScope();
      case "only-called" -> onlyCalled();
      case "same-test" ->
          "the outer test is "
              + Sketch.brief(site.child(0))
              + (holds ? ", and so is the inner one" : ", and the inner one is " + innerTest());
      case "same-direction" ->
          "the counts "
              + Sketch.brief(site.child(0, 1))
              + " and "
              + Sketch.brief(site.child(1))
              + (holds
                  ? " shift the same way, and their sum does not wrap"
                  : " shift opposite ways, or their sum wraps");
      default -> "";
    };
  }

  private String innerTest() {
    return Sketch.brief(site.child(site.rule().equals("if-in-consequent") ? 1 : 2, 0));
  }

  private List<? extends Term> classified(String condition) {
    return switch (site.rule()) {
      case "associate" -> List.of(site.child(1, 1));
      case "set-of-addr" -> List.of(site.child(2));
      case "begin-drop" -> List.of(site.at());
      case "beta-invariable", "lambda-drop" -> List.of(site.operand());
      case "beta-side-effect-free" ->
          condition.startsWith("almost") ? List.of(site.child(0, 0)) : site.childrenFrom(1);
      default -> List.of(site.child(0));
    };
  }

  private String unreferenced() {
    return switch (site.rule()) {
      case "unused-initializer" -> {
        List<Term> above = holds ? List.of() : site.ancestors();
        Term root = above.isEmpty() ? site.at() : above.get(above.size() - 1);
        yield unreferenced(List.of(site.assigned()), List.of(root), "the program");
      }
      case "letrec-drop" -> {
        List<Term> kept = new ArrayList<>(holds ? List.of() : site.at().children());
        kept.removeAll(site.named(site.bindings()));
        yield unreferenced(site.named(site.at().bound()), kept, "what remains of the letrec");
      }
      case "letrec-eliminate" -> unreferenced(site.at().bound(), site.bindings(), "its lambda");
      default -> {
        Term body = site.child(0, 0);
        Variable parameter =
            site.rule().equals("lambda-drop")
                ? site.parameter()
                : Site.item(site.child(0).bound(), 0);
        yield unreferenced(List.of(parameter), List.of(body), "the body " + Sketch.brief(body));
      }
    };
  }

  /** The scope is searched only after a failure, since it may be the whole program. */
  private String unreferenced(List<Variable> variables, List<? extends Term> scope, String name) {
    if (holds) {
      return "nothing in " + name + " refers to " + list(variables);
    }
    Term use = Site.item(references(variables, scope), 0);
    return use.head() + " is referred to in " + Sketch.brief(setting(use));
  }

  private String immutable() {
    List<Variable> variables = new ArrayList<>(List.of(site.assigned()));
    if (site.rule().equals("defined-constant") && site.child(0).head() instanceof Variable value) {
      variables.add(value);
    }
    List<String> reasons = new ArrayList<>();
    for (Variable variable : variables) {
      reasons.add(
          variable
              + switch (variable.kind) {
                case DEFINED ->
                    variable.isMutable()
                        ? " is mutable, so any set! may assign it"
                        : " is assigned only by its definition";
                default -> " is bound by the root letrec, and so never assigned";
              });
    }
    return String.join("; ", reasons);
  }

  private String notDelayed() {
    Variable parameter = site.parameter();
    Term lambda = site.child(0);
    List<Term> uses = references(List.of(parameter), List.of(lambda));
    for (Term use : holds ? List.<Term>of() : uses) {
      for (Term node = use; node != lambda; node = node.parent()) {
        if (node.head() instanceof Head.Lambda && !Site.isOperator(node)) {
          return parameter + " is referred to in " + Sketch.brief(node) + ", which may run later";
        }
      }
    }
    return parameter
        + " has "
        + Lines.count(uses.size(), "reference")
        + ", and none in a lambda that could be called later";
  }

  private String notCaptured() {
    List<? extends Term> moved = site.bindings();
    Set<Variable> passed = new LinkedHashSet<>();
    switch (site.rule()) {
      case "letrec-lift" -> site.context().forEach(node -> passed.addAll(node.bound()));
      case "letrec-split" -> {
        moved = site.named(site.bindings());
        passed.addAll(site.at().bound());
        site.named(site.at().bound()).forEach(passed::remove);
      }
      default -> passed.addAll(site.at().parent().bound());
    }
    Set<Variable> free = new LinkedHashSet<>();
    List<Term> nodes = Site.nodes(moved);
    for (Term node : nodes) {
      if (node.head() instanceof Variable variable) {
        free.add(variable);
      }
    }
    nodes.forEach(node -> node.bound().forEach(free::remove));
    if (!holds) {
      free.retainAll(passed);
      return "the bindings would leave the scope of " + list(free) + ", to which they refer";
    }
    return "the bindings leave the scope of "
        + (passed.isEmpty() ? "no variable" : list(passed))
        + ", and refer "
        + (free.isEmpty() ? "to no variable outside them" : "only to " + list(free));
  }

  private String inScope() {
    for (Term node = site.at(); node.parent() != node; node = node.parent()) {
      for (Variable bound :
          node.head() instanceof Head.Lambda ? node.bound() : List.<Variable>of()) {
        if (bound.number() == site.argument()) {
          return bound + " is a parameter of " + Sketch.brief(node) + ", around the letrec";
        }
      }
    }
    return "no lambda around the letrec binds variable " + site.argument();
  }

  private String onlyCalled() {
    List<Variable> procedures = site.at().bound();
    List<Term> uses = references(procedures, List.of(site.at()));
    for (Term use : holds ? List.<Term>of() : uses) {
      int arity = site.child(procedures.indexOf(use.head())).bound().size();
      if (!Site.isOperator(use) || use.parent().children().size() != arity + 1) {
        return use.head()
            + " is not called with "
            + Lines.count(arity, "operand")
            + " in "
            + Sketch.brief(setting(use));
      }
    }
    return "every reference to "
        + list(procedures)
        + " is a call with an operand for each parameter: "
        + list(uses.stream().map(use -> Sketch.brief(use.parent())).toList());
  }

  private static Term setting(Term use) {
    return use.parent().parent() == use.parent() ? use : use.parent();
  }

  private static List<Term> references(List<Variable> variables, List<? extends Term> scope) {
    Set<Head> sought = new HashSet<>(variables);
    return Site.nodes(scope).stream()
        .filter(node -> node.head() instanceof Variable && sought.contains(node.head()))
        .toList();
  }
}
