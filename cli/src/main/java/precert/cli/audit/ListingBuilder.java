package precert.cli.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import precert.certificates.Field;
import precert.certificates.FormatException;
import precert.certificates.Json;
import precert.certificates.Proof;
import precert.checker.layout.LayoutObserver;
import precert.checker.layout.LayoutObserver.Transfer;
import precert.checker.m68k.MachineInstruction;
import precert.checker.m68k.Operand;
import precert.checker.prescheme.term.Term;
import precert.checker.prescheme.term.Variable;
import precert.cli.stack.ProcedureNames;

/** Joins the instances, the instructions that were run from them, and the PAL at their points. */
final class ListingBuilder {
  private static final Pattern NUMBERED = Pattern.compile("\\b([gcp])(\\d{1,9})\\b");

  private final Proof proof;
  private final List<String> byteCode;
  private final NavigableMap<Integer, Integer> origins;
  private final Trace trace;
  private final ProcedureNames names;
  private final Map<Integer, String> variables;
  private final Disassembler disassembler;
  private final PalListing pal;
  private final Set<Integer> points = new HashSet<>();
  private final Map<String, Term> lambdas = new LinkedHashMap<>();

  private ListingBuilder(Recorder seen) {
    Json.Members body = Objects.requireNonNull(seen.certificate).body();
    proof = Proof.from(body);
    // The checker has held each line to the point that it derived.
    byteCode =
        seen.passed.contains("byte code") ? new Field(body).get("bytecode").texts() : List.of();
    origins = origins(body);
    trace = seen.trace;
    names = seen.stack.names();
    variables = seen.variables;
    disassembler = new Disassembler(Objects.requireNonNull(seen.image));
    pal = new PalListing(Objects.requireNonNull(seen.program), names, variables);

    proof.instances().forEach(instance -> points.add(instance.point()));
    names.all().forEach(procedure -> lambdas.put(procedure.name(), procedure.term()));
    lambdas.remove(ProcedureNames.START);
  }

  /** Takes a check that has come as far as the storage layout. */
  static Listing build(Recorder seen, @Nullable Fault fault) {
    return new ListingBuilder(seen).listing(fault);
  }

  /** The checker does not read them, so they may be anything. */
  private static NavigableMap<Integer, Integer> origins(Json.Members body) {
    try {
      return new TreeMap<>(new Field(body).get("origins").byNumber(Field::number));
    } catch (FormatException absentOrDamaged) {
      return new TreeMap<>();
    }
  }

  /** The checker takes the instances in order, so those after a failure are mere claims. */
  private Listing listing(@Nullable Fault fault) {
    int claimed = proof.instances().size();
    int failed = fault == null ? claimed : fault.instance().orElse(Listing.ENTRY - 1);
    trace.claim(failed);
    List<Listing.Instance> instances = new ArrayList<>();
    if (failed == Listing.ENTRY || !trace.addresses(Listing.ENTRY).isEmpty()) {
      Proof.Instance entry =
          new Proof.Instance(
              disassembler.entry(),
              0,
              List.of(),
              0,
              0,
              0,
              new TreeMap<>(),
              List.of(),
              new TreeMap<>());
      List<String> all = List.of("d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6".split(" ", -1));
      Proof.Convention none = new Proof.Convention(all, new TreeMap<>(), List.of());
      instances.add(instance(Listing.ENTRY, entry, none, failed > Listing.ENTRY));
    }
    for (int index = 0; index <= failed && index < claimed; index++) {
      Proof.Instance given = proof.instances().get(index);
      Proof.Convention convention = proof.conventions().get(given.convention());
      instances.add(instance(index, given, convention, index < failed));
    }
    instances.sort(Comparator.comparingInt(Listing.Instance::address));
    return new Listing(procedures(instances), instances, claimed, pal.survivors);
  }

  private List<Listing.Procedure> procedures(List<Listing.Instance> instances) {
    Map<String, Integer> counts = new HashMap<>();
    Map<String, Integer> bytes = new HashMap<>();
    for (Listing.Instance instance : instances) {
      boolean counted = instance.checked() && instance.index() != Listing.ENTRY;
      counts.merge(instance.procedure(), counted ? 1 : 0, Integer::sum);
      for (Listing.Line line : instance.code()) {
        bytes.merge(instance.procedure(), line.end() - line.address(), Integer::sum);
      }
    }
    Map<String, Place> places = new LinkedHashMap<>(Map.of(ProcedureNames.START, Place.NOWHERE));
    lambdas.forEach((name, lambda) -> places.put(name, Place.of(lambda)));

    List<Listing.Procedure> procedures = new ArrayList<>();
    places.forEach(
        (name, place) ->
            procedures.add(
                new Listing.Procedure(
                    name,
                    place,
                    place.inPrelude(),
                    counts.getOrDefault(name, 0),
                    bytes.getOrDefault(name, 0))));
    return procedures;
  }

