package precert.compiler.prescheme.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import precert.compiler.prescheme.term.Term.Lambda;
import precert.compiler.prescheme.term.Term.Letrec;
import precert.compiler.prescheme.term.Variable;

/**
 * Moves every local procedure to the root, outer ones first, after lifting the variables that it
 * needs to parameters.
 */
final class Hoisting {
  private final Editor editor;
  private final Survey survey;
  private final LetrecRules rules;

  /** For each procedure, by index: the parameter that now stands for each variable it needed. */
  private final Map<Integer, Map<Variable, Variable>> lifted = new HashMap<>();

  private Hoisting(Editor editor, Survey survey) {
    this.editor = editor;
    this.survey = survey;
    this.rules = new LetrecRules(editor);
  }

  /** Takes a survey in which there are no closures. */
  static void hoistAll(Editor editor, Survey survey) {
    Hoisting hoisting = new Hoisting(editor, survey);
    for (Survey.Site site : survey.sites) {
      if (site.letrec().isAttached()) {
        hoisting.hoist(site.letrec(), hoisting.groups(site.letrec()), site.host());
      }
    }
  }

  /**
   * A letrec's procedures, grouped by what they need, the least needy first. A procedure needs all
   * that those it uses need, so no group refers to a later one.
   */
  private List<List<Procedure>> groups(Letrec letrec) {
    Map<Set<Variable>, List<Procedure>> byNeeds = new LinkedHashMap<>();
    for (Lambda lambda : letrec.lambdas()) {
      Procedure procedure = survey.procedure(lambda);
      byNeeds.putIfAbsent(procedure.needs, new ArrayList<>());
      requireNonNull(byNeeds.get(procedure.needs)).add(procedure);
    }
    List<List<Procedure>> groups = new ArrayList<>(byNeeds.values());
    if (groups.size() > 1) {
      groups.sort(Comparator.comparingInt(group -> group.get(0).needs.size()));
    }
    return groups;
  }

  /** Splits by halves, because a split costs as much as the bindings that it moves. */
  private void hoist(Letrec letrec, List<List<Procedure>> groups, Procedure host) {
    if (groups.size() == 1) {
      liftParameters(letrec, groups.get(0), host);
      rules.hoist(letrec, host.body(editor.program));
      return;
    }
    int half = groups.size() / 2;
    Set<Lambda> first = new HashSet<>();
    for (List<Procedure> group : groups.subList(0, half)) {
      for (Procedure procedure : group) {
        first.add(procedure.lambda());
      }
    }
    Letrec outer = rules.split(letrec, first);
    Letrec inner = (Letrec) outer.body();
    hoist(outer, groups.subList(0, half), host);
    hoist(inner, groups.subList(half, groups.size()), host);
  }

  private void liftParameters(Letrec letrec, List<Procedure> group, Procedure host) {
    List<Variable> needs = new ArrayList<>(group.get(0).needs);
    if (needs.isEmpty()) {
      return;
    }
    Map<Variable, Variable> inHost = lifted.getOrDefault(host.index, Map.of());
    List<Variable> current = new ArrayList<>();
    for (Variable variable : needs) {
      current.add(inHost.getOrDefault(variable, variable));
    }
    LiftingRules.liftParameters(editor, letrec, current);
    for (Procedure procedure : group) {
      List<Variable> parameters = procedure.lambda().parameters();
      Map<Variable, Variable> renamed = new HashMap<>();
      for (int i = 0; i < needs.size(); i++) {
        renamed.put(needs.get(i), parameters.get(parameters.size() - needs.size() + i));
      }
      lifted.put(procedure.index, renamed);
    }
  }
}
