package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.backend.select.Home;

/**
 * Gives each value of a unit its home. Webs choose in the order of what a register saves them, and
 * one that cannot have a good place is split where its copies are rarest, which is around loops.
 */
final class Colouring {
  /** A move on an edge often needs a jump as well. */
  private static final double EDGE_CYCLES = 6;

  /** Low registers win ties, which leaves the high ones to callers. */
  private static final double TIE = 1e-9;

  private static final double BORROWING_CYCLES = 100;
  private static final double TRANSFER_CYCLES = 16;

  // These bound the search for better places.
  private static final int ROUNDS = 2;
  private static final double LEAST_GAIN = 0.5;
  private static final int MAX_RIVALS = 8;
  private static final int MAX_SPANS = 200;

  private record Occupant(int end, Web web) {}

  private record Waiting(Web web, int number) {}

  private final List<NavigableMap<Integer, Occupant>> occupants = new ArrayList<>();
  private final Queue<Waiting> queue =
      new PriorityQueue<>(
          Comparator.<Waiting>comparingDouble(waiting -> -waiting.web().density)
              .thenComparingInt(Waiting::number));
  private final Set<Web> placed = new LinkedHashSet<>();
  private final int available;
  private int queued;
  private int evictionsLeft;
  private int displacementsLeft;

  private Colouring(int available, int size) {
    this.available = available;
    evictionsLeft = size;
    displacementsLeft = 2 * size;
    while (occupants.size() < Register.COUNT) {
      occupants.add(new TreeMap<>());
    }
  }

  /** Values that already have a home keep it, and no other gets one of the kept registers. */
  static void assignHomes(Lifetimes lifetimes, int kept) {
    List<Lifetime> homeless = new ArrayList<>(lifetimes.all);
    homeless.removeIf(lifetime -> Objects.requireNonNull(lifetime.value).home.register != null);
    Colouring colouring = new Colouring(Register.ANY & ~kept, homeless.size());
    Web.coalesce(homeless, lifetimes.copies).forEach(colouring::enqueue);
    while (!colouring.queue.isEmpty()) {
      colouring.settle(colouring.queue.remove().web());
    }
    List<Web> webs = new ArrayList<>(colouring.placed);
    for (int round = 0; round < ROUNDS; round++) {
      webs.forEach(colouring::reconsider);
    }
    for (Web web : colouring.placed) {
      Home home = new Home();
      home.register = web.place == Lifetime.MEMORY ? null : Register.at(web.place);
      for (Lifetime member : web.members) {
        if (member.value != null) {
          member.value.home = home;
        }
      }
    }
  }

  private void enqueue(Web web) {
    queue.add(new Waiting(web, queued++));
  }

  private void settle(Web web) {
    double[] costs = costs(web);
    int place = bestFree(web, costs);
    double loss = web.costs[place] - web.least(Lifetime.PLACES);
    if (loss > 0) {
      place = evictFor(web, costs, place);
      loss = web.costs[place] - web.least(Lifetime.PLACES);
    }
    if (loss > 2 * EDGE_CYCLES * web.weakest()) {
      web.split().forEach(this::enqueue);
      return;
    }
    put(web, place);
    for (Lifetime member : web.members) {
      borrowFor(member, place == Lifetime.MEMORY ? 0 : 1 << place);
    }
  }

  /** Now that its neighbours have places, looks for a better one, even if others must then move. */
  private void reconsider(Web web) {
    double[] costs = costs(web);
    int best = bestFree(web, costs);
    if (best != web.place) {
      remove(web);
      put(web, best);
    }
    for (int rest = available; rest != 0 && web.spans.size() <= MAX_SPANS; rest &= rest - 1) {
      int place = Integer.numberOfTrailingZeros(rest);
      if (costs[place] < costs[web.place] - LEAST_GAIN) {
        Set<Web> rivals = Objects.requireNonNull(rivals(web, place, Double.POSITIVE_INFINITY));
        if (rivals.size() <= MAX_RIVALS && displacementsLeft-- > 0) {
          displace(web, place, new ArrayList<>(rivals));
        }
      }
    }
  }

  /** Takes a register from its rivals, unless the places that are left to them cost more. */
  private void displace(Web web, int place, List<Web> rivals) {
    rivals.sort(Comparator.comparingDouble(rival -> -rival.density));
    List<Web> moved = new ArrayList<>(List.of(web));
    moved.addAll(rivals);
    int[] before = moved.stream().mapToInt(one -> one.place).toArray();
    double change = 0;
    for (Web one : moved) {
      int old = one.place;
      remove(one);
      change -= costs(one)[old];
    }
    for (Web one : moved) {
      double[] costs = costs(one);
      put(one, one == web ? place : bestFree(one, costs));
      change += costs[one.place];
    }
    if (change > -LEAST_GAIN) {
      moved.forEach(this::remove);
      for (int i = 0; i < before.length; i++) {
        put(moved.get(i), before[i]);
      }
    }
  }

