package precert.compiler.prescheme.backend.allocate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import precert.certificates.Proof;
import precert.compiler.m68k.Register;
import precert.compiler.m68k.Size;
import precert.compiler.prescheme.backend.flow.Position;
import precert.compiler.prescheme.backend.region.Order;
import precert.compiler.prescheme.backend.region.Region;
import precert.compiler.prescheme.backend.region.Term;
import precert.compiler.prescheme.backend.select.Body;
import precert.compiler.prescheme.backend.select.Operand;
import precert.compiler.prescheme.backend.select.Value;

/** Where a body's parameters are when it starts: the 68000's half of a relation instance. */
final class Arrangement {
  /** A path that has come to a body, with an operand for each parameter. */
  record Edge(Machine machine, List<Operand> operands) {
    double frequency() {
      return machine.block.frequency;
    }
  }

  final Body body;
  private final List<Place> places = new ArrayList<>();
  private final List<Integer> parameters = new ArrayList<>();
  private final BitSet frame = new BitSet();

  /** The registers in use. */
  int registers;

  /** Those by which the instance names a counter that PAL does not have. */
  int counters;

  int depth;

  /** The registers that are clear above some size. */
  private final Map<Register, Size> cleared = new EnumMap<>(Register.class);

  /** Constants that are no parameters. */
  private final Map<Register, Integer> constants = new EnumMap<>(Register.class);

  Arrangement(Body body) {
    this.body = body;
  }

  void put(int parameter, Place place) {
    places.add(place);
    parameters.add(parameter);
    if (place.isRegister()) {
      registers |= place.mask();
      counters |= body.parameters.get(parameter).isCounter() ? place.mask() : 0;
    } else if (place.isFrame()) {
      body.parameters.get(parameter).home.word = place.index();
      frame.set(place.index());
      depth = Math.max(depth, place.index() + 1);
    }
  }

  /** Says whether the parameter has a register for its home, and got it. */
  boolean putAtHome(int parameter) {
    int home = body.parameters.get(parameter).home.mask() & ~registers;
    if (home != 0) {
      put(parameter, Place.of(Register.firstOf(home)));
    }
    return home != 0;
  }

  /** Gives frame words to some parameters, leaving each where the model edge has it if possible. */
  void putInFrame(List<Integer> some, @Nullable Edge model) {
    List<Integer> homeless = new ArrayList<>();
    for (int parameter : some) {
      int index = model == null ? -1 : model.machine().frameIndex(model.operands().get(parameter));
      if (index >= 0 && !frame.get(index)) {
        put(parameter, Place.frame(index));
      } else {
        homeless.add(parameter);
      }
    }
    for (int parameter : homeless) {
      put(parameter, Place.frame(frame.nextClearBit(0)));
    }
  }

  /** Whether the parameter needs no place, as it is a constant or is in its cell. */
  static boolean isImplicit(Value parameter) {
    return parameter.constant() != null || parameter.cell() >= 0;
  }

  /** Says nothing more of the other registers. */
  void keepOnly(int kept) {
    registers &= kept;
    for (int i = places.size() - 1; i >= 0; i--) {
      if ((places.get(i).mask() & ~kept) != 0) {
        places.remove(i);
        parameters.remove(i);
      }
    }
  }

  void claimConstant(Register register, int word) {
    registers |= register.mask();
    constants.put(register, word);
  }

  void claimClear(int some, Size size) {
    for (int rest = some; rest != 0; rest &= rest - 1) {
      cleared.putIfAbsent(Register.firstOf(rest), size);
    }
  }

  /** The registers whose parameters have ranges that leave them clear above a size. */
  int fitting(Size size) {
    int fitting = 0;
    for (int i = 0; i < places.size(); i++) {
      Value parameter = body.parameters.get(parameters.get(i));
      fitting |= parameter.constant() == null && parameter.fits(size) ? places.get(i).mask() : 0;
    }
    return fitting;
  }

  /** The state in which the body starts. */
  Machine start(CodeBlock block, Linkages linkages) {
    Machine machine = new Machine(block, linkages.memory);
    machine.frame.addAll(Collections.nCopies(depth, null));
    for (int i = 0; i < places.size(); i++) {
      machine.set(places.get(i), body.parameters.get(parameters.get(i)));
    }
    for (Value parameter : body.parameters) {
      if (parameter.cell() >= 0) {
        machine.cells.put(parameter.cell(), parameter);
      }
    }

    return machine;
  }

  /** Emits the moves that bring an edge's state into this arrangement. */
  void establish(Edge edge, Linkages linkages) {
    Shuffle shuffle = new Shuffle(edge.machine(), linkages);
    for (int i = 0; i < places.size(); i++) {
      shuffle.add(places.get(i), edge.operands().get(parameters.get(i)));
    }
    shuffle.run(depth);
  }

  Proof.Instance instance(int convention) {
    Region region = body.region;
    String counter = "";
    for (int i = places.size() - 1; i >= 0; i--) {
      counter =
          body.parameters.get(parameters.get(i)).isCounter() ? places.get(i).spelling() : counter;
    }
    SortedMap<String, String> holds = new TreeMap<>();
    for (Map.Entry<String, Term> equation : region.equations.entrySet()) {
      holds.put(equation.getKey(), equation.getValue().text(counter));
    }
    for (int i = 0; i < places.size(); i++) {
      holds.put(
          places.get(i).spelling(),
          Objects.requireNonNull(body.parameters.get(parameters.get(i)).term).text(counter));
    }
    constants.forEach((register, word) -> holds.put(register.spelling(), word.toString()));
    holds.remove(counter);
    Position at = region.position;
    return new Proof.Instance(
        0,
        at.point(),
        at.continuations(),
        at.slots(),
        depth,
        convention,
        holds,
        region.stale,
        ranges(counter));
  }

  private SortedMap<String, Proof.Bounds> ranges(String counter) {
    SortedMap<String, Proof.Bounds> ranges = new TreeMap<>();
    body.region.ranges.forEach(
        (term, range) ->
            ranges.put(
                term.text(counter), new Proof.Bounds((int) range.low(), (int) range.high())));
    cleared.forEach(
        (register, size) ->
            ranges.putIfAbsent(register.spelling(), new Proof.Bounds(0, size.mask())));
    for (Order order : body.region.orders) {
      String less = "(< " + order.less().text(counter) + " " + order.greater().text(counter) + ")";
      ranges.put(less, new Proof.Bounds(1, 1));
    }
    return ranges;
  }
}