  private Listing.Instance instance(
      int index, Proof.Instance given, Proof.Convention convention, boolean checked) {
    SortedMap<String, String> known = new TreeMap<>();
    List<Listing.Caller> callers = new ArrayList<>();
    int base = 0;
    for (int point : given.continuations()) {
      callers.add(new Listing.Caller(names.at(point), pal.place(point)));
      nameParameters(names.at(point), base, known);
      base += pal.saved(point);
    }
    String procedure = names.at(given.point());
    nameParameters(procedure, base, known);
    List<String> stale = given.stale().stream().map(number -> "g" + number).toList();
    List<String> ranges = new ArrayList<>();
    given.ranges().forEach((term, it) -> ranges.add(term + " in " + it.low() + ".." + it.high()));
    Matcher mentioned =
        NUMBERED.matcher(given.holds() + " " + ranges + stale + " " + convention.returns());
    while (mentioned.find()) {
      int number = Integer.parseInt(mentioned.group(2));
      String name = mentioned.group(1).equals("p") ? pal.procedure(number) : variables.get(number);
      if (name != null) {
        known.put(mentioned.group(), name);
      }
    }
    return new Listing.Instance(
        index,
        checked,
        given.address(),
        given.point(),
        index >= 0 && index < byteCode.size() ? byteCode.get(index) : "",
        procedure,
        callers,
        pal.place(given.point()),
        given.slots(),
        given.depth(),
        given.holds(),
        ranges,
        stale,
        convention,
        known,
        code(trace.addresses(index), given),
        pal.from(given.point(), base, points));
  }

  private void nameParameters(String procedure, int base, Map<String, String> known) {
    Term lambda = lambdas.get(procedure);
    int slot = base;
    for (Variable parameter : lambda == null ? List.<Variable>of() : lambda.bound()) {
      known.put("s" + slot++, parameter.label);
    }
  }

  /** The instance holds at the first instruction, so any that lie before it come last. */
  private List<Listing.Line> code(SortedSet<Integer> addresses, Proof.Instance given) {
    int start = given.address();
    List<Integer> ordered = new ArrayList<>(addresses.tailSet(start));
    ordered.addAll(addresses.headSet(start));
    List<Listing.Line> lines = new ArrayList<>();
    for (int address : ordered) {
      Map.Entry<Integer, Integer> origin = origins.floorEntry(address);
      lines.add(line(address, pal.line(origin == null ? given.point() : origin.getValue())));
    }
    return lines;
  }

  private Listing.Line line(int address, Listing.PalLine origin) {
    MachineInstruction instruction = trace.instruction(address);
    Set<String> notes = new LinkedHashSet<>();
    for (Operand operand : List.of(instruction.source(), instruction.destination())) {
      String variable = variables.get(disassembler.cell(operand));
      if (variable != null) {
        notes.add(variable);
      }
    }
    Set<Integer> targets = new LinkedHashSet<>();
    for (LayoutObserver.Edge edge : trace.edgesAt(address)) {
      notes.add(describe(edge));
      if (edge.transfer() instanceof Transfer.Arrival arrival) {
        targets.add(arrival.instance());
      } else if (edge.transfer() instanceof Transfer.Call call) {
        targets.add(call.instance());
      }
    }
    return new Listing.Line(
        address,
        disassembler.hex(address, instruction),
        disassembler.print(address, instruction),
        notes.isEmpty() ? "" : Reasons.list(notes),
        List.copyOf(targets),
        origin);
  }

  private String describe(LayoutObserver.Edge edge) {
    Transfer transfer = edge.transfer();
    if (transfer instanceof Transfer.Arrival arrival) {
      return "to instance " + arrival.instance();
    } else if (transfer instanceof Transfer.Call call) {
      return "calls " + names.at(proof.instances().get(call.instance()).point());
    } else if (transfer instanceof Transfer.RuntimeCall call) {
      return switch (call.routine()) {
        case MULTIPLY -> "multiplies";
        case DIVIDE -> "divides";
        case SYSTEM, OVERFLOW -> "calls the runtime";
      };
    } else if (transfer instanceof Transfer.UnknownJump) {
      return "tail call of a value";
    } else if (transfer instanceof Transfer.UnknownCall) {
      return "calls a value";
    }
    return transfer instanceof Transfer.Return ? "returns" : "exits";
  }
}