  /** The web's own costs, with those of the copies to and from webs that have places. */
  private double[] costs(Web web) {
    double[] costs = Arrays.copyOf(web.costs, Lifetime.PLACES);
    for (Lifetime member : web.members) {
      for (Lifetime.Copy copy : member.copies) {
        Web other = (copy.one() == member ? copy.other() : copy.one()).web;
        if (other != null && other != web && other.place != Web.UNPLACED) {
          addCopy(costs, copy, copy.one() == member, other.place);
        }
      }
    }
    return costs;
  }

  private static void addCopy(double[] costs, Lifetime.Copy copy, boolean isSource, int other) {
    double frequency = copy.frequency();
    if (other != Lifetime.MEMORY) {
      costs[other] -= frequency * (copy.isEdge() ? EDGE_CYCLES : Lifetimes.MOVE_CYCLES);
    }
    if (!copy.isEdge()) {
      return;
    }
    // A constant need not be stored, and comes back as an immediate.
    boolean constant = Objects.requireNonNull(copy.other().value).constant() != null;
    double fetching = constant ? EDGE_CYCLES + Lifetimes.MOVE_CYCLES : TRANSFER_CYCLES;
    double storing = constant ? 0 : TRANSFER_CYCLES;
    if (other == Lifetime.MEMORY) {
      for (int place = 0; place < Register.COUNT; place++) {
        costs[place] += frequency * ((isSource ? storing : fetching) - EDGE_CYCLES);
      }
    }
    double inMemory = other == Lifetime.MEMORY ? 0 : isSource ? fetching : storing;
    costs[Lifetime.MEMORY] += frequency * (inMemory - EDGE_CYCLES);
  }

  private int bestFree(Web web, double[] costs) {
    int best = Lifetime.MEMORY;
    double least = costs[best] + TIE * best;
    for (int rest = available; rest != 0; rest &= rest - 1) {
      int place = Integer.numberOfTrailingZeros(rest);
      double cost = costs[place] + TIE * place;
      if (cost < least && (place == web.place || isFree(web, place))) {
        best = place;
        least = cost;
      }
    }
    return best;
  }

  /** Frees a better register from webs of lower density, if there is one. Gives the place. */
  private int evictFor(Web web, double[] costs, int fallback) {
    int best = fallback;
    Set<Web> victims = Set.of();
    double least = costs[fallback];
    for (int rest = evictionsLeft > 0 ? available : 0; rest != 0; rest &= rest - 1) {
      int place = Integer.numberOfTrailingZeros(rest);
      Set<Web> rivals = costs[place] < least ? rivals(web, place, web.density) : null;
      if (rivals != null) {
        double densest = 0;
        for (Web rival : rivals) {
          densest = Math.max(densest, rival.density);
        }
        double cost =
            costs[place] + (costs[Lifetime.MEMORY] - costs[place]) * densest / web.density;
        if (cost < least) {
          best = place;
          victims = rivals;
          least = cost;
        }
      }
    }
    for (Web victim : victims) {
      evictionsLeft -= victim.members.size();
      remove(victim);
      placed.remove(victim);
      enqueue(victim);
    }
    return best;
  }

  private boolean isFree(Web web, int place) {
    NavigableMap<Integer, Occupant> taken = occupants.get(place);
    for (Map.Entry<Integer, Integer> span : web.spans.entrySet()) {
      Map.Entry<Integer, Occupant> other = taken.lowerEntry(span.getValue());
      if (other != null && other.getValue().end() > span.getKey()) {
        return false;
      }
    }
    return true;
  }

  /** The webs in the way in a register, or null if one of them is at least so dense. */
  private @Nullable Set<Web> rivals(Web web, int place, double density) {
    Set<Web> rivals = new LinkedHashSet<>();
    NavigableMap<Integer, Occupant> taken = occupants.get(place);
    for (Map.Entry<Integer, Integer> span : web.spans.entrySet()) {
      for (Map.Entry<Integer, Occupant> other = taken.lowerEntry(span.getValue());
          other != null && other.getValue().end() > span.getKey();
          other = taken.lowerEntry(other.getKey())) {
        if (other.getValue().web().density >= density) {
          return null;
        }
        rivals.add(other.getValue().web());
      }
    }
    return rivals;
  }

  /** Keeps a register free wherever a value has to be fetched from its home into one. */
  private void borrowFor(Lifetime lifetime, int home) {
    for (Lifetime.Need need : lifetime.needs) {
      if ((need.registers() & home) == 0) {
        Lifetime loan = new Lifetime(null, lifetime.loop);
        loan.add(need.position(), need.position() + 1);
        loan.length = need.frequency();
        loan.charge(~need.registers(), 2 * BORROWING_CYCLES * need.frequency());
        loan.costs[Lifetime.MEMORY] = BORROWING_CYCLES * need.frequency();
        Web.coalesce(List.of(loan), new ArrayList<>()).forEach(this::enqueue);
      }
    }
    lifetime.needs.removeIf(need -> (need.registers() & home) == 0);
  }

  private void put(Web web, int place) {
    web.place = place;
    placed.add(web);
    if (place != Lifetime.MEMORY) {
      web.spans.forEach((from, to) -> occupants.get(place).put(from, new Occupant(to, web)));
    }
  }

  private void remove(Web web) {
    if (web.place != Lifetime.MEMORY) {
      web.spans.keySet().forEach(occupants.get(web.place)::remove);
    }
    web.place = Web.UNPLACED;
  }
}
