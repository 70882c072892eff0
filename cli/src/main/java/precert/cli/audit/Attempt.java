package precert.cli.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import precert.checker.prescheme.term.Head;
import precert.checker.prescheme.term.Term;

/** What must be kept of a term before a step edits it, to tell afterwards what the step did. */
final class Attempt {
  /** How many nodes of each term to show, or 0 for no detail. */
  private final int nodes;

  private final int number;
  private final Site site;
  private final Place place;
  private final List<Step.Condition> conditions = new ArrayList<>();
  private final List<Term> survivors = new ArrayList<>();
  private final Map<Term, List<Place>> discarded = new LinkedHashMap<>();
  private Term parent;
  private int index;
  private @Nullable Sketch before;
  private String note = "";

  /** The failing condition is null for a step that is not known to fail. */
  Attempt(int number, Site site, int nodes, @Nullable String failing) {
    this.number = number;
    this.site = site;
    this.nodes = nodes;
    place = Place.of(site.at());
    parent = site.at().parent();
    if (nodes == 0) {
      return;
    }
    before = new Sketch(site.at(), List.of(), nodes, null);
    try {
      look(failing);
    } catch (Site.NoMatch rejectedNext) {
      conditions.clear();
    }
  }

  private void look(@Nullable String failing) {
    Term at = site.at();
    Term whole = site.whole();
    parent = whole.parent();
    index = parent.children().indexOf(whole);
    for (Term term : site.discarded()) {
      discarded.put(term, Site.nodes(List.of(term)).stream().map(Place::of).distinct().toList());
    }
    if (whole != at) {
      // The neighbours stay, and show where in a wide term the step was.
      List<? extends Term> siblings = at.parent().children();
      int position = siblings.indexOf(at);
      if (at.parent().head() == Head.Form.BEGIN) {
        survivors.addAll(siblings.subList(Math.max(0, position - 1), position));
        survivors.addAll(siblings.subList(position + 1, Math.min(siblings.size(), position + 2)));
      }
      List<Term> marks = new ArrayList<>(survivors);
      marks.add(at);
      before = new Sketch(whole, marks, nodes, null);
      survivors.addAll(0, at.children());
    } else if (site.rule().equals("letrec-drop")) {
      before = new Sketch(whole, site.discarded(), nodes, null);
    }
    if (failing == null) {
      note = site.note();
      for (String condition : new LinkedHashSet<>(site.step().conditions())) {
        conditions.add(Reasons.of(site, condition, true));
      }
    } else if (!failing.isEmpty()) {
      conditions.add(Reasons.of(site, failing, false));
    }
  }

  /** The checker has applied the rule, and found that it relies on just these conditions. */
  Step passed() {
    if (before == null) {
      return new Step(number, Step.REWRITES, site.rule(), place, true, List.of(), null);
    }
    Term result = parent.children().get(index);
    discarded.remove(result);
    Set<Place> lines = new TreeSet<>();
    discarded.values().forEach(lines::addAll);
    Step.Detail detail =
        new Step.Detail(
            before.lines(), new Sketch(result, survivors, nodes, before).lines(), note, conditions);
    return new Step(number, Step.REWRITES, site.rule(), place, true, List.copyOf(lines), detail);
  }

  Step failed() {
    Step.Detail detail =
        new Step.Detail(Objects.requireNonNull(before).lines(), "", "", conditions);
    return new Step(number, Step.REWRITES, site.rule(), place, false, List.of(), detail);
  }
}
