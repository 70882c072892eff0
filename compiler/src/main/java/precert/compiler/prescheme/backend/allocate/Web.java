package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import precert.compiler.m68k.Register;

/** Lifetimes that do not overlap and that copies connect, which are to share one place. */
final class Web {
  static final int UNPLACED = -1;

  final List<Lifetime> members = new ArrayList<>();

  /** The copies by which it was put together. */
  final List<Lifetime.Copy> joints = new ArrayList<>();

  /** The end of each span, by its start. */
  final NavigableMap<Integer, Integer> spans = new TreeMap<>();

  final double[] costs;
  int place = UNPLACED;

  /** What a register saves for each statement that it is taken up. */
  double density;

  private double length;

  private Web(Lifetime lifetime) {
    members.add(lifetime);
    lifetime.spans.forEach(span -> spans.put(span.from(), span.to()));
    costs = Arrays.copyOf(lifetime.costs, Lifetime.PLACES);
    length = lifetime.length;
    lifetime.web = this;
  }

  /** Makes webs of some lifetimes, sparing the most frequent of some copies first. */
  static List<Web> coalesce(List<Lifetime> lifetimes, List<Lifetime.Copy> copies) {
    List<Web> webs = new ArrayList<>();
    lifetimes.forEach(lifetime -> webs.add(new Web(lifetime)));
    copies.sort(Comparator.comparingDouble(copy -> -copy.urgency()));
    for (Lifetime.Copy copy : copies) {
      Web one = copy.one().web;
      Web other = copy.other().web;
      if (one != null && other != null && one != other) {
        boolean larger = one.spans.size() >= other.spans.size();
        (larger ? one : other).absorb(larger ? other : one, copy);
      }
    }
    webs.removeIf(web -> web.members.isEmpty());
    for (Web web : webs) {
      web.density = (web.costs[Lifetime.MEMORY] - web.least(Register.COUNT)) / (web.length + 1e-9);
    }
    return webs;
  }

  private void absorb(Web other, Lifetime.Copy copy) {
    double together = Double.POSITIVE_INFINITY;
    for (int place = 0; place < Register.COUNT; place++) {
      together = Math.min(together, costs[place] + other.costs[place]);
    }
    double apart = least(Register.COUNT) + other.least(Register.COUNT);
    if (together > apart + 1.01 * Lifetimes.MOVE_CYCLES * copy.frequency() || overlaps(other)) {
      return;
    }
    other.members.forEach(member -> member.web = this);
    members.addAll(other.members);
    other.members.clear();
    joints.addAll(other.joints);
    joints.add(copy);
    spans.putAll(other.spans);
    length += other.length;
    for (int place = 0; place < Lifetime.PLACES; place++) {
      costs[place] += other.costs[place];
    }
  }

  private boolean overlaps(Web other) {
    for (Map.Entry<Integer, Integer> span : other.spans.entrySet()) {
      Map.Entry<Integer, Integer> before = spans.lowerEntry(span.getValue());
      if (before != null && before.getValue() > span.getKey()) {
        return true;
      }
    }
    return false;
  }

  /** The least cost among the first so many places. */
  double least(int places) {
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < places; place++) {
      least = Math.min(least, costs[place]);
    }
    return least;
  }

  /** How often its rarest joint is passed. */
  double weakest() {
    double weakest = Double.POSITIVE_INFINITY;
    for (Lifetime.Copy joint : joints) {
      weakest = Math.min(weakest, joint.frequency());
    }
    return weakest;
  }

  /** The webs that are left without its rarest joints. */
  List<Web> split() {
    double threshold = 2 * weakest();
    joints.removeIf(joint -> joint.frequency() <= threshold);
    return coalesce(members, joints);
  }
}
