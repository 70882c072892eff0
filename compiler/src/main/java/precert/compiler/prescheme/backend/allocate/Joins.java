package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import precert.compiler.m68k.Register;
import precert.compiler.prescheme.backend.allocate.Arrangement.Edge;
import precert.compiler.prescheme.backend.flow.Loop;
import precert.compiler.prescheme.backend.select.Body;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Preference;
import precert.compiler.prescheme.backend.select.Value;

/** Chooses the arrangement at each join of a unit. */
final class Joins {
  /** Reading an operand from the frame, beyond reading a register. */
  private static final double MEMORY_CYCLES = 12;

  private static final double IMMEDIATE_CYCLES = 6;
  private static final int MIN_SPARE_DATA = 2;
  private static final int MAX_SPARE_DATA = 4;
  private static final int SPARE_ADDRESS = 1;

  private final Map<Loop, List<Body>> members = new HashMap<>();
  private final Map<Loop, LoopWebs> webs = new HashMap<>();

  Joins(List<Body> bodies) {
    for (Body body : bodies) {
      for (Loop loop = body.region.loop; loop.depth > 0; loop = loop.parent()) {
        members.computeIfAbsent(loop, unused -> new ArrayList<>()).add(body);
      }
    }
  }

  private static @Nullable Edge likeliest(List<Edge> edges) {
    Edge best = null;
    for (Edge edge : edges) {
      best =
          best == null || edge.machine().block.frequency > best.machine().block.frequency
              ? edge
              : best;
    }
    return best;
  }

  /** Where all edges are known, things stay as the likeliest one has them. */
  static Arrangement forward(Body body, List<Edge> edges, int reserved) {
    Edge model = Objects.requireNonNull(likeliest(edges));
    Arrangement arrangement = new Arrangement(body);
    List<Integer> unplaced = new ArrayList<>();
    List<Integer> inFrame = new ArrayList<>();
    for (int i = 0; i < body.parameters.size(); i++) {
      Value parameter = body.parameters.get(i);
      Operand operand = model.operands().get(i);
      int holding = model.machine().holding(operand) & ~arrangement.registers;
      int word = model.machine().frameIndex(operand);
      if (holding != 0) {
        arrangement.put(
            i, Place.of(Preferences.choose(parameter, holding, 0, body.region.frequency)));
      }
      if (word >= 0
          && !Arrangement.hasHome(parameter)
          && (holding == 0 || allHave(edges, i, Place.frame(word)))) {
        inFrame.add(i);
      } else if (holding == 0 && !Arrangement.hasHome(parameter)) {
        unplaced.add(i);
      }
    }
    for (int i : unplaced) {
      int free = Register.ANY & ~arrangement.registers;
      if (free == 0) {
        inFrame.add(i);
      } else {
        arrangement.put(
            i,
            Place.of(
                Preferences.choose(body.parameters.get(i), free, reserved, body.region.frequency)));
      }
    }
    arrangement.putInFrame(inFrame, model);
    return arrangement;
  }

  private static boolean allHave(List<Edge> edges, int parameter, Place place) {
    for (Edge edge : edges) {
      if (edge.machine().at(place) != edge.operands().get(parameter)) {
        return false;
      }
    }
    return true;
  }

  /** At a loop's header, the parameters that the loop uses most get the registers. */
  Arrangement header(Body body, List<Edge> edges) {
    Loop loop = body.region.loop;
    LoopWebs usage =
        webs.computeIfAbsent(
            loop, unused -> new LoopWebs(loop, members.getOrDefault(loop, List.of(body))));
    Edge model = likeliest(edges);
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < body.parameters.size(); i++) {
      order.add(i);
    }
    order.sort(
        Comparator.comparingDouble(
            i -> -gain(body.parameters.get(i), usage.of(body.parameters.get(i)))));
    int temporaries = usage.temporaries;
    int room = Register.COUNT - Math.max(MIN_SPARE_DATA, temporaries);
    int spareData = Math.min(Math.max(MIN_SPARE_DATA, temporaries), MAX_SPARE_DATA);
    double dataRent =
        order.size() + temporaries > Integer.bitCount(Register.DATA) ? loop.frequency() : 0;
    Arrangement arrangement = new Arrangement(body);
    List<Integer> inFrame = new ArrayList<>();
    for (int i : order) {
      Value parameter = body.parameters.get(i);
      Preference web = usage.of(parameter);
      boolean invariant = Objects.requireNonNull(parameter.term).level() < loop.depth;
      int present = model == null ? 0 : model.machine().holding(model.operands().get(i));
      int others = model == null ? 0 : Register.ANY & ~model.machine().holding(null) & ~present;
      Register best = null;
      double least =
          gain(parameter, web)
              + (present == 0
                  ? 0
                  : (Arrangement.hasHome(parameter) ? MEMORY_CYCLES : Preferences.SAVE_CYCLES)
                      * loop.entries());
      for (int rest =
              room > 0
                  ? candidates(
                      arrangement.registers,
                      web.usesAsData > 0 || (present != 0 && web.uses == 0)
                          ? MIN_SPARE_DATA
                          : spareData)
                  : 0;
          rest != 0;
          rest &= rest - 1) {
        Register register = Register.firstOf(rest);
        double entry =
            register.isIn(present) ? 0 : present == 0 ? MEMORY_CYCLES : Preferences.MOVE_CYCLES;
        double cost =
            web.mismatch(register)
                + (invariant ? MEMORY_CYCLES : Preferences.SAVE_CYCLES) * web.destroyed(register)
                + (register.isData() && web.usesAsData == 0 && web.uses > 0 ? dataRent : 0)
                + loop.entries() * (entry + (register.isIn(others) ? 1 : 0));
        if (cost < least) {
          best = register;
          least = cost;
        }
      }
      if (best != null) {
        arrangement.put(i, Place.of(best));
        room--;
      }
      boolean saved = model != null && model.machine().frameIndex(model.operands().get(i)) >= 0;
      if (!Arrangement.hasHome(parameter)
          && (best == null || (invariant && (saved || web.destroyed(best) > loop.entries())))) {
        inFrame.add(i);
      }
    }
    arrangement.putInFrame(inFrame, model);
    return arrangement;
  }

  private static double gain(Value parameter, Preference web) {
    return web.uses * (parameter.constant() == null ? MEMORY_CYCLES : IMMEDIATE_CYCLES);
  }

  private static int candidates(int taken, int spareData) {
    int data = Register.DATA & ~taken;
    int address = Register.ADDRESS & ~taken;
    return (Integer.bitCount(data) > spareData ? data : 0)
        | (Integer.bitCount(address) > SPARE_ADDRESS ? address : 0);
  }
}
